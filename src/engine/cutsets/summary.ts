// The count, the rare event sum and the minimal cutset upper bound (MCUB) of a list, found without listing its cutsets.
import type { CutsetDiagram, CutsetList, CutsetSummary } from '../types/cutsets';
import type { CutsetGroup } from '../types/results';
import { powerSum } from './cutset-diagram';
import { rankCutsets } from './ranking';

/** For cutsets below this probability, the series in `logOfComplement` gains a digit with each term. */
export const SERIES_LIMIT = 0.1;
/** Below e to this power, 1 − x is 1 in a double. */
const LOG_OF_NEGLIGIBLE = -40;

export function summarise({ diagram, events }: CutsetList, probabilities: readonly number[]): CutsetSummary {
  const rareEvent = powerSum(diagram, probabilities, 1);
  const mcub = Number.isNaN(rareEvent) ? NaN : mcubOf(diagram, probabilities, rareEvent);
  return { diagram, events, probabilities, count: powerSum(diagram, probabilities, 0), rareEvent, mcub };
}

/**
 * Process flags multiply each cutset, so the true MCUB is 1 − Π(1 − factor·p). The figures of a summary leave all
 * factors out, so this gives it that MCUB divided by `factor`.
 */
export function withFlagFactor(summary: CutsetSummary, factor: number | undefined): CutsetSummary {
  if (factor === undefined || !(factor > 0) || Number.isNaN(summary.rareEvent)) return summary;
  const { diagram, probabilities, rareEvent } = summary;
  return { ...summary, mcub: (0 - Math.expm1(logOfComplement(diagram, probabilities, factor, rareEvent))) / factor };
}

/** A group with other cutsets, such as some of its own, and with their figures. */
export function withCutsets(group: CutsetGroup, diagram: CutsetDiagram): CutsetGroup {
  if (diagram === group.diagram) return group;
  return { ...group, ...withFlagFactor(summarise({ ...group, diagram }, group.probabilities), group.flagFactor) };
}

/** The MCUB is 1 − Π(1 − p). `sum` is the rare event sum, if it is already known. */
export function mcubOf(diagram: CutsetDiagram, probabilities: readonly number[], sum?: number): number {
  // Subtracting from 0 avoids a result of −0.
  return 0 - Math.expm1(logOfComplement(diagram, probabilities, 1, sum));
}

/**
 * Returns ln Π(1 − factor·p) over the cutsets, or −∞ once the product is negligible. The few large cutsets are listed
 * one by one. The rest add the series −Σ S_k / k, where S_k is the sum of their k-th powers.
 */
export function logOfComplement(
  diagram: CutsetDiagram,
  probabilities: readonly number[],
  factor = 1,
  sum = powerSum(diagram, probabilities, 1),
): number {
  let log = 0;
  const large: number[] = [];
  let largestOfRest = sum * factor;
  // The sum bounds the largest cutset. If it is tiny, the series needs only two terms, and ranking is not worth it.
  if (largestOfRest > 1e-9) {
    largestOfRest = 0;
    for (const { value } of rankCutsets([{ diagram, probabilities, factor }])) {
      if (value <= SERIES_LIMIT) {
        largestOfRest = value;
        break;
      }
      large.push(value);
      log += Math.log1p(-value);
      if (log < LOG_OF_NEGLIGIBLE) return -Infinity;
    }
  }
  for (let k = 1; largestOfRest ** (k - 1) > Number.EPSILON / 2 && largestOfRest > 0; k++) {
    const all = factor ** k * (k === 1 ? sum : powerSum(diagram, probabilities, k));
    log -= large.reduce((rest, value) => rest - value ** k, all) / k;
    if (log < LOG_OF_NEGLIGIBLE) return -Infinity;
  }
  return log;
}
