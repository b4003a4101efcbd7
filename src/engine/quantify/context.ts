import type { ResolvedSettings } from '../../model/analysis/request';
import type { Id } from '../../model/kinds/types';
import type { RuleBook } from '../rules/rule-book';
import type { SolverContext } from '../solvers/solver';
import type { Treatment } from './treatment';
import type { Union } from './union';

/** What is needed to build terms (see `term.ts`) and to quantify them. */
export interface Context extends SolverContext {
  settings: ResolvedSettings;
  treatment: Treatment;
  union: Union;
  rules: RuleBook;
  /** Whether each result is also kept as a function of the model's numbers, for importance and uncertainty. */
  keepsFunctions: boolean;
  /** If more terms than this cross a link, their paths are bundled (see `path-bundles.ts`). */
  bundlesAbove: number;
}

/** The initiating event of some terms. For a gate, it has no id or name, and the frequency 1. */
export interface Start {
  id?: Id;
  name?: string;
  frequency: number;
}
