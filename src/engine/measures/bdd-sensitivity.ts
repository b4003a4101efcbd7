import { cached } from '../../model/base/maps';
import { withRoom } from '../diagrams/arrays';
import type { Evaluator } from '../diagrams/evaluator';
import type { DetachedBdd } from '../types/result-function';
import type { Sensitivities } from './sensitivity';
import { RangeSums } from './range-sums';

/**
 * The sensitivities of one function to the variables that it tests itself, as against those inside its modules.
 * `atZero` and `atOne` are its probability with the variable false and true, and `slope` is their difference. A
 * variable's "rank" is its position in these arrays.
 */
interface Pass {
  variables: Int32Array;
  atZero: Float64Array;
  atOne: Float64Array;
  slope: Float64Array;
}

/** A difference of two probabilities that is smaller than this share of them is rounding. */
const NOISE = 4 * Number.EPSILON;

/**
 * Finds the exact probability of a BDD's functions with each event at 0 and at 1, in one pass over each function. An
 * edge is twice its node, plus 1 if it is complemented, so `>> 1` gives its node and `^ 1` its complement. Edge 0 is
 * true, and edge 1 is false. A module is an independent gate that is one variable here, with a function of its own.
 */
export class BddSensitivity {
  private readonly passes = new Map<number, Pass>();
  /** The probability of reaching each edge from the root of the current pass. */
  private readonly reach: Float64Array;
  private readonly seen: Uint8Array;
  /** The probability of each variable, followed by that of its complement. */
  private readonly byVariable: Float64Array;
  /** Each variable's position among the variables of the current pass, plus 1. */
  private readonly ranks: Int32Array;
  /** The edges under the root of the current pass, children first. */
  private order = new Int32Array(1024);

  constructor(
    private readonly bdd: DetachedBdd,
    private readonly evaluator: Evaluator,
  ) {
    // Each node has two edges, and three numbers: its variable, its low edge and its high edge.
    const edges = (bdd.nodes.length / 3) * 2;
    // The passes read the probability of every edge, so all the nodes are evaluated now.
    evaluator.ofEdge(edges - 1);
    this.byVariable = Float64Array.from(
      bdd.variables.flatMap((_, level) => [evaluator.ofLevel(level), evaluator.ofLevel(level, 1)]),
    );
    this.reach = new Float64Array(edges);
    this.seen = new Uint8Array(edges);
    this.ranks = new Int32Array(bdd.variables.length);
  }

  /** The sensitivities of the function with this index among the BDD's roots, including those to events in modules. */
  of(root: number): Sensitivities {
    const found: Sensitivities = new Map();
    // `low` and `high` are the root's probability when the function at `edge` is false and when it is true, and `slope`
    // is their difference. Each module that is met joins this list, so the chain rule reaches the events inside it.
    const waiting = [{ edge: this.bdd.roots[root], low: 0, high: 1, slope: 1 }];
    for (const { edge, low, high, slope } of waiting) {
      const own = this.passOf(edge);
      // The root's probability is P(function) × `high` + P(not function) × `low`. The complement has a pass of its own,
      // as 1 − P would lose digits. If `low` is 0, its figures are multiplied by 0, so that pass is saved.
      const complement = low > 0 ? this.passOf(edge ^ 1) : own;
      own.variables.forEach((index, rank) => {
        const variable = this.bdd.variables[index];
        const atZero = own.atZero[rank] * high + complement.atZero[rank] * low;
        const atOne = own.atOne[rank] * high + complement.atOne[rank] * low;
        const change = own.slope[rank] * slope;
        if ('module' in variable) waiting.push({ edge: variable.module, low: atZero, high: atOne, slope: change });
        if (!('event' in variable)) return;
        const { event, probability } = variable;
        // `rise` is the root's actual probability minus `atZero`.
        found.set(event, { probability, atZero, atOne, slope: change, rise: probability * change });
      });
    }
    return found;
  }

  /**
   * Goes down from the root. Each node adds to its variable's `atZero` the probability of reaching the node times that
   * of its low child, and likewise to `atOne` with its high child. `byEdge` is the probability of an edge's function.
   */
  private passOf(root: number): Pass {
    return cached(this.passes, root, () => {
      const { nodes } = this.bdd;
      const { byEdge } = this.evaluator;
      const { reach, seen, ranks, byVariable } = this;
      const { count, variables } = this.collect(root);
      const { order } = this;
      const size = variables.length;
      variables.forEach((variable, rank) => (ranks[variable] = rank + 1));
      const [atZero, atOne, slope] = [0, 1, 2].map(() => new Float64Array(size));
      // A path that does not test a variable counts for both of its values.
      const untested = new RangeSums(size);
      // Passes the probability `reached` down an edge from a node of this rank, and credits the ranks that it skips.
      const follow = (rank: number, edge: number, reached: number): void => {
        // Edges 0 and 1 are the constants, which lie below every variable.
        const next = edge < 2 ? size : ranks[nodes[(edge >> 1) * 3]] - 1;
        if (edge >= 2) reach[edge] += reached;
        if (next > rank + 1) untested.add(rank + 1, next - 1, reached * byEdge[edge]);
      };
      if (root >= 2) reach[root] = 1;
      for (let index = count - 1; index >= 0; index--) {
        const edge = order[index];
        const at = (edge >> 1) * 3;
        const rank = ranks[nodes[at]] - 1;
        const low = nodes[at + 1] ^ (edge & 1);
        const high = nodes[at + 2] ^ (edge & 1);
        const reached = reach[edge];
        reach[edge] = seen[edge] = 0;
        atZero[rank] += reached * byEdge[low];
        atOne[rank] += reached * byEdge[high];
        // Subtracting two probabilities near 1 loses digits, so their complements are then subtracted instead, which
        // gives the same difference with the opposite sign.
        const flip = byEdge[low] > 0.5 ? 1 : 0;
        const change = byEdge[high ^ flip] - byEdge[low ^ flip];
        if (Math.abs(change) > NOISE * byEdge[low ^ flip]) slope[rank] += reached * (flip ? -change : change);
        follow(rank, low, reached * byVariable[nodes[at] * 2 + 1]);
        follow(rank, high, reached * byVariable[nodes[at] * 2]);
      }
      untested.totals().forEach((total, rank) => {
        atZero[rank] += total;
        atOne[rank] += total;
        ranks[variables[rank]] = 0;
      });
      return { variables, atZero, atOne, slope };
    });
  }

  /** Puts the edges under `root` into `order`, children first. */
  private collect(root: number): { count: number; variables: Int32Array } {
    const { nodes } = this.bdd;
    const { seen, ranks } = this;
    const variables: number[] = [];
    let count = 0;
    // `~edge`, which is negative, lies under an edge's children on the stack, and so comes up once they are done.
    for (const stack = [root]; stack.length > 0;) {
      const edge = stack.pop()!;
      if (edge < 0) {
        if (count === this.order.length) this.order = withRoom(this.order, count + 1);
        this.order[count++] = ~edge;
      } else if (edge >= 2 && seen[edge] === 0) {
        const at = (edge >> 1) * 3;
        seen[edge] = 1;
        // For now, a rank above 0 only marks the variable as listed.
        if (ranks[nodes[at]] === 0) ranks[nodes[at]] = variables.push(nodes[at]);
        stack.push(~edge, nodes[at + 1] ^ (edge & 1), nodes[at + 2] ^ (edge & 1));
      }
    }
    return { count, variables: Int32Array.from(variables).toSorted() };
  }
}
