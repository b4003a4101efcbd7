// What an outage does to a result, and how long it may last.
import type { ResultRow } from '../engine/types/results';
import { HOURS_PER_YEAR } from '../model/core/project';

/** The usual limit on the probability that an outage adds. */
export const DEFAULT_OUTAGE_LIMIT = 1e-6;
/** A change that is less than this share of a value is rounding. */
const NOISE = 1e-12;

type Value = Pick<ResultRow, 'value' | 'bounds'>;

export interface OutageEffect {
  /** Where either value has only bounds, this is the most that the increase can be. */
  increase: number;
  /** It is infinite if nothing increases, and NaN for a probability, which has no time. */
  allowedHours: number;
}

export function outageEffect(before: Value & Pick<ResultRow, 'unit'>, after: Value, limit: number): OutageEffect {
  const change = (after.bounds?.upper ?? after.value) - (before.bounds?.lower ?? before.value);
  const increase = Math.abs(change) <= NOISE * before.value ? 0 : change;
  const allowedHours = increase <= 0 ? Infinity : (HOURS_PER_YEAR * limit) / increase;
  return { increase, allowedHours: before.unit === 'per-year' ? allowedHours : NaN };
}
