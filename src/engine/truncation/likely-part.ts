import { FALSE, type Circuit, type Literal } from '../logic/circuit';
import type { GoalGraph } from './goal-graph';
import { GoalSearch } from './goal-search';

/**
 * Finds the part of some logic that its likely solutions use. That part implies the whole, and is often far smaller.
 * The whole can be true without it only in a branch that the search ended, so their probabilities differ by at most
 * `neglected`.
 */
export class LikelyPartSearch extends GoalSearch {
  /** A proven upper bound on the probability of all the branches that were ended. */
  neglected = 0;
  /** Has 1 for each literal that was true in some solution. */
  private readonly used: Uint8Array;
  private readonly maxCost: number;

  /** A branch is ended once its probability is proven to be below `tolerance`. */
  constructor(
    graph: GoalGraph,
    private readonly tolerance: number,
  ) {
    super(graph);
    this.used = new Uint8Array(graph.needed.length);
    this.maxCost = -Math.log(tolerance);
  }

  /** Builds the part in `circuit`. `copy` gives the literal there for a literal of the graph's own circuit. */
  partIn(circuit: Circuit, copy: (literal: Literal) => Literal): Literal {
    const { root, needed, helpedByFailure, inputs, origins } = this.graph;
    const inputsOf = (literal: Literal): Int32Array =>
      inputs.items.subarray(inputs.starts[literal], inputs.starts[literal + 1]);
    // The part is marked from the root down, and built from the bottom up, as inputs have lower literals than their
    // gates. A failure that no solution used is false in it. Logic that no failure can help, such as a success, is
    // copied whole.
    const wanted = new Uint8Array(needed.length).fill(1, root, root + 1);
    for (let literal = root; literal > FALSE; literal--) {
      if (wanted[literal] & helpedByFailure[literal] & this.used[literal])
        for (const input of inputsOf(literal)) wanted[input] = 1;
    }
    const parts = new Int32Array(needed.length).fill(FALSE);
    for (let literal = FALSE + 1; literal <= root; literal++) {
      if (!wanted[literal] || (helpedByFailure[literal] && !this.used[literal])) continue;
      parts[literal] =
        helpedByFailure[literal] && needed[literal] > 0
          ? circuit.atLeast(
              needed[literal],
              Array.from(inputsOf(literal), (input) => parts[input]),
            )
          : copy(origins[literal >> 1] ^ (literal & 1));
    }
    return parts[root];
  }

  /**
   * A cost is −ln of a probability. `cost` only estimates what the branch still needs, so `pathSets` has to prove it.
   */
  protected override isTooUnlikely(cost: number): boolean {
    const { assignment } = this;
    if (assignment.cost + cost <= this.maxCost) return false;
    const probability = Math.exp(-assignment.cost) * this.pathSets.probability();
    if (probability >= this.tolerance) return false;
    this.neglected += probability;
    return true;
  }

  protected override onSolution(): void {
    const { assignment } = this;
    // The trail lists the true literals. Those below `lowest` have stayed since the last solution, and are marked.
    for (; assignment.lowest < assignment.height; assignment.lowest++)
      this.used[assignment.trail[assignment.lowest]] = 1;
  }
}
