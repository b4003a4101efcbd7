import type { Edge } from '../diagrams/bdd';
import type { BddVariable, DetachedBdd } from '../types/result-function';
import type { BddBuilder } from './bdd-builder';
import type { Levels } from './levels';

/** Copies the nodes under `roots` out of a builder, with the nodes of the modules among them. */
export function detachBdd({ bdd, moduleEdges }: BddBuilder, meanings: Levels, roots: readonly Edge[]): DetachedBdd {
  const { nodes, size } = bdd.table;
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
  const variableAt = (level: number): BddVariable => {
    if (moduleEdges[level] >= 0) return { module: moved(moduleEdges[level]) };
    const { event, branch, whenTrue } = meanings.variableAt(level)!;
    return branch ? { branch } : { event: event!, probability: whenTrue };
  };
  return { nodes: copied, variables: levels.map(variableAt), roots: roots.map(moved) };
}
