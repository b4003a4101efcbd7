// How much an outage of equipment raises a frequency, and the allowed outage time that follows from that.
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
  /**
   * The time in which the increase adds up to the limit. It is infinite without an increase, and NaN for a probability.
   */
  allowedHours: number;
}

export function outageEffect(before: Value & Pick<ResultRow, 'unit'>, after: Value, limit: number): OutageEffect {
  const change = (after.bounds?.upper ?? after.value) - (before.bounds?.lower ?? before.value);
  const increase = Math.abs(change) <= NOISE * before.value ? 0 : change;
  const allowedHours = increase <= 0 ? Infinity : (HOURS_PER_YEAR * limit) / increase;
  return { increase, allowedHours: before.unit === 'per-year' ? allowedHours : NaN };
}
