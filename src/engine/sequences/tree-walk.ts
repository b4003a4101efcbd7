// Walks one event tree, and finds the terms that reach each fork and sequence. A term is one way of getting there: some
// logic, and the branches taken at forks of split fractions. The walk solves nothing. The terms that enter the tree are
// worked out beforehand, and so is each P(target), by which a split fraction takes the probability of a gate, a
// sequence or a consequence. A `boundary` is the boundary conditions in force.
import { conditionsAt, nameOfSequence, placesOf, referencesAt, type BranchPlace } from '../../model/core/event-tree';
import { attempt, ModelError } from '../../model/base/model-error';
import type { Condition, EventTree, Id, InitiatingEvent, Reference } from '../../model/kinds/types';
import { sequenceName } from '../../model/rules/matching';
import type { StateLogic } from '../logic/compiler';
import { invalid } from '../logic/formula';
import type { Context } from '../quantify/context';
import { marksAfter } from '../quantify/path-marks';
import type { Term } from '../quantify/term';
import { times } from '../types/arithmetic';
import type { PUse } from '../types/result-function';
import { warningsOfBranch } from './link-guidelines';
import { pKey, type PValues } from './p-function';
import { crossingTerms, type Arrival, type TermSet, type WalkedTree } from './walked-tree';

/**
 * Where paths enter a tree, those that differ only in their split fractions can be joined into one term. Any others
 * stay apart, and their number multiplies along a chain of trees.
 */
const MAX_TERMS = 2_000_000;

/** Adds an initiating event's boundary conditions and its enabling condition to a term. */
export function enter(context: Context, { gate, boundarySet }: InitiatingEvent, before: Term): Term {
  // If the accident's frequency is the failure frequency of a gate, the first entry of `taken` names the basic event
  // that started it. That event stays failed, even if the other boundary conditions were dropped on entering this tree.
  const boundary = before.boundary.startedBy(before.taken[0]?.start);
  const term = underBoundarySet(context, { ...before, boundary }, boundarySet);
  return gate ? requireAny(context, term, [gate]) : term;
}

/** Adds to a term the OR of some gates or events. */
export function requireAny(context: Context, term: Term, references: Reference[]): Term {
  const { compiler } = context;
  const failures = [compiler.formulas.or(references.map((each) => compiler.reference(each, term.boundary)))];
  return extend(context, term, { failures, successes: [] }, references);
}

export function walkTree(context: Context, tree: EventTree, entering: TermSet[], pValues: PValues): WalkedTree {
  const walked: WalkedTree = { entering, forks: [], sequences: [] };
  let termCount = 0;
  const walk = (place: BranchPlace, terms: Term[]): void => {
    const { branch, children } = place;
    if (!branch.fork) return void walked.sequences.push({ place, terms: atSequence(context, place, terms) });
    termCount += terms.length * children.length;
    if (termCount > MAX_TERMS) throw new ModelError(`it leads to over ${MAX_TERMS.toLocaleString('en')} paths`);
    const conditions = conditionsAt(children[0].heading!, branch.fork);
    const arrivals = terms.map((term) => passFork(context, place, conditions, term, pValues));
    walked.forks.push({ place, arrivals });
    for (const [index, child] of children.entries()) {
      const leaving = arrivals.map((arrival) => arrival.children[index]);
      walk(child, leaving);
    }
  };
  // `crossingTerms` merges the entering terms as far as it can.
  const first = crossingTerms(context, entering).map((term) => underBoundarySet(context, term, tree.root.boundarySet));
  walk(placesOf(tree).get(tree.root.id)!, first);
  return walked;
}

/** Labels terms with their sequence, since cutset rules act on each sequence on its own and may test its name. */
function atSequence({ rules }: Context, place: BranchPlace, terms: Term[]): Term[] {
  if (rules.rules.length === 0) return terms;
  const sequence = { id: place.branch.id, name: sequenceName(place.tree.name, nameOfSequence(place)) };
  return terms.map((term) => ({ ...term, sequence }));
}

function underBoundarySet({ compiler }: Context, term: Term, id: Id | undefined): Term {
  if (id === undefined) return term;
  const set = compiler.project.boundarySets[id];
  // `sinceInput` keeps apart the conditions set since the cutset list that the term continues, if it continues one.
  return { ...term, boundary: term.boundary.with(set), sinceInput: term.sinceInput?.with(set) };
}

/** Adds the logic of a state to a term. `references` are the gates and events that the state names. */
function extend(context: Context, term: Term, state: StateLogic, references: readonly Reference[]): Term {
  const { compiler, treatment } = context;
  const branch = { formulas: treatment.cutsetParts(state), references, boundary: term.boundary };
  // A term with an `input` continues the cutset list of an earlier tree, in place of that tree's logic. That can give
  // other cutsets than solving both trees as one, so each branch is checked for what would cause that. `history` keeps
  // the branches for the same checks at later links.
  const warnings = term.input ? warningsOfBranch(context, term.input, branch, term.sinceInput!) : [];
  return {
    ...term,
    ...treatment.extend(compiler.formulas, term, state),
    history: references.length > 0 ? { branch, before: term.history ? [term.history] : [] } : term.history,
    linkWarnings: warnings.length > 0 ? [...term.linkWarnings, ...warnings] : term.linkWarnings,
  };
}

/** Takes one term through a fork. `conditions` has the condition of each state there. */
function passFork(
  context: Context,
  place: BranchPlace,
  conditions: Map<Id, Condition>,
  term: Term,
  pValues: PValues,
): Arrival {
  const { compiler } = context;
  const all = [...conditions.values()];
  const hasFractions = place.children.some(({ state }) => conditions.get(state!.id)!.fraction !== undefined);
  const fractions: number[] | undefined = hasFractions ? [] : undefined;
  const arrival: Arrival = { term, logic: [], fractions, children: [] };
  // The values of P() that the fork's fractions use. Importance and sampling need them to work the fractions out again,
  // and `keepsFunctions` is set for those. All the branches share this array and `fractions`, which are complete once
  // the loop has ended.
  const pUsesOfFork: PUse[] = [];
  place.children.forEach(({ branch, heading, state }, index) => {
    const condition = conditions.get(state!.id)!;
    const next = { ...underBoundarySet(context, term, branch.boundarySet) };
    const logic = compiler.state(heading!, condition, all, next.boundary);
    // The gates and events that the state depends on. The state `others`, which holds if no other does, depends on what
    // all the states name. A state that counts the `working` units of a k-of-n heading depends on all those units.
    const references = referencesAt(heading!, condition, all);
    if (fractions) {
      const pUses = new Map<Id, PUse>();
      const readP = (target: Id): number => {
        const value = pValues.get(pKey(target, next.boundary))!;
        if (value instanceof ModelError) throw value;
        pUses.set(target, { ...value, branch: branch.id });
        return value.probability;
      };
      const value = attempt(() => compiler.values.fraction(condition, all, readP));
      if (value instanceof ModelError) logic.failures.push(invalid(`heading ${heading!.name}: ${value.message}`));
      const fraction = value instanceof ModelError ? NaN : value;
      const choice = {
        branch: branch.id,
        eventTree: place.tree.name,
        fork: place.forkNumber!,
        heading: heading!.name,
        state: state!.name,
        fraction,
      };
      fractions.push(fraction);
      if (context.keepsFunctions) pUsesOfFork.push(...pUses.values());
      next.taken = [...term.taken, { choice, fork: place.branch.id, fractions, index, pUses: pUsesOfFork }];
      next.fraction = times(term.fraction, fraction);
      if (pUses.size > 0) next.pUses = [...term.pUses, ...pUses.values()];
      // P() takes a gate under the boundary conditions in force, so those conditions can change a fraction too. The
      // gate is therefore listed among what the branch depends on.
      for (const id of pUses.keys()) if (id in compiler.project.gates) references.push({ id });
    }
    // Note the successes that are flagged to multiply the cutsets, and the failures that cutset rules test for.
    const marks = marksAfter(context, term.marks, {
      heading: heading!,
      state: state!,
      condition,
      all,
      boundary: next.boundary,
      logic,
    });
    if (marks) next.marks = marks;
    arrival.logic.push(compiler.stateFormula(logic));
    arrival.children.push(extend(context, next, logic, references));
  });
  return arrival;
}
