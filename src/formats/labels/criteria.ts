// Criteria and their verdicts, in words.
import { describe } from '../../model/core/places';
import { formatNumber, formatScientific } from '../../model/base/format-number';
import { listNames } from '../../model/base/names';
import { HOURS_PER_YEAR, type Project } from '../../model/core/project';
import type { Measure } from '../../model/kinds/types';
import type { Status, Verdict } from '../../risk/criteria';
import { resultTitle } from '../../risk/figures';
import { levelOf, ONLY_NUMERICAL } from '../../risk/sil';
import { showLevel, showSil } from './time';

/** Each status has a symbol, so that no meaning lies in colour alone. */
export const STATUS_NAMES: Record<Status, string> = {
  pass: '✓ pass',
  near: '△ near',
  fail: '✕ fail',
  unknown: '? undecided',
};

export function amountOf({ unit }: Measure, value: number): string {
  return [formatNumber(value), unit].join(' ').trim();
}

function beyondOf(measure: Measure, threshold: number): string {
  return `${measure.name} ${measure.worse === 'more' ? 'above' : 'below'} ${amountOf(measure, threshold)}`;
}

/** The mean time between events of a frequency per year, in words. */
export function hoursBetween(frequency: number): string {
  return `a mean of ${formatScientific(HOURS_PER_YEAR / frequency)} hours between events`;
}

export function describeCriterion(project: Project, verdict: Verdict): string {
  return [describeLimit(project, verdict), describeDoubt(verdict, 'It')].filter(Boolean).join(' ');
}

/** Says why a verdict is undecided, or that it fails although its numbers may be too low. */
export function describeDoubt({ status, doubt }: Verdict, subject: string): string | undefined {
  return (
    doubt && `${subject} ${status === 'fail' ? 'fails even on numbers that may be too low' : 'is undecided'}. ${doubt}`
  );
}

function describeLimit(project: Project, verdict: Verdict): string {
  const { criterion, risk, unit, margin, threshold = NaN, limit = NaN } = verdict;
  // `given` is the criterion's limit as it was entered, and `limit` is the number that it comes to.
  const { limit: given } = criterion;
  const shownLimit =
    unit === 'per-year'
      ? `${formatScientific(limit)} per year (${hoursBetween(limit)})`
      : `a probability of ${formatScientific(limit)}`;
  const near = margin > 1 ? ` Near is within a factor of ${formatNumber(margin)}.` : '';
  const from = risk?.initiator ? `, from ${risk.initiator.name}` : '';
  if (given.type === 'result' && given.sil) {
    const [{ value }] = verdict.checks;
    const reached =
      verdict.status === 'unknown'
        ? ''
        : ` At ${formatScientific(value)}, it reaches ${showLevel(levelOf(value, given.sil.demand))}.`;
    return `${showSil(given.sil)} for ${describe(project, given.target)}: below ${shownLimit}.${reached}${near} ${ONLY_NUMERICAL}`;
  }
  if (given.type === 'result') return `At most ${shownLimit} for ${describe(project, given.target)}.${near}`;
  if (given.type === 'line') {
    const points = verdict.line!.map(
      ({ at, frequency }) => `${formatScientific(frequency)} at ${amountOf(risk!.measure, at)}`,
    );
    return `The F-N curve of ${risk!.measure.name}${from} must stay under the line through ${listNames(points, Infinity) || 'no points'}. Past its ends, nothing is asked.${near}`;
  }
  const which = given.type === 'total' ? 'all sequences together' : 'each sequence';
  return `At most ${shownLimit} for ${which} with ${beyondOf(risk!.measure, threshold)}${from}.${near}`;
}

/** The value of a measure that can be counted on, since every worse outcome is rare enough to pass the criterion. */
export function describeGuarantee({ guarantee, risk }: Verdict): string {
  const { value, row } = guarantee!;
  // The title starts with "Sequence", which needs a small letter inside a sentence.
  const source = row ? resultTitle(row).replace('S', 's') : 'its cap';
  return `Guaranteed ${risk!.measure.name}: ${amountOf(risk!.measure, value)}, set by ${source}.`;
}
