// Reservations about totals. A reservation is a warning that a number may be wrong or incomplete, and it withholds any
// verdict that it could change.
import type { Reservation, ResultRow, SequenceRow } from '../engine/types/results';
import { SHARE_TOLERANCE, type Amount } from '../model/analysis/outcomes';
import type { ResolvedSettings } from '../model/analysis/request';
import { groupBy, sumOf } from '../model/base/maps';
import { plural } from '../model/base/names';
import type { Measure } from '../model/kinds/types';
import { tidy } from '../model/numbers/values';

/**
 * Keeps one reservation for each code, since a link by a cutset list gives the same warning for each of its sequences.
 */
export function condense(reservations: Iterable<Reservation>): Reservation[] {
  return [...groupBy(reservations, ({ code }) => code).values()].map((alike) => {
    const more = new Set(alike.map(({ message }) => message)).size - 1;
    const [first] = alike;
    return {
      ...first,
      message:
        first.message +
        (more > 0 ? ` ${plural(more, 'more warning')} of this kind ${more > 1 ? 'apply' : 'applies'}.` : ''),
      mayBeHigh: alike.some(({ mayBeHigh }) => mayBeHigh),
    };
  });
}

/**
 * A minimal cutset upper bound (MCUB) lacks the cutsets below the cutoff. They are assumed to add up to less than this
 * many times the cutoff.
 */
const CUTSETS_BELOW_CUTOFF = 10_000;

/** Warns that the cutoff or the order limit may have taken enough from an MCUB to matter beside a value of `size`. */
export function truncationReservations(
  method: ResultRow['method'],
  settings: ResolvedSettings,
  size: number,
): Reservation[] {
  const { cutoff = 0, maxOrder } = settings;
  const messages = [
    cutoff > 0 &&
      cutoff * CUTSETS_BELOW_CUTOFF >= size &&
      `Cutsets below the cutoff of ${cutoff.toExponential()} could change the outcome.`,
    maxOrder !== undefined && `Cutsets above the order limit of ${maxOrder} could change the outcome.`,
  ];
  return messages.flatMap((message) => (message && method === 'mcub' ? tooLow('truncated', 'truncated', message) : []));
}

export function tooLow(code: string, summary: string, message: string): Reservation {
  return { code, summary, message, mayBeHigh: false };
}

export function sharesReservation(sequence: string, { name }: Measure, shares: readonly number[]): Reservation[] {
  const sum = sumOf(shares);
  if (!(Math.abs(sum - 1) > SHARE_TOLERANCE)) return [];
  const message = `The shares of the classes of ${name} add up to ${tidy(sum)}, not 1, in ${sequence}.`;
  return [{ code: 'shares-incomplete', message, summary: 'class shares do not add up to 1', mayBeHigh: sum > 1 }];
}

/** What is wrong with the amount that a sequence is counted with. `classValues` are those of the measure's classes. */
export function amountReservations(
  measure: Measure,
  classValues: number[],
  row: SequenceRow,
  amount: Amount,
): Reservation[] {
  if (row.value === 0) return [];
  const sequence = `sequence ${row.name} of ${row.eventTree.name}`;
  const values = typeof amount === 'number' ? [amount] : classValues.filter((_, index) => amount[index] !== 0);
  const message = `The value of ${measure.name} is below 0 in ${sequence}.`;
  const negative = measure.worse === 'more' && values.some((value) => value < 0);
  return [
    ...(negative ? [tooLow('number-range', 'a value is below 0', message)] : []),
    ...(typeof amount === 'number' ? [] : sharesReservation(sequence, measure, amount)),
  ];
}
