// The search goes from the top gate down. It takes an input of a gate as true, and later as false, so its branches
// never overlap. A solution is a branch whose failed events make the top gate true. A literal is a gate or an event, or
// its negation: twice the number of its node, plus 1 if it is negated.
import { FALSE, type Circuit, type Literal } from '../logic/circuit';
import type { GoalGraph } from './goal-graph';
import { GoalSearch } from './goal-search';

/**
 * Finds the part of some logic that its likely solutions use. That part implies the whole, and is often far smaller.
 * The whole can be true without it only in a branch that the search ended as too unlikely, so their probabilities
 * differ by at most `neglected`.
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
    // copied whole. `needed` is how many inputs of a literal must be true, and is 0 for an event.
    const wanted = new Uint8Array(needed.length).fill(1, root, root + 1);
    for (let literal = root; literal > FALSE; literal--) {
      if (wanted[literal] & helpedByFailure[literal] & this.used[literal])
        for (const input of inputsOf(literal)) wanted[input] = 1;
    }
    const parts = new Int32Array(needed.length).fill(FALSE);
    for (let literal = FALSE + 1; literal <= root; literal++) {
      if (!wanted[literal] || (helpedByFailure[literal] && !this.used[literal])) continue;
      // `origins` gives the circuit's literal for a node (`>> 1`), and `^ (literal & 1)` carries a negation over to it.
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
   * A cost is −ln of a probability. `assignment.cost` is that of the events that have failed in this branch, and `cost`
   * estimates that of the failures that it still needs. An estimate cannot justify ending the branch, so it only
   * decides whether to ask `pathSets`, which is slower, for a proven upper bound on the probability of those failures.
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
    // The trail is a stack of the true literals, of length `height`. Backtracking has not gone below `lowest` since the
    // last solution, so the literals under that are marked already.
    for (; assignment.lowest < assignment.height; assignment.lowest++)
      this.used[assignment.trail[assignment.lowest]] = 1;
  }
}
