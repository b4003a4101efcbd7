// Rewrites logic so that its events occur less often. It works region by region. A region is a gate together with the
// gates below it that nothing else uses. Those can be changed to suit the gates above them: in a AND (a OR b), the
// inner a can be taken as true.
//
// A literal is twice its node, plus 1 if it is negated. So `literal >> 1` is the node, `literal & 1` says whether it is
// negated, and `literal ^ 1` is its negation. The nodes from 1 to `variables` are variables, and the rest are gates. An
// OR is held as the negated AND of its negated inputs, so what is done for an AND serves for an OR too.
import { addTo } from '../../model/base/maps';
import { FALSE, TRUE, type Circuit, type Literal } from '../logic/circuit';
import { countUses, startRewrite, type Problem } from './problem';

/** A region is walked by recursion, so it is split at this depth. */
const MAX_DEPTH = 200;

/** Merges nested gates of one kind, drops inputs that a gate above already decides, and factors out common inputs. */
export function simplify(problem: Problem): Problem {
  const { circuit, roots, variables } = problem;
  const order = circuit.upTo(roots);
  const uses = countUses(problem, order);
  // `target` is the new circuit. `becomes` has the literal there of each variable, and of each finished region's top.
  const { target, becomes } = startRewrite(problem);
  /** The depth of each node in its region. It is 0 for a variable, and for the top of a region. */
  const depths = new Int32Array(circuit.size);
  // `order` has inputs before their gates, so this goes from the roots down. At `MAX_DEPTH`, a new region starts.
  for (let index = order.length - 1; index >= 0; index--) {
    const depth = (depths[order[index]] + 1) % MAX_DEPTH;
    circuit.inputs[order[index]].forEach((input) => {
      if (input >> 1 > variables && uses[input >> 1] === 1) depths[input >> 1] = depth;
    });
  }
  /** Marks the literals that can be taken as true, because an AND above has them as inputs. */
  const assumed = new Uint8Array(circuit.size * 2);

  const rewrite = (literal: Literal): Literal => {
    if (assumed[literal] | assumed[literal ^ 1]) return assumed[literal] ? TRUE : FALSE;
    return (depths[literal >> 1] === 0 ? becomes[literal >> 1] : rewriteGate(literal >> 1)) ^ (literal & 1);
  };
  /** Adds the inputs of an AND to `inputs`, with each nested AND of the region replaced by its own inputs. */
  const mergedInputs = (node: number, inputs: Literal[]): Literal[] => {
    circuit.inputs[node].forEach((input) => {
      if ((input & 1) === 0 && depths[input >> 1] > 0 && circuit.isAnd(input >> 1)) mergedInputs(input >> 1, inputs);
      else inputs.push(input);
    });
    return inputs;
  };
  const rewriteGate = (node: number): Literal => {
    if (!circuit.isAnd(node)) return target.gateLike(circuit, node, circuit.inputs[node].map(rewrite));
    const inputs = mergedInputs(node, []);
    if (inputs.every((input) => depths[input >> 1] === 0)) return target.and(inputs.map(rewrite));
    // The inputs from outside the region are rewritten first, and are then assumed true within the other inputs.
    const outer = inputs.map((input) => (depths[input >> 1] === 0 ? rewrite(input) : TRUE));
    // A literal above `FALSE` is no constant.
    const newlyAssumed = inputs.filter((input, index) => outer[index] > FALSE && !assumed[input]);
    for (const input of newlyAssumed) assumed[input] = 1;
    const rewritten = inputs.map((input, index) => (depths[input >> 1] === 0 ? outer[index] : rewrite(input)));
    for (const input of newlyAssumed) assumed[input] = 0;
    return target.and(factor(target, rewritten, (index) => depths[inputs[index] >> 1] > 0));
  };

  for (const node of order) if (node > variables && depths[node] === 0) becomes[node] = rewriteGate(node);
  return { circuit: target, roots: roots.map((root) => becomes[root >> 1] ^ (root & 1)), variables };
}

/**
 * Rewrites (x + a)(x + b) as x + ab among the `inputs` of an AND, in place. It takes apart only `unshared` ORs, since
 * one that other gates use would remain anyway.
 */
function factor(circuit: Circuit, inputs: Literal[], unshared: (index: number) => boolean): Literal[] {
  // The positions of the inputs that are ORs. Being negated ANDs, they hold each of their operands negated.
  const ors: number[] = [];
  inputs.forEach((input, index) => {
    if (input & 1 && circuit.isAnd(input >> 1) && unshared(index)) ors.push(index);
  });
  if (ors.length < 2) return inputs;
  /** For each operand, the positions of the ORs that have it. The operand that most ORs share is taken out first. */
  const orsWith = new Map<Literal, number[]>();
  for (const index of ors) circuit.inputs[inputs[index] >> 1].forEach((operand) => addTo(orsWith, operand, index));
  const taken = new Set<number>();
  for (const [operand, all] of [...orsWith]
    .filter((entry) => entry[1].length > 1)
    .toSorted((a, b) => b[1].length - a[1].length)) {
    const group = all.filter((index) => !taken.has(index));
    if (group.length < 2) continue;
    const sets = group.map((index) => new Set(circuit.inputs[inputs[index] >> 1]));
    const common = new Set([...sets[0]].filter((each) => each === operand || sets.every((set) => set.has(each))));
    // Each rest is one OR without the common operands, such as a or b above.
    const rests = sets.map((set) => circuit.and([...set].filter((each) => !common.has(each))) ^ 1);
    for (const index of group) {
      taken.add(index);
      inputs[index] = TRUE;
    }
    // The first OR of the group becomes: the common operands OR the AND of the rests. The others have become true.
    inputs[group[0]] = circuit.and([...common, circuit.and(rests) ^ 1]) ^ 1;
  }
  return inputs;
}
