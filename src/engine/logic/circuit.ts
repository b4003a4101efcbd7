import type { DiagramGate } from '../types/links';

/**
 * A literal is twice the index of a node of the circuit, plus 1 if it negates that node. So `literal >> 1` is its node,
 * `literal ^ 1` is its negation, and `node << 1` is the plain literal of a node.
 */
export type Literal = number;

// Node 0 is the constant true, so `literal <= FALSE` tests for a constant.
export const TRUE: Literal = 0;
export const FALSE: Literal = 1;

const POSITIVE = 1;
const NEGATIVE = 2;
const NO_INPUTS: readonly Literal[] = [];
/**
 * The value of `needed` for a gate whose function is a BDD over its inputs, such as the saved result of an earlier
 * event tree.
 */
const BY_DIAGRAM = -1;

/**
 * Boolean logic as a graph of integers, with constants folded and equal gates merged. Each gate but the `diagramGates`
 * is "at least k of its inputs": an AND needs them all, and an OR is the negated AND of their negations. Inputs come
 * before their gate.
 */
export class Circuit {
  readonly inputs: (readonly Literal[])[] = [NO_INPUTS];
  /** For each node, the number of inputs that must be true. It is 0 for a variable. */
  readonly needed: number[] = [0];
  readonly diagramGates = new Map<number, DiagramGate>();
  /** For each node, whether variables occur below it plain (`POSITIVE`), negated (`NEGATIVE`) or both. */
  private readonly signs: number[] = [0];
  /** A hash table of the gates. `buckets` has the last gate with each hash, and `sameHash` links it to earlier ones. */
  private readonly buckets = new Map<number, number>();
  private readonly sameHash: number[] = [0];
  /** A literal has been seen in the current operation if its entry in `marks` equals `mark`. */
  private readonly marks: number[] = [0, 0];
  private mark = 0;

  get size(): number {
    return this.inputs.length;
  }

  isVariable(node: number): boolean {
    return node > 0 && this.needed[node] === 0;
  }

  isAnd(node: number): boolean {
    return this.needed[node] > 0 && this.needed[node] === this.inputs[node].length;
  }

  variable(): Literal {
    return this.add(NO_INPUTS, 0, POSITIVE);
  }

  and(literals: readonly Literal[]): Literal {
    const { marks } = this;
    const mark = ++this.mark;
    const inputs: Literal[] = [];
    for (let index = 0; index < literals.length; index++) {
      const literal = literals[index];
      if (literal === FALSE || marks[literal ^ 1] === mark) return FALSE;
      if (literal === TRUE || marks[literal] === mark) continue;
      marks[literal] = mark;
      inputs.push(literal);
    }
    if (inputs.length < 2) return inputs.length === 0 ? TRUE : inputs[0];
    return this.gate(inputs, inputs.length);
  }

  or(literals: readonly Literal[]): Literal {
    return this.and(literals.map((literal) => literal ^ 1)) ^ 1;
  }

  /** An input that is listed twice counts twice. */
  atLeast(count: number, literals: readonly Literal[]): Literal {
    if (count === literals.length) return this.and(literals);
    if (count === 1) return this.or(literals);
    const inputs = literals.filter((literal) => literal > FALSE);
    const needed = count - literals.filter((literal) => literal === TRUE).length;
    if (needed <= 0) return TRUE;
    if (needed > inputs.length) return FALSE;
    return needed === 1 || needed === inputs.length ? this.atLeast(needed, inputs) : this.gate(inputs, needed);
  }

  /**
   * Adds a gate whose function is a BDD over `inputs`. A BDD numbers true and false as the circuit does, so a constant
   * root is returned as it is.
   */
  diagramGate(gate: DiagramGate, inputs: readonly Literal[]): Literal {
    if (gate.root <= FALSE) return gate.root;
    const signs = inputs.reduce((all, input) => all | this.signsOf(input), gate.monotone ? 0 : POSITIVE | NEGATIVE);
    this.diagramGates.set(this.size, gate);
    return this.add(inputs, BY_DIAGRAM, signs);
  }

  /** Adds a gate of the same kind as `node` of the circuit `source`, over other inputs. */
  gateLike(source: Circuit, node: number, inputs: readonly Literal[]): Literal {
    const needed = source.needed[node];
    if (needed !== BY_DIAGRAM) return this.atLeast(needed, inputs);
    return this.diagramGate(source.diagramGates.get(node)!, inputs);
  }

  /** Whether no variable occurs negated. A function can be monotone and still fail this test. */
  isMonotone(literal: Literal): boolean {
    return (this.signsOf(literal) & NEGATIVE) === 0;
  }

  /** Lists the nodes of `roots` and all below them, each after its inputs. It skips a node that is `done`. */
  upTo(roots: readonly Literal[], done?: (node: number) => boolean): number[] {
    const { marks } = this;
    const mark = ++this.mark;
    const order: number[] = [];
    // The path of a depth-first walk, and the next input of each node on it. Entry 0 stands for the list of roots.
    const stack = [-1];
    const next = [0];
    for (let depth = 0; depth >= 0;) {
      const inputs = depth === 0 ? roots : this.inputs[stack[depth]];
      if (next[depth] === inputs.length) {
        if (depth > 0) order.push(stack[depth]);
        depth--;
        continue;
      }
      const node = inputs[next[depth]++] >> 1;
      // `marks` is indexed by literal, so a node is marked at its plain literal, which is twice its index.
      if (node === 0 || marks[node * 2] === mark || done?.(node)) continue;
      marks[node * 2] = mark;
      stack[++depth] = node;
      next[depth] = 0;
    }
    return order;
  }

  variablesOf(...literals: Literal[]): Set<number> {
    return new Set(this.upTo(literals).filter((node) => this.isVariable(node)));
  }

  private signsOf(literal: Literal): number {
    const signs = this.signs[literal >> 1];
    // A negation swaps the two bits.
    return literal & 1 ? ((signs & POSITIVE) << 1) | (signs >> 1) : signs;
  }

  /** Finds the gate with these inputs and this `needed`, or else adds it. */
  private gate(inputs: Literal[], needed: number): Literal {
    // The hash is a sum, so that it does not depend on the order of the inputs.
    let hash = needed;
    let signs = 0;
    for (let index = 0; index < inputs.length; index++) {
      // The constants are the usual ones for mixing bits. The mask keeps the hash a small integer, which is quicker.
      const mixed = Math.imul(inputs[index], 0x9e3779b1);
      hash = (hash + Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b)) & 0x3fffffff;
      signs |= this.signsOf(inputs[index]);
    }
    const last = this.buckets.get(hash) ?? 0;
    for (let node = last; node !== 0; node = this.sameHash[node]) {
      if (this.needed[node] === needed && this.hasInputs(node, inputs)) return node << 1;
    }
    this.buckets.set(hash, this.size);
    return this.add(inputs, needed, signs, last);
  }

  private hasInputs(node: number, inputs: readonly Literal[]): boolean {
    const own = this.inputs[node];
    if (own.length !== inputs.length) return false;
    // An AND is only looked up by `and`, which has just marked the inputs and dropped any repeats. So two lists of one
    // length are equal if all of `own` is marked. Any other gate may list an input twice, so it needs sorted lists.
    if (this.isAnd(node)) return own.every((input) => this.marks[input] === this.mark);
    return Int32Array.from(own).toSorted().join() === Int32Array.from(inputs).toSorted().join();
  }

  private add(inputs: readonly Literal[], needed: number, signs: number, sameHash = 0): Literal {
    this.needed.push(needed);
    this.signs.push(signs);
    this.sameHash.push(sameHash);
    // One mark for each of the node's two literals.
    this.marks.push(0, 0);
    return (this.inputs.push(inputs) - 1) << 1;
  }
}
