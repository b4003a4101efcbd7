import { useMemo, type ReactNode } from 'react';
import type { ResultRow } from '../../../engine/types/results';
import { descriptionColumn, RESULT } from '../../../formats/columns/results';
import { describeRun } from '../../../formats/labels/results';
import { useVerdicts } from '../../state/assessment';
import { useProject } from '../../state/document';
import { reveal } from '../../kit/navigation';
import { useRun } from '../../state/results';
import { useView } from '../../state/view';
import type { Column } from '../../ui/table/column';
import { exportSheet } from '../../services/export-sheet';
import { Table } from '../../ui/table/Table';
import { gridColumn } from '../../kit/results/grid-column';
import { resultColumns } from './columns';
import { showCutsets } from '../../state/chosen-result';

const EMPTY = {
  consequence: 'This run has no consequences. Select a sequence and press C to give it one.',
  gate: 'This run has no gates. The top gate of each fault tree is listed here.',
};

/** The results of consequences, or of gates. */
export function TotalsTable({ kind }: { kind: 'consequence' | 'gate' }): ReactNode {
  const project = useProject();
  const { run, fresh } = useRun();
  const assessed = useVerdicts();
  const selected = useView((view) => view.selection?.id);
  const rows = useMemo(() => run?.rows.filter((row) => row.kind === kind) ?? [], [run, kind]);
  const atEnd = [rows.some(({ unit }) => unit === 'per-year') && RESULT.hoursBetween];
  const columns: Column<ResultRow>[] = [
    gridColumn(RESULT.name, { width: 190 }),
    ...resultColumns(rows, (row) => row, fresh, assessed, { atEnd }),
    ...(kind === 'consequence' ? [gridColumn(RESULT.contributors, { width: 160, grows: true })] : []),
    gridColumn(descriptionColumn(project), { width: 220, grows: true }),
  ];
  return (
    <Table
      exportSheet={exportSheet}
      label={kind === 'gate' ? 'Gates' : 'Consequences'}
      rows={rows}
      about={run && { Settings: describeRun(run) }}
      columns={columns}
      isSelected={({ target }) => target === selected}
      onSelect={({ target, initiator }) => {
        if (initiator) useView.setState({ initiatorId: initiator.id });
        reveal({ id: target });
      }}
      onActivate={({ target, initiator }) => showCutsets(target, initiator?.id)}
      empty={run ? EMPTY[kind] : 'There are no results yet. Press Quantify.'}
    />
  );
}
