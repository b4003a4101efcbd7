// The words for time averages, failure frequencies, safety integrity levels and evidence.
import type { Analysis, ResultRow } from '../../engine/types/results';
import { formatNumber, formatScientific } from '../../model/base/format-number';
import { HOURS_PER_YEAR, type Project } from '../../model/core/project';
import type { Id, Parameter } from '../../model/kinds/types';
import { showExpression } from '../../model/numbers/typed-numbers';
import { levelOf, type Sil } from '../../risk/sil';

export function showLevel(level: number): string {
  return level === 0 ? 'no SIL' : `SIL ${level}`;
}

export function showSil({ level, demand }: Sil): string {
  return `SIL ${level} in ${demand} demand`;
}

/**
 * Whether a safety integrity level (SIL) can be read from a result. Only a gate's time average, with no reservation,
 * stands for the probability that a function fails on demand.
 */
export function hasLevel({ kind, unit, basis, value, reservations }: ResultRow): boolean {
  return kind === 'gate' && unit === 'probability' && basis === 'average' && value >= 0 && !reservations;
}

/** Sentences on a result's curve and its failure frequency. Whoever shows a level must add `ONLY_NUMERICAL`. */
export function describeOverTime(row: ResultRow): string[] {
  const { value, unit, curve, maximum, maximumAt, failureFrequency = NaN } = row;
  const varies = curve?.values.some((each) => each !== maximum);
  const perHour = formatScientific(failureFrequency / HOURS_PER_YEAR, 4);
  return [
    varies &&
      `The highest point is ${formatScientific(maximum!, 4)}${unit === 'per-year' ? ' per year' : ''}, at ${formatNumber(maximumAt!, 6)} hours.`,
    varies && hasLevel(row) && `The average reaches ${showLevel(levelOf(value, 'low'))} in low demand.`,
    failureFrequency > 0 &&
      `The failure frequency is ${formatScientific(failureFrequency, 4)} per year, or ${perHour} per hour, which reaches ${showLevel(levelOf(failureFrequency, 'high'))} in high demand.`,
  ].filter((each) => typeof each === 'string');
}

/**
 * A gate's number on a drawing, with a word that says what it is unless it is a plain probability. The cutset rules act
 * on results and not on the gates under them, so every number of a drawing is that before the rules.
 */
export function gateNumber(
  run: Pick<Analysis, 'gateProbabilities' | 'settings'>,
  gate: Id,
  row: ResultRow | undefined,
): { value: number; suffix?: string } | undefined {
  const isAverage = run.settings.time === 'average';
  const exact = row?.method === 'exact' ? (row.beforeRules ?? row.value) : undefined;
  if (row?.unit === 'per-year') return exact === undefined ? undefined : { value: exact, suffix: '/yr' };
  const value = (isAverage ? exact : undefined) ?? run.gateProbabilities.get(gate);
  return value === undefined ? undefined : { value, ...(isAverage && { suffix: ' av' }) };
}

/** Such as "2 failures in 100000 hours". */
export function describeEvidence(project: Project, { evidence }: Parameter): string {
  if (!evidence) return '';
  const { failures, hours, demands } = evidence;
  const amounts = Object.entries({ hours, demands }).filter(([, amount]) => amount !== undefined);
  const exposure = amounts.map(([noun, amount]) => `${showExpression(project, amount) || '?'} ${noun}`).join(' and ');
  return `${showExpression(project, failures) || '?'} ${failures === 1 ? 'failure' : 'failures'} in ${exposure}`;
}
