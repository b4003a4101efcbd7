import { withRoom } from './arrays';
import { NodeTable } from './node-table';
import { MAX_RECURSION, unwind, type Recursion } from './recursion';

/** A family of sets, given as the index of its node. A variable is known by its level, and level 0 is at the top. */
export type Family = number;

/** The family with no sets. */
export const NONE: Family = 0;
/** The family that has only the empty set. */
export const UNIT: Family = 1;

// The codes of the operations in the table's cache.
const UNION = 1;
const DIFFERENCE = 2;
const WITHOUT = 3;
const AT_MOST = 4;
const JOIN = 5;

// A stack frame of `apply` has seven numbers. The top frame's lie at `top - 7` to `top - 1`.
//   0, 1  the operands p and q
//   2     their top level
//   3, 4  the operands for the high half, which is the sets with the top variable
//   5     for `WITHOUT`, the low half of q while it has yet to be removed from the high half, and otherwise `NONE`
//   6     the result of the low half, which is `PENDING` until it is known
const FRAME = 7;
const PENDING = -1;

/** Zero-suppressed binary decision diagrams (ZBDDs), which hold families of sets such as cutsets. */
export class Zbdd {
  /** It has two terminals and no complement bit. A node has four numbers, starting with its level, low and high. */
  readonly table = new NodeTable(2, 0);
  private stack = new Int32Array(FRAME * 256);
  /** `nodesOf` has seen a node in the current call if its entry in `marks` equals `mark`. */
  private marks = new Int32Array(0);
  private mark = 0;
  /** For each node, the family of its minimal sets, plus 1, so that 0 means "not found yet". */
  private minimals = Int32Array.of(NONE + 1, UNIT + 1);

  level(family: Family): number {
    return this.table.nodes[family * 4];
  }

  /** The sets that lack the top variable. */
  low(family: Family): Family {
    return this.table.nodes[family * 4 + 1];
  }

  /** The sets that hold the top variable, with it taken out. */
  high(family: Family): Family {
    return this.table.nodes[family * 4 + 2];
  }

  /** `level` must lie above the levels of both families. */
  node(level: number, low: Family, high: Family): Family {
    return high === NONE ? low : this.table.findOrAdd(level, low, high);
  }

  union(p: Family, q: Family): Family {
    return this.apply(UNION, p, q);
  }

  difference(p: Family, q: Family): Family {
    return this.remove(DIFFERENCE, p, q, 0);
  }

  /** The sets of `p` that include no set of `q`. */
  without(p: Family, q: Family): Family {
    return this.remove(WITHOUT, p, q, 0);
  }

  /** The sets of `p` with at most `size` members. */
  atMost(p: Family, size: number): Family {
    return this.apply(AT_MOST, p, size);
  }

  /** Each set of `p` united with each set of `q`. */
  join(p: Family, q: Family): Family {
    return unwind(this.joining(p, q));
  }

  /** The sets of `low`, and those of `high` with `level` added, wherever that level lies. */
  extend(level: number, low: Family, high: Family): Family {
    if (level < this.level(low) && level < this.level(high)) return this.node(level, low, high);
    return this.union(low, this.join(this.node(level, NONE, UNIT), high));
  }

  /** Lists the nodes of a family, children first. It does not enter a node whose entry in `done` is above 0. */
  nodesOf(family: Family, done?: Int32Array): Family[] {
    return this.nodesOfAll([family], done);
  }

  /** As `nodesOf`, for several families. It empties `stack`, which holds them. */
  nodesOfAll(stack: Family[], done?: Int32Array): Family[] {
    const { nodes, size } = this.table;
    const marks = (this.marks = this.table.memory.withRoom(this.marks, size));
    const mark = (marks[NONE] = marks[UNIT] = ++this.mark);
    const order: Family[] = [];
    while (stack.length > 0) {
      const node = stack.pop()!;
      // A node is pushed again as `~node`, to be listed once its children have been.
      if (node < 0) order.push(~node);
      else if (marks[node] !== mark && !(done !== undefined && done[node] > 0)) {
        marks[node] = mark;
        stack.push(~node, nodes[node * 4 + 2], nodes[node * 4 + 1]);
      }
    }
    return order;
  }

  /** The sets of `p` that include no other. */
  minimal(p: Family): Family {
    const minimal = (this.minimals = withRoom(this.minimals, this.table.size));
    for (const node of this.nodesOf(p, minimal)) {
      const low = minimal[this.low(node)] - 1;
      minimal[node] = this.node(this.level(node), low, this.without(minimal[this.high(node)] - 1, low)) + 1;
    }
    return minimal[p] - 1;
  }

  /** `yield` makes a recursive call, which `unwind` runs without deepening the call stack. */
  private *joining(p: Family, q: Family): Recursion {
    if (this.level(p) > this.level(q)) [p, q] = [q, p];
    if (p === NONE || q === NONE) return NONE;
    if (p === UNIT || q === UNIT) return p === UNIT ? q : p;
    let result = this.table.recall(JOIN, p, q);
    if (result >= 0) return result;
    const shared = this.level(p) === this.level(q);
    const lowQ = shared ? this.low(q) : q;
    // A united set holds the top variable if its part from p does, or else if its part from q does.
    let high = yield this.joining(this.high(p), lowQ);
    if (shared) high = this.union(high, yield this.joining(this.union(this.low(p), this.high(p)), this.high(q)));
    result = this.node(this.level(p), yield this.joining(this.low(p), lowQ), high);
    this.table.remember(JOIN, p, q, result);
    return result;
  }

  /**
   * Computes `difference` or `without`. Finding cutsets spends most of its time here, so it uses plain recursion, which
   * is faster than `apply`, and hands over to that only at the depth `MAX_RECURSION`.
   */
  private remove(operation: number, p: Family, q: Family, depth: number): Family {
    if (p === NONE) return NONE;
    const { table } = this;
    const { nodes } = table;
    const level = nodes[p * 4];
    // A set of q with a variable that p lacks removes nothing, so those above the top of p are skipped.
    while (nodes[q * 4] < level) q = nodes[q * 4 + 1];
    if (q === NONE) return p;
    if (p === q || (q === UNIT && operation === WITHOUT)) return NONE;
    const known = table.recall(operation, p, q);
    if (known >= 0) return known;
    if (depth === MAX_RECURSION) return this.apply(operation, p, q);
    const shared = nodes[q * 4] === level;
    const lowQ = shared ? nodes[q * 4 + 1] : q;
    const low = this.remove(operation, nodes[p * 4 + 1], lowQ, depth + 1);
    let high = nodes[p * 4 + 2];
    if (shared) high = this.remove(operation, high, nodes[q * 4 + 2], depth + 1);
    // A set with the top variable can also include a set of q that lacks it.
    if (operation === WITHOUT) high = this.remove(operation, high, lowQ, depth + 1);
    const result = low === nodes[p * 4 + 1] && high === nodes[p * 4 + 2] ? p : this.node(level, low, high);
    table.remember(operation, p, q, result);
    return result;
  }

  /**
   * Computes an operation by splitting on the top variable. It has a stack of its own, so no diagram is too deep. For
   * `AT_MOST`, `q` is the size and not a family.
   */
  private apply(operation: number, p: Family, q: number): Family {
    const { table } = this;
    let { stack } = this;
    let top = 0;
    for (;;) {
      const { nodes } = table;
      let result = -1;
      if (operation === UNION) {
        if (p === NONE || p === q) result = q;
        else if (q === NONE) result = p;
      } else if (operation === AT_MOST) {
        if (q < 0) result = NONE;
        else if (p <= UNIT) result = p;
      } else if (p === NONE) result = NONE;
      else {
        // A set of q with a variable that p lacks can neither equal a set of p nor lie inside one.
        const level = nodes[p * 4];
        while (nodes[q * 4] < level) q = nodes[q * 4 + 1];
        if (q === NONE) result = p;
        else if (p === q || (q === UNIT && operation === WITHOUT)) result = NONE;
      }
      if (result < 0 && (result = table.recall(operation, p, q)) < 0) {
        if (top === stack.length) stack = this.stack = withRoom(stack, top * 2);
        const levelP = nodes[p * 4];
        const levelQ = operation === AT_MOST ? levelP : nodes[q * 4];
        stack[top] = p;
        stack[top + 1] = q;
        stack[top + 2] = levelP < levelQ ? levelP : levelQ;
        stack[top + 3] = levelP <= levelQ ? nodes[p * 4 + 2] : NONE;
        if (levelP <= levelQ) p = nodes[p * 4 + 1];
        if (operation === AT_MOST) stack[top + 4] = q - 1;
        else {
          stack[top + 4] = levelQ <= levelP ? nodes[q * 4 + 2] : NONE;
          if (levelQ <= levelP) q = nodes[q * 4 + 1];
        }
        // A set with the top variable can also include a set of q that lacks it.
        stack[top + 5] = operation === WITHOUT ? q : NONE;
        stack[top + 6] = PENDING;
        top += FRAME;
        continue;
      }
      // Finish each frame that now has both its halves.
      while (top > 0 && stack[top - 1] !== PENDING && stack[top - 2] === NONE) {
        top -= FRAME;
        result = this.node(stack[top + 2], stack[top + 6], result);
        table.remember(operation, stack[top], stack[top + 1], result);
      }
      if (top === 0) return result;
      // After the low half comes the high half, and after that for `WITHOUT` the removal of q's low half from it.
      if (stack[top - 1] === PENDING) {
        stack[top - 1] = result;
        p = stack[top - 4];
        q = stack[top - 3];
      } else {
        p = result;
        q = stack[top - 2];
        stack[top - 2] = NONE;
      }
    }
  }
}
