/** A node of the circuit, shifted left over one bit that negates it. */
export type Literal = number;

export const TRUE: Literal = 0;
export const FALSE: Literal = 1;

const POSITIVE = 1;
const NEGATIVE = 2;
const NO_INPUTS: readonly Literal[] = [];

/**
 * All logic as one integer graph, with constants folded and equal gates merged. Each gate is "at least k of its
 * inputs": an AND needs them all, and an OR is the negated AND of their negations. Inputs come before their gate.
 */
export class Circuit {
  readonly inputs: (readonly Literal[])[] = [NO_INPUTS];
  readonly needed: number[] = [0];
  /** By node, for variables: how likely it is to be true, and to be false. NaN while it has no number. */
  readonly whenTrue: number[] = [1];
  readonly whenFalse: number[] = [0];
  /** By node: the signs with which variables occur below it. */
  private readonly signs: number[] = [0];
  private readonly gates = new Map<string, Literal>();

  get size(): number {
    return this.inputs.length;
  }

  isVariable(node: number): boolean {
    return node > 0 && this.inputs[node].length === 0;
  }

  variable(whenTrue: number, whenFalse = 1 - whenTrue): Literal {
    return this.add(NO_INPUTS, 0, POSITIVE, whenTrue, whenFalse);
  }

  and(literals: readonly Literal[]): Literal {
    const inputs = new Set(literals);
    inputs.delete(TRUE);
    if (inputs.has(FALSE) || literals.some((literal) => inputs.has(literal ^ 1))) return FALSE;
    return inputs.size < 2 ? ([...inputs][0] ?? TRUE) : this.gate([...inputs], inputs.size);
  }

  or(literals: readonly Literal[]): Literal {
    return this.and(literals.map((literal) => literal ^ 1)) ^ 1;
  }

  /** An input that is listed twice counts twice. */
  atLeast(count: number, literals: readonly Literal[]): Literal {
    const inputs = literals.filter((literal) => literal > FALSE);
    const needed = count - literals.filter((literal) => literal === TRUE).length;
    if (needed <= 0) return TRUE;
    if (needed > inputs.length) return FALSE;
    if (needed === 1) return this.or(inputs);
    return needed === inputs.length ? this.and(inputs) : this.gate(inputs, needed);
  }

  /** Whether no variable occurs negated. Some functions are monotone without showing it. */
  isMonotone(literal: Literal): boolean {
    return (this.signsOf(literal) & NEGATIVE) === 0;
  }

  /** The nodes from the variables up to `root`, inputs first, but for those that are `done` and all below them. */
  upTo(root: number, done: (node: number) => boolean = () => false): number[] {
    if (done(root)) return [];
    const order: number[] = [];
    const seen = new Set([root]);
    const stack = [root];
    const next = [0];
    while (stack.length > 0) {
      const inputs = this.inputs[stack[stack.length - 1]];
      const index = next[next.length - 1]++;
      if (index === inputs.length) {
        order.push(stack.pop()!);
        next.pop();
      } else if (!seen.has(inputs[index] >> 1) && !done(inputs[index] >> 1)) {
        seen.add(inputs[index] >> 1);
        stack.push(inputs[index] >> 1);
        next.push(0);
      }
    }
    return order;
  }

  variablesOf(literal: Literal): Set<number> {
    return new Set(this.upTo(literal >> 1).filter((node) => this.isVariable(node)));
  }

  private signsOf(literal: Literal): number {
    const signs = this.signs[literal >> 1];
    return literal & 1 ? ((signs & POSITIVE) << 1) | (signs >> 1) : signs;
  }

  private gate(inputs: Literal[], needed: number): Literal {
    const key = `${needed}:${Int32Array.from(inputs).toSorted().join()}`;
    let literal = this.gates.get(key);
    if (literal === undefined) {
      const signs = inputs.reduce((all, input) => all | this.signsOf(input), 0);
      this.gates.set(key, (literal = this.add(inputs, needed, signs, NaN, NaN)));
    }
    return literal;
  }

  private add(inputs: readonly Literal[], needed: number, signs: number, whenTrue: number, whenFalse: number): Literal {
    this.needed.push(needed);
    this.signs.push(signs);
    this.whenTrue.push(whenTrue);
    this.whenFalse.push(whenFalse);
    return (this.inputs.push(inputs) - 1) << 1;
  }
}
