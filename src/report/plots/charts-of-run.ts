// Lists the charts that the results of a run can be shown in.
import { resultKey, type ResultRow } from '../../engine/types/results';
import type { Assessment } from '../../risk/assess';
import type { Chart } from './chart';
import { riskContributors, sequenceContributors } from './ranking-charts';
import { curveChart, scatterChart } from './risk-charts';

/** A chart that can be chosen from a list. It is made only when it is shown. */
interface ChartChoice {
  key: string;
  name: string;
  /** The id of the measure or the consequence that it is about. */
  target: string;
  make: () => Chart;
}

/** Every chart for which a run has something to show. */
export function chartsOfRun(rows: readonly ResultRow[], { risks, verdicts }: Assessment): ChartChoice[] {
  const ofRisks = risks.flatMap((risk) => {
    const { measure, initiator, curve, total } = risk;
    const choice = (kind: string, make: () => Chart): ChartChoice => ({
      key: `${kind} ${measure.id} ${initiator?.id}`,
      name: `${kind}: ${measure.name}${initiator ? `, from ${initiator.name}` : ''}`,
      target: measure.id,
      make,
    });
    const plots = [
      choice('F-N curve', () => curveChart(risk, verdicts)),
      choice('Scatter', () => scatterChart(risk, verdicts)),
    ];
    // Where less of a measure is worse, the scatter comes before the F-N curve.
    const ordered = measure.worse === 'more' ? plots : plots.toReversed();
    return [
      ...(curve.length > 0 ? ordered : []),
      ...(total > 0 ? [choice('Contributors', () => riskContributors(risk))] : []),
    ];
  });
  const reached = new Set(rows.flatMap((row) => (row.kind === 'sequence' ? row.consequences : [])));
  const ofConsequences = rows
    .filter(({ kind, name, value }) => kind === 'consequence' && value > 0 && reached.has(name))
    .map((row) => ({
      key: resultKey(row),
      name: `Contributors: ${row.name}${row.initiator ? `, from ${row.initiator.name}` : ''}`,
      target: row.target,
      make: () => sequenceContributors(row, rows),
    }));
  return [...ofRisks, ...ofConsequences];
}
