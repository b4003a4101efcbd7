// The Over time panel, which plots the chosen result through the mission time.
import { useMemo, type ReactNode } from 'react';
import { describeRun } from '../../../formats/labels/results';
import { timeChart } from '../../../report/plots/time-charts';
import { CommandButton } from '../../kit/CommandMenu';
import { ChartView } from '../../kit/results/ChartView';
import { ResultChoice, type ResultProps } from '../../kit/results/ResultChoice';
import { isFresh } from '../../state/freshness';
import { useRun } from '../../state/results';

function whyNoCurve({ run, result }: ResultProps): string {
  if (run.settings.time === 'mean')
    return 'These results give each event one mean probability. The time average follows every test and repair through the mission.';
  if (result.unsolved !== undefined) return `This result is not solved: ${result.unsolved}.`;
  return result.bounds
    ? 'Only bounds are known for this result, so it has no curve.'
    : 'This result has no curve, since a number is missing.';
}

export function TimePanel({ run, result }: ResultProps): ReactNode {
  const { fresh } = useRun();
  const chart = useMemo(() => result.curve && timeChart(result), [result]);
  const tools = <ResultChoice title="Show over time" run={run} result={result} />;
  if (chart)
    return <ChartView chart={chart} stale={!isFresh(fresh, result)} solvedAs={describeRun(run)} tools={tools} />;
  return (
    <>
      <div className="table-tools">{tools}</div>
      <p className="empty">
        {whyNoCurve({ run, result })}{' '}
        <CommandButton id="time-average" className="link" optional>
          Use the time average
        </CommandButton>
      </p>
    </>
  );
}
