import type { DetachedBdd } from '../types/result-function';

/**
 * Rewrites a BDD without complement edges, for evaluating it thousands of times. The roots need most nodes only plain
 * or only complemented (in one "sign"), so this halves the work. The nodes are sorted by level, and `levelEnds` says
 * where those of each level end.
 */
export function toSingleSign({ nodes, variables, roots }: DetachedBdd): DetachedBdd & { levelEnds: Int32Array } {
  // A node has three numbers: its level, its low edge and its high edge. An edge is twice its node, plus 1 if it is
  // complemented. Each edge that the roots need becomes a node of its own, and a module needs both of its edges.
  const needed = new Uint8Array((nodes.length / 3) * 2);
  const byLevel = variables.map((): number[] => []);
  const modules = new Set(variables.flatMap((variable) => ('module' in variable ? variable.module >> 1 : [])));
  for (const root of roots) needed[root] = 1;
  for (const node of modules) needed[node * 2] = needed[node * 2 + 1] = 1;
  for (let edge = needed.length - 1; edge >= 2; edge--) {
    if (needed[edge] === 0) continue;
    const at = (edge >> 1) * 3;
    needed[nodes[at + 1] ^ (edge & 1)] = needed[nodes[at + 2] ^ (edge & 1)] = 1;
    byLevel[nodes[at]].push(edge);
  }
  // The new node of each old edge. Nodes 0 and 1 are the two constants, and `copied` starts with them.
  const moved = new Int32Array(needed.length).fill(1, 1, 2);
  const copied = [0, 0, 0, 0, 0, 0];
  const levelEnds = new Int32Array(variables.length);
  for (const edges of byLevel.toReversed())
    for (const edge of edges.toReversed()) {
      const at = (edge >> 1) * 3;
      // A module's complement is found by flipping the last bit of its edge, so a spare node aligns the two signs.
      const isMisaligned = (copied.length / 3) % 2 !== edge % 2;
      if (isMisaligned && modules.has(edge >> 1)) copied.push(nodes[at], 0, 0);
      moved[edge] = copied.length / 3;
      copied.push(nodes[at], moved[nodes[at + 1] ^ (edge & 1)], moved[nodes[at + 2] ^ (edge & 1)]);
      levelEnds[nodes[at]] = copied.length / 3;
    }
  return {
    levelEnds,
    nodes: Int32Array.from(copied),
    variables: variables.map((variable) => ('module' in variable ? { module: moved[variable.module] } : variable)),
    roots: roots.map((root) => moved[root]),
  };
}
