// The risk in one measure, such as fatalities: the sum of frequency times value over the sequences, and the F-N curve.
import { valueByMcub, type Reservation, type ResultRow, type SequenceRow } from '../engine/types/results';
import type { Amount } from '../model/analysis/outcomes';
import type { Routes } from '../model/analysis/routes';
import { groupBy } from '../model/base/maps';
import { plural } from '../model/base/names';
import type { Expression, Id, Measure } from '../model/kinds/types';
import { tidy } from '../model/numbers/values';
import { countOnce } from './counting';
import { amountReservations, condense, tooLow } from './reservations';

/** A frequency at one value of a measure. A sequence with a distribution has one point for each class. */
export interface Point {
  row: SequenceRow;
  /** NaN for a class that has no value. */
  value: number;
  frequency: number;
  class?: string;
}

export interface SequenceRisk {
  row: SequenceRow;
  frequency: number;
  /** The sequence's value of the measure, or the mean of its distribution. */
  value: number;
  risk: number;
  /** The frequency of each class. */
  classes?: number[];
  points: Point[];
}

/** The totals of one measure, over all frequencies or over one initiating event that has no frequency. */
export interface Risk extends Pick<ResultRow, 'unit' | 'method' | 'initiator'> {
  measure: Measure;
  /** The measure's threshold, or NaN if it has none. */
  threshold: number;
  /** The sum of frequency times value. Where less is worse, it is the frequency beyond the threshold. */
  total: number;
  /** The frequency beyond the threshold. */
  beyond: number;
  byInitiatingEvent: [name: string, risk: number][];
  sequences: SequenceRisk[];
  classes?: { name: string; value: number; frequency: number }[];
  /**
   * The F-N curve: for each value, from the worst, the frequency of that value or a worse one. `largest` is the
   * likeliest sequence with that value.
   */
  curve: { value: number; frequency: number; largest: SequenceRow }[];
  /** The run solved only some of the sequences that have the measure. */
  partial: boolean;
  /** How many sequences that can happen have no value, and so are not counted. */
  without: number;
  /** Says why there are no totals. */
  error?: string;
  reservations: Reservation[];
  /** What a reader should know of the totals, including the message of each reservation. */
  remarks: string[];
}

/** Both are rounded to 15 digits, so that 0.1 + 0.2 is no worse than 0.3. */
export function isWorse({ worse }: Measure, value: number, than: number): boolean {
  return worse === 'more' ? tidy(value) > tidy(than) : tidy(value) < tidy(than);
}

/** Adds up the points that are worse than the threshold. It gives NaN while the threshold or a value is missing. */
export function frequencyBeyond(measure: Measure, points: readonly Point[], threshold: number): number {
  const unknown = Number.isNaN(threshold) || points.some(({ value }) => Number.isNaN(value));
  return unknown
    ? NaN
    : sum(
        points.filter(({ value }) => isWorse(measure, value, threshold)),
        ({ frequency }) => frequency,
      );
}

function sum<T>(items: readonly T[], of: (item: T) => number): number {
  return items.reduce((all, item) => all + of(item), 0);
}

function curveOf(measure: Measure, points: readonly Point[]): Risk['curve'] {
  if (points.some(({ value, frequency }) => Number.isNaN(value + frequency))) return [];
  const sign = measure.worse === 'more' ? -1 : 1;
  const possible = points.filter((point) => point.frequency > 0);
  const worstFirst = [...groupBy(possible, ({ value }) => tidy(value))].toSorted(([a], [b]) => sign * (a - b));
  let frequencySoFar = 0;
  return worstFirst.map(([value, own]) => {
    frequencySoFar += sum(own, (point) => point.frequency);
    const likeliest = own.reduce((a, b) => (b.frequency > a.frequency ? b : a));
    return { value, frequency: frequencySoFar, largest: likeliest.row };
  });
}

/** A single value lies wholly in the class that has exactly that value, if there is one. */
function sharesOfValue(value: number, classes: readonly { value: number }[]): number[] | undefined {
  const own = classes.findIndex((each) => each.value === value);
  return own < 0 ? undefined : classes.map((_, index) => Number(index === own));
}

export interface RiskContext {
  /** A sequence's value of the measure, or else an array with its share in each of the measure's classes. */
  amountOf: (row: SequenceRow) => Amount | undefined;
  numberOf: (expression: Expression | undefined) => number;
  partial: boolean;
  /** The ways in which an initiating event's accidents go through linked event trees. */
  routesOf: (initiator: Id) => Routes;
  /** The reservations that the model's own checks have about this measure. */
  gaps: Reservation[];
}

/** `rows` must all be frequencies, or have one initiating event. There is no risk if no row has the measure. */
export function riskOf(measure: Measure, rows: readonly SequenceRow[], context: RiskContext): Risk | undefined {
  const { amountOf, numberOf, partial, routesOf } = context;
  // A path with an amount of 0 adds nothing to a risk, unless less is worse.
  const matters = (amount: Amount | undefined): boolean => amount !== 0 || measure.worse === 'less';
  const counts = [...groupBy(rows, ({ initiator }) => initiator!.id)].map(([initiator, own]) =>
    countOnce(own, { amountOf, matters, routes: routesOf(initiator) }),
  );
  const counted = counts.flatMap((each) => each.counted);
  if (counted.length === 0) return undefined;
  const failed = counted.find(({ row }) => row.unsolved !== undefined)?.row;
  const error =
    counts.find((each) => each.error)?.error ??
    (failed && `sequence ${failed.name} of ${failed.eventTree.name} is not solved: ${failed.unsolved}`);
  const methods = new Set(counted.map(({ row }) => row.method));
  const method = methods.has('mcub') ? 'mcub' : methods.has('bounded') ? 'bounded' : 'exact';
  const threshold = numberOf(measure.threshold);
  const classes = (measure.classes ?? []).map(({ name, value }) => ({ name, value: numberOf(value) }));
  const sequences = counted.map(({ row, amount }): SequenceRisk => {
    // A total never mixes methods, so one MCUB makes all its parts MCUBs.
    const frequency = error === undefined ? (method === 'mcub' ? valueByMcub(row) : row.value) : NaN;
    const parts: (Pick<Point, 'value' | 'class'> & { share: number })[] =
      typeof amount === 'number'
        ? [{ value: amount, share: 1 }]
        : classes.flatMap(({ name, value }, index) =>
            amount[index] === 0 ? [] : [{ value, share: amount[index], class: name }],
          );
    const points = parts.map(({ share, ...part }) => ({ ...part, row, frequency: frequency * share }));
    const value = sum(parts, (part) => part.value * part.share);
    const shares = typeof amount === 'number' ? sharesOfValue(amount, classes) : amount;
    const risk =
      measure.worse === 'more' || error !== undefined ? frequency * value : frequencyBeyond(measure, points, threshold);
    return { row, frequency, value, risk, points, classes: shares?.map((share) => share * frequency) };
  });
  const points = sequences.flatMap((each) => each.points);
  const [without, unclassed] = [sum(counts, (each) => each.without), sequences.filter((each) => !each.classes).length];
  const total = sum(sequences, ({ risk }) => risk);
  const classValues = classes.map(({ value }) => value);
  const reservations = condense([
    ...counted.flatMap(({ row }) => row.reservations ?? []),
    ...counted.flatMap(({ row, amount }) => amountReservations(measure, classValues, row, amount)),
    ...counts.flatMap(({ lost }) => (lost ? tooLow('paths-lost', 'some paths are not counted', lost) : [])),
    ...context.gaps,
  ]);
  const remarks = [
    partial && 'This run solves only some of the sequences that have the measure, so its totals are of those alone.',
    without > 0 && `${plural(without, 'sequence')} with no value ${without === 1 ? 'is' : 'are'} not counted.`,
    classes.length > 0 && unclassed > 0 && `The classes leave out ${plural(unclassed, 'sequence')} with a plain value.`,
    measure.worse === 'less' && Number.isNaN(threshold) && 'Less is worse, so its risk needs a threshold.',
    points.some((point) => point.class !== undefined && Number.isNaN(point.value)) &&
      'A risk and an F-N curve need a value for each class.',
    ...reservations.map(({ message }) => message),
  ];
  return {
    measure,
    unit: rows[0].unit,
    method,
    initiator: rows[0].unit === 'probability' ? rows[0].initiator : undefined,
    threshold,
    total,
    beyond: error === undefined ? frequencyBeyond(measure, points, threshold) : NaN,
    byInitiatingEvent: [...groupBy(sequences, ({ row }) => row.initiator!.name)].map(([name, own]) => [
      name,
      sum(own, ({ risk }) => risk),
    ]),
    sequences,
    classes:
      measure.classes &&
      classes.map((each, index) => ({
        ...each,
        frequency: error === undefined ? sum(sequences, (own) => own.classes?.[index] ?? 0) : NaN,
      })),
    curve: curveOf(measure, points),
    partial,
    without,
    error,
    reservations,
    remarks: remarks.filter((remark) => remark !== false),
  };
}
