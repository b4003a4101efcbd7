import type { DetachedBdd } from '../types/result-function';

/**
 * Rewrites a BDD without complement edges, for evaluating it thousands of times. With such edges, each node is
 * evaluated in both "signs": as it is, and complemented. The roots need most nodes in only one sign, so this halves the
 * work. In the result, an edge is simply the index of a node. The nodes are sorted by level, the bottom one first, and
 * `levelEnds` says where those of each level end.
 */
export function toSingleSign({ nodes, variables, roots }: DetachedBdd): DetachedBdd & { levelEnds: Int32Array } {
  // An old node has three numbers: its level, its low edge and its high edge. An edge is twice its node, plus 1 if it
  // is complemented, and `^ (edge & 1)` passes that complement on to a child. Each edge that the roots need becomes a
  // node of its own. A module is a variable that stands for another function in the same array. Its probabilities of
  // being true and of being false are both used, so it needs both of its edges.
  const needed = new Uint8Array((nodes.length / 3) * 2);
  const byLevel = variables.map((): number[] => []);
  const modules = new Set(variables.flatMap((variable) => ('module' in variable ? variable.module >> 1 : [])));
  for (const root of roots) needed[root] = 1;
  for (const node of modules) needed[node * 2] = needed[node * 2 + 1] = 1;
  // Children come before their parents, so one pass from the end finds all the needed edges.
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
      // The evaluator finds a module's complement by flipping the last bit of its edge. So the module's plain node must
      // have an even index, with its complement right after it. An unused node fills the gap if there is one.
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
