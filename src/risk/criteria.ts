import type { Reservation, ResultRow, SequenceRow } from '../engine/types/results';
import type { ResolvedSettings } from '../model/analysis/request';
import { capitalise, plural } from '../model/base/names';
import type { Criterion, Id, Quantity } from '../model/kinds/types';
import { condense } from './reservations';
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
  /** Why it is undecided, in whole sentences. Of one that fails, what its numbers may still lack. */
  doubt?: string;
}

/** A reason not to trust the numbers of a verdict. */
export type VerdictWarning = Pick<Reservation, 'message' | 'mayBeHigh'>;

/** With a `unit`, the number is a limit, and is converted to that. */
export type NumberOf = (quantity: Quantity | undefined, unit?: ResultRow['unit']) => number;

export interface Judged {
  rows: readonly ResultRow[];
  risks: readonly Risk[];
  numberOf: NumberOf;
  settings: ResolvedSettings;
  /** The sequences and consequences that an initiating event outside the run leads to. */
  partial: ReadonlySet<Id>;
}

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
      .map(({ at, frequency }) => ({ at: numberOf(at), frequency: numberOf(frequency, unit) }))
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
  const [threshold, limit] = [numberOf(written), numberOf(value, unit)];
  if (given.type === 'total')
    return {
      ...verdict,
      threshold,
      limit,
      ...ranked([check(risk.error ? NaN : frequencyBeyond(measure, points, threshold), limit)]),
    };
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

/** A number that can only be too low still fails its limit. One that may be too high decides nothing. */
function withDoubts(verdict: Verdict, found: (VerdictWarning | string | false | undefined)[]): Verdict {
  const doubts = found.flatMap((each) => (typeof each === 'string' ? { message: each, mayBeHigh: false } : each || []));
  if (doubts.length === 0)
    return verdict.status === 'unknown' ? { ...verdict, doubt: 'A number that it needs is missing.' } : verdict;
  const failStands = !doubts.some(({ mayBeHigh }) => mayBeHigh);
  const open = (status: Status): Status => (status === 'fail' && failStands ? status : 'unknown');
  const checks = verdict.checks.map((check) => ({ ...check, status: open(check.status) }));
  const doubt = doubts.map(({ message }) => message).join(' ');
  return { ...verdict, checks, status: open(verdict.status), guarantee: undefined, doubt };
}

/** An MCUB is only of the cutsets that pass the limits. */
function truncationDoubts(
  { method, checks, limit, margin }: Verdict,
  { cutoff = 0, maxOrder }: ResolvedSettings,
): (string | false)[] {
  if (method !== 'mcub') return [];
  const limits = [limit ?? Infinity, ...checks.map((check) => check.limit)];
  return [
    cutoff > 0 &&
      limits.some((each) => cutoff * margin >= each) &&
      'Cutsets below the cutoff could change the verdict.',
    maxOrder !== undefined && `Cutsets above the order limit of ${maxOrder} could change the verdict.`,
  ];
}

function riskDoubts({
  error,
  method,
  partial,
  without,
  measure,
  reservations,
}: Risk): (VerdictWarning | string | false)[] {
  if (error !== undefined) return [{ message: `${capitalise(error)}.`, mayBeHigh: true }];
  return [
    method === 'bounded' && { message: 'It rests on results that have only bounds.', mayBeHigh: true },
    partial && 'This run solves only some of the sequences.',
    without > 0 &&
      `${capitalise(plural(without, 'sequence'))} ${without === 1 ? 'has' : 'have'} no value of ${measure.name}.`,
    ...reservations,
  ];
}

/** Nothing where the run holds no result that the criterion is about. `known` are the doubts that need no results. */
export function judge(criterion: Criterion, context: Judged, known: VerdictWarning[]): Verdict[] {
  const { rows, risks, numberOf, settings, partial } = context;
  const { limit: given } = criterion;
  const margin = criterion.margin === undefined ? 1 : numberOf(criterion.margin);
  const all: readonly (Risk | ResultRow)[] =
    given.type === 'result'
      ? rows.filter(({ target }) => target === given.target)
      : risks.filter(({ measure }) => measure.id === given.measure);
  // A limit has one unit, and is on the frequencies if there are any.
  const timed = all.filter(({ unit }) => unit === 'per-year');
  const own = timed.length > 0 ? timed : all;
  const decide = (verdict: Verdict, doubts: (VerdictWarning | string | false | undefined)[]): Verdict =>
    withDoubts(verdict, [
      ...known,
      ...doubts,
      own.length < all.length && 'An initiating event that leads here has no frequency.',
      ...truncationDoubts(verdict, settings),
    ]);
  if (given.type !== 'result')
    return (own as Risk[]).map((risk) => decide(judgeRisk(criterion, risk, margin, numberOf), riskDoubts(risk)));
  if (own.length === 0) return [];
  const results = own as ResultRow[];
  const limit = numberOf(given.value, own[0].unit);
  const checks = results.map((row): Check => {
    const [lower, upper] = [row.bounds?.lower, row.bounds?.upper].map((bound) =>
      statusOf(bound ?? row.value, limit, margin),
    );
    return { row, value: row.value, limit, status: upper === 'fail' && lower !== 'fail' ? 'unknown' : upper };
  });
  const worst = ranked(checks);
  const { unit, method } = worst.checks[0].row!;
  const unsolved = results.find((row) => row.unsolved !== undefined)?.unsolved;
  const straddles =
    checks.some(({ row, status }) => row!.bounds && status === 'unknown') && !Number.isNaN(limit + margin);
  return [
    decide({ criterion, margin, limit, unit, method, ...worst }, [
      unsolved !== undefined && `Its result is not solved: ${unsolved}.`,
      straddles && 'The limit lies between the bounds of its result.',
      partial.has(given.target) && 'This run leaves out an initiating event that leads here.',
      ...condense(results.flatMap(({ reservations = [] }) => reservations)),
    ]),
  ];
}
