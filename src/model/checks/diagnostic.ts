import { capitalise } from '../base/names';
import { describe } from '../core/places';
import type { Project } from '../core/project';
import type { Id } from '../kinds/types';

export interface Diagnostic {
  /** An error keeps some result from being solved; a warning does not. */
  severity: 'error' | 'warning';
  code: string;
  message: string;
  /** The element, heading or branch at error. */
  place?: Id;
  /** The name of the one result that it concerns. */
  result?: string;
  /** It shows in the model alone, so the editor can find it again after an edit that needs no new run. */
  withoutSolving?: boolean;
}

/** A diagnostic whose message opens with its place: "Gate G1: it has no inputs." */
export function diagnosticAt(
  project: Project,
  place: Id,
  severity: Diagnostic['severity'],
  code: string,
  cause: string,
): Diagnostic {
  return { severity, code, place, message: `${capitalise(describe(project, place))}: ${cause}.` };
}

export function isError(diagnostic: Diagnostic): boolean {
  return diagnostic.severity === 'error';
}
