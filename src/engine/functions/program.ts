import type { Network } from './types';

/**
 * A network as a flat list of steps, for evaluating it thousands of times. It leaves out the signs of nodes that no
 * root needs, and takes one level at a time, so that a step has only two numbers to look up.
 */
export class Program {
  /** The probability of each variable, with its complement beside it. */
  readonly byVariable: Float64Array;
  /** Only the roots are filled in. */
  readonly byEdge: Float64Array;
  readonly run: () => void;

  constructor(network: Network) {
    const { nodes, variables, roots } = network;
    const byLevel = neededEdges(network);
    const first = 2 + variables.length * 2;
    const places = new Int32Array((nodes.length / 3) * 2).fill(1, 1, 2);
    const [steps, levels]: number[][] = [[], []];
    let next = first;
    for (let level = variables.length - 1; level >= 0; level--) {
      for (const edge of byLevel[level]) {
        const at = (edge >> 1) * 3;
        steps.push(places[nodes[at + 2] ^ (edge & 1)], places[nodes[at + 1] ^ (edge & 1)]);
        places[edge] = next++;
      }
      const variable = variables[level];
      if ('module' in variable) levels.push(places[variable.module], places[variable.module ^ 1], next);
      else levels.push(2 + level * 2, 3 + level * 2, next);
    }
    // The two constants, then the variables, then the result of each step in turn.
    const values = new Float64Array(next).fill(1, 0, 1);
    const run = runnerOf(values, first, Int32Array.from(steps), Int32Array.from(levels));
    this.byVariable = values.subarray(2, first);
    this.byEdge = new Float64Array(places.length);
    this.run = () => {
      run();
      for (const root of roots) this.byEdge[root] = values[places[root]];
    };
  }
}

/**
 * `steps` has the places of each step's high and low branch. `levels` has the places of each level's probability and of
 * its complement, and where its results end. It is a closure, and takes four steps a turn, for speed.
 */
function runnerOf(values: Float64Array, first: number, steps: Int32Array, levels: Int32Array): () => void {
  return () => {
    for (let level = 0, at = 0, to = first; level < levels.length; level += 3) {
      const p = values[levels[level]];
      const q = values[levels[level + 1]];
      const end = levels[level + 2];
      for (; to + 3 < end; to += 4, at += 8) {
        values[to] = p * values[steps[at]] + q * values[steps[at + 1]];
        values[to + 1] = p * values[steps[at + 2]] + q * values[steps[at + 3]];
        values[to + 2] = p * values[steps[at + 4]] + q * values[steps[at + 5]];
        values[to + 3] = p * values[steps[at + 6]] + q * values[steps[at + 7]];
      }
      for (; to < end; to++, at += 2) values[to] = p * values[steps[at]] + q * values[steps[at + 1]];
    }
  };
}

/** The edges that the roots need, by level. */
function neededEdges({ nodes, variables, roots }: Network): number[][] {
  const needed = new Uint8Array((nodes.length / 3) * 2);
  const byLevel = variables.map((): number[] => []);
  for (const root of roots) needed[root] = 1;
  for (let edge = needed.length - 1; edge >= 2; edge--) {
    if (needed[edge] === 0) continue;
    const at = (edge >> 1) * 3;
    const variable = variables[nodes[at]];
    if ('module' in variable) needed[variable.module] = needed[variable.module ^ 1] = 1;
    needed[nodes[at + 1] ^ (edge & 1)] = needed[nodes[at + 2] ^ (edge & 1)] = 1;
    byLevel[nodes[at]].push(edge);
  }
  return byLevel.map((edges) => edges.toReversed());
}
