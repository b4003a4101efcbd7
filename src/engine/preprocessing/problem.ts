import { Circuit, type Literal } from '../logic/circuit';

/**
 * Some functions that are to be solved together. Preprocessing keeps the function of each root, and nothing else.
 * The variables are the nodes from 1 to `variables`, in every step.
 */
export interface Problem {
  circuit: Circuit;
  roots: Literal[];
  variables: number;
}

/** An empty circuit with a problem's variables, and room for what each of its nodes becomes there. */
export function startRewrite({ circuit, variables }: Problem): { target: Circuit; becomes: Int32Array } {
  const target = new Circuit();
  const becomes = new Int32Array(circuit.size);
  for (let node = 1; node <= variables; node++) becomes[node] = target.variable();
  return { target, becomes };
}

/** By node: how many inputs and roots it is. A root counts twice, so that it is never taken for a part of its user. */
export function countUses({ circuit, roots }: Problem, order: readonly number[]): Int32Array {
  const uses = new Int32Array(circuit.size);
  for (const root of roots) uses[root >> 1] += 2;
  for (const node of order) for (const input of circuit.inputs[node]) uses[input >> 1]++;
  return uses;
}
