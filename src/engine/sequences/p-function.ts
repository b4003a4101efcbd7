// A split fraction may be a formula with P(target) in it, where the target is a gate, a sequence or a consequence. That
// stands for the target's exact probability, and is multiplied in as if it were independent of the rest of the path. A
// term is one path to a result: its logic, its split fractions, and in `pUses` the values of P() in those.
import { diagnosticAt, type Diagnostic } from '../../model/checks/diagnostic';
import { conditionsAt, placesOf, type BranchPlace } from '../../model/core/event-tree';
import { idsIn } from '../../model/expression/parse';
import { perObject } from '../../model/base/maps';
import { ModelError } from '../../model/base/model-error';
import { listNames } from '../../model/base/names';
import { describe } from '../../model/core/places';
import { REMAINDER, type Project } from '../../model/core/project';
import type { EventTree, Id } from '../../model/kinds/types';
import { eventsIn } from '../cutsets/cutset-diagram';
import type { Boundary } from '../logic/boundary';
import type { Context } from '../quantify/context';
import { errorOf, type Term } from '../quantify/term';
import { solveExactly } from '../solvers/exact';
import type { PValue } from '../types/result-function';
import { termsIn, type WalkedTree } from './walked-tree';

/**
 * The values of P() that may be needed in following a tree's paths, by `pKey`. One that could not be solved holds its
 * error, which matters only if the value is used.
 */
export type PValues = ReadonlyMap<string, PValue | ModelError>;

/** The same target can have another probability under other boundary conditions, so the key has both. */
export function pKey(target: Id, boundary: Boundary): string {
  return `${target} ${boundary.key}`;
}

/**
 * Each target of P() in a tree, with the branch whose fraction depends on it. A branch that takes the remainder (1
 * minus the fork's other fractions) depends on the targets of all those.
 */
export const pTargetsIn = perObject((tree: EventTree): { target: Id; place: BranchPlace }[] =>
  [...placesOf(tree).values()].flatMap(({ branch: { fork }, children }) => {
    // A condition is what a fork gives one state of its heading, such as a split fraction.
    const conditions = fork && conditionsAt(children[0].heading!, fork);
    return children.flatMap((place) => {
      const condition = conditions!.get(place.state!.id)!;
      const used = condition.fraction === REMAINDER ? [...conditions!.values()] : [condition];
      const ids = used.flatMap(({ fraction }) => idsIn(fraction));
      return ids.flatMap(({ id, probability: isInsideP }) => (isInsideP ? { target: id, place } : []));
    });
  }),
);

export function usesP(project: Project): boolean {
  return Object.values(project.eventTrees).some((tree) => pTargetsIn(tree).length > 0);
}

/** The boundary conditions in force at a branch, for a path that enters its tree under `entry`. */
export function boundaryAt(
  project: Project,
  { parent, branch: { boundarySet } }: BranchPlace,
  entry: Boundary,
): Boundary {
  const before = parent ? boundaryAt(project, parent, entry) : entry;
  return boundarySet === undefined ? before : before.with(project.boundarySets[boundarySet]);
}

/** Solves P(target), given the terms of the target. */
export function solveP(context: Context, target: Id, terms: Term[]): PValue {
  const { compiler, union, keepsFunctions } = context;
  const error = errorOf(terms);
  if (error !== undefined) throw new ModelError(error);
  // A term has an `input` if it continues from a linked list of cutsets, in place of logic.
  if (terms.some(({ input }) => input))
    throw new ModelError('P() needs an exact value, and a link by a cutset list gives none');
  const events = terms.flatMap(({ formula, pUses }) => [
    ...compiler.eventsOf(formula.literal),
    ...pUses.flatMap((use) => use.events),
  ]);
  return solveExactly(
    context,
    { formulas: terms.map(({ formula }) => formula) },
    (solver) => ({
      target,
      // `false` says that the terms are not known to be disjoint.
      probability: union.probability(solver, terms, false),
      events: [...new Set(events)],
      // These summands let importance and sampling evaluate the probability again with other numbers.
      addends: keepsFunctions ? union.addends(solver, terms, false) : undefined,
    }),
    keepsFunctions,
  );
}

/** Warns of each P() that is not independent, because it shares events with its path or with another P() on it. */
export function dependentPWarnings({ compiler }: Context, { sequences }: WalkedTree): Diagnostic[] {
  const { project } = compiler;
  const warnings = new Map<Id, Diagnostic>();
  for (const { formula, pUses, input } of termsIn(sequences)) {
    if (pUses.length === 0) continue;
    const onPath = new Set([...compiler.eventsOf(formula.literal), ...(input ? eventsIn(input.list) : [])]);
    for (const { branch, target, events } of pUses) {
      const elsewhere = pUses.filter((other) => other.branch !== branch);
      const shared = events.filter((id) => onPath.has(id) || elsewhere.some((other) => other.events.includes(id)));
      if (shared.length === 0 || warnings.has(target)) continue;
      const names = listNames(compiler.sortedNames(shared));
      const cause = `its fraction takes the probability of ${describe(project, target)} as independent, but that shares ${names} with the path`;
      warnings.set(target, diagnosticAt(project, branch, 'warning', 'fraction-shares-events', cause));
    }
  }
  return [...warnings.values()];
}
