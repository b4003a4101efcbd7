// The failure frequency of logic without negations. An event is then critical with a probability equal to its Birnbaum
// importance, so the frequency is the time derivative of the probability. One pass over the BDD finds it.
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
  const count = nodes.length / 3;
  const frequencies = variables.map((variable) => ('event' in variable ? frequencyOf(variable.event) : undefined));
  /**
   * How quickly the probability of each edge rises. A node's edge is twice its index, and the next is its complement.
   */
  const slopes = new Float64Array(2 * count);
  return () => {
    const { evaluator } = evaluation.evaluatorOf(bdd);
    // Asking for the last edge evaluates every node.
    evaluator.ofEdge(2 * count - 1);
    const { byEdge, levels } = evaluator;
    for (let node = 1; node < count; node++) {
      const [level, low, high] = [nodes[node * 3], nodes[node * 3 + 1], nodes[node * 3 + 2]];
      // A variable that is no event is a module, whose slope is that of its own function.
      const variableSlope = frequencies[level]?.() ?? slopes[levels.moduleEdges[level]];
      // Of the two signs, the one nearer to 0 has more digits left after the subtraction.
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
