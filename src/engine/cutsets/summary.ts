import { powerSum, type CutsetDiagram, type CutsetList } from './cutset-diagram';
import { rankCutsets } from './ranking';

/** A family of cutsets and its figures, before any frequency or fraction. */
export interface CutsetSummary extends CutsetList {
  /** By variable. */
  probabilities: readonly number[];
  count: number;
  rareEvent: number;
  mcub: number;
}

/** Below this the series gains a digit with each term. */
export const SERIES_LIMIT = 0.1;
/** Below e to this power, 1 − x is 1 in a double. */
const LOG_OF_NEGLIGIBLE = -40;

export function summarise({ diagram, events }: CutsetList, probabilities: readonly number[]): CutsetSummary {
  const rareEvent = powerSum(diagram, probabilities, 1);
  const mcub = Number.isNaN(rareEvent) ? NaN : mcubOf(diagram, probabilities, rareEvent);
  return { diagram, events, probabilities, count: powerSum(diagram, probabilities, 0), rareEvent, mcub };
}

/** 1 − Π(1 − p). */
export function mcubOf(diagram: CutsetDiagram, probabilities: readonly number[], sum?: number): number {
  return 0 - Math.expm1(logOfComplement(diagram, probabilities, 1, sum));
}

/**
 * ln Π(1 − factor·p), or −∞ once that is negligible. The few large cutsets are listed; for the rest it is −Σ S_k / k,
 * with S_k the sum of their k-th powers.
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
