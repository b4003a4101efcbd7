import type { Network } from './types';

/** A step holds where its result goes, and then two pairs of places whose products it adds. */
const STEP = 5;

/**
 * A network as a flat list of steps, for evaluating it thousands of times. It leaves out the signs of nodes that no
 * root needs, and takes one level at a time, so that neighbouring steps do not wait for each other.
 */
export class Program {
  /** The probability of each edge, and after those, of each variable and of its complement. */
  readonly values: Float64Array;
  readonly byVariable: Float64Array;
  private readonly steps: Int32Array;

  constructor({ nodes, variables, roots }: Network) {
    const edges = (nodes.length / 3) * 2;
    this.values = new Float64Array(edges + variables.length * 2).fill(1, 0, 1);
    this.byVariable = this.values.subarray(edges);
    const weights = variables.map((variable, index) => ('module' in variable ? variable.module : edges + index * 2));
    const needed = new Uint8Array(this.values.length);
    const byLevel = variables.map((): number[] => []);
    for (const root of roots) needed[root] = 1;
    for (let edge = edges - 1; edge >= 2; edge--) {
      if (needed[edge] === 0) continue;
      const at = (edge >> 1) * 3;
      const weight = weights[nodes[at]];
      const [low, high] = [nodes[at + 1] ^ (edge & 1), nodes[at + 2] ^ (edge & 1)];
      needed[weight] = needed[weight ^ 1] = needed[low] = needed[high] = 1;
      byLevel[nodes[at]].push(edge, weight, high, weight ^ 1, low);
    }
    this.steps = new Int32Array(byLevel.reduce((sum, { length }) => sum + length, 0));
    let at = this.steps.length;
    for (const level of byLevel) this.steps.set(level, (at -= level.length));
  }

  run(): void {
    const { steps, values } = this;
    for (let at = 0; at < steps.length; at += STEP) {
      values[steps[at]] = values[steps[at + 1]] * values[steps[at + 2]] + values[steps[at + 3]] * values[steps[at + 4]];
    }
  }
}
