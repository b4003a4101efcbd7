import type { Id } from '../../model/kinds/types';
import type { CutsetList } from '../cutsets/cutset-diagram';
import type { Edge } from '../diagrams/bdd';
import type { Circuit, Literal, SolvedGate } from '../logic/circuit';
import type { BddBuilder } from './bdd-builder';

/** A diagram over events, and over the diagrams before it, which are its modules. */
export interface StoredDiagram extends SolvedGate {
  inputs: (Id | number)[];
}

/** A Boolean function that stands alone, as plain data. */
export interface StoredFunction {
  /** The last is the function. */
  diagrams: StoredDiagram[];
  /** Where nothing else shares its events, these are all that is needed of it. */
  whenTrue: number;
  whenFalse: number;
  cutsets: CutsetList;
  witness?: Id[];
}

export function storeDiagrams(
  { bdd, moduleEdges }: BddBuilder,
  root: Edge,
  monotone: boolean,
  events: readonly Id[],
): StoredDiagram[] {
  const indices = new Int32Array(bdd.table.size);
  /** By level, with −1 for the function itself. */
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

export function compileDiagrams(
  circuit: Circuit,
  diagrams: readonly StoredDiagram[],
  eventOf: (id: Id) => Literal,
): Literal {
  const literals: Literal[] = [];
  for (const diagram of diagrams) {
    literals.push(
      circuit.solvedGate(
        diagram,
        diagram.inputs.map((input) => (typeof input === 'number' ? literals[input] : eventOf(input))),
      ),
    );
  }
  return literals.at(-1)!;
}
