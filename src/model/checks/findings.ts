import type { Project } from '../core/project';
import type { Id } from '../kinds/types';
import { diagnosticAt, type Diagnostic } from './diagnostic';

export class Findings {
  /** By message, since one error can be found by several routes. */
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
    return [...this.found.values()].toSorted((a, b) => a.severity.localeCompare(b.severity));
  }
}
