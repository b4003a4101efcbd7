import { Circuit, type Literal } from '../logic/circuit';

/**
 * Boolean functions that are to be solved together, in a circuit of their own. Preprocessing preserves the functions of
 * the roots, but not those of the gates below them. The variables are always the nodes from 1 to `variables`.
 */
export interface Problem {
  circuit: Circuit;
  roots: Literal[];
  variables: number;
}

/**
 * Makes a circuit with only the problem's variables. `becomes` maps the problem's nodes to literals of that circuit.
 */
export function startRewrite({ circuit, variables }: Problem): { target: Circuit; becomes: Int32Array } {
  const target = new Circuit();
  const becomes = new Int32Array(circuit.size);
  for (let node = 1; node <= variables; node++) becomes[node] = target.variable();
  return { target, becomes };
}

/** Counts the uses of each node. A root counts twice, so that it is never merged into a gate that uses it. */
export function countUses({ circuit, roots }: Problem, order: readonly number[]): Int32Array {
  const uses = new Int32Array(circuit.size);
  for (const root of roots) uses[root >> 1] += 2;
  order.forEach((node) => circuit.inputs[node].forEach((input) => uses[input >> 1]++));
  return uses;
}
