// What the walk of an event tree gives: the terms that reach each of its forks and sequences. A term is one way of
// getting there: some logic, and the branches taken at forks of split fractions. A bundle is several such paths with
// the same logic, which go on as one term. A link makes one tree continue from other results, which are its "input".
import type { BranchPlace } from '../../model/core/event-tree';
import { reachable } from '../../model/base/graph';
import type { Id } from '../../model/kinds/types';
import type { Formula } from '../logic/formula';
import type { Context } from '../quantify/context';
import { eventsForRules } from '../quantify/rule-work';
import { bundleTerms, openLastBundles } from '../quantify/path-bundles';
import { entryKey, FORMULA_FIELDS, mergeTerms, type Term } from '../quantify/term';
import type { JobLogic } from '../solvers/job';

/** One event tree, as it is walked for one initiating event. */
export interface WalkedTree {
  /** The terms that enter the tree. */
  entering: TermSet[];
  forks: { place: BranchPlace; arrivals: Arrival[] }[];
  sequences: { place: BranchPlace; terms: Term[] }[];
}

/** One term that arrives at a fork. Each of the lists has an entry for each of the fork's branches. */
export interface Arrival {
  term: Term;
  /** The logic of the branch's own state. */
  logic: Formula[];
  /** A fork of logic alone has no fractions. */
  fractions?: number[];
  /** The terms that leave the fork. */
  children: Term[];
}

/** Terms that come from one place, such as the sequences of a tree, or a link's input as read from the store. */
export interface TermSet {
  terms: Term[];
  /** The tree whose sequences the terms are, if they come straight from one. */
  from?: WalkedTree;
  /** Without `from`, this says whether terms that took different branches are known never to hold together. */
  disjoint?: boolean;
  /** The boundary condition set of the initiating event by which the terms enter a tree. */
  boundarySet?: Id;
}

export function termsIn(sets: readonly { terms: Term[] }[]): Term[] {
  return sets.flatMap(({ terms }) => terms);
}

/**
 * The terms as they cross a link. Those that differ only in their logic are merged by an OR. If many remain, those that
 * differ only in their split fractions are bundled.
 */
export function crossingTerms(context: Context, sets: readonly TermSet[]): Term[] {
  return bundleTerms(context, mergeTerms(context.compiler.formulas, comparableTerms(sets), entryKey));
}

/**
 * The terms of some sets, in a form in which equal paths have equal lists of branches (the same `choiceKey`). Terms
 * from different places can have the same path, hidden in a bundle in one of them. So bundles at the ends of their
 * paths are then split back into single paths.
 */
export function comparableTerms(sets: readonly TermSet[]): Term[] {
  const sources = new Set(sets.map((set) => set.from ?? set));
  return sources.size > 1 ? openLastBundles(termsIn(sets)) : termsIn(sets);
}

export function allSequences(from: WalkedTree): TermSet {
  return { from, terms: termsIn(from.sequences) };
}

/**
 * The "job" of `sets`: the logic that one solver takes on together, in one set of decision diagrams. It covers their
 * whole trees and the trees that lead into those, so that all the work on one tree shares its diagrams.
 */
export function jobLogicOf(context: Context, sets: readonly TermSet[]): JobLogic {
  const { treatment } = context;
  const treesOf = (some: readonly TermSet[]): WalkedTree[] => some.flatMap(({ from }) => from ?? []);
  const trees = [...reachable(treesOf(sets), ({ entering }) => treesOf(entering))].toReversed();
  const terms = termsIn([...trees.map(allSequences), ...sets]);
  // A term holds several formulas, such as its whole logic, the logic of its cutsets, and that of its successes.
  const formulas = terms.flatMap((term) => FORMULA_FIELDS.map((field) => term[field]));
  return {
    formulas,
    // A module is independent logic that is solved as one variable. Cutset rules must be able to see the events that
    // they name, so those stay outside modules.
    exposed: eventsForRules(context, formulas),
    // The cutset lists that the terms continue from, where a link passes on a list in place of logic.
    lists: [...new Set(terms.flatMap(({ input }) => input?.list ?? []))],
    // Whether such a list has to be continued by multiplying the logic out into products of events.
    needsProducts: terms.some((term) => term.input && treatment.needsProducts(term)),
  };
}
