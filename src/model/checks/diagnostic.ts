// Errors and warnings about a model, and the collector that the checks write them to.
import { capitalise } from '../base/names';
import { describe } from '../core/places';
import type { Project } from '../core/project';
import type { Id } from '../kinds/types';

export interface Diagnostic {
  /** An error keeps some result from being solved; a warning does not. */
  severity: 'error' | 'warning';
  code: string;
  message: string;
  /** The element, heading or branch that it is about. */
  place?: Id;
  /** The name of the one result that it concerns. */
  result?: string;
  /** It was found without solving, so the editor can check it again after an edit that needs no new run. */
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

/** Collects the diagnostics that are found without solving the model. */
export class Findings {
  /** They are keyed by message, since several checks can find the same problem. */
  private readonly found = new Map<string, Diagnostic>();

  constructor(private readonly project: Project) {}

  error(place: Id, code: string, cause: string): void {
    this.add(diagnosticAt(this.project, place, 'error', code, cause));
  }

  warn(place: Id, code: string, cause: string): void {
    this.add(diagnosticAt(this.project, place, 'warning', code, cause));
  }

  add(diagnostic: Diagnostic): void {
    this.found.set(diagnostic.message, { ...diagnostic, withoutSolving: true });
  }

  has(message: string): boolean {
    return this.found.has(message);
  }

  errorsFirst(): Diagnostic[] {
    return [...this.found.values()].toSorted((a, b) => Number(isError(b)) - Number(isError(a)));
  }
}
