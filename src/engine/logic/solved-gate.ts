import type { SolvedGate } from '../types/links';

interface Algebra<T> {
  always: T;
  not(a: T): T;
  /** The value that equals `high` where `condition` holds, and `low` elsewhere. */
  choose(condition: T, low: T, high: T): T;
}

/** Builds the function of a stored decision diagram over the given inputs, one node at a time. */
export function readSolvedGate<T>({ nodes, root }: SolvedGate, inputs: readonly T[], algebra: Algebra<T>): T {
  const built = [algebra.always];
  const read = (edge: number): T => (edge & 1 ? algebra.not(built[edge >> 1]) : built[edge >> 1]);
  for (let at = 3; at < nodes.length; at += 3)
    built.push(algebra.choose(inputs[nodes[at]], read(nodes[at + 1]), read(nodes[at + 2])));
  return read(root);
}
