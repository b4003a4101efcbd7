// Prepares a job, the logic that is solved together, for the top-down searches in `truncation/`. There are two circuits
// (graphs of gates): the compiler's, which holds the model's logic, and the problem's, a preprocessed copy of the job.
//
// A literal is twice its node, plus 1 if it is negated, so `>> 1` gives its node, `& 1` its sign and `^ 1` its
// opposite. A module is a gate that shares no event with other logic. A level is the place of a variable or module in
// the variable order, and a family is a set of cutsets in a ZBDD.
import { cached } from '../../model/base/maps';
import { NONE, UNIT, type Family, type Zbdd } from '../diagrams/zbdd';
import { FALSE, TRUE, type Literal } from '../logic/circuit';
import { readDiagramGate } from '../logic/diagram-gate';
import type { Preprocessed } from '../preprocessing/preprocess';
import { goalGraphOf, type GoalGraph } from '../truncation/goal-graph';
import { BddBuilder } from './bdd-builder';
import { preprocessed, type Job } from './job';
import { Levels } from './levels';
import { VariableOrder } from './variable-order';

/** A variable, or a module of AND and OR gates in which no event occurs twice. A search takes it as one variable. */
interface Block {
  /** The literal that failures make true. */
  literal: Literal;
  probability: number;
  /** The probability of its likeliest cutset. An event with no number yet counts as 1. */
  likeliest: number;
}

/**
 * The preprocessed logic of a job, as the searches in `truncation/` see it. Its literals are those of the preprocessed
 * problem, and not of the compiler.
 */
export class SearchLogic {
  readonly builder: BddBuilder;
  readonly levels: Levels;
  private readonly problem: Preprocessed;
  /** The block at each node, if the node is one. */
  private readonly blocks: (Block | undefined)[] = [];
  /** For each node, the literal of its copy in which stored diagrams have become gates. */
  private readonly asPlainGates = new Map<number, Literal>();
  /** For each node that `copyBack` has copied, its literal in the compiler's circuit. */
  private readonly copies = new Map([[0, TRUE]]);

  constructor(private readonly job: Job) {
    const problem = (this.problem = preprocessed(job));
    this.builder = new BddBuilder(problem, new VariableOrder(problem, 'common', job.storedRoots));
    this.levels = new Levels(job, this.builder, false);
    for (let node = 1; node < problem.modules.length; node++)
      if (problem.modules[node] === 1 && problem.circuit.isAnd(node)) this.blocks[node] = this.joinBlocks(node);
  }

  /**
   * Translates one of the compiler's literals into the problem's circuit. A gate there can be a stored diagram: the BDD
   * of logic that was solved earlier, as the input of a link. A search cannot enter a BDD, so each becomes plain gates.
   */
  literalOf(literal: Literal): Literal {
    const { asPlainGates } = this;
    const { circuit } = this.problem;
    const root = this.levels.translate(literal);
    if (circuit.diagramGates.size === 0) return root;
    const read = (each: Literal): Literal => {
      const plain = asPlainGates.get(each >> 1);
      return plain === undefined ? each : plain ^ (each & 1);
    };
    // How a BDD is spelt out in gates. Each of its nodes chooses between its two children by an input.
    const algebra = {
      always: TRUE,
      not: (each: Literal) => each ^ 1,
      choose: (input: Literal, low: Literal, high: Literal) =>
        circuit.or([circuit.and([input ^ 1, low]), circuit.and([input, high])]),
    };
    for (const node of circuit.upTo([root], (each) => circuit.isVariable(each) || asPlainGates.has(each))) {
      const inputs = circuit.inputs[node].map(read);
      const diagram = circuit.diagramGates.get(node);
      const plain = diagram ? readDiagramGate(diagram, inputs, algebra) : circuit.gateLike(circuit, node, inputs);
      asPlainGates.set(node, plain);
    }
    return read(root);
  }

  /** The AND of a literal and the OR of a family's sets. */
  withAnyOf(literal: Literal, zbdd: Zbdd, family: Family): Literal {
    const { circuit } = this.problem;
    const { nodes } = this.builder.order;
    const order = zbdd.nodesOf(family);
    // A chain of low edges becomes one wide OR, so only the first node of each chain needs a gate.
    const heads = new Set([family, ...order.map((node) => zbdd.high(node))]);
    // `NONE` is the family with no sets, and `UNIT` has only the empty set.
    const gates = new Map([
      [NONE, FALSE],
      [UNIT, TRUE],
    ]);
    for (const head of order.filter((node) => heads.has(node))) {
      const alternatives: Literal[] = [];
      let node = head;
      for (; node > UNIT; node = zbdd.low(node))
        alternatives.push(circuit.and([nodes[zbdd.level(node)] << 1, gates.get(zbdd.high(node))!]));
      gates.set(head, circuit.or([...alternatives, gates.get(node)!]));
    }
    return circuit.and([literal, gates.get(family)!]);
  }

  /**
   * The logic under `root` in the form that a search works on. Each outermost block becomes one variable, which is
   * labelled with its level. `weight` names the field of the block that serves as the variable's probability.
   */
  graphOf(root: Literal, weight: 'probability' | 'likeliest'): GoalGraph {
    return goalGraphOf(this.problem.circuit, root, (node) => {
      const block = this.blockAt(node);
      return block && { label: this.place(block), probability: block[weight], negated: (block.literal & 1) === 1 };
    });
  }

  /** The cutsets of the block at a level, over the blocks inside it. It is undefined for a plain variable. */
  cutsetsOfBlock(zbdd: Zbdd, level: number): Family | undefined {
    const node = this.builder.order.nodes[level];
    const inputs = this.problem.circuit.inputs[node];
    if (inputs.length === 0) return undefined;
    const levels = inputs.map((input) => this.place(this.blockAt(input >> 1)!)).toSorted((a, b) => b - a);
    // An OR has one cutset for each input, and an AND has one cutset of them all. The circuit holds an OR as a negated
    // AND, so the sign of the block's literal tells them apart.
    const isOr = (this.blocks[node]!.literal & 1) === 1;
    return isOr
      ? levels.reduce((below, each) => zbdd.node(each, below, UNIT), NONE)
      : levels.reduce((below, each) => zbdd.node(each, NONE, below), UNIT);
  }

  /** Copies a literal back into the compiler's circuit. */
  readonly copyBack = (root: Literal): Literal => {
    const { copies } = this;
    const [source, target] = [this.problem.circuit, this.job.compiler.circuit];
    const copyOf = (literal: Literal): Literal => copies.get(literal >> 1)! ^ (literal & 1);
    for (const node of source.upTo([root], (each) => copies.has(each))) {
      cached(copies, node, () =>
        source.isVariable(node)
          ? this.levels.sourceOf(node) << 1
          : target.gateLike(source, node, source.inputs[node].map(copyOf)),
      );
    }
    return copyOf(root);
  };

  /** Gives a block a level if it has none, and sets the weight by which a cutoff judges that level. */
  private place({ literal, likeliest }: Block): number {
    const level = this.builder.order.levelOf(literal >> 1);
    this.levels.catchUp();
    this.levels.weights[level] = likeliest;
    return level;
  }

  private blockAt(node: number): Block | undefined {
    if (this.blocks[node] || !this.problem.circuit.isVariable(node)) return this.blocks[node];
    const { whenTrue } = this.job.compiler.variables.get(this.levels.sourceOf(node))!;
    return (this.blocks[node] = { literal: node << 1, probability: whenTrue, likeliest: whenTrue || 1 });
  }

  /** An AND of blocks is a block, and so is an OR, which the circuit holds as the negated AND of their negations. */
  private joinBlocks(node: number): Block | undefined {
    const inputs = this.problem.circuit.inputs[node];
    const first = this.blockAt(inputs[0] >> 1);
    if (!first) return undefined;
    // Both literals have the same node, so this is 1 if the first input is the negation of its block, and otherwise 0.
    // All the inputs must agree in that, or the gate is no block.
    const isOr = first.literal ^ inputs[0];
    const ofNoInputs = isOr ? 0 : 1;
    const block = { literal: (node << 1) ^ isOr, probability: ofNoInputs, likeliest: ofNoInputs };
    for (const input of inputs) {
      const inner = this.blockAt(input >> 1);
      if (inner?.literal !== (input ^ isOr)) return undefined;
      block.probability = isOr
        ? block.probability + (1 - block.probability) * inner.probability
        : block.probability * inner.probability;
      block.likeliest = isOr ? Math.max(block.likeliest, inner.likeliest) : block.likeliest * inner.likeliest;
    }
    return block;
  }
}
