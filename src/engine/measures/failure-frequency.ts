// The failure frequency of logic without negations. The logic fails when an event fails while it is critical, that is,
// while it alone decides the outcome. The probability of being critical is the event's Birnbaum importance, ∂P/∂p. So
// the frequency is Σ ∂P/∂p × w, where w is each event's failure frequency. By the chain rule, that is the slope that P
// would have if each p rose at the rate w. One pass over the BDD finds this slope.
import type { Id } from '../../model/kinds/types';
import type { Addend } from '../types/result-function';
import type { Evaluation } from './evaluation';

/** Returns a function for the frequency under the current numbers. `frequencyOf` gives one for each event. */
export function derivativeOf(
  { bdd, root }: NonNullable<Addend['logic']>,
  evaluation: Evaluation,
  frequencyOf: (event: Id) => () => number,
): () => number {
  const { nodes, variables } = bdd;
  // Each node has three numbers: its level, low edge and high edge. Children come first, and node 0 is the constant.
  const count = nodes.length / 3;
  const frequencies = variables.map((variable) => ('event' in variable ? frequencyOf(variable.event) : undefined));
  /**
   * How quickly the probability of each edge rises. A node's edge is twice its index, and the next is its complement.
   */
  const slopes = new Float64Array(2 * count);
  return () => {
    const { evaluator } = evaluation.evaluatorOf(bdd);
    // Asking for the last edge evaluates every node, which fills `byEdge` with the probability of each edge.
    evaluator.ofEdge(2 * count - 1);
    const { byEdge, levels } = evaluator;
    for (let node = 1; node < count; node++) {
      const [level, low, high] = [nodes[node * 3], nodes[node * 3 + 1], nodes[node * 3 + 2]];
      // A variable that is no event is a module: an independent gate, whose own function lies earlier in the same BDD.
      const variableSlope = frequencies[level]?.() ?? slopes[levels.moduleEdges[level]];
      // P(high) − P(low). Near 1 that would lose digits, so the complements (`edge ^ 1`) are subtracted instead.
      const change = byEdge[low] > 0.5 ? byEdge[low ^ 1] - byEdge[high ^ 1] : byEdge[high] - byEdge[low];
      // The product rule, for p × P(high) + (1 − p) × P(low). `ofLevel` gives p, or with the argument 1, 1 − p.
      slopes[2 * node] =
        variableSlope * change + evaluator.ofLevel(level) * slopes[high] + evaluator.ofLevel(level, 1) * slopes[low];
      slopes[2 * node + 1] = -slopes[2 * node];
    }
    // Adding 0 turns −0 into 0.
    return slopes[bdd.roots[root]] + 0;
  };
}
