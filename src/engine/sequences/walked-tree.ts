// What the walk of an event tree gives: the terms that reach each of its forks and sequences. A term is one way of
// getting there: some logic, and the branches taken at forks of split fractions. A bundle is several such paths with
// the same logic, which go on as one term.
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

/** Terms that come from one place, such as the sequences of a tree or a stored input. */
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

/** The terms of some sets, with bundles opened where needed, so that equal paths have the same `choiceKey`. */
export function comparableTerms(sets: readonly TermSet[]): Term[] {
  const sources = new Set(sets.map((set) => set.from ?? set));
  return sources.size > 1 ? openLastBundles(termsIn(sets)) : termsIn(sets);
}

export function allSequences(from: WalkedTree): TermSet {
  return { from, terms: termsIn(from.sequences) };
}

/**
 * The logic that is solved together for `sets`. It covers their whole trees, so that all the work on one tree shares
 * its diagrams.
 */
export function jobLogicOf(context: Context, sets: readonly TermSet[]): JobLogic {
  const { treatment } = context;
  const treesOf = (some: readonly TermSet[]): WalkedTree[] => some.flatMap(({ from }) => from ?? []);
  const trees = [...reachable(treesOf(sets), ({ entering }) => treesOf(entering))].toReversed();
  const terms = termsIn([...trees.map(allSequences), ...sets]);
  const formulas = terms.flatMap((term) => FORMULA_FIELDS.map((field) => term[field]));
  return {
    formulas,
    // The events that cutset rules name must stay outside modules.
    exposed: eventsForRules(context, formulas),
    lists: [...new Set(terms.flatMap(({ input }) => input?.list ?? []))],
    needsProducts: terms.some((term) => term.input && treatment.needsProducts(term)),
  };
}
