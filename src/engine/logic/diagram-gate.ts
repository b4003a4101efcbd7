import type { DiagramGate } from '../types/links';

interface Algebra<T> {
  always: T;
  not(a: T): T;
  /** The value that equals `high` where `condition` holds, and `low` elsewhere. */
  choose(condition: T, low: T, high: T): T;
}

/** Builds the function of a gate's decision diagram over the given inputs, node by node, with the given operations. */
export function readDiagramGate<T>({ nodes, root }: DiagramGate, inputs: readonly T[], algebra: Algebra<T>): T {
  // `built` has the value of each node, and node 0 is true. An edge is twice its node, plus 1 if it complements it.
  const built = [algebra.always];
  const read = (edge: number): T => (edge & 1 ? algebra.not(built[edge >> 1]) : built[edge >> 1]);
  // Each later node has three numbers: the index of its input, its low edge and its high edge.
  for (let at = 3; at < nodes.length; at += 3)
    built.push(algebra.choose(inputs[nodes[at]], read(nodes[at + 1]), read(nodes[at + 2])));
  return read(root);
}
