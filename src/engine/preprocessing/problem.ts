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
 * Starts a rewritten copy of a problem: `target` is a new circuit with the same variables and no gates. `becomes` maps
 * the problem's nodes to literals of `target`. The caller fills it in for the gates.
 */
export function startRewrite({ circuit, variables }: Problem): { target: Circuit; becomes: Int32Array } {
  const target = new Circuit();
  const becomes = new Int32Array(circuit.size);
  for (let node = 1; node <= variables; node++) becomes[node] = target.variable();
  return { target, becomes };
}

/**
 * Counts the uses of each node, as a root or as an input of the gates in `order`. A root counts twice, since a gate
 * with one use may be merged into its user, and a root must remain. `literal >> 1` is a literal's node, without its
 * sign.
 */
export function countUses({ circuit, roots }: Problem, order: readonly number[]): Int32Array {
  const uses = new Int32Array(circuit.size);
  for (const root of roots) uses[root >> 1] += 2;
  order.forEach((node) => circuit.inputs[node].forEach((input) => uses[input >> 1]++));
  return uses;
}
