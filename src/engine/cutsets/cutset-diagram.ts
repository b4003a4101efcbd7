import type { Family, Zbdd } from '../diagrams/zbdd';

/**
 * A family of cutsets that stands alone, as plain data. Each node has three numbers: its variable, the node of the
 * cutsets without it, and the node of those with it. Node 0 is no cutset and node 1 the empty one. Children come
 * first, and the last node is the root.
 */
export type CutsetDiagram = Int32Array<ArrayBuffer>;

export function rootOf(diagram: CutsetDiagram): number {
  return diagram.length / 3 - 1;
}

/** `variables` gives the variable at each level. `scratch` has a zero for each node, and is left so. */
export function extract(zbdd: Zbdd, family: Family, variables: readonly number[], scratch: Int32Array): CutsetDiagram {
  if (family <= 1) return new Int32Array((family + 1) * 3);
  const found = [0, 1];
  const stack = [family];
  const indexOf = (node: Family): number => (node <= 1 ? node : scratch[node] || -1);
  while (stack.length > 0) {
    const node = stack[stack.length - 1];
    if (indexOf(zbdd.low(node)) < 0) stack.push(zbdd.low(node));
    else if (indexOf(zbdd.high(node)) < 0) stack.push(zbdd.high(node));
    else scratch[node] = found.push(stack.pop()!) - 1;
  }
  const diagram = new Int32Array(found.length * 3);
  for (let index = 2; index < found.length; index++) {
    diagram[index * 3] = variables[zbdd.level(found[index])];
    diagram[index * 3 + 1] = indexOf(zbdd.low(found[index]));
    diagram[index * 3 + 2] = indexOf(zbdd.high(found[index]));
  }
  for (const node of found) scratch[node] = 0;
  return diagram;
}

/** The sum over all cutsets of their probability to the `power`. Power 0 counts them. */
export function powerSum(diagram: CutsetDiagram, probabilities: readonly number[], power: number): number {
  const root = rootOf(diagram);
  const sums = new Float64Array(root + 2);
  sums[1] = 1;
  for (let node = 2; node <= root; node++) {
    let weight = 1;
    for (let times = 0; times < power; times++) weight *= probabilities[diagram[node * 3]];
    sums[node] = sums[diagram[node * 3 + 1]] + weight * sums[diagram[node * 3 + 2]];
  }
  return sums[root];
}
