// Walks one event tree, and finds the terms that reach each fork and sequence. A term is one way of getting there: some
// logic, and the branches taken at forks of split fractions. The walk solves nothing: the terms that enter the tree and
// the values of its P() are worked out beforehand.
import { conditionsAt, placesOf, type BranchPlace } from '../../model/core/event-tree';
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

/** Paths that cannot be bundled are a term each, and their number multiplies along a chain of trees. */
const MAX_TERMS = 2_000_000;

/** Adds an initiating event's boundary conditions and its enabling condition to a term. */
export function enter(context: Context, { gate, boundarySet }: InitiatingEvent, before: Term): Term {
  // The event that started the accident stays failed, even where boundary conditions stop at a link.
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
  const first = crossingTerms(context, entering).map((term) => underBoundarySet(context, term, tree.root.boundarySet));
  walk(placesOf(tree).get(tree.root.id)!, first);
  return walked;
}

/** Labels terms with their sequence, since cutset rules act on each sequence on its own and may test its name. */
function atSequence({ rules }: Context, place: BranchPlace, terms: Term[]): Term[] {
  if (rules.rules.length === 0) return terms;
  // A sequence with no name goes by its number.
  const name = place.branch.sequence?.name ?? String(place.first);
  const sequence = { id: place.branch.id, name: sequenceName(place.tree.name, name) };
  return terms.map((term) => ({ ...term, sequence }));
}

function underBoundarySet({ compiler }: Context, term: Term, id: Id | undefined): Term {
  if (id === undefined) return term;
  const set = compiler.project.boundarySets[id];
  return { ...term, boundary: term.boundary.with(set), sinceInput: term.sinceInput?.with(set) };
}

/** Adds the logic of a state to a term. `references` are the gates and events that the state names. */
function extend(context: Context, term: Term, state: StateLogic, references: readonly Reference[]): Term {
  const { compiler, treatment } = context;
  const branch = { formulas: treatment.cutsetParts(state), references, boundary: term.boundary };
  // A term with an `input` continues a cutset list, so each branch is checked against the linking guidelines.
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
  // All the branches share this array and `fractions`, which are complete once the loop has ended.
  const pUsesOfFork: PUse[] = [];
  place.children.forEach(({ branch, heading, state }, index) => {
    const condition = conditions.get(state!.id)!;
    const next = { ...underBoundarySet(context, term, branch.boundarySet) };
    const logic = compiler.state(heading!, condition, all, next.boundary);
    // The state `others` depends on what all the states name. One that counts `working` units depends on the heading's.
    const references = (condition.logic === 'others' ? all : [condition]).flatMap(({ logic: named, working }) => [
      ...(Array.isArray(named) ? named : []),
      ...(working === undefined ? [] : (heading!.units ?? [])),
    ]);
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
      // P() takes a gate under the boundary conditions in force, so those conditions can change a fraction too.
      for (const id of pUses.keys()) if (id in compiler.project.gates) references.push({ id });
    }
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
