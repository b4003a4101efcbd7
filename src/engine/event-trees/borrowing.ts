// P() lets a split fraction take the probability of a gate, a sequence or a consequence as an independent number.
import { diagnosticAt, type Diagnostic } from '../../model/checks/diagnostic';
import { idsIn } from '../../model/expression/parse';
import { compareNames, listNames } from '../../model/base/names';
import { ModelError } from '../../model/base/model-error';
import { describe } from '../../model/core/places';
import type { Project } from '../../model/core/project';
import type { Id } from '../../model/kinds/types';
import { allUsers } from '../../model/core/usage';
import { eventsIn } from '../cutsets/cutset-diagram';
import type { Compiler } from '../logic/compiler';
import type { Expansion } from './expansion';

/** The one initiating event that reaches `target`: conditional probabilities of several initiating events cannot be added. */
export function soleSource<T>(sources: readonly T[], name: string): T {
  if (sources.length === 1) return sources[0];
  throw new ModelError(`P() needs exactly one initiating event to lead to ${name}, and ${sources.length} do`);
}

/** Where the number is not independent after all. */
export function borrowingWarnings({ variables, project }: Compiler, { sequences }: Expansion): Diagnostic[] {
  const warnings = new Map<Id, Diagnostic>();
  for (const { formula, borrowed, input } of sequences.flatMap((sequence) => sequence.terms)) {
    if (borrowed.length === 0) continue;
    const onPath = new Set([...variables.eventsOf(formula.literal), ...(input ? eventsIn(input.list) : [])]);
    for (const { branch, target, events } of borrowed) {
      const elsewhere = borrowed.filter((other) => other.branch !== branch);
      const shared = events.filter((id) => onPath.has(id) || elsewhere.some((other) => other.events.includes(id)));
      if (shared.length === 0 || warnings.has(target)) continue;
      const names = listNames(shared.map((id) => project.events[id].name).toSorted(compareNames));
      const cause = `its fraction takes the probability of ${describe(project, target)} as independent, but that shares ${names} with the path`;
      warnings.set(target, diagnosticAt(project, branch, 'warning', 'fraction-shares-events', cause));
    }
  }
  return [...warnings.values()];
}

export function borrows(project: Project): boolean {
  return allUsers(project).some(({ uses }) =>
    uses.fractions.some((fraction) => idsIn(fraction).some(({ probability }) => probability)),
  );
}
