import type { ResultRow, SequenceRow } from '../engine/results';
import type { Criterion, Quantity } from '../model/schema';
import { frequencyBeyond, isWorse, type Point, type Risk } from './risk';

export type Status = 'pass' | 'near' | 'fail' | 'unknown';

/** One number held against its limit. */
export interface Check {
  value: number;
  limit: number;
  status: Status;
  /** The result that the number is of, or else its place on the F-N curve. */
  row?: ResultRow;
  at?: number;
}

export interface Guarantee {
  value: number;
  /** Absent where the cap sets it. */
  row?: SequenceRow;
}

export interface Verdict extends Pick<ResultRow, 'unit' | 'method'> {
  criterion: Criterion;
  /** The worst of its checks. */
  status: Status;
  margin: number;
  /** The one that comes nearest to its limit, or goes furthest past it, is first. */
  checks: Check[];
  /** Of a criterion on a measure. */
  risk?: Risk;
  threshold?: number;
  limit?: number;
  line?: { at: number; frequency: number }[];
  guarantee?: Guarantee;
}

type NumberOf = (quantity: Quantity | undefined) => number;

const WORST_FIRST: Status[] = ['fail', 'unknown', 'near', 'pass'];
/** So that a value which equals its limit passes, however its last bit falls. */
const TIE = 1 + 1e-13;

export function worstStatus(statuses: readonly Status[]): Status {
  return WORST_FIRST.find((status) => statuses.includes(status)) ?? 'pass';
}

function statusOf(value: number, limit: number, margin: number): Status {
  if (Number.isNaN(value + limit + margin)) return 'unknown';
  return value > limit * TIE ? 'fail' : value * margin > limit * TIE ? 'near' : 'pass';
}

function ranked(checks: Check[]): Pick<Verdict, 'checks' | 'status'> {
  const load = ({ value, limit }: Check): number => (value === 0 ? 0 : value / limit || Infinity);
  return {
    checks: checks.toSorted((a, b) => load(b) - load(a) || 0),
    status: worstStatus(checks.map(({ status }) => status)),
  };
}

/** Straight between its points on the log axes of the F-N plot. It does not reach past its ends. */
function limitAt(line: NonNullable<Verdict['line']>, at: number): number | undefined {
  const exact = line.filter((point) => point.at === at);
  if (exact.length > 0) return Math.min(...exact.map(({ frequency }) => frequency));
  const next = line.findIndex((point) => point.at > at);
  if (next <= 0) return undefined;
  const [a, b] = [line[next - 1], line[next]];
  const share = a.at > 0 ? Math.log(at / a.at) / Math.log(b.at / a.at) : (at - a.at) / (b.at - a.at);
  return a.frequency ** (1 - share) * b.frequency ** share;
}

/** The worst value among the sequences that are near or past the limit, and no better than the measure's cap. */
function guaranteeOf({ measure, sequences }: Risk, limit: number, margin: number, cap: number): Guarantee | undefined {
  let worst: Guarantee | undefined = Number.isNaN(cap) ? undefined : { value: cap };
  for (const { row, points } of sequences) {
    for (const { value } of points) {
      const asBad = points.reduce((all, each) => all + (isWorse(measure, value, each.value) ? 0 : each.frequency), 0);
      const status = statusOf(asBad, limit, margin);
      if (status === 'unknown' || Number.isNaN(value)) return undefined;
      if (status !== 'pass' && (!worst || isWorse(measure, value, worst.value))) worst = { value, row };
    }
  }
  return worst;
}

function judgeRisk(criterion: Criterion, risk: Risk, margin: number, numberOf: NumberOf): Verdict {
  const { limit: given } = criterion;
  const { measure, sequences, curve, unit, method } = risk;
  const points: Point[] = sequences.flatMap((each) => each.points);
  const check = (value: number, limit: number, more: Partial<Check> = {}): Check => ({
    ...more,
    value,
    limit,
    status: statusOf(value, limit, margin),
  });
  const verdict = { criterion, risk, margin, unit, method };
  if (given.type === 'line') {
    const line = given.points
      .map(({ at, frequency }) => ({ at: numberOf(at), frequency: numberOf(frequency) }))
      .toSorted((a, b) => a.at - b.at);
    const known = line.length > 0 && ![...line, ...points].some((each) => Object.values(each).some(Number.isNaN));
    // The curve is a staircase, so it is nearest to the line at a corner of one or the other.
    const checks = [...new Set([...curve.map(({ value }) => value), ...line.map(({ at }) => at)])].flatMap((at) => {
      const limit = limitAt(line, at);
      const frequency = curve.findLast(({ value }) => !isWorse(measure, at, value))?.frequency ?? 0;
      return limit === undefined ? [] : [check(frequency, limit, { at })];
    });
    return { ...verdict, line, ...ranked(known ? checks : [check(NaN, NaN)]) };
  }
  const { threshold: written, value } = given as Extract<Criterion['limit'], { threshold: Quantity }>;
  const [threshold, limit] = [numberOf(written), numberOf(value)];
  if (given.type === 'total')
    return { ...verdict, threshold, limit, ...ranked([check(frequencyBeyond(measure, points, threshold), limit)]) };
  const checks = sequences
    .filter(
      (each) =>
        Number.isNaN(threshold) ||
        each.points.some((point) => !(point.value >= -Infinity) || isWorse(measure, point.value, threshold)),
    )
    .map(({ row, points: own }) => check(frequencyBeyond(measure, own, threshold), limit, { row }));
  const guarantee = guaranteeOf(risk, limit, margin, numberOf(measure.cap));
  return { ...verdict, threshold, limit, guarantee, ...ranked(checks) };
}

/** Nothing where the run holds no result that the criterion is about. */
export function judge(
  criterion: Criterion,
  rows: readonly ResultRow[],
  risks: readonly Risk[],
  numberOf: NumberOf,
): Verdict[] {
  const { limit: given } = criterion;
  const margin = criterion.margin === undefined ? 1 : numberOf(criterion.margin);
  // A limit has one unit, and is on the frequencies if there are any.
  const ofOneUnit = <T extends Pick<ResultRow, 'unit'>>(all: readonly T[]): readonly T[] =>
    all.some(({ unit }) => unit === 'per-year') ? all.filter(({ unit }) => unit === 'per-year') : all;
  if (given.type !== 'result') {
    return ofOneUnit(risks.filter(({ measure }) => measure.id === given.measure)).map((risk) => {
      const verdict = judgeRisk(criterion, risk, margin, numberOf);
      // What is left out could only add to it, and the middle of bounds proves nothing.
      const open = risk.method === 'bounded' || (risk.partial && verdict.status !== 'fail');
      return {
        ...verdict,
        ...((open || risk.partial) && { guarantee: undefined }),
        ...(open && { status: 'unknown' }),
      };
    });
  }
  const limit = numberOf(given.value);
  const own = ofOneUnit(rows.filter(({ target }) => target === given.target));
  const checks = own.map((row): Check => {
    const [lower, upper] = [row.bounds?.lower, row.bounds?.upper].map((bound) =>
      statusOf(bound ?? row.value, limit, margin),
    );
    return { row, value: row.value, limit, status: upper === 'fail' && lower !== 'fail' ? 'unknown' : upper };
  });
  if (checks.length === 0) return [];
  const verdict = ranked(checks);
  const { unit, method } = verdict.checks[0].row!;
  return [{ criterion, margin, limit, unit, method, ...verdict }];
}
