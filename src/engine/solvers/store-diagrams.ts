import type { Id } from '../../model/kinds/types';
import type { Edge } from '../diagrams/bdd';
import type { StoredDiagram } from '../types/links';
import type { BddBuilder } from './bdd-builder';

/** Copies a function out of a builder for the store, as one diagram for each of its modules and one for itself. */
export function storeDiagrams(
  { bdd, moduleEdges }: BddBuilder,
  root: Edge,
  monotone: boolean,
  events: readonly Id[],
): StoredDiagram[] {
  const indices = new Int32Array(bdd.table.size);
  /** The edge of each module by its level. The function itself has the level −1. */
  const wanted = new Map([[-1, root]]);
  const found = new Map<number, { nodes: Int32Array; root: number; levels: number[] }>();
  for (const [own, edge] of wanted) {
    const reached = edge >> 1 === 0 ? [] : [edge >> 1];
    indices[0] = indices[edge >> 1] = 1;
    for (const node of reached) {
      for (const child of [bdd.low(node << 1) >> 1, bdd.high(node << 1) >> 1]) {
        if (indices[child] === 0) indices[child] = reached.push(child);
      }
    }
    const inOrder = Int32Array.from(reached).toSorted();
    const levels = [...new Set(reached.map((node) => bdd.level(node << 1)))].toSorted((a, b) => a - b);
    const inputOf = new Map(levels.map((level, input) => [level, input]));
    const nodes = new Int32Array((inOrder.length + 1) * 3);
    const rewrite = (each: Edge): number => (each >> 1 === 0 ? each : (indices[each >> 1] << 1) | (each & 1));
    inOrder.forEach((node, index) => {
      indices[node] = index + 1;
      nodes[index * 3 + 3] = inputOf.get(bdd.level(node << 1))!;
      nodes[index * 3 + 4] = rewrite(bdd.low(node << 1));
      nodes[index * 3 + 5] = rewrite(bdd.high(node << 1));
    });
    found.set(own, { nodes, root: rewrite(edge), levels });
    for (const node of reached) indices[node] = 0;
    for (const level of levels) if (moduleEdges[level] >= 0) wanted.set(level, moduleEdges[level]);
  }
  const innerFirst = [...found].toSorted(([a], [b]) => b - a);
  const positions = new Map(innerFirst.map(([level], position) => [level, position]));
  return innerFirst.map(([, { levels, ...diagram }]) => ({
    ...diagram,
    monotone,
    inputs: levels.map((level) => positions.get(level) ?? events[level]),
  }));
}
