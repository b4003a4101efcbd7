// A module is a gate that shares no variable with the rest of the logic. It is solved alone, and is one variable to the
// gates above it. A literal is twice the index of its node, plus 1 if it is negated.
import { addTo } from '../../model/base/maps';
import type { Circuit, Literal } from '../logic/circuit';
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
    const inputs = circuit.inputs[node];
    let earliest = 0x7fffffff;
    let latest = 0;
    for (let index = 0; index < inputs.length; index++) {
      earliest = Math.min(earliest, entered[inputs[index] >> 1]);
      latest = Math.max(latest, last[inputs[index] >> 1]);
    }
    modules[node] = Number(earliest > entered[node] && latest < left[node]);
    // From here on, a node's times of visit also cover all the nodes below it.
    entered[node] = Math.min(entered[node], earliest);
    last[node] = Math.max(last[node], latest);
  }
  return modules;
}

/**
 * Sorts the literals into classes: two have the same class if they are inputs of the same AND gates. All start in class
 * 0, and each AND moves its inputs out of their classes into new ones. It also counts the ANDs that use each literal.
 */
function classesOf(circuit: Circuit, order: readonly number[]): { classes: Int32Array; usesInAnds: Int32Array } {
  const classes = new Int32Array(circuit.size * 2);
  const usesInAnds = new Int32Array(circuit.size * 2);
  /** For each class, the gate that last took inputs out of it, and the class that they went into. */
  const splits = [{ by: 0, into: 0 }];
  for (const node of order) {
    if (!circuit.isAnd(node)) continue;
    const inputs = circuit.inputs[node];
    for (let index = 0; index < inputs.length; index++) {
      const input = inputs[index];
      const split = splits[classes[input]];
      if (split.by !== node) {
        split.by = node;
        split.into = splits.length;
        splits.push({ by: 0, into: 0 });
      }
      classes[input] = split.into;
      usesInAnds[input]++;
    }
  }
  return { classes, usesInAnds };
}

/** Gives inputs that always occur together a gate of their own, which is then often a module. An OR is a negated AND. */
export function groupInputs(problem: Problem): Problem {
  const { circuit, roots, variables } = problem;
  const order = circuit.upTo(roots);
  const uses = countUses(problem, order);
  const modules = findModules(problem);
  const { classes, usesInAnds } = classesOf(circuit, order);
  // An input is grouped only if ANDs alone use it, all with the same sign. An input of a single AND must be a module
  // too, since otherwise its group would be neither shared nor a module.
  const groupable = (input: Literal): boolean =>
    usesInAnds[input] === uses[input >> 1] && (usesInAnds[input] > 1 || modules[input >> 1] === 1);
  const { target, becomes } = startRewrite(problem);
  const rewrite = (literal: Literal): Literal => becomes[literal >> 1] ^ (literal & 1);
  for (const node of order) {
    if (node <= variables) continue;
    const inputs = circuit.inputs[node];
    // With fewer than two inputs to group, the gate is only copied.
    if (!circuit.isAnd(node) || inputs.filter(groupable).length < 2) {
      becomes[node] = target.gateLike(circuit, node, inputs.map(rewrite));
      continue;
    }
    const groups = new Map<number, Literal[]>();
    // A negative key is no class, so such an input stays alone.
    inputs.forEach((input) => addTo(groups, groupable(input) ? classes[input] : -input, rewrite(input)));
    becomes[node] = target.and(
      [...groups.values()].map((group) => (group.length === 1 ? group[0] : target.and(group))),
    );
  }
  return { circuit: target, roots: roots.map(rewrite), variables };
}
