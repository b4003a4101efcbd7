// The order of the variables in the decision diagrams. A module is a gate that shares no variable with the rest of the
// logic, and is one variable to the gates above it. Roots and inputs are literals: twice the index of a node, plus 1 if
// it is negated. So `literal >> 1` is the node. Node 0 is the constant.
import type { Literal } from '../logic/circuit';
import type { Preprocessed } from '../preprocessing/preprocess';

/**
 * Decides which input of a gate a depth-first walk enters first. No one strategy suits every tree.
 * - `shared`: the input that most gates use, and among those the largest.
 * - `common`: the input whose events are reached by the most paths on average, which puts support systems on top.
 * - `influential`: like `common`, but a path counts for less when it passes through gates with many inputs.
 * - `written`: the first input.
 */
export type Strategy = 'shared' | 'common' | 'influential' | 'written';

/** Counts of paths grow exponentially with depth, so they are capped where a product of two still fits. */
const HUGE = 1e150;
/** Under `shared`, one use outweighs the logarithm of any size, so that size only breaks ties. */
const USE_WEIGHT = 1000;

/**
 * Gives each variable and module a level in the diagrams when a depth-first walk first meets it. A level never changes
 * after that. The variables inside a module follow the module's own level directly.
 */
export class VariableOrder {
  /** The node of the variable or module at each level. */
  readonly nodes: number[] = [];
  /** The level of each node, or −1 for a gate that has been walked. */
  private readonly levels: (number | undefined)[] = [];
  private readonly ranks: Float64Array;
  /** The number of variables that each node would have if it were written out as a tree. */
  private readonly sizes: Float64Array;

  /**
   * The first `storedRoots` of the problem's roots stand for results that were solved earlier and stored, for a linked
   * event tree to continue from. They keep their order.
   */
  constructor(
    private readonly problem: Preprocessed,
    strategy: Strategy,
    storedRoots: number,
  ) {
    this.ranks = ranksOf(problem, strategy);
    this.sizes = new Float64Array(problem.circuit.size);
    for (const node of problem.circuit.upTo(problem.roots)) {
      const below = problem.circuit.inputs[node].reduce((sum, input) => sum + this.sizes[input >> 1], 0);
      this.sizes[node] = Math.min(Math.max(below, 1), HUGE);
    }
    const { circuit, roots } = problem;
    const stored = roots.slice(0, storedRoots);
    const others = this.inOrder(roots.slice(storedRoots), strategy === 'shared');
    // A stored diagram is cheap to read in only if its variables keep their order. An AND with other logic is cheap if
    // the other variables lie above the stored ones, since the result can then reuse the stored diagram's lower part.
    // So the other roots are walked first, skipping all that the stored ones use. Only `shared` puts the stored on top.
    const underStored = new Set(strategy === 'shared' ? [] : circuit.upTo(stored));
    if (underStored.size > 0) for (const node of others) this.include(node, underStored);
    for (const node of [...stored.map((root) => root >> 1), ...others]) this.include(node);
  }

  /** A copy that has the same variables and modules at other levels. */
  rearranged(nodes: number[]): VariableOrder {
    const levels = this.levels.slice();
    nodes.forEach((node, level) => (levels[node] = level));
    return Object.assign(Object.create(VariableOrder.prototype) as VariableOrder, this, { nodes, levels });
  }

  levelOf(node: number): number {
    if (this.levels[node] === undefined) this.include(node);
    return this.levels[node]!;
  }

  /** Walks the logic under `root`, and gives the next levels to the variables and modules that have none yet. */
  private include(root: number, skipped?: ReadonlySet<number>): void {
    const { problem, levels } = this;
    const { circuit, modules } = problem;
    const stack = [root];
    for (let node = stack.pop(); node !== undefined; node = stack.pop()) {
      if (node === 0 || levels[node] !== undefined || skipped?.has(node)) continue;
      levels[node] = modules[node] === 1 || circuit.isVariable(node) ? this.nodes.push(node) - 1 : -1;
      // A gate that is given as a stored diagram keeps the order of its inputs.
      const inputs = circuit.diagramGates.has(node)
        ? circuit.inputs[node].map((input) => input >> 1)
        : this.inOrder(circuit.inputs[node]);
      for (let index = inputs.length - 1; index >= 0; index--) stack.push(inputs[index]);
    }
  }

  /** The nodes of some inputs, in the order in which the walk enters them. */
  inOrder(inputs: readonly Literal[], ranked = true): number[] {
    const { ranks, sizes, problem } = this;
    const nodes = inputs.map((input) => input >> 1);
    if (ranked) nodes.sort((a, b) => ranks[a] - ranks[b]);
    // When a module is expanded in the diagram of the cutsets, its nodes are copied once for each different remainder
    // that lies below it. The last module has the fewest remainders, so if all inputs are modules, the largest is last.
    return nodes.every((node) => problem.modules[node]) ? nodes.toSorted((a, b) => sizes[a] - sizes[b]) : nodes;
  }
}

/** Ranks the nodes. The input with the lowest rank is entered first, and a tie keeps the written order. */
function ranksOf({ circuit, roots, modules }: Preprocessed, strategy: Strategy): Float64Array {
  const order = circuit.upTo(roots);
  // For each node, `uses` counts the gates that it is an input of, and `paths` the paths to it from the roots.
  const [ranks, uses, paths, leaves] = [0, 1, 2, 3].map(() => new Float64Array(circuit.size));
  if (strategy === 'written') return ranks;
  for (const root of roots) paths[root >> 1]++;
  for (const node of order.toReversed()) {
    const inputs = circuit.inputs[node];
    const passedDown = paths[node] / (strategy === 'influential' ? inputs.length : 1);
    for (let index = 0; index < inputs.length; index++) {
      const input = inputs[index] >> 1;
      uses[input]++;
      paths[input] = Math.min(paths[input] + passedDown, HUGE);
    }
  }
  for (const node of order) {
    // Count the node's leaves as if it were written out as a tree, and add up their numbers of paths. Except under
    // `shared`, a rank is minus the mean number of paths of a node's leaves, so −rank × leaves is an input's total.
    const inputs = modules[node] ? [] : circuit.inputs[node];
    let count = 0;
    let pathsOfLeaves = 0;
    for (let index = 0; index < inputs.length; index++) {
      const input = inputs[index] >> 1;
      count += leaves[input];
      pathsOfLeaves -= ranks[input] * leaves[input];
    }
    leaves[node] = modules[node] ? 1 : Math.min(count, HUGE);
    if (strategy === 'shared') ranks[node] = -uses[node] * USE_WEIGHT - Math.log2(leaves[node]);
    else ranks[node] = modules[node] ? -paths[node] : -pathsOfLeaves / count;
  }
  return ranks;
}
