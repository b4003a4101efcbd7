// Prepares logic for the solvers: copies it out of the compiler's circuit, simplifies it, and finds its modules.
// A module is a gate that shares no variable with the rest of the logic. A literal is twice the index of its node, plus
// 1 if it is negated. Node 0 is the constant.
import { Circuit, type Literal } from '../logic/circuit';
import { findModules, groupInputs } from './modules';
import type { Problem } from './problem';
import { simplify } from './simplify';

export interface Preprocessed extends Problem {
  /** Has 1 for each node that is a variable or a module. A gate that is added later is never a module. */
  modules: Uint8Array;
}

const MAX_ROUNDS = 6;

/** Copies the logic under `roots` into a circuit of its own. `sources` gives each variable's node in `source`. */
export function cutOut(source: Circuit, roots: readonly Literal[]): { problem: Problem; sources: number[] } {
  const order = source.upTo(roots);
  const circuit = new Circuit();
  // For each node of `source`, its literal in the copy.
  const becomes = new Map([[0, 0]]);
  const sources = [0];
  for (const node of order) {
    if (!source.isVariable(node)) continue;
    becomes.set(node, circuit.variable());
    sources.push(node);
  }
  // Looks up the literal's node, and negates its copy if the literal is negated.
  const copy = (literal: Literal): Literal => becomes.get(literal >> 1)! ^ (literal & 1);
  for (const node of order) {
    if (!source.isVariable(node)) becomes.set(node, circuit.gateLike(source, node, source.inputs[node].map(copy)));
  }
  return { problem: { circuit, roots: roots.map(copy), variables: sources.length - 1 }, sources };
}

function sizeOf({ circuit, roots }: Problem): number {
  return circuit.upTo(roots).reduce((sum, node) => sum + circuit.inputs[node].length, 0);
}

/** Simplifies a problem until that gains little, and then finds its modules. */
export function preprocess(problem: Problem): Preprocessed {
  for (let round = 0, size = Infinity; round < MAX_ROUNDS; round++) {
    problem = groupInputs(simplify(problem));
    const before = size;
    size = sizeOf(problem);
    // Stop once a round has removed less than 2% of the gates' inputs.
    if (size > before * 0.98) break;
  }
  return { ...problem, modules: findModules(problem) };
}
