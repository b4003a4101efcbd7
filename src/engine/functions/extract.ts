import type { Bdd, Edge } from '../diagrams/bdd';
import type { Network, NetworkVariable } from './types';

/** The nodes under `roots`, with those of the modules that they hold. */
export function extractNetwork(
  { table: { nodes, size } }: Bdd,
  moduleEdges: readonly Edge[],
  roots: readonly Edge[],
  variableAt: (level: number) => NetworkVariable,
): Network {
  const indices = new Int32Array(size);
  const used: boolean[] = [];
  let count = 0;
  for (const root of roots) indices[root >> 1] = 1;
  // A node comes after its children and after its module's function, so one pass downwards finds them all.
  for (let node = size - 1; node > 0; node--) {
    if (indices[node] === 0) continue;
    const level = nodes[node * 4];
    count++;
    indices[nodes[node * 4 + 1] >> 1] = indices[nodes[node * 4 + 2] >> 1] = 1;
    if (level < moduleEdges.length && moduleEdges[level] >= 0) indices[moduleEdges[level] >> 1] = 1;
    used[level] = true;
  }
  const levels = used.flatMap((_, level) => level);
  const variables = new Int32Array(used.length);
  levels.forEach((level, variable) => (variables[level] = variable));
  const moved = (edge: Edge): number => (indices[edge >> 1] << 1) | (edge & 1);
  const copied = new Int32Array((count + 1) * 3);
  indices[0] = 0;
  for (let node = 1, at = 1; node < size; node++) {
    if (indices[node] === 0) continue;
    copied[at * 3] = variables[nodes[node * 4]];
    copied[at * 3 + 1] = moved(nodes[node * 4 + 1]);
    copied[at * 3 + 2] = moved(nodes[node * 4 + 2]);
    indices[node] = at++;
  }
  return {
    nodes: copied,
    variables: levels.map((level) =>
      moduleEdges[level] >= 0 ? { module: moved(moduleEdges[level]) } : variableAt(level),
    ),
    roots: roots.map(moved),
  };
}
