import { Circuit, type Literal } from '../logic/circuit';
import { findModules, groupInputs } from './modules';
import type { Problem } from './problem';
import { simplify } from './simplify';

export interface Preprocessed extends Problem {
  /** By node. A gate that is added later is never a module. */
  modules: Uint8Array;
}

const MOST_ROUNDS = 6;

/** The part of `source` under `roots`, numbered by the order of a walk. `sources` gives each variable's node there. */
export function cutOut(source: Circuit, roots: readonly Literal[]): { problem: Problem; sources: number[] } {
  const order = source.upTo(roots);
  const circuit = new Circuit();
  const becomes = new Map([[0, 0]]);
  const sources = [0];
  for (const node of order) {
    if (!source.isVariable(node)) continue;
    becomes.set(node, circuit.variable());
    sources.push(node);
  }
  const copy = (literal: Literal): Literal => becomes.get(literal >> 1)! ^ (literal & 1);
  for (const node of order) {
    if (!source.isVariable(node)) becomes.set(node, circuit.gateLike(source, node, source.inputs[node].map(copy)));
  }
  return { problem: { circuit, roots: roots.map(copy), variables: sources.length - 1 }, sources };
}

function sizeOf({ circuit, roots }: Problem): number {
  return circuit.upTo(roots).reduce((sum, node) => sum + circuit.inputs[node].length, 0);
}

export function preprocess(problem: Problem): Preprocessed {
  for (let round = 0, size = Infinity; round < MOST_ROUNDS; round++) {
    problem = groupInputs(simplify(problem));
    const before = size;
    size = sizeOf(problem);
    if (size > before * 0.98) break;
  }
  return { ...problem, modules: findModules(problem) };
}
