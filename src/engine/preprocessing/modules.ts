// A module is a gate that shares no variable with the rest of the logic. It is solved alone, and is one variable to the
// gates above it.
import type { Literal } from '../logic/circuit';
import { countUses, startRewrite, type Problem } from './problem';

/**
 * Marks each variable and module with 1, by Dutuit and Rauzy's test: a gate is a module if a depth-first walk visits
 * the nodes below it only between entering it and leaving it.
 */
export function findModules({ circuit, roots }: Problem): Uint8Array {
  // For each node, the times at which the walk enters it, leaves it, and last visits it.
  const [entered, left, last] = [0, 1, 2].map(() => new Int32Array(circuit.size));
  const order: number[] = [];
  // The path of the walk, and the next input of each node on it. Entry 0 stands for the list of roots.
  const stack = [-1];
  const next = [0];
  for (let top = 0, clock = 1; top >= 0; clock++) {
    const inputs = top === 0 ? roots : circuit.inputs[stack[top]];
    if (next[top] === inputs.length) {
      if (top > 0) left[stack[top]] = last[stack[top]] = clock;
      if (top > 0) order.push(stack[top]);
      top--;
      continue;
    }
    const node = inputs[next[top]++] >> 1;
    last[node] = clock;
    if (entered[node] !== 0) continue;
    entered[node] = clock;
    stack[++top] = node;
    next[top] = 0;
  }
  const modules = new Uint8Array(circuit.size);
  for (const node of order) {
    let [earliest, latest] = [0x7fffffff, 0];
    for (const input of circuit.inputs[node]) {
      earliest = Math.min(earliest, entered[input >> 1]);
      latest = Math.max(latest, last[input >> 1]);
    }
    modules[node] = Number(earliest > entered[node] && latest < left[node]);
    // From here on, a node's times of visit also cover all the nodes below it.
    entered[node] = Math.min(entered[node], earliest);
    last[node] = Math.max(last[node], latest);
  }
  return modules;
}

/** Gives inputs that always occur together a gate of their own, which is then often a module. */
export function groupInputs(problem: Problem): Problem {
  const { circuit, roots, variables } = problem;
  const order = circuit.upTo(roots);
  const uses = countUses(problem, order);
  const modules = findModules(problem);
  /** The class of each literal. Two literals have the same class if they are inputs of the same AND gates. */
  const classes = new Int32Array(circuit.size * 2);
  const usesInAnds = new Int32Array(circuit.size * 2);
  /** For each class, the gate that last split it, and the new class that the split made. */
  const [splitBy, splitInto] = [[0], [0]];
  for (const node of order) {
    if (!circuit.isAnd(node)) continue;
    for (const input of circuit.inputs[node]) {
      const before = classes[input];
      if (splitBy[before] !== node) {
        splitBy[before] = node;
        splitInto[before] = splitBy.push(0) - 1;
        splitInto.push(0);
      }
      classes[input] = splitInto[before];
      usesInAnds[input]++;
    }
  }
  // An input can be grouped if only ANDs use it, all with the same sign. If just one does, it must be a module.
  const groupable = (input: Literal): boolean =>
    usesInAnds[input] === uses[input >> 1] && (usesInAnds[input] > 1 || modules[input >> 1] === 1);
  const { target, becomes } = startRewrite(problem);
  const rewrite = (literal: Literal): Literal => becomes[literal >> 1] ^ (literal & 1);
  for (const node of order) {
    if (node <= variables) continue;
    const inputs = circuit.inputs[node];
    if (!circuit.isAnd(node)) {
      becomes[node] = target.gateLike(circuit, node, inputs.map(rewrite));
      continue;
    }
    const groups = new Map<number, Literal[]>();
    for (const input of inputs) {
      // A negative key is no class, so such an input stays alone.
      const key = groupable(input) ? classes[input] : -input;
      const group = groups.get(key);
      if (group) group.push(rewrite(input));
      else groups.set(key, [rewrite(input)]);
    }
    becomes[node] = target.and(
      [...groups.values()].map((group) => (group.length === 1 ? group[0] : target.and(group))),
    );
  }
  return { circuit: target, roots: roots.map(rewrite), variables };
}
