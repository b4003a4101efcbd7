import { arrangementsOf } from '../preprocessing/arrangements';
import type { Preprocessed } from '../preprocessing/preprocess';
import { VariableOrder } from './variable-order';

/** Arranging a module takes time and memory in proportion to its leaves times its nodes. */
const MAX_LEAVES_TIMES_NODES = 1 << 25;
/** A module with no more leaves than this has a small diagram in any order. */
const FEW_LEAVES = 12;

/**
 * Variable orders from the heuristics of `preprocessing/arrangements.ts`, applied to each large module, the most
 * promising first. They take longer to find than a depth-first order, so they are only for logic that has proved hard.
 */
export function arrangedOrders(problem: Preprocessed): VariableOrder[] {
  const { circuit, modules, roots } = problem;
  const depthFirst = new VariableOrder(problem, 'common', 0);
  const numbers = new Int32Array(circuit.size);
  /** The candidate orders of the leaves of each module. Key 0 is the top of the problem. The loop adds to this map. */
  const rowsOf = new Map<number, number[][]>([[0, []]]);
  for (const [module, rows] of rowsOf) {
    const top = (module === 0 ? roots : circuit.inputs[module]).filter((literal) => literal > 1);
    const found = new Set<number>();
    // The walk stops at each variable or inner module, and notes it as a leaf.
    const gates = circuit.upTo(top, (node) => modules[node] === 1 && !!found.add(node));
    const leaves = [...found].toSorted((a, b) => depthFirst.levelOf(a) - depthFirst.levelOf(b));
    for (const leaf of leaves) if (!circuit.isVariable(leaf)) rowsOf.set(leaf, []);
    const isTooLarge = leaves.length * (leaves.length + gates.length) > MAX_LEAVES_TIMES_NODES;
    if (gates.length === 0 || leaves.length <= FEW_LEAVES || isTooLarge) {
      rows.push(leaves);
      continue;
    }
    [...leaves, ...gates].forEach((node, number) => (numbers[node] = number));
    const inputs = [...leaves.map(() => []), ...gates.map((gate) => circuit.inputs[gate]), top].map((literals) =>
      depthFirst.inOrder(literals).map((node) => numbers[node]),
    );
    for (const row of arrangementsOf({ leaves: leaves.length, inputs })) rows.push(row.map((leaf) => leaves[leaf]));
  }
  const count = [...rowsOf.values()].reduce((most, { length }) => Math.max(most, length), 0);
  // The order of each rank takes every module's row of that rank, and puts a module's leaves right after the module.
  return Array.from({ length: count }, (_, rank) => {
    const nodes: number[] = [];
    const stack = [0];
    for (let node = stack.pop(); node !== undefined; node = stack.pop()) {
      if (node > 0) nodes.push(node);
      const rows = rowsOf.get(node) ?? [[]];
      for (const leaf of (rows[rank] ?? rows[0]).toReversed()) stack.push(leaf);
    }
    return depthFirst.rearranged(nodes);
  });
}
