import { useMemo, type ReactNode } from 'react';
import type { ResultRow } from '../../../engine/types/results';
import { describeRun } from '../../../formats/tables/result-sheets';
import { listNames } from '../../../model/base/names';
import { elementOf } from '../../../model/core/project';
import { useVerdicts } from '../../state/assessment';
import { useProject } from '../../state/document';
import { reveal } from '../../kit/navigation';
import { useRun } from '../../state/results';
import { useView } from '../../state/view';
import type { Column } from '../../ui/table/column';
import { exportSheet } from '../../services/export-sheet';
import { Table } from '../../ui/table/Table';
import { hoursColumn, resultColumns } from './columns';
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
  const from: Column<ResultRow> = {
    title: 'From',
    width: 160,
    grows: true,
    text: (row) => (row.kind === 'consequence' ? listNames(row.byInitiatingEvent.map(([name]) => name)) : ''),
  };
  const columns: Column<ResultRow>[] = [
    { title: 'Name', width: 190, text: ({ name }) => name },
    ...resultColumns(rows, (row) => row, fresh, assessed),
    ...(rows.some(({ unit }) => unit === 'per-year') ? [hoursColumn<ResultRow>((row) => row, fresh)] : []),
    ...(kind === 'consequence' ? [from] : []),
    { title: 'Description', width: 220, grows: true, text: ({ target }) => elementOf(project, target)?.label ?? '' },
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
