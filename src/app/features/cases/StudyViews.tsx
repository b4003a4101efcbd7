// The sheets of a comparison of cases and of a sweep.
import { useMemo, type ReactNode } from 'react';
import { describeSettings } from '../../../formats/labels/results';
import { settingsOf } from '../../../model/analysis/request';
import type { CaseComparison, Sweep } from '../../../model/kinds/types';
import { sweepChart } from '../../../report/plots/study-charts';
import { alternativesTable, sideBySideTable } from '../../../report/tables/comparison-tables';
import { useProject } from '../../state/document';
import { ChartView } from '../../kit/results/ChartView';
import { DataGrid } from '../../kit/results/DataGrid';
import { Remarks } from '../../ui/Remarks';
import { StartButton, Waiting } from '../../kit/results/StudyState';
import { useStudy } from '../../kit/results/useStudy';

/** The tools, the header and a scroll bar, and then each row. */
const [FRAME_HEIGHT, ROW_HEIGHT] = [80, 28];

export function ComparisonView({ comparison }: { comparison: CaseComparison }): ReactNode {
  const { id, cases, result, currency } = comparison;
  const project = useProject();
  const study = useStudy({
    lane: 'alternatives',
    key: id,
    asked: [cases, result, project.criteria, cases.map((each) => project.cases[each].cost)],
    automatic: true,
    work: (solved) => (remote, onProgress) => remote.compare(solved, id, onProgress),
  });
  const { value, stale } = study;
  const tables = useMemo(
    () => value && [alternativesTable(value, currency), sideBySideTable(value)],
    [value, currency],
  );
  const start = <StartButton study={study}>Compare</StartButton>;
  if (!tables) return <Waiting study={study} tools={start} />;
  return (
    <>
      <div className="alternatives" style={{ height: FRAME_HEIGHT + ROW_HEIGHT * tables[0].rows.length }}>
        <DataGrid table={tables[0]} stale={stale} tools={start} still />
      </div>
      <DataGrid table={tables[1]} stale={stale} still />
      <Remarks texts={value!.warnings} />
    </>
  );
}

export function SweepView({ sweep }: { sweep: Sweep }): ReactNode {
  const { id, parameter, from, to, points, scale, result } = sweep;
  const study = useStudy({
    lane: 'alternatives',
    key: id,
    asked: [parameter, from, to, points, scale, result, sweep.case, useProject().criteria],
    automatic: true,
    work: (project) => (remote, onProgress) => remote.sweep(project, id, onProgress),
  });
  const { value, project, stale } = study;
  const chart = useMemo(() => value && sweepChart(project!, project!.sweeps[id], value), [value, project, id]);
  const start = <StartButton study={study}>Sweep</StartButton>;
  if (!chart) return <Waiting study={study} tools={start} />;
  const solvedAs = describeSettings(settingsOf(project!, { case: project!.sweeps[id].case }));
  return (
    <>
      <ChartView
        chart={chart}
        stale={stale}
        solvedAs={solvedAs}
        tools={
          <>
            <b className="chart-title">{chart.title}</b>
            {start}
          </>
        }
      />
      <Remarks texts={value!.warnings} />
    </>
  );
}
