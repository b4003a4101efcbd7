import { withRoom } from './arrays';
import type { Bdd, Edge } from './bdd';
import { NONE, UNIT, type Family, type Zbdd } from './zbdd';

/** A margin, so that rounding never prunes a set that the cutoff would keep. */
const SLACK = 1 + 1e-9;

/**
 * Rauzy's algorithm for the minimal solutions of a BDD: the smallest sets of variables that make it true when all
 * others are false. Under a cutoff, it enters only the nodes that likely sets pass through. A cutoff is held as its
 * reciprocal, the "cover", so that 0 means unsolved and Infinity means complete. Compacting the BDD invalidates this.
 */
export class MinimalSolutions {
  /** For each edge, the probability of its likeliest solution. */
  private best = Float64Array.of(1, 0);
  private weighed = 1;
  /** For each edge, its minimal solutions, which are complete down to a probability of 1 / `covered`. */
  private families = Int32Array.of(UNIT, NONE);
  private covered = Float64Array.of(Infinity, Infinity);
  /** During a search, the cover that each edge needs, and the next edge that waits at the same level. */
  private needed = new Float64Array(0);
  private next = new Int32Array(0);
  /** For each level, the head of the list of edges that wait there. */
  private waiting = new Int32Array(0);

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
    this.families = withRoom(this.families, size * 2);
    this.covered = withRoom(this.covered, size * 2);
    const edges = this.edgesToSolve(root, SLACK / cutoff);
    try {
      for (let index = edges.length - 1; index >= 0; index--) this.solve(edges[index], monotone);
    } finally {
      for (const edge of edges) this.needed[edge] = 0;
    }
    return this.families[root];
  }

  /** `edge` is complemented, so it is false when nothing fails, and its low half never has the empty set. */
  private solve(edge: Edge, monotone: boolean): void {
    const { zbdd, families } = this;
    const { nodes } = this.bdd.table;
    const at = (edge >> 1) * 4;
    const low = families[nodes[at + 1] ^ 1];
    let high = families[nodes[at + 2] ^ 1];
    // In a monotone function, a minimal solution of the high half that includes one of the low half equals it.
    if (high > UNIT && low !== NONE) high = monotone ? zbdd.difference(high, low) : zbdd.without(high, low);
    families[edge] = zbdd.node(nodes[at], low, high);
    this.covered[edge] = this.needed[edge];
  }

  /** Finds the likeliest solution of each new node, and with it the weight of each module. */
  weigh(): void {
    const { nodes, size } = this.bdd.table;
    const { weights, moduleEdges } = this;
    if (size === this.weighed) return;
    const best = (this.best = withRoom(this.best, size * 2));
    for (let node = this.weighed; node < size; node++) {
      const level = nodes[node * 4];
      const high = nodes[node * 4 + 2];
      if (level < moduleEdges.length && moduleEdges[level] >= 0) weights[level] = best[moduleEdges[level]];
      // The plain edge is true when all is false, and no solution is likelier than the empty one.
      best[node * 2] = 1;
      best[node * 2 + 1] = Math.max(best[nodes[node * 4 + 1] ^ 1], weights[level] * best[high ^ 1]);
    }
    this.weighed = size;
  }

  /** Lists the edges to solve from the top level down, so that the likeliest path to each is known on entering it. */
  private edgesToSolve(root: Edge, cover: number): Edge[] {
    const { bdd, best, covered, families, weights } = this;
    const needed = (this.needed = withRoom(this.needed, bdd.table.size * 2));
    const next = (this.next = withRoom(this.next, bdd.table.size * 2));
    const waiting = (this.waiting = withRoom(this.waiting, weights.length));
    const { nodes } = bdd.table;
    const edges: Edge[] = [];
    let open = 0;
    const reach = (edge: Edge, wanted: number): void => {
      if ((edge & 1) === 0) families[edge] = UNIT;
      if ((edge & 1) === 0 || covered[edge] >= wanted || needed[edge] >= wanted) return;
      if (wanted < Infinity && wanted * best[edge] < 1) return;
      if (needed[edge] === 0) {
        const level = nodes[(edge >> 1) * 4];
        next[edge] = waiting[level];
        waiting[level] = edge;
        open++;
      }
      needed[edge] = wanted;
    };
    reach(root, cover);
    for (let level = bdd.level(root); open > 0; level++) {
      for (let edge = waiting[level]; edge !== 0; edge = next[edge], open--) {
        edges.push(edge);
        reach(nodes[(edge >> 1) * 4 + 1] ^ 1, needed[edge]);
        reach(nodes[(edge >> 1) * 4 + 2] ^ 1, needed[edge] < Infinity ? needed[edge] * weights[level] : Infinity);
      }
      waiting[level] = 0;
    }
    return edges;
  }
}
