// Defines the term, which is what a walk through an event tree carries along each path. A link makes one tree continue
// from earlier results, its "input". A stored link solves that input apart, and keeps its Boolean function or its
// cutset list. The "success module" is the probability that all of a path's successes hold, by which the `quantitative`
// success treatment multiplies each cutset.
import { groupBy } from '../../model/base/maps';
import type { Id, Reference } from '../../model/kinds/types';
import type { Boundary } from '../logic/boundary';
import type { Literal } from '../logic/circuit';
import { ALWAYS, type Formula, type Formulas } from '../logic/formula';
import type { CutsetList } from '../types/cutsets';
import type { LinkWarning, ListInput, LogicFacts } from '../types/links';
import type { PUse, TakenBranch } from '../types/result-function';

/**
 * One way of reaching a point of an event tree: some logic, and the branches taken at forks of split fractions. Every
 * result is a union of terms. A gate is a single term with no fractions.
 */
export interface Term {
  /**
   * The branches taken at forks of split fractions. In a term of a failure frequency, the first is no real branch: it
   * is the event that starts the failure, with its frequency as the fraction.
   */
  taken: readonly TakenBranch[];
  /** The product of the fractions of the branches taken. */
  fraction: number;
  /** The AND of the logic of all the states on the path, both failures and successes. */
  formula: Formula;
  /** The logic whose cutsets are listed. It is `formula`, unless the success treatment leaves the successes out. */
  cutsetLogic: Formula;
  /** The AND of the successes, for the success module. It is `ALWAYS` if the treatment has no such module. */
  successes: Formula;
  /**
   * The same for the successes before the link, which gave `input` its success module. That probability is stored
   * already, so this serves only to tell whether two lists have the same module.
   */
  inputSuccesses: Formula;
  /**
   * The AND of the successes, for the exact value after cutset rules. A cutset that a rule has rewritten need not
   * satisfy `formula`, but counts only where these hold. It is `ALWAYS` if no rule needs them.
   */
  allSuccesses: Formula;
  marks?: PathMarks;
  /** The sequence that the term has reached, if the project has cutset rules. */
  sequence?: { id: Id; name: string };
  /** The boundary conditions in force. */
  boundary: Boundary;
  /** The values of `P(x)` that the path's fractions use. `x` is a gate, a sequence or a consequence. */
  pUses: readonly PUse[];
  /** The cutset list of a link that the logic continues. A term with one has no exact value. */
  input?: ListInput;
  /** The cutsets of the last stored input on the path, in any link mode, so that a result can tag their events. */
  inputCutsets?: readonly CutsetList[];
  /** The logic along the path, from which `sequences/link-guidelines.ts` finds the `linkWarnings`. */
  history?: History;
  /** The boundary conditions that have been set since `input`. */
  sinceInput?: Boundary;
  /** The reasons why a cutset list on the path may give other cutsets than solving both trees as one. */
  linkWarnings: readonly LinkWarning[];
}

/**
 * The success of a gate or heading that has a process flag, which makes the `logical` treatment multiply each cutset by
 * the probability of that success. It is held as logic, or as a number if it comes from a stored value or list.
 */
export type Flag = { id: Id } & ({ literal: Literal } | { probability: number });

/** What process flags and cutset rules need to know about a path, and cannot read from its logic. */
export interface PathMarks {
  flags: readonly Flag[];
  /** A cutset rule can test whether a named heading, gate or event has failed. These are the tests that hold here. */
  failed: readonly string[];
}

/** The logic along a path, last branch first. Of the logic before a stored link, only its `facts` remain. */
interface History {
  /** There are several where paths have been merged. */
  before: readonly History[];
  branch?: BranchLogic;
  facts?: LogicFacts;
}

/** The logic that one branch adds to the cutsets, the gates and events that it names, and the conditions in force. */
export interface BranchLogic {
  formulas: readonly Formula[];
  references: readonly Reference[];
  boundary: Boundary;
}

/** The term at the start of a path, or with a `formula`, the term of a gate. */
export function startTerm(boundary: Boundary, formula = ALWAYS): Term {
  return {
    taken: [],
    fraction: 1,
    formula,
    cutsetLogic: formula,
    successes: ALWAYS,
    inputSuccesses: ALWAYS,
    allSuccesses: ALWAYS,
    boundary,
    pUses: [],
    linkWarnings: [],
  };
}

/** The fields of a term that hold logic. */
export const FORMULA_FIELDS = ['formula', 'cutsetLogic', 'successes', 'inputSuccesses', 'allSuccesses'] as const;

/** A key that is equal for terms that took the same branches at forks of split fractions. */
export function choiceKey({ taken }: Term): string {
  return taken.map(({ choice }) => `${choice.branch} ${choice.fraction}`).join();
}

/** A key that is equal for terms that differ only in their logic, and so can be merged where they enter a tree. */
export function entryKey(term: Term): string {
  return `${choiceKey(term)}|${stateKey(term)}`;
}

/** A key for all that a term carries along its path, apart from its branches and the logic of its failures. */
export function stateKey({ boundary, successes, input, sinceInput, marks }: Term): string {
  return [boundary.key, successes.literal, input?.key, sinceInput?.key, JSON.stringify(marks)].join('|');
}

/**
 * Replaces the terms that have the same key by their OR. Their `formula`, `cutsetLogic` and `allSuccesses` are joined,
 * and their lists are pooled. All else comes from the first, so `keyOf` must tell apart what else matters.
 */
export function mergeTerms(formulas: Formulas, terms: readonly Term[], keyOf: (term: Term) => unknown): Term[] {
  if (terms.length < 2) return [...terms];
  return [...groupBy(terms, keyOf).values()].map((group) => {
    const distinct = <T>(pick: (term: Term) => readonly T[] | undefined): T[] => [
      ...new Set(group.flatMap((term) => pick(term) ?? [])),
    ];
    if (group.length === 1) return group[0];
    return {
      ...group[0],
      formula: formulas.or(group.map((term) => term.formula)),
      cutsetLogic: formulas.or(group.map((term) => term.cutsetLogic)),
      allSuccesses: group.some((term) => term.allSuccesses === ALWAYS)
        ? ALWAYS
        : formulas.or(distinct((term) => [term.allSuccesses])),
      pUses: distinct((term) => term.pUses),
      inputCutsets: distinct((term) => term.inputCutsets),
      linkWarnings: distinct((term) => term.linkWarnings),
      history: { before: distinct((term) => term.history && [term.history]) },
    };
  });
}

/** The first error in the logic of any of the terms. */
export function errorOf(terms: readonly Term[]): string | undefined {
  return terms.find((term) => term.formula.error !== undefined)?.formula.error;
}

/** Merges the link warnings that have the same cause. */
export function mergeWarnings(warnings: readonly LinkWarning[]): LinkWarning[] {
  return [...groupBy(new Set(warnings), ({ cause }) => cause).values()].map((group) => ({
    ...group[0],
    about: [...new Set(group.flatMap(({ about }) => about))],
  }));
}
