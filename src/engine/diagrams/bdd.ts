import { withRoom } from './arrays';
import { NodeTable } from './node-table';
import { MAX_RECURSION } from './recursion';

/**
 * An edge stands for a Boolean function. It is twice the index of a node, plus 1 if it complements that node. So its
 * node is `edge >> 1`, its negation is `edge ^ 1`, and `edge & 1` says whether it is complemented.
 */
export type Edge = number;

// Node 0 is the only terminal, so `edge <= ZERO` tests for a constant.
export const ONE: Edge = 0;
export const ZERO: Edge = 1;

/** The code of the operation in the table's cache. */
const AND = 1;
// A stack frame of `andIterative` has six numbers: both operands, their top level, the two operands of the high half,
// and the result of the low half, which is `PENDING` until it is known.
const FRAME = 6;
const PENDING = -1;

/**
 * Reduced ordered binary decision diagrams (BDDs) with complement edges. A variable is known by its level, which is its
 * position in the order, with 0 at the top. A low edge is never complemented, so a plain edge is true when all
 * variables are false.
 */
export class Bdd {
  /**
   * `table.nodes` has four numbers for each node: its level, its low edge, its high edge, and one for the table's own
   * use. The arguments say that there is one terminal, and that one bit of an edge is no part of its node's index.
   */
  readonly table = new NodeTable(1, 1);
  private stack = new Int32Array(FRAME * 256);

  level(edge: Edge): number {
    return this.table.nodes[(edge >> 1) * 4];
  }

  low(edge: Edge): Edge {
    return this.table.nodes[(edge >> 1) * 4 + 1] ^ (edge & 1);
  }

  high(edge: Edge): Edge {
    return this.table.nodes[(edge >> 1) * 4 + 2] ^ (edge & 1);
  }

  /** `level` must lie above the levels of both edges. */
  node(level: number, low: Edge, high: Edge): Edge {
    if (low === high) return low;
    // A stored low edge must be plain. If `low` is not, the negated node is stored, and a complemented edge returned.
    const complement = low & 1;
    return (this.table.findOrAdd(level, low ^ complement, high ^ complement) << 1) | complement;
  }

  or(f: Edge, g: Edge): Edge {
    return this.and(f ^ 1, g ^ 1) ^ 1;
  }

  /** If-then-else: the function that equals `high` where `condition` holds, and `low` elsewhere. */
  choose(condition: Edge, low: Edge, high: Edge): Edge {
    const level = this.level(condition);
    const isOneVariable = condition > ZERO && this.low(condition) <= ZERO && this.high(condition) <= ZERO;
    if (isOneVariable && level < this.level(low) && level < this.level(high)) {
      return this.high(condition) === ONE ? this.node(level, low, high) : this.node(level, high, low);
    }
    return this.or(this.and(condition, high), this.and(condition ^ 1, low));
  }

  and(f: Edge, g: Edge): Edge {
    return this.andRecursive(f, g, 0);
  }

  /** Computes an AND by Shannon expansion on the top variable. */
  private andRecursive(one: Edge, other: Edge, depth: number): Edge {
    // Sorting the operands gives both orders one cache entry, and makes `f` the constant if there is one. Two edges
    // that differ only in their last bit are each other's negation.
    const f = one < other ? one : other;
    const g = one < other ? other : one;
    if (f === ONE || f === g) return g;
    if (f === ZERO || (f ^ g) === 1) return ZERO;
    const { table } = this;
    const known = table.recall(AND, f, g);
    if (known >= 0) return known;
    if (depth === MAX_RECURSION) return this.andIterative(f, g);
    const { nodes } = table;
    const atF = (f >> 1) * 4;
    const atG = (g >> 1) * 4;
    const level = nodes[atF] < nodes[atG] ? nodes[atF] : nodes[atG];
    const splitF = nodes[atF] === level;
    const splitG = nodes[atG] === level;
    const lowF = splitF ? nodes[atF + 1] ^ (f & 1) : f;
    const highF = splitF ? nodes[atF + 2] ^ (f & 1) : f;
    const lowG = splitG ? nodes[atG + 1] ^ (g & 1) : g;
    const highG = splitG ? nodes[atG + 2] ^ (g & 1) : g;
    const low = this.andRecursive(lowF, lowG, depth + 1);
    const high = this.andRecursive(highF, highG, depth + 1);
    // If both halves are those of one operand, the result is that operand, and no node need be looked up.
    const result =
      low === lowF && high === highF ? f : low === lowG && high === highG ? g : this.node(level, low, high);
    table.remember(AND, f, g, result);
    return result;
  }

  /** Does the same as `andRecursive` with a stack of its own. It is slower, but no diagram is too deep for it. */
  private andIterative(f: Edge, g: Edge): Edge {
    const { table } = this;
    let { stack } = this;
    let top = 0;
    for (;;) {
      if (f > g) {
        const larger = f;
        f = g;
        g = larger;
      }
      let result: Edge;
      if (f === ONE || f === g) result = g;
      else if (f === ZERO || (f ^ g) === 1) result = ZERO;
      else if ((result = table.recall(AND, f, g)) < 0) {
        const { nodes } = table;
        const atF = (f >> 1) * 4;
        const atG = (g >> 1) * 4;
        const levelF = nodes[atF];
        const levelG = nodes[atG];
        if (top === stack.length) stack = this.stack = withRoom(stack, top * 2);
        stack[top] = f;
        stack[top + 1] = g;
        stack[top + 2] = levelF < levelG ? levelF : levelG;
        stack[top + 3] = levelF <= levelG ? nodes[atF + 2] ^ (f & 1) : f;
        stack[top + 4] = levelG <= levelF ? nodes[atG + 2] ^ (g & 1) : g;
        stack[top + 5] = PENDING;
        top += FRAME;
        if (levelF <= levelG) f = nodes[atF + 1] ^ (f & 1);
        if (levelG <= levelF) g = nodes[atG + 1] ^ (g & 1);
        continue;
      }
      // For a frame that has its low half, `result` is the high half, so that frame is finished.
      while (top > 0 && stack[top - 1] !== PENDING) {
        top -= FRAME;
        result = this.node(stack[top + 2], stack[top + 5], result);
        table.remember(AND, stack[top], stack[top + 1], result);
      }
      if (top === 0) return result;
      // `result` is the low half of the top frame. Go on with the operands of its high half.
      stack[top - 1] = result;
      f = stack[top - 3];
      g = stack[top - 2];
    }
  }

  /** Finds levels that make `edge` true when they are true and all others are false, if `edge` can be true. */
  witness(edge: Edge): number[] | undefined {
    if (edge === ZERO) return undefined;
    const levels: number[] = [];
    while (edge !== ONE) {
      if (this.low(edge) === ZERO) {
        levels.push(this.level(edge));
        edge = this.high(edge);
      } else edge = this.low(edge);
    }
    return levels;
  }
}
