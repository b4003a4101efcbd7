// The bounded method, which is the last resort. It lists cutsets as far down as its budget allows, and gives proven
// bounds in place of probabilities. A job is the logic that is solved together, and budgets are counted in BDD nodes.
import { cached } from '../../model/base/maps';
import type { Literal } from '../logic/circuit';
import { jobOf, withProductsIfNeeded } from './job';
import { boundProbability, type Bounds } from './probability-bounds';
import { orTooLarge, TooLarge, type SolveMethod } from './solver';
import { TruncatedSolver } from './truncated';

/** The share of the budget for the exact diagrams that fork checks and success modules ask for. */
const EXACT_SHARE = 1 / 8;

/**
 * With `givesBounds`, probabilities are bounds. An MCUB needs exact factors, such as success modules, so without
 * `givesBounds` a probability is either exact or throws `TooLarge`.
 */
export function boundedMethod({
  budgetShare,
  givesBounds,
}: {
  budgetShare: number;
  givesBounds: boolean;
}): SolveMethod {
  return (context, given, work, copies) =>
    withProductsIfNeeded(given, (logic) => {
      const { maxNodes } = context.resources;
      if (budgetShare === 0) throw new TooLarge(maxNodes);
      const truncated = new TruncatedSolver(jobOf(context.compiler, logic), maxNodes, copies);
      // The searches get no steps yet, since `deepen` grants each query its own.
      truncated.allow(0, maxNodes * budgetShare * EXACT_SHARE);
      // A few results of a job are usually far harder than the rest, so each may take more than an equal part.
      const functionCount = new Set(logic.formulas.map(({ literal }) => literal)).size;
      const nodesEach = (maxNodes * budgetShare) / Math.sqrt(functionCount);
      const bounds = new Map<Literal, Bounds>();
      const boundsOf = (literal: Literal): Bounds => {
        const { compiler } = context;
        // A search follows failures, so logic that is only successes is bounded through its negation.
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
