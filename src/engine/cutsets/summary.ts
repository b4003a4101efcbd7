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
 * A process flag makes the probability of a success count in a sequence, as a `factor` on each cutset. The MCUB is then
 * 1 − Π(1 − factor·p), which differs from the factor times the plain MCUB. Callers later multiply all the figures of a
 * summary by the factor, so the MCUB is stored here divided by it, and the factor counts only once.
 */
export function withFlagFactor(summary: CutsetSummary, factor: number | undefined): CutsetSummary {
  if (factor === undefined || !(factor > 0) || Number.isNaN(summary.rareEvent)) return summary;
  const { diagram, probabilities, rareEvent } = summary;
  return { ...summary, mcub: (0 - Math.expm1(logOfComplement(diagram, probabilities, factor, rareEvent))) / factor };
}

/** A copy of `group` that has the cutsets of `diagram`, such as a selection of its own, and the figures of those. */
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
 * one by one. For the rest, ln(1 − x) = −(x + x²/2 + x³/3 + …) gives the series −Σ S_k / k, where S_k is the sum of
 * their k-th powers. `powerSum` finds such a sum over all the cutsets in one pass over the diagram.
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
  // Term k is at most `largestOfRest ** (k - 1)` times the first, so the loop stops when that is lost in rounding.
  for (let k = 1; largestOfRest ** (k - 1) > Number.EPSILON / 2 && largestOfRest > 0; k++) {
    const all = factor ** k * (k === 1 ? sum : powerSum(diagram, probabilities, k));
    // The large cutsets are in `log` already, so their powers are taken out of the sum.
    log -= large.reduce((rest, value) => rest - value ** k, all) / k;
    if (log < LOG_OF_NEGLIGIBLE) return -Infinity;
  }
  return log;
}
