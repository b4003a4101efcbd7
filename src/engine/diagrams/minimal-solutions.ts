// How the BDD is stored: an edge is twice the index of a node, plus 1 if it complements that node, so `edge >> 1` is
// its node. A node takes four numbers in `nodes`, which begin with its level, its low edge and its high edge. It comes
// after its children, and its low edge is never complemented. A level holds an event or a module, which is independent
// logic that stands as one variable. `moduleEdges` has the function of each module, by level.
import type { Bdd, Edge } from './bdd';
import { NONE, UNIT, type Family, type Zbdd } from './zbdd';

/** A margin, so that rounding never prunes a set that the cutoff would keep. */
const SLACK = 1 + 1e-9;

/**
 * Rauzy's algorithm for the minimal solutions of a BDD: the smallest sets of variables that make it true when all
 * others are false. Under a cutoff, it enters only the nodes that likely sets pass through. A cutoff is held as its
 * reciprocal, the "cover": a node with the cover 1e6 has all its solutions down to 1e-6. So 0 means unsolved, and
 * Infinity means complete. An instance is no longer valid once the BDD has been compacted, which renumbers its nodes.
 */
export class MinimalSolutions {
  // As no low edge is complemented, an edge that is not complemented is true when nothing fails, and has only the empty
  // solution (`UNIT`). So these arrays describe the complemented edge of each node.
  /** The probability of each node's likeliest solution. */
  private likeliest = Float64Array.of(0);
  private nodesWeighed = 1;
  /** Each node's minimal solutions, which are complete down to a probability of 1 / `covered`. */
  private families = Int32Array.of(NONE);
  private covered = Float64Array.of(Infinity);
  /** During a search, a bit for each node that has been reached and is still to be entered. */
  private waiting = new Int32Array(0);
  private waitingCount = 0;
  private entered = new Int32Array(0);

  /** `weights` has the probability of each level. This class fills in that of a module, from its likeliest cutset. */
  constructor(
    private readonly bdd: Bdd,
    private readonly zbdd: Zbdd,
    private readonly weights: number[],
    private readonly moduleEdges: readonly Edge[],
  ) {}

  /**
   * Finds every minimal solution whose probability reaches `cutoff`. The family may also hold less likely solutions.
   */
  of(root: Edge, monotone: boolean, cutoff: number): Family {
    const { size } = this.bdd.table;
    if (cutoff > 0) this.weigh();
    if ((root & 1) === 0) return UNIT;
    this.families = this.zbdd.table.memory.withRoom(this.families, size);
    this.covered = this.zbdd.table.memory.withRoom(this.covered, size);
    this.waiting = this.zbdd.table.memory.withRoom(this.waiting, (size >> 5) + 1);
    let left = this.enterFrom(root, SLACK / cutoff);
    try {
      for (; left > 0; left--) this.solve(this.entered[left - 1], monotone);
    } finally {
      // If the nodes or the time ran out, those that were not solved must not count as covered.
      for (; left > 0; left--) this.covered[this.entered[left - 1]] = 0;
    }
    return this.families[root >> 1];
  }

  /**
   * Finds a node's solutions: those of its low half, and its variable added to each solution of its high half that
   * includes none of those. Complementing the node complements both its edges. So the low half is always a complemented
   * edge, and the high half has the empty solution just if the stored high edge is complemented.
   */
  private solve(node: number, monotone: boolean): void {
    const { zbdd, families } = this;
    const { nodes } = this.bdd.table;
    const low = families[nodes[node * 4 + 1] >> 1];
    const highEdge = nodes[node * 4 + 2];
    let high = highEdge & 1 ? UNIT : families[highEdge >> 1];
    // In a monotone function, a minimal solution of the high half that includes one of the low half equals it.
    if (high > UNIT && low !== NONE) high = monotone ? zbdd.difference(high, low) : zbdd.without(high, low);
    families[node] = zbdd.node(nodes[node * 4], low, high);
  }

  /** Finds the likeliest solution of each new node, and with it the weight of each module. */
  weigh(): void {
    const { nodes, size } = this.bdd.table;
    const { weights, moduleEdges } = this;
    if (size === this.nodesWeighed) return;
    const likeliest = (this.likeliest = this.zbdd.table.memory.withRoom(this.likeliest, size));
    for (let node = this.nodesWeighed; node < size; node++) {
      const level = nodes[node * 4];
      const high = nodes[node * 4 + 2];
      if (level < moduleEdges.length && moduleEdges[level] >= 0) weights[level] = likeliest[moduleEdges[level] >> 1];
      const ofLow = likeliest[nodes[node * 4 + 1] >> 1];
      const ofHigh = high & 1 ? weights[level] : weights[level] * likeliest[high >> 1];
      likeliest[node] = ofLow > ofHigh ? ofLow : ofHigh;
    }
    this.nodesWeighed = size;
  }

  /**
   * Fills `entered` with the nodes to solve, and returns their number. It takes them from the highest index down, so
   * all the parents of a node come before it, and the cover that they need of it is known by then.
   */
  private enterFrom(root: Edge, cover: number): number {
    const { covered, weights, waiting } = this;
    const { nodes } = this.bdd.table;
    let count = 0;
    this.reach(root >> 1, cover);
    for (let word = root >> 6; this.waitingCount > 0; this.waitingCount--) {
      // Take the highest node from the bit set, which has 32 nodes to a word.
      while (waiting[word] === 0) word--;
      const node = (word << 5) | (31 - Math.clz32(waiting[word]));
      waiting[word] ^= 1 << node;
      if (count === this.entered.length) this.entered = this.zbdd.table.memory.withRoom(this.entered, count + 1024);
      this.entered[count++] = node;
      const wanted = covered[node];
      const high = nodes[node * 4 + 2];
      this.reach(nodes[node * 4 + 1] >> 1, wanted);
      // A solution through the high edge also holds this variable, so the rest of it must reach cutoff / weight.
      if ((high & 1) === 0) this.reach(high >> 1, wanted < Infinity ? wanted * weights[nodes[node * 4]] : wanted);
    }
    return count;
  }

  /** Queues a node, unless it is solved to the `wanted` cover already, or none of its solutions is likely enough. */
  private reach(node: number, wanted: number): void {
    if (this.covered[node] >= wanted || (wanted < Infinity && wanted * this.likeliest[node] < 1)) return;
    this.covered[node] = wanted;
    if (this.waiting[node >> 5] & (1 << node)) return;
    this.waiting[node >> 5] |= 1 << node;
    this.waitingCount++;
  }
}
