import type { ResolvedSettings } from '../../model/analysis/request';
import type { Id } from '../../model/kinds/types';
import type { RuleBook } from '../rules/rule-book';
import type { SolverContext } from '../solvers/solver';
import type { Treatment } from './treatment';
import type { Union } from './union';

/**
 * What is needed to build terms and to quantify them. A term is one way of reaching a point of an event tree: some
 * logic, and the branches taken at forks of split fractions.
 */
export interface Context extends SolverContext {
  settings: ResolvedSettings;
  /** How the successes in a sequence are treated. */
  treatment: Treatment;
  /** Finds the exact probability of an OR of terms. */
  union: Union;
  rules: RuleBook;
  /** Whether each result is also kept as a function of the model's numbers, for importance and uncertainty. */
  keepsFunctions: boolean;
  /**
   * If more terms than this pass from one event tree into a linked one, those that have the same logic and exclude each
   * other go on as one term, a "bundle", whose split fraction is the sum of theirs (see `path-bundles.ts`).
   */
  bundlesAbove: number;
}

/** The initiating event of some terms. For a gate, it has no id or name, and the frequency 1. */
export interface Start {
  id?: Id;
  name?: string;
  frequency: number;
}
