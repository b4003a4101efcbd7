import { withRoom } from './arrays';
import type { Bdd, Edge } from './bdd';

/** How likely the variable at each level is to be true, and to be false. */
export interface Weights {
  whenTrue: number[];
  whenFalse: number[];
  /** For a module, the edge that it stands for instead. Otherwise −1, or past the end. */
  moduleEdges: readonly Edge[];
}

export interface Likelihoods {
  ofEdge(edge: Edge): number;
  /** That the variable at a level is true. */
  ofLevel(level: number): number;
}

/**
 * The probability of every edge. A node has two, one for each sign, so that neither is ever found by
 * subtraction and both keep their relative precision. Valid until the table is compacted.
 */
export class Probabilities {
  private byEdge = Float64Array.of(1, 0);
  private evaluated = 1;

  constructor(
    private readonly bdd: Bdd,
    private readonly weights: Weights,
  ) {}

  of(edge: Edge): number {
    const end = (edge >> 1) + 1;
    if (end > this.evaluated) {
      const { nodes } = this.bdd.table;
      const { whenTrue, whenFalse, moduleEdges } = this.weights;
      const byEdge = (this.byEdge = withRoom(this.byEdge, end * 2));
      for (let node = this.evaluated; node < end; node++) {
        const level = nodes[node * 4];
        const inner = level < moduleEdges.length ? moduleEdges[level] : -1;
        const p = inner < 0 ? whenTrue[level] : byEdge[inner];
        const q = inner < 0 ? whenFalse[level] : byEdge[inner ^ 1];
        const low = nodes[node * 4 + 1];
        const high = nodes[node * 4 + 2];
        byEdge[node * 2] = p * byEdge[high] + q * byEdge[low];
        byEdge[node * 2 + 1] = p * byEdge[high ^ 1] + q * byEdge[low ^ 1];
      }
      this.evaluated = end;
    }
    return Math.min(this.byEdge[edge], 1);
  }
}
