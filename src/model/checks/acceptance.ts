// Matches the warnings that the analyst has accepted with those that the model gives now.
import { groupBy } from '../base/maps';
import { elementsIn, sorted, type ElementOf, type Project } from '../core/project';
import { isError, type Diagnostic } from './diagnostic';

export type Acceptance = ElementOf<'acceptedWarnings'>;

export interface ReviewedDiagnostic extends Diagnostic {
  accepted?: Acceptance;
  /** An acceptance that no longer holds, since the warning about the same place now has other words. */
  lapsed?: Acceptance;
}

export interface Review {
  diagnostics: ReviewedDiagnostic[];
  /** The acceptances that match none of the warnings, and are not the `lapsed` of any. */
  unmatched: Acceptance[];
}

type Wording = Pick<Diagnostic, 'code' | 'message'>;

/** The acceptance that holds for a warning. An error can have none. */
export function acceptanceOf(project: Project, diagnostic: Diagnostic): Acceptance | undefined {
  if (isError(diagnostic)) return undefined;
  return elementsIn(project.acceptedWarnings).find(
    ({ code, message }) => code === diagnostic.code && message === diagnostic.message,
  );
}

/** The code of a warning, and the place that its message opens with, if it does. */
function subjectOf({ code, message }: Wording): string {
  return `${code} ${message.slice(0, message.indexOf(': ') + 1)}`;
}

export function reviewWarnings(project: Project, found: readonly Diagnostic[]): Review {
  const diagnostics = found.map((each): ReviewedDiagnostic => ({ ...each, accepted: acceptanceOf(project, each) }));
  const holding = new Set(diagnostics.map(({ accepted }) => accepted));
  const others = groupBy(
    sorted(project.acceptedWarnings).filter((each) => !holding.has(each)),
    subjectOf,
  );
  for (const each of diagnostics) {
    // Each acceptance lapses for at most one warning, so it is taken off the list.
    if (!each.accepted && !isError(each)) each.lapsed = others.get(subjectOf(each))?.shift();
  }
  return { diagnostics, unmatched: [...others.values()].flat() };
}

/** `gone` says that no warning has taken the place of the one that was accepted. */
export function describeLapse({ message, reason }: Acceptance, gone = false): string {
  const cause = gone ? 'this run gives no such warning' : 'the warning has changed';
  return `The acceptance has lapsed, since ${cause}. The warning was: “${message}” The reason was: “${reason}”`;
}
