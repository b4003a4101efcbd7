// The part of the Summary panel that splits a total, such as the core damage frequency, by where it starts.
import { useMemo, useState, type ReactNode } from 'react';
import type { ResultRow } from '../../../engine/types/results';
import { columnsFor } from '../../../formats/columns/column';
import { contributorColumns } from '../../../formats/columns/summary';
import { describeRun } from '../../../formats/labels/results';
import { contributorChart } from '../../../report/plots/summary-charts';
import { cautionAbout } from '../../../report/tables/summary-tables';
import { byHazard, byInitiator, type Contributor } from '../../../risk/summary';
import { ChartView } from '../../kit/results/ChartView';
import { gridColumn, markStale } from '../../kit/results/grid-column';
import { exportSheet } from '../../services/export-sheet';
import { showCutsets } from '../../state/chosen-result';
import { useProject } from '../../state/document';
import type { Run } from '../../state/results';
import { Button } from '../../ui/Button';
import { Segments } from '../../ui/controls';
import type { Column } from '../../ui/table/column';
import { Table } from '../../ui/table/Table';

export interface SummaryProps {
  run: Run;
  total: ResultRow;
  stale: boolean;
}

/** A total by initiating event or by hazard, as a table and as bars. */
export function Contributors({ run, total, stale }: SummaryProps): ReactNode {
  const project = useProject();
  const [grouping, setGrouping] = useState<'Initiating event' | 'Hazard'>('Initiating event');
  const grouped = grouping === 'Hazard';
  const initiators = useMemo(() => byInitiator(project, run, total), [project, run, total]);
  const rows = useMemo(() => (grouped ? byHazard(initiators) : initiators), [initiators, grouped]);
  const chart = useMemo(() => contributorChart(total, rows, grouped), [total, rows, grouped]);
  if (initiators.length < 2) return null;
  const open = ({ name, initiators: own }: Contributor): void =>
    showCutsets(total.target, undefined, {
      initiators: { title: grouped ? `Hazard ${name}` : name, names: own.map((each) => each.name) },
    });
  const [first, ...rest] = columnsFor(rows, contributorColumns(grouped));
  const link = (row: Contributor): ReactNode => (
    <Button className="link" label={row.name} tabIndex={-1} title="List its cutsets" onClick={() => open(row)} />
  );
  const columns: Column<Contributor>[] = [
    gridColumn(first, { width: 110, show: link }),
    ...rest.map((column) =>
      // Only a column of numbers has a format, and only numbers go stale.
      column.format ? markStale(gridColumn(column, { width: 72 }), () => stale) : gridColumn(column, { width: 72 }),
    ),
  ];
  const caution = cautionAbout(initiators);
  return (
    <>
      {caution && <p className="remark">{caution}</p>}
      <div className="contributors">
        <Table
          label="Contributors"
          rows={rows}
          columns={columns}
          about={{ Result: total.name, ...chart.table.about, Settings: describeRun(run) }}
          exportSheet={exportSheet}
          onActivate={open}
          empty="No initiating event leads to it."
          tools={
            <Segments
              label="Group by"
              options={['Initiating event', 'Hazard']}
              value={grouping}
              onChange={setGrouping}
            />
          }
        />
        {total.value > 0 && (
          <ChartView chart={chart} stale={stale} solvedAs={describeRun(run)} onPlotRow={(row) => open(rows[row])} />
        )}
      </div>
    </>
  );
}
