// The bounded method, which is the last resort. It lists cutsets as far down as its budget allows, and gives proven
// bounds in place of probabilities. A job is the logic that is solved together, and budgets are counted in BDD nodes.
import { cached } from '../../model/base/maps';
import type { Literal } from '../logic/circuit';
import { jobOf, withProductsIfNeeded } from './job';
import { boundProbability, type Bounds } from './probability-bounds';
import { orTooLarge, TooLarge, type SolveMethod } from './solver';
import { TruncatedSolver } from './truncated';

/**
 * The share of the budget for the few answers that must be exact, and so need a BDD: the checks that the branches of a
 * fork fit together, and the probability of a sequence's successes where that multiplies its cutsets.
 */
const EXACT_SHARE = 1 / 8;

/**
 * `budgetShare` is the part of the node limit that this attempt may spend. With `givesBounds`, probabilities are
 * bounds. Without it, they serve as factors of an MCUB, where a bound will not do, so each is either exact or throws
 * `TooLarge`.
 */
export function boundedMethod({
  budgetShare,
  givesBounds,
}: {
  budgetShare: number;
  givesBounds: boolean;
}): SolveMethod {
  // `work` asks its questions of the solver that is made here, and `copies` says whether it will copy diagrams.
  // `withProductsIfNeeded` starts again, with a slower kind of job, if the logic turns out to need multiplying out.
  return (context, given, work, copies) =>
    withProductsIfNeeded(given, (logic) => {
      const { maxNodes } = context.resources;
      if (budgetShare === 0) throw new TooLarge(maxNodes);
      const truncated = new TruncatedSolver(jobOf(context.compiler, logic), maxNodes, copies);
      // Set the budgets of the cutset searches and of the exact answers. The first is 0 for now, since `deepen` grants
      // each query its own.
      truncated.allow(0, maxNodes * budgetShare * EXACT_SHARE);
      // A few results of a job are usually far harder than the rest, so each of n gets 1/√n of the budget, and not 1/n.
      const functionCount = new Set(logic.formulas.map(({ literal }) => literal)).size;
      const nodesEach = (maxNodes * budgetShare) / Math.sqrt(functionCount);
      const bounds = new Map<Literal, Bounds>();
      const boundsOf = (literal: Literal): Bounds => {
        const { compiler } = context;
        // A search finds sets of failures that make the logic true, which tells nothing of logic that is only
        // successes. So that is bounded through its negation, which is the literal with its last bit flipped.
        const negation = literal ^ 1;
        if (!compiler.circuit.isMonotone(literal) && compiler.circuit.isMonotone(negation)) {
          const { lower, upper } = boundsOf(negation);
          // The margins cover the rounding of the subtractions.
          return { lower: Math.max(0, 1 - upper - Number.EPSILON), upper: Math.min(1, 1 - lower + Number.EPSILON) };
        }
        const { lower, upper } = cached(bounds, literal, () =>
          boundProbability(compiler, truncated.logic, literal, nodesEach),
        );
        // If all the cutsets have been found by now, their MCUB is an upper bound too.
        const ceiling = truncated.completeMcubs.get(literal) ?? 1;
        return { lower: Math.min(lower, ceiling), upper: Math.min(upper, ceiling) };
      };
      return truncated.finish(() =>
        work({
          probability: (literal, side = 'upper') =>
            givesBounds ? boundsOf(literal)[side] : truncated.diagrams.probability(literal),
          cutsets: (query) => orTooLarge(maxNodes, () => truncated.cutsets(query)),
          provenCutoff: (query) => truncated.deepen(query, nodesEach),
          diagrams: truncated.diagrams,
        }),
      );
    });
}
