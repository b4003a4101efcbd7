import { withRoom } from './arrays';
import type { Edge } from './bdd';

/** The probabilities of the variables of a binary decision diagram (BDD), by level. */
interface LevelProbabilities {
  whenTrue: number[];
  whenFalse: number[];
  /** The edge of the function that a module's level stands for. Any other level has −1, or lies past the end. */
  moduleEdges: readonly Edge[];
}

/** Nodes that come after their children. Each is `stride` numbers, starting with its level, low edge and high edge. */
interface NodeArray {
  nodes: Int32Array;
  stride: number;
  /** If set, no edge is complemented: an edge is the index of a node, and nodes 0 and 1 are true and false. */
  singleSign?: boolean;
}

/**
 * Finds the probabilities of the edges of a BDD, for quantification, importance and sampling alike. A function and its
 * complement are each summed on their own, because a subtraction from 1 would lose their relative precision.
 */
export class Evaluator {
  /** The probability of each edge that has been evaluated. */
  byEdge = Float64Array.of(1, 0);
  /** The number of edges that have been evaluated. Nodes that are added later are evaluated on demand. */
  private evaluated = 2;

  constructor(
    private readonly table: NodeArray,
    readonly levels: LevelProbabilities,
  ) {}

  /** Call this when the probabilities of the variables have changed, or the nodes have moved. */
  reset(): void {
    this.evaluated = 2;
  }

  ofEdge(edge: Edge): number {
    if (edge >= this.evaluated) this.evaluateUpTo(this.table.singleSign ? edge + 1 : (edge | 1) + 1);
    return Math.min(this.byEdge[edge], 1);
  }

  /** The probability that the variable or module at a level is true, or with `complement` 1, that it is false. */
  ofLevel(level: number, complement: 0 | 1 = 0): number {
    const { whenTrue, whenFalse, moduleEdges } = this.levels;
    if (moduleEdges[level] >= 0) return this.ofEdge(moduleEdges[level] ^ complement);
    return complement ? whenFalse[level] : whenTrue[level];
  }

  private evaluateUpTo(end: number): void {
    const { nodes, stride, singleSign } = this.table;
    const { whenTrue, whenFalse, moduleEdges } = this.levels;
    const byEdge = (this.byEdge = withRoom(this.byEdge, end));
    const bothSigns = !singleSign;
    let edge = this.evaluated;
    let at = (bothSigns ? edge >> 1 : edge) * stride;
    while (edge < end) {
      const level = nodes[at];
      const module = level < moduleEdges.length ? moduleEdges[level] : -1;
      const p = module < 0 ? whenTrue[level] : byEdge[module];
      const q = module < 0 ? whenFalse[level] : byEdge[module ^ 1];
      do {
        const low = nodes[at + 1];
        const high = nodes[at + 2];
        byEdge[edge++] = p * byEdge[high] + q * byEdge[low];
        if (bothSigns) byEdge[edge++] = p * byEdge[high ^ 1] + q * byEdge[low ^ 1];
        at += stride;
      } while (edge < end && nodes[at] === level);
    }
    this.evaluated = end;
  }
}
