// An edge of a BDD stands for a function. It is twice its node, plus 1 if it complements that node, so `edge >> 1` is
// the node and `edge ^ 1` is the complement. Edge 0 is true, and edge 1 is false. A level is a place in the variable
// order. A module is independent logic that stands as one variable, and has a function of its own in the same BDD.
import type { Edge } from './bdd';
import { Memory } from './memory';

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
  /**
   * This is present only in the form that sampling uses. That form has no complement edges, so an edge is the index of
   * a node, and nodes 0 and 1 are true and false. Its nodes lie level by level, with the top level last, and this gives
   * the index at which each level ends. A module's function and its complement are neighbouring nodes, placed so that
   * `^ 1` still leads from one to the other.
   */
  levelEnds?: Int32Array;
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
    private readonly memory = new Memory(),
  ) {}

  /** Call this when the probabilities of the variables have changed, or the nodes have moved. */
  reset(): void {
    this.evaluated = 2;
  }

  ofEdge(edge: Edge): number {
    if (edge >= this.evaluated) this.evaluateUpTo(edge);
    return Math.min(this.byEdge[edge], 1);
  }

  /** The probability that the variable or module at a level is true, or with `complement` 1, that it is false. */
  ofLevel(level: number, complement: 0 | 1 = 0): number {
    const { whenTrue, whenFalse, moduleEdges } = this.levels;
    if (moduleEdges[level] >= 0) return this.ofEdge(moduleEdges[level] ^ complement);
    return complement ? whenFalse[level] : whenTrue[level];
  }

  private evaluateUpTo(last: Edge): void {
    const { nodes, stride, levelEnds } = this.table;
    const { whenTrue, whenFalse, moduleEdges } = this.levels;
    // In the form for sampling, the top level ends last, so `levelEnds[0]` is the number of nodes.
    const byEdge = (this.byEdge = this.memory.withRoom(this.byEdge, levelEnds ? levelEnds[0] : last + 2));
    let edge = this.evaluated;
    while (edge <= last) {
      const at = (levelEnds ? edge : edge >> 1) * stride;
      const level = nodes[at];
      const module = level < moduleEdges.length ? moduleEdges[level] : -1;
      const p = module < 0 ? whenTrue[level] : byEdge[module];
      const q = module < 0 ? whenFalse[level] : byEdge[module ^ 1];
      if (levelEnds) edge = evaluateLevel(nodes, byEdge, edge, levelEnds[level], p, q);
      else {
        // The node's plain edge, and then its complement, whose children are complemented too.
        byEdge[edge++] = p * byEdge[nodes[at + 2]] + q * byEdge[nodes[at + 1]];
        byEdge[edge++] = p * byEdge[nodes[at + 2] ^ 1] + q * byEdge[nodes[at + 1] ^ 1];
      }
    }
    this.evaluated = edge;
  }
}

/** Evaluates the nodes of a level, and returns `end`. Sampling spends its time here, so the loop is unrolled. */
function evaluateLevel(nodes: Int32Array, byEdge: Float64Array, edge: Edge, end: Edge, p: number, q: number): Edge {
  let at = edge * 3;
  for (; edge + 3 < end; edge += 4, at += 12) {
    byEdge[edge] = p * byEdge[nodes[at + 2]] + q * byEdge[nodes[at + 1]];
    byEdge[edge + 1] = p * byEdge[nodes[at + 5]] + q * byEdge[nodes[at + 4]];
    byEdge[edge + 2] = p * byEdge[nodes[at + 8]] + q * byEdge[nodes[at + 7]];
    byEdge[edge + 3] = p * byEdge[nodes[at + 11]] + q * byEdge[nodes[at + 10]];
  }
  for (; edge < end; edge++, at += 3) byEdge[edge] = p * byEdge[nodes[at + 2]] + q * byEdge[nodes[at + 1]];
  return end;
}
