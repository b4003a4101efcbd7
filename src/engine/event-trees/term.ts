import { groupBy } from '../../model/base/maps';
import type { Id } from '../../model/kinds/types';
import type { CutsetList } from '../cutsets/cutset-diagram';
import type { Part } from '../functions/types';
import type { Doubt, ListInput, Trail } from '../linking/types';
import type { Boundary } from '../logic/boundary';
import { ALWAYS, type Formula, type Formulas } from '../logic/formula';
import type { Choice } from '../results';

/** A choice, with the fractions of all the branches at its fork. */
export interface TakenChoice {
  choice: Choice;
  /** The branch that forks. */
  fork: Id;
  fractions: readonly number[];
  index: number;
  /** What the fractions of this fork take with P(), where results are kept as functions. */
  borrowed?: readonly Borrowed[];
}

/** A probability that a fraction took with P(), and the events behind it. */
export interface Lent {
  probability: number;
  events: Id[];
  parts?: Part[];
}

export interface Borrowed extends Lent {
  branch: Id;
  target: Id;
}

/** One way of reaching a point of an event tree: some logic, and the branches taken at forks of fractions. */
export interface Term {
  taken: readonly TakenChoice[];
  /** The product of their fractions. */
  fraction: number;
  formula: Formula;
  /** The two halves of `formula`. They are kept apart only under the treatments that need them so. */
  failures: Formula;
  successes: Formula;
  /** The logic behind the success module of `input`. It only tells whether two lists have the same module. */
  inputSuccesses: Formula;
  boundary: Boundary;
  borrowed: readonly Borrowed[];
  /** The cutset list that the logic continues. With one, there is no exact value. */
  input?: ListInput;
  /** The cutsets of the last stored input on the way, of any mode. */
  sources?: readonly CutsetList[];
  /** For the guideline check: the logic so far, what has been set since the input, and what speaks against it. */
  trail?: Trail;
  sinceInput?: Boundary;
  doubts: readonly Doubt[];
}

export function startTerm(boundary: Boundary): Term {
  return {
    taken: [],
    fraction: 1,
    formula: ALWAYS,
    failures: ALWAYS,
    successes: ALWAYS,
    inputSuccesses: ALWAYS,
    boundary,
    borrowed: [],
    doubts: [],
  };
}

export function choiceKey({ taken }: Term): string {
  return taken.map(({ choice }) => `${choice.branch} ${choice.fraction}`).join();
}

/** Equal for terms that go on alike, and so can be merged where they enter a tree. */
export function entryKey(term: Term): string {
  return [choiceKey(term), term.boundary.key, term.successes.literal, term.input?.key, term.sinceInput?.key].join('|');
}

/** One term for each key, which holds when any with that key does. The key must tell apart all but their logic. */
export function mergeTerms(formulas: Formulas, terms: readonly Term[], keyOf: (term: Term) => unknown): Term[] {
  if (terms.length < 2) return [...terms];
  return [...groupBy(terms, keyOf).values()].map((group) => {
    const all = <T>(pick: (term: Term) => readonly T[] | undefined): T[] => [
      ...new Set(group.flatMap((term) => pick(term) ?? [])),
    ];
    if (group.length === 1) return group[0];
    return {
      ...group[0],
      formula: formulas.or(group.map((term) => term.formula)),
      failures: formulas.or(group.map((term) => term.failures)),
      borrowed: all((term) => term.borrowed),
      sources: all((term) => term.sources),
      doubts: all((term) => term.doubts),
      trail: { before: all((term) => term.trail && [term.trail]) },
    };
  });
}

export function faultOf(terms: readonly Term[]): string | undefined {
  return terms.find((term) => term.formula.fault !== undefined)?.formula.fault;
}
