import type { Circuit, Literal } from './circuit';

/** Which input of a gate a depth-first walk enters first. No one choice suits every tree. */
export const STRATEGIES = ['lightest-first', 'heaviest-first', 'as-written'] as const;
export type Strategy = (typeof STRATEGIES)[number];

/** Gives each variable its level in the diagrams when a walk first meets it. Levels are never changed after that. */
export class VariableOrder {
  /** By level: the circuit's node, and how likely it is to be true and to be false. */
  readonly variables: number[] = [];
  readonly whenTrue: number[] = [];
  readonly whenFalse: number[] = [];
  /** By circuit node; −1 for a gate that has been walked. */
  private readonly levels = new Map<number, number>();
  /** By circuit node: its number of leaves, were it written out as a tree. */
  private readonly weights = new Map<number, number>();

  constructor(
    private readonly circuit: Circuit,
    private readonly strategy: Strategy,
  ) {}

  levelOf(variable: number): number {
    return this.levels.get(variable)!;
  }

  include(literal: Literal): void {
    const { circuit, levels } = this;
    if (levels.has(literal >> 1)) return;
    if (this.strategy !== 'as-written') this.weigh(literal >> 1);
    const stack = [literal >> 1];
    for (let node = stack.pop(); node !== undefined; node = stack.pop()) {
      if (levels.has(node)) continue;
      if (circuit.isVariable(node)) {
        levels.set(node, this.variables.push(node) - 1);
        this.whenTrue.push(circuit.whenTrue[node]);
        this.whenFalse.push(circuit.whenFalse[node]);
      } else {
        levels.set(node, -1);
        for (const input of this.inputsInOrder(node).toReversed()) stack.push(input);
      }
    }
  }

  private inputsInOrder(node: number): number[] {
    const inputs = this.circuit.inputs[node].map((input) => input >> 1);
    if (this.strategy === 'as-written') return inputs;
    const sign = this.strategy === 'lightest-first' ? 1 : -1;
    return inputs.toSorted((a, b) => sign * (this.weights.get(a)! - this.weights.get(b)!));
  }

  private weigh(root: number): void {
    const { circuit, weights } = this;
    for (const node of circuit.upTo(root, (each) => weights.has(each))) {
      const below = circuit.inputs[node].reduce((sum, input) => sum + weights.get(input >> 1)!, 0);
      weights.set(node, Math.min(Math.max(below, 1), 1e300));
    }
  }
}
