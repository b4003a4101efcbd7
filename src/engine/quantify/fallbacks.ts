// The chain of solving methods. When a job is too large for one method, it falls back to the next.
import { boundedWithin } from '../solvers/bounded';
import { exactWithin } from '../solvers/exact';
import type { JobLogic } from '../solvers/job';
import { TooLarge, type SolveMethod, type Solver } from '../solvers/solver';
import { eitherWithin } from '../solvers/truncated';
import type { Context, Start } from './context';
import { unsolved, type Quantified } from './quantified';
import { quantifyTerms } from './quantify-terms';
import { errorOf, type Term } from './term';

/** The method for work that needs the cutsets in full, and no exact value. */
export function cutsetMethod({ settings: { cutoff, maxOrder } }: Context, share: number): SolveMethod {
  return eitherWithin(share, Boolean(cutoff) || maxOrder !== undefined);
}

function chainFor(context: Context): SolveMethod[] {
  const { exact, search } = context.resources.effort;
  const needsValues = context.treatment.method === 'exact';
  return [needsValues ? exactWithin(exact) : cutsetMethod(context, exact), boundedWithin(search, needsValues)];
}

/** `disjoint` promises that terms which took different branches never hold together. */
export type Quantify = (terms: readonly Term[], disjoint: boolean) => Quantified;

/**
 * Runs `work` under the first method that can solve `logic`, and passes it that method's solver. If no method
 * can, `quantify` leaves each result unsolved. `work` may be called several times, so it must have no side effects.
 */
export function solveWithFallbacks<T>(
  context: Context,
  logic: JobLogic,
  start: Start,
  work: (quantify: Quantify, solver?: Solver) => T,
): T {
  let cause: string;
  for (const solve of chainFor(context)) {
    try {
      return solve(
        context,
        logic,
        (solver) => work((terms, disjoint) => quantifyTerms(context, solver, start, terms, disjoint), solver),
        context.keepsFunctions || context.rules.rules.length > 0,
      );
    } catch (error) {
      if (!(error instanceof TooLarge)) throw error;
      cause = error.message;
    }
  }
  return work((terms) => unsolved(errorOf(terms) ?? cause));
}
