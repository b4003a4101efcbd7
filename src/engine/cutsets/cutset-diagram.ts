// Makes and reads a `CutsetDiagram`, which is a ZBDD of cutsets as one flat array. For a node, `diagram[node * 3]` is
// its variable, and the next two numbers are its low child (the cutsets without that variable) and its high child
// (those with it). Node 0 has no cutsets, and node 1 has only the empty one. Children come before their parents.
import type { Id } from '../../model/kinds/types';
import type { Family, Zbdd } from '../diagrams/zbdd';
import type { CutsetDiagram, CutsetList } from '../types/cutsets';

export function rootOf(diagram: CutsetDiagram): number {
  return diagram.length / 3 - 1;
}

/**
 * Copies a family (a set of cutsets) out of a ZBDD. Each variable is numbered by its level, its place in the ZBDD's
 * order. `scratch` needs an entry for each ZBDD node, where this notes the node's number in the copy.
 */
export function extract(zbdd: Zbdd, family: Family, scratch: Int32Array): CutsetDiagram {
  // The last node is the root, so family 0 is a diagram of node 0 alone, and family 1 is one of nodes 0 and 1.
  if (family <= 1) return new Int32Array((family + 1) * 3);
  const nodes = zbdd.nodesOf(family);
  const diagram = new Int32Array((nodes.length + 2) * 3);
  scratch[1] = 1;
  for (let index = 0; index < nodes.length; index++) {
    const node = nodes[index];
    const at = index + 2;
    scratch[node] = at;
    diagram[at * 3] = zbdd.level(node);
    diagram[at * 3 + 1] = scratch[zbdd.low(node)];
    diagram[at * 3 + 2] = scratch[zbdd.high(node)];
  }
  return diagram;
}

/** The events that some cutset has, in the order of the diagram. */
export function eventsIn({ diagram, events }: CutsetList): Id[] {
  const used = new Uint8Array(events.length);
  for (let node = 2; node <= rootOf(diagram); node++) used[diagram[node * 3]] = 1;
  return events.filter((_, variable) => used[variable]);
}

/** Finds a cutset of the list whose events are all in `failed`, if there is one. */
export function cutsetWithin({ diagram, events }: CutsetList, failed: ReadonlySet<Id>): Id[] | undefined {
  const stack: [node: number, found: Id[]][] = [[rootOf(diagram), []]];
  for (let top = stack.pop(); top; top = stack.pop()) {
    let [node, found] = top;
    for (; node > 1; node = diagram[node * 3 + 1]) {
      const event = events[diagram[node * 3]];
      if (failed.has(event)) stack.push([diagram[node * 3 + 2], [...found, event]]);
    }
    if (node === 1) return found;
  }
  return undefined;
}

/** Scratch space for `powerSum` on a small diagram, so that thousands of calls allocate nothing. */
const SUMS = new Float64Array(1 << 16);

/** The sum over all cutsets of their probability to the `power`. Power 0 counts them. */
export function powerSum(diagram: CutsetDiagram, probabilities: readonly number[], power: number): number {
  const root = rootOf(diagram);
  const sums = root < SUMS.length ? SUMS : new Float64Array(root + 1);
  sums[1] = 1;
  for (let node = 2; node <= root; node++) {
    const probability = probabilities[diagram[node * 3]];
    let weight = 1;
    for (let times = 0; times < power; times++) weight *= probability;
    sums[node] = sums[diagram[node * 3 + 1]] + weight * sums[diagram[node * 3 + 2]];
  }
  return sums[root];
}
