import { groupBy } from '../../model/maps';
import type { Id } from '../../model/schema';
import type { Boundary } from '../logic/boundary';
import type { Formula, Formulas } from '../logic/formula';
import type { Choice } from '../results';

/** A choice, with the fractions of all the branches at its fork. */
export interface TakenChoice {
  choice: Choice;
  /** The branch that forks. */
  fork: Id;
  fractions: readonly number[];
  index: number;
}

/** A probability that a fraction took with P(), and the variables behind it. */
export interface Borrowed {
  branch: Id;
  target: Id;
  variables: Set<number>;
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
  boundary: Boundary;
  borrowed: readonly Borrowed[];
}

export function choiceKey({ taken }: Term): string {
  return taken.map(({ choice }) => `${choice.branch} ${choice.fraction}`).join();
}

/** One term for each key, which holds when any with that key does. The key must tell apart all but their logic. */
export function mergeTerms(formulas: Formulas, terms: readonly Term[], keyOf: (term: Term) => unknown): Term[] {
  if (terms.length < 2) return [...terms];
  return [...groupBy(terms, keyOf).values()].map((group) => ({
    ...group[0],
    formula: formulas.or(group.map((term) => term.formula)),
    failures: formulas.or(group.map((term) => term.failures)),
    borrowed: [...new Set(group.flatMap((term) => term.borrowed))],
  }));
}
