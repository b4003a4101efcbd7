// The chain of solving methods. When a job is too large for one method, it falls back to the next. A job is the logic
// that is solved together.
import { boundedMethod } from '../solvers/bounded';
import { exactMethod } from '../solvers/exact';
import type { JobLogic } from '../solvers/job';
import { TooLarge, type SolveMethod, type Solver } from '../solvers/solver';
import { exactOrTruncatedMethod } from '../solvers/truncated';
import type { Context, Start } from './context';
import { unsolved, type Quantified } from './quantified';
import { quantifyTerms } from './quantify-terms';
import { errorOf, type Term } from './term';

/** The method for work that needs all its cutsets but no exact value. `budgetShare` is its share of the full budget. */
export function cutsetMethod({ settings: { cutoff, maxOrder } }: Context, budgetShare: number): SolveMethod {
  return exactOrTruncatedMethod({ budgetShare, hasLimits: Boolean(cutoff) || maxOrder !== undefined });
}

/**
 * First comes a method that answers in full: with exact values if the success treatment asks for them, and otherwise
 * with the cutsets for an MCUB. The last resort gives what it can prove within its budget. `effort` has the budget
 * share of each: `exact` for the first method, whichever that is, and `search` for the last.
 */
function chainFor(context: Context): SolveMethod[] {
  const { effort } = context.resources;
  const needsExactValues = context.treatment.method === 'exact';
  return [
    needsExactValues ? exactMethod(effort.exact) : cutsetMethod(context, effort.exact),
    boundedMethod({ budgetShare: effort.search, givesBounds: needsExactValues }),
  ];
}

/**
 * Gives the figures of one result from its terms. A term is one way of reaching the result: some logic, and the
 * branches taken at forks of split fractions. `disjoint` promises that terms which took different branches never hold
 * together.
 */
export type Quantify = (terms: readonly Term[], disjoint: boolean) => Quantified;

/**
 * Runs `work` under the first method that can solve `logic`, and passes it that method's solver. If no method
 * can, `quantify` leaves each result unsolved. `work` may be called several times, so it must have no side effects.
 * `start` is the initiating event, whose frequency multiplies the results.
 */
export function solveWithFallbacks<T>(
  context: Context,
  logic: JobLogic,
  start: Start,
  work: (quantify: Quantify, solver?: Solver) => T,
): T {
  let cause: string;
  // Importance, sampling and cutset rules all work on copies of the solver's diagrams.
  const copiesDiagrams = context.keepsFunctions || context.rules.rules.length > 0;
  for (const solve of chainFor(context)) {
    try {
      return solve(
        context,
        logic,
        (solver) => work((terms, disjoint) => quantifyTerms({ context, solver, start, terms, disjoint }), solver),
        copiesDiagrams,
      );
    } catch (error) {
      if (!(error instanceof TooLarge)) throw error;
      cause = error.message;
    }
  }
  // The job was too large for every method. An error in a result's own logic is reported in place of that.
  return work((terms) => unsolved(errorOf(terms) ?? cause));
}
