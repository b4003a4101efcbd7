// Judges the results of a run against the project's acceptance criteria.
import type { Reservation, ResultRow, SequenceRow } from '../engine/types/results';
import type { ResolvedSettings } from '../model/analysis/request';
import { capitalise, plural } from '../model/base/names';
import type { Criterion, Id, Quantity } from '../model/kinds/types';
import { condense, truncationReservations } from './reservations';
import { frequencyBeyond, isWorse, type Point, type Risk } from './risk';
import { figureForSil, JUST_BELOW, limitOfSil, unitOfSil, type Sil } from './sil';

/** `near` passes, but lies within the criterion's margin of its limit. `unknown` is shown as "undecided". */
export type Status = 'pass' | 'near' | 'fail' | 'unknown';

/** The comparison of one number with its limit. */
export interface Check {
  value: number;
  limit: number;
  status: Status;
  /** A check is either of a result, `row`, or of the F-N curve at the value `at`. */
  row?: ResultRow;
  at?: number;
}

/** The value of a measure that can be counted on, since every worse outcome is rare enough to pass the criterion. */
export interface Guarantee {
  value: number;
  /** The sequence that sets the guaranteed value. It is absent where the measure's cap does. */
  row?: SequenceRow;
}

export interface Verdict extends Pick<ResultRow, 'unit' | 'method' | 'basis'> {
  criterion: Criterion;
  /** The worst status among the checks. */
  status: Status;
  /** The factor by which a value must stay below its limit, if it is not to be `near`. */
  margin: number;
  /** The check that comes nearest to its limit, or goes furthest past it, is first. */
  checks: Check[];
  /** Present if the criterion is on a measure. */
  risk?: Risk;
  threshold?: number;
  limit?: number;
  line?: { at: number; frequency: number }[];
  guarantee?: Guarantee;
  /** Says why the verdict is undecided, or what the numbers of a failed verdict may still lack. */
  doubt?: string;
}

/** A reason not to trust the numbers of a verdict. */
export type VerdictWarning = Pick<Reservation, 'message' | 'mayBeHigh'>;

/** A plain sentence is a warning that a number may be too low. `false` stands for a warning that does not apply. */
type Reason = VerdictWarning | string | false;

/** Works out a quantity. A limit is given its `unit`, and is converted to that. */
export type NumberOf = (quantity: Quantity | undefined, unit?: ResultRow['unit']) => number;

export interface JudgedRun {
  rows: readonly ResultRow[];
  risks: readonly Risk[];
  numberOf: NumberOf;
  settings: ResolvedSettings;
  /** The sequences and consequences that an initiating event outside the run leads to. */
  partial: ReadonlySet<Id>;
}

const WORST_FIRST: Status[] = ['fail', 'unknown', 'near', 'pass'];
/** A limit is multiplied by this, so that a value that equals it passes even if rounding puts it slightly above. */
const TIE = 1 + 1e-13;

export function worstStatus(statuses: readonly Status[]): Status {
  return WORST_FIRST.find((status) => statuses.includes(status)) ?? 'pass';
}

function statusOf(value: number, limit: number, margin: number): Status {
  if (Number.isNaN(value + limit + margin)) return 'unknown';
  return value > limit * TIE ? 'fail' : value * margin > limit * TIE ? 'near' : 'pass';
}

function ranked(checks: Check[]): Pick<Verdict, 'checks' | 'status'> {
  // A missing number ranks first.
  const shareOfLimit = ({ value, limit }: Check): number => (value === 0 ? 0 : value / limit || Infinity);
  return {
    checks: checks.toSorted((a, b) => shareOfLimit(b) - shareOfLimit(a) || 0),
    status: worstStatus(checks.map(({ status }) => status)),
  };
}

/** An F-N line is straight between its points on logarithmic axes, and sets no limit past its ends. */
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
      // This is the frequency with which the sequence is at least as bad as `value`.
      const asBad = points.reduce((all, each) => all + (isWorse(measure, value, each.value) ? 0 : each.frequency), 0);
      const status = statusOf(asBad, limit, margin);
      if (status === 'unknown' || Number.isNaN(value)) return undefined;
      if (status !== 'pass' && (!worst || isWorse(measure, value, worst.value))) worst = { value, row };
    }
  }
  return worst;
}

/** A limit on a measure is an F-N line, or a frequency beyond a threshold: of all sequences together, or of each. */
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
  const verdict = { criterion, risk, margin, unit, method, basis: sequences[0]?.row.basis };
  if (given.type === 'line') {
    const line = given.points
      .map(({ at, frequency }) => ({ at: numberOf(at), frequency: numberOf(frequency, unit) }))
      .toSorted((a, b) => a.at - b.at);
    const hasAllNumbers =
      line.length > 0 && ![...line, ...points].some((each) => Object.values(each).some(Number.isNaN));
    // The curve is a staircase, so it is nearest to the line at a corner of one or the other.
    const checks = [...new Set([...curve.map(({ value }) => value), ...line.map(({ at }) => at)])].flatMap((at) => {
      const limit = limitAt(line, at);
      // The curve runs from the worst value, so this is the frequency of `at` or worse.
      const frequency = curve.findLast(({ value }) => !isWorse(measure, at, value))?.frequency ?? 0;
      return limit === undefined ? [] : [check(frequency, limit, { at })];
    });
    return { ...verdict, line, ...ranked(hasAllNumbers ? checks : [check(NaN, NaN)]) };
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
  // What remains is a limit on each sequence that goes beyond the threshold.
  const mayBeBeyond = ({ value: at }: Point): boolean => Number.isNaN(at) || isWorse(measure, at, threshold);
  const checks = sequences
    .filter((each) => Number.isNaN(threshold) || each.points.some(mayBeBeyond))
    .map(({ row, points: own }) => check(frequencyBeyond(measure, own, threshold), limit, { row }));
  const guarantee = guaranteeOf(risk, limit, margin, numberOf(measure.cap));
  return { ...verdict, threshold, limit, guarantee, ...ranked(checks) };
}

/** A number that can only be too low still fails its limit. A number that may be too high decides nothing. */
function withWarnings(verdict: Verdict, found: Reason[]): Verdict {
  const warnings = found.flatMap((each) =>
    typeof each === 'string' ? { message: each, mayBeHigh: false } : each || [],
  );
  if (warnings.length === 0)
    return verdict.status === 'unknown' ? { ...verdict, doubt: 'A number that it needs is missing.' } : verdict;
  const failStands = !warnings.some(({ mayBeHigh }) => mayBeHigh);
  const weakened = (status: Status): Status => (status === 'fail' && failStands ? status : 'unknown');
  const checks = verdict.checks.map((check) => ({ ...check, status: weakened(check.status) }));
  const doubt = warnings.map(({ message }) => message).join(' ');
  return { ...verdict, checks, status: weakened(verdict.status), guarantee: undefined, doubt };
}

function lowestLimit({ checks, limit = Infinity }: Verdict): number {
  return checks.reduce((least, check) => Math.min(least, check.limit), limit);
}

function warningsOfRisk({ error, method, partial, without, measure, reservations }: Risk): Reason[] {
  if (error !== undefined) return [{ message: `${capitalise(error)}.`, mayBeHigh: true }];
  return [
    method === 'bounded' && { message: 'It rests on results that have only bounds.', mayBeHigh: true },
    partial && 'This run solves only some of the sequences.',
    without > 0 &&
      `${capitalise(plural(without, 'sequence'))} ${without === 1 ? 'has' : 'have'} no value of ${measure.name}.`,
    ...reservations,
  ];
}

function warningsOfSil({ demand }: Sil, results: readonly ResultRow[]): Reason[] {
  const lacking =
    demand === 'low'
      ? 'A SIL in low demand goes by a probability, and its result is a frequency.'
      : 'A SIL in high demand goes by a frequency. For a gate, turn on the failure frequency in the settings.';
  return [
    results.some((row) => figureForSil(row, demand) === undefined) && lacking,
    results.some(({ testedTogether }) => testedTogether) &&
      'It multiplies the mean probabilities of tested events, which can be too low. A SIL needs the time average.',
  ];
}

/**
 * Gives one verdict for a limit on a result, and one for each risk of a measure. There is none if the run has no result
 * for the criterion. `known` are the warnings that were found without results.
 */
export function judge(criterion: Criterion, context: JudgedRun, known: VerdictWarning[]): Verdict[] {
  const { rows, risks, numberOf, settings, partial } = context;
  const { limit: given } = criterion;
  const margin = criterion.margin === undefined ? 1 : numberOf(criterion.margin);
  const all: readonly (Risk | ResultRow)[] =
    given.type === 'result'
      ? rows.filter(({ target }) => target === given.target)
      : risks.filter(({ measure }) => measure.id === given.measure);
  // A limit has only one unit, so it applies to the frequencies if there are any.
  const frequencies = all.filter(({ unit }) => unit === 'per-year');
  const own = frequencies.length > 0 ? frequencies : all;
  const decide = (verdict: Verdict, warnings: Reason[]): Verdict =>
    withWarnings(verdict, [
      ...known,
      ...warnings,
      own.length < all.length && 'An initiating event that leads here has no frequency.',
      ...truncationReservations(verdict.method, settings, lowestLimit(verdict) / margin),
    ]);
  if (given.type !== 'result')
    return (own as Risk[]).map((risk) => decide(judgeRisk(criterion, risk, margin, numberOf), warningsOfRisk(risk)));
  if (own.length === 0) return [];
  const results = own as ResultRow[];
  const { sil } = given;
  const limit = sil ? limitOfSil(sil) : numberOf(given.value, own[0].unit);
  const checks = results.map((row): Check => {
    const value = sil ? (figureForSil(row, sil.demand) ?? NaN) : row.value;
    // The bounds are those of the result's value, and say nothing of its failure frequency.
    const bounds = value === row.value ? row.bounds : undefined;
    // A SIL needs a value below its limit, and not at it.
    const [lower, upper] = [bounds?.lower, bounds?.upper].map((bound) =>
      statusOf(bound ?? value, sil ? limit * JUST_BELOW : limit, margin),
    );
    return { row, value, limit, status: upper === 'fail' && lower !== 'fail' ? 'unknown' : upper };
  });
  const worst = ranked(checks);
  const { unit: ownUnit, method, basis } = worst.checks[0].row!;
  const unit = sil ? unitOfSil(sil) : ownUnit;
  const unsolved = results.find((row) => row.unsolved !== undefined)?.unsolved;
  const straddles =
    checks.some(({ row, status }) => row!.bounds && status === 'unknown') && !Number.isNaN(limit + margin);
  return [
    decide({ criterion, margin, limit, unit, method, basis, ...worst }, [
      ...(sil ? warningsOfSil(sil, results) : []),
      unsolved !== undefined && `Its result is not solved: ${unsolved}.`,
      straddles && 'The limit lies between the bounds of its result.',
      partial.has(given.target) && 'This run leaves out an initiating event that leads here.',
      ...condense(results.flatMap(({ reservations = [] }) => reservations)),
    ]),
  ];
}
