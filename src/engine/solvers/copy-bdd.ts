// Copies Boolean functions out of a solver's BDD as plain data, for importance and sampling or for the result store.
//
// A function is given by an edge, which is twice its node, plus 1 if it is complemented. So `edge >> 1` is the node,
// and `node << 1` is its plain edge. Node 0 is the constant. A level is a place in the variable order. A module is
// independent logic that stands as one variable, and has a function of its own in the same BDD. `moduleEdges` has that
// function for each level, or −1 for a plain variable.
import type { Bdd, Edge } from '../diagrams/bdd';
import type { StoredDiagram } from '../types/links';
import type { BddVariable, DetachedBdd } from '../types/result-function';
import type { Levels } from './levels';

/**
 * Copies the `listed` nodes, which must come children first. Each gets three numbers in `nodes`: its variable, its low
 * edge and its high edge. `levels` gives the level of each variable of the copy, and `moved` gives the copy of an edge.
 * The new index of each node is written into `indices`, and `moved` works only while it stays there.
 */
function copyNodes(
  bdd: Bdd,
  listed: Int32Array,
  indices: Int32Array,
): { nodes: Int32Array; levels: number[]; moved: (edge: Edge) => Edge } {
  /** A sparse array from each level in use to its variable in the copy. Its keys come out in rising order. */
  const variables: number[] = [];
  for (let at = 0; at < listed.length; at++) variables[bdd.level(listed[at] << 1)] = 0;
  const levels = Object.keys(variables).map(Number);
  levels.forEach((level, variable) => (variables[level] = variable));
  const moved = (edge: Edge): Edge => (indices[edge >> 1] << 1) | (edge & 1);
  const nodes = new Int32Array((listed.length + 1) * 3);
  indices[0] = 0;
  for (let at = 1; at <= listed.length; at++) {
    const edge = listed[at - 1] << 1;
    indices[edge >> 1] = at;
    nodes[at * 3] = variables[bdd.level(edge)];
    nodes[at * 3 + 1] = moved(bdd.low(edge));
    nodes[at * 3 + 2] = moved(bdd.high(edge));
  }
  return { nodes, levels, moved };
}

/** Copies some functions into one diagram, together with the modules that they hold. */
export function detachBdd(
  bdd: Bdd,
  meanings: Pick<Levels, 'moduleEdges' | 'variableAt'>,
  roots: readonly Edge[],
): DetachedBdd {
  const { moduleEdges } = meanings;
  const indices = new Int32Array(bdd.table.size);
  const listed = new Int32Array(bdd.table.size);
  // `listed` fills from its end. Until the nodes are copied, a 1 in `indices` only marks a node as needed.
  let first = listed.length;
  for (const root of roots) indices[root >> 1] = 1;
  // A node comes after its children and after its module's function, so one pass downwards finds them all.
  for (let node = bdd.table.size - 1; node > 0; node--) {
    if (indices[node] === 0) continue;
    const level = bdd.level(node << 1);
    listed[--first] = node;
    indices[bdd.low(node << 1) >> 1] = indices[bdd.high(node << 1) >> 1] = 1;
    if (level < moduleEdges.length && moduleEdges[level] >= 0) indices[moduleEdges[level] >> 1] = 1;
  }
  const { nodes, levels, moved } = copyNodes(bdd, listed.subarray(first), indices);
  const variableAt = (level: number): BddVariable => {
    if (moduleEdges[level] >= 0) return { module: moved(moduleEdges[level]) };
    // A variable is an event, or a branch at a fork of split fractions. For a member of an exclusive group, `whenTrue`
    // is conditional on no earlier member being true, so the member's own probability is taken instead.
    const { event, branch, whenTrue, exclusive } = meanings.variableAt(level)!;
    if (exclusive) return { event: event!, probability: exclusive.probabilities[exclusive.index], exclusive };
    return branch ? { branch } : { event: event!, probability: whenTrue };
  };
  return { nodes, variables: levels.map(variableAt), roots: roots.map(moved) };
}

/** Copies a function for the store, as one diagram for each of its modules and one for itself. */
export function storeDiagrams(
  bdd: Bdd,
  { moduleEdges, events }: Levels,
  root: Edge,
  monotone: boolean,
): StoredDiagram[] {
  const indices = new Int32Array(bdd.table.size);
  /** The edge of each module by its level. The function itself has the level −1. */
  const wanted = new Map([[-1, root]]);
  const copies: { level: number; nodes: Int32Array; root: Edge; levels: number[] }[] = [];
  // This loop and the next also visit the entries that are added while they run.
  for (const [level, edge] of wanted) {
    const reached = edge >> 1 === 0 ? [] : [edge >> 1];
    // A 1 marks a node as reached. The constant, node 0, is marked so that it is never listed.
    indices[0] = indices[edge >> 1] = 1;
    for (const node of reached)
      for (const child of [bdd.low(node << 1) >> 1, bdd.high(node << 1) >> 1])
        if (indices[child] === 0) {
          indices[child] = 1;
          reached.push(child);
        }
    // A node has a higher number than its children, so sorting puts the children first.
    const { nodes, levels, moved } = copyNodes(bdd, Int32Array.from(reached).toSorted(), indices);
    copies.push({ level, nodes, root: moved(edge), levels });
    for (const node of reached) indices[node] = 0;
    for (const inner of levels) if (moduleEdges[inner] >= 0) wanted.set(inner, moduleEdges[inner]);
  }
  // An inner module has a higher level, so this puts each diagram after the modules that it holds.
  copies.sort((a, b) => b.level - a.level);
  const positions = new Map(copies.map(({ level }, position) => [level, position]));
  // An input is the position of a module's diagram in the result, or else the id of an event.
  const inputAt = (level: number): StoredDiagram['inputs'][number] => positions.get(level) ?? events[level];
  return copies.map((copy) => ({ nodes: copy.nodes, root: copy.root, monotone, inputs: copy.levels.map(inputAt) }));
}
