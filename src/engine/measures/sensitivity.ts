// How a result depends on one event, and the importance measures that follow from that.
import type { Id } from '../../model/kinds/types';
import type { Importance } from '../types/results';

/**
 * An MCUB is worked out from a power series, which is good for this many digits. A ratio of two MCUBs is rounded to
 * them, or a share of 1 could show as 0.9999999999999999.
 */
const SERIES_DIGITS = 12;

/**
 * How a value depends on the probability of one event. The two differences are computed directly, because subtracting
 * the values would lose their digits.
 */
export interface Sensitivity {
  probability: number;
  /** The value with the event's probability at 0, and at 1. */
  atZero: number;
  atOne: number;
  /** `atOne` minus `atZero`, which is the Birnbaum importance. */
  slope: number;
  /** The actual value minus `atZero`. */
  rise: number;
}

export type Sensitivities = Map<Id, Sensitivity>;

/** The Fussell-Vesely importance, from the MCUB of the cutsets that hold an event and the MCUB of all the cutsets. */
export function fussellVeselyFrom(mcubHolding: number, mcub: number): number {
  return Number(Math.min(mcubHolding / mcub, 1).toPrecision(SERIES_DIGITS));
}

/** The importance measures of an event in a result whose value is `value`. */
export function measuresFrom(
  { probability, atZero, atOne, slope, rise }: Sensitivity,
  value: number,
  fussellVesely: number,
): Omit<Importance, 'event'> {
  return {
    probability,
    birnbaum: slope,
    fractionalContribution: atZero === 0 ? 1 : rise / value,
    fussellVesely,
    raw: atOne / value,
    rrw: value / atZero,
  };
}

/** Puts the larger contribution first. It compares in single precision, so that rounding does not decide a tie. */
export function byContribution(a: Importance, b: Importance): number {
  return Math.fround(b.fractionalContribution) - Math.fround(a.fractionalContribution);
}
