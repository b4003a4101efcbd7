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
const SERIES_LIMIT = 0.1;
/** Below e to this power, 1 − x is 1 in a double. */
const LOG_OF_NEGLIGIBLE = -40;

export function summarise({ diagram, events }: CutsetList, probabilities: readonly number[]): CutsetSummary {
  const rareEvent = powerSum(diagram, probabilities, 1);
  const mcub = Number.isNaN(rareEvent) ? NaN : minCutUpperBound(diagram, probabilities, rareEvent);
  return { diagram, events, probabilities, count: powerSum(diagram, probabilities, 0), rareEvent, mcub };
}

/** 1 − Π(1 − p). The few large cutsets are listed; for the rest, ln Π(1 − p) = −Σ S_k / k, with S_k the sum of p^k. */
function minCutUpperBound(diagram: CutsetDiagram, probabilities: readonly number[], sum: number): number {
  let log = 0;
  const large: number[] = [];
  let largestOfRest = sum;
  if (sum > 1e-9) {
    largestOfRest = 0;
    for (const { value } of rankCutsets([{ diagram, probabilities, factor: 1 }])) {
      if (value <= SERIES_LIMIT) {
        largestOfRest = value;
        break;
      }
      large.push(value);
      log += Math.log1p(-value);
      if (log < LOG_OF_NEGLIGIBLE) return 1;
    }
  }
  for (let k = 1; largestOfRest ** (k - 1) > Number.EPSILON / 2 && largestOfRest > 0; k++) {
    const all = k === 1 ? sum : powerSum(diagram, probabilities, k);
    log -= large.reduce((rest, value) => rest - value ** k, all) / k;
    if (log < LOG_OF_NEGLIGIBLE) return 1;
  }
  return 0 - Math.expm1(log);
}
