// The chain of solving methods. When a job is too large for one method, it falls back to the next.
import { solveWithinBounds } from '../solvers/bounded';
import { solveExactly } from '../solvers/exact';
import type { JobLogic } from '../solvers/job';
import { TooLarge, type ExactSolver, type SolveMethod } from '../solvers/solver';
import type { Context, Start } from './context';
import { unsolved, type Quantified } from './quantified';
import { quantifyTerms } from './quantify-terms';
import { errorOf, type Term } from './term';

const CHAIN: { solve: SolveMethod; applies: (context: Context, logic: JobLogic) => boolean }[] = [
  { solve: solveExactly, applies: () => true },
  // The bounds are on the exact value, so they cannot stand in for an MCUB.
  { solve: solveWithinBounds, applies: ({ treatment }, { lists }) => treatment.method === 'exact' && !lists?.length },
];

/** `disjoint` promises that terms which took different branches never hold together. */
export type Quantify = (terms: readonly Term[], disjoint: boolean) => Quantified;

/**
 * Runs `work` under the first method that can solve `logic`, and passes it the solver if that is exact. If no method
 * can, `quantify` leaves each result unsolved. `work` may be called several times, so it must have no side effects.
 */
export function solveWithFallbacks<T>(
  context: Context,
  logic: JobLogic,
  start: Start,
  work: (quantify: Quantify, exact?: ExactSolver) => T,
): T {
  let cause: string;
  for (const { solve } of CHAIN.filter(({ applies }) => applies(context, logic))) {
    try {
      return solve(
        context,
        logic,
        (solver) => work((terms, disjoint) => quantifyTerms(context, solver, start, terms, disjoint), solver.exact),
        context.keepsFunctions,
      );
    } catch (error) {
      if (!(error instanceof TooLarge)) throw error;
      cause = error.message;
    }
  }
  return work((terms) => unsolved(errorOf(terms) ?? cause));
}
