import { useMemo, type ReactNode } from 'react';
import { describeSettings } from '../../../formats/labels/results';
import { settingsOf } from '../../../model/analysis/request';
import { sweepChart } from '../../../report/plots/study-charts';
import type { ElementProps } from '../../kit/feature';
import { ChartView } from '../../kit/results/ChartView';
import { StartButton, StudyPlaceholder } from '../../kit/results/StudyState';
import { useStudy } from '../../kit/results/useStudy';
import { useProject } from '../../state/document';
import { Remarks } from '../../ui/Remarks';

export function SweepSheet({ element: sweep }: ElementProps<'sweeps'>): ReactNode {
  const { id, parameter, from, to, points, scale, result } = sweep;
  const study = useStudy({
    lane: 'alternatives',
    key: id,
    inputs: [parameter, from, to, points, scale, result, sweep.case, useProject().criteria],
    automatic: true,
    work: (project) => (remote, onProgress) => remote.sweep(project, id, onProgress),
  });
  const { value, project, stale } = study;
  const chart = useMemo(() => value && sweepChart(project!, project!.sweeps[id], value), [value, project, id]);
  const start = <StartButton study={study}>Sweep</StartButton>;
  if (!chart) return <StudyPlaceholder study={study} tools={start} />;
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
