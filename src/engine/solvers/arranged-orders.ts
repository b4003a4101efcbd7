import { arrangementsOf } from '../preprocessing/arrangements';
import type { Preprocessed } from '../preprocessing/preprocess';
import { VariableOrder } from './variable-order';

/** Arranging takes time and memory by the product of a module's leaves and gates. */
const MAX_CELLS = 1 << 25;
/** A module with no more leaves than this has a small diagram in any order. */
const FEW_LEAVES = 12;

/**
 * Orders in which the leaves of each large module are arranged with care, the most promising first. They take longer to
 * find than a plain depth-first order, so they are only for logic that has proved hard.
 */
export function arrangedOrders(problem: Preprocessed): VariableOrder[] {
  const { circuit, modules, roots } = problem;
  const plain = new VariableOrder(problem, 'common', 0);
  const numbers = new Int32Array(circuit.size);
  /** The rows for the top of the problem, under node 0, and for each module. */
  const rowsOf = new Map<number, number[][]>([[0, []]]);
  for (const [module, rows] of rowsOf) {
    const top = (module === 0 ? roots : circuit.inputs[module]).filter((literal) => literal > 1);
    const found = new Set<number>();
    const gates = circuit.upTo(top, (node) => modules[node] === 1 && !!found.add(node));
    const leaves = [...found].toSorted((a, b) => plain.levelOf(a) - plain.levelOf(b));
    for (const leaf of leaves) if (!circuit.isVariable(leaf)) rowsOf.set(leaf, []);
    if (
      gates.length === 0 ||
      leaves.length <= FEW_LEAVES ||
      leaves.length * (leaves.length + gates.length) > MAX_CELLS
    ) {
      rows.push(leaves);
      continue;
    }
    [...leaves, ...gates].forEach((node, number) => (numbers[node] = number));
    const inputs = [...leaves.map(() => []), ...gates.map((gate) => circuit.inputs[gate]), top].map((literals) =>
      plain.inOrder(literals).map((node) => numbers[node]),
    );
    for (const row of arrangementsOf({ leaves: leaves.length, inputs })) rows.push(row.map((leaf) => leaves[leaf]));
  }
  const count = [...rowsOf.values()].reduce((most, { length }) => Math.max(most, length), 0);
  return Array.from({ length: count }, (_, rank) => {
    const nodes: number[] = [];
    const stack = [0];
    for (let node = stack.pop(); node !== undefined; node = stack.pop()) {
      if (node > 0) nodes.push(node);
      const rows = rowsOf.get(node) ?? [[]];
      for (const leaf of (rows[rank] ?? rows[0]).toReversed()) stack.push(leaf);
    }
    return plain.rearranged(nodes);
  });
}
