// The tab of a sweep. It solves the model at each value of the parameter, and plots the result or the cost.
import { useMemo, useState, type ReactNode } from 'react';
import { describeSettings } from '../../../formats/labels/results';
import { settingsOf } from '../../../model/analysis/request';
import { costChart } from '../../../report/plots/design-charts';
import { sweepChart } from '../../../report/plots/study-charts';
import type { ElementProps } from '../../kit/feature';
import { ChartView } from '../../kit/results/ChartView';
import { StartButton, StudyPlaceholder } from '../../kit/results/StudyState';
import { useStudy } from '../../kit/results/useStudy';
import { useProject } from '../../state/document';
import { Segments } from '../../ui/controls';
import { Remarks } from '../../ui/Remarks';

export function SweepSheet({ element: sweep }: ElementProps<'sweeps'>): ReactNode {
  const { id, parameter, from, to, points, scale, result, cost, resultCost, currency } = sweep;
  const [shown, setShown] = useState<'Result' | 'Cost'>('Result');
  // A study is a calculation apart from Quantify, and its lane is the worker that runs it. It becomes stale when the
  // model's results or any of `inputs` change.
  const study = useStudy({
    lane: 'alternatives',
    key: id,
    inputs: [parameter, from, to, points, scale, result, sweep.case, cost, resultCost, currency, useProject().criteria],
    automatic: true,
    work: (project) => (remote, onProgress) => remote.sweep(project, id, onProgress),
  });
  // `project` is the version that the study solved, so a stale chart keeps the labels that belong to its numbers.
  const { value, project, stale } = study;
  const [ofResult, ofCost] = useMemo(
    () => [sweepChart, costChart].map((make) => value && make(project!, project!.sweeps[id], value)),
    [value, project, id],
  );
  const chart = (shown === 'Cost' && ofCost) || ofResult;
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
            {ofCost && <Segments label="Plot of" options={['Result', 'Cost']} value={shown} onChange={setShown} />}
            <b className="chart-title">{chart.title}</b>
            {start}
          </>
        }
      />
      <Remarks texts={value!.warnings} />
    </>
  );
}
