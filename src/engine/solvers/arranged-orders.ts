// A module is a gate that shares no event with the rest of the logic, and so has a diagram of its own. Its leaves are
// the variables and inner modules that it reaches without entering an inner module. Each module's leaves are ordered
// apart from the others, and the results are then nested into one order.
import { FALSE } from '../logic/circuit';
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
  /** The number of each node within the current module, as `arrangementsOf` needs: leaves first, and then gates. */
  const localNumbers = new Int32Array(circuit.size);
  /**
   * The candidate orders ("rows") of the leaves of each module, the best first. The key is the module's node, or 0 for
   * the top of the problem. The loop adds to this map.
   */
  const rowsOf = new Map<number, number[][]>([[0, []]]);
  for (const [module, rows] of rowsOf) {
    // The inputs of the module, without any that are the constants true and false.
    const top = (module === 0 ? roots : circuit.inputs[module]).filter((literal) => literal > FALSE);
    const found = new Set<number>();
    // `modules` has 1 for each variable and module. The walk stops at such a node, and notes it as a leaf.
    const gates = circuit.upTo(top, (node) => modules[node] === 1 && !!found.add(node));
    const leaves = [...found].toSorted((a, b) => depthFirst.levelOf(a) - depthFirst.levelOf(b));
    for (const leaf of leaves) if (!circuit.isVariable(leaf)) rowsOf.set(leaf, []);
    const isTooLarge = leaves.length * (leaves.length + gates.length) > MAX_LEAVES_TIMES_NODES;
    if (gates.length === 0 || leaves.length <= FEW_LEAVES || isTooLarge) {
      rows.push(leaves);
      continue;
    }
    [...leaves, ...gates].forEach((node, number) => (localNumbers[node] = number));
    // The inputs of each node, by local number. A leaf has none, and the last entry is the module itself.
    const inputs = [...leaves.map(() => []), ...gates.map((gate) => circuit.inputs[gate]), top].map((literals) =>
      depthFirst.inOrder(literals).map((node) => localNumbers[node]),
    );
    for (const row of arrangementsOf({ leaves: leaves.length, inputs })) rows.push(row.map((leaf) => leaves[leaf]));
  }
  const count = [...rowsOf.values()].reduce((most, { length }) => Math.max(most, length), 0);
  // The nth order takes the nth row of every module, or its first row if it has too few. It puts the leaves of a module
  // right after the module.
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
