import { Bdd, ONE, ZERO, type Edge } from '../diagrams/bdd';
import { atLeast } from '../logic/at-least';
import type { Literal, SolvedGate } from '../logic/circuit';
import type { Preprocessed } from '../preprocessing/preprocess';
import type { VariableOrder } from './variable-order';

const FIRST_COLLECTION = 1 << 22;

/** Builds the diagram of any literal of a problem, and collects the garbage that this leaves. It holds no numbers. */
export class BddBuilder {
  readonly bdd = new Bdd();
  /** Whether its diagrams are the functions themselves, and so are monotone where their logic is. */
  readonly exact: boolean = true;
  /** By level: what a module's variable stands for, or −1. It is false when all its own variables are. */
  readonly moduleEdges: Edge[] = [];
  /** Counts compactions, each of which outdates every edge that was handed out. */
  generation = 0;
  /** Nodes that compactions have dropped. */
  dropped = 0;
  /** After each gate: how many nodes had been made. Every order builds the gates in the same sequence. */
  readonly costs: number[] = [];
  private readonly edges = new Map<number, Edge>([[0, ONE]]);
  /** Nodes that were asked for, and so may be asked for again. */
  private readonly requested = new Set([0]);
  /** By node: how many gates of the build under way still need it. */
  private pending = new Int32Array(0);
  private collectAt = FIRST_COLLECTION;

  constructor(
    readonly problem: Preprocessed,
    readonly order: VariableOrder,
  ) {}

  /** Lets a module be a plain variable, without building what is inside it. Gives its level. */
  takeAsKnown(literal: Literal): number {
    const level = this.order.levelOf(literal >> 1);
    this.requested.add(literal >> 1);
    this.edges.set(literal >> 1, this.bdd.node(level, ZERO, ONE) ^ (literal & 1));
    return level;
  }

  edge(literal: Literal): Edge {
    const { edges } = this;
    const { circuit, roots } = this.problem;
    this.requested.add(literal >> 1);
    if (edges.has(literal >> 1)) return this.built(literal);
    const missing = circuit.upTo([literal], (node) => edges.has(node));
    if (this.pending.length < circuit.size) this.pending = new Int32Array(circuit.size * 2);
    const { pending } = this;
    if (roots.length > 1) for (const root of roots) this.requested.add(root >> 1);
    for (const node of missing) for (const input of circuit.inputs[node]) pending[input >> 1]++;
    let done = 0;
    try {
      for (; done < missing.length; done++) {
        edges.set(missing[done], this.build(missing[done]));
        this.costs.push(this.bdd.table.size + this.dropped);
        for (const input of circuit.inputs[missing[done]]) pending[input >> 1]--;
      }
    } finally {
      for (const node of missing.slice(done)) for (const input of circuit.inputs[node]) pending[input >> 1]--;
    }
    return this.built(literal);
  }

  /** Of the module at a level. */
  isMonotone(level: number): boolean {
    const literal = this.order.nodes[level] << 1;
    return this.problem.circuit.isMonotone(literal) || this.problem.circuit.isMonotone(literal ^ 1);
  }

  /** Keeps only what was asked for. */
  compact(working: Edge[] = []): void {
    const { table } = this.bdd;
    for (const node of this.edges.keys()) {
      if (!this.requested.has(node) && !this.pending[node] && !this.problem.modules[node]) this.edges.delete(node);
    }
    const before = table.size;
    const moved = table.compact(
      [...this.edges.values(), ...working, ...this.moduleEdges.filter((edge) => edge >= 0)],
      1,
    );
    const move = (edge: Edge): Edge => (edge < 0 ? edge : (moved[edge >> 1] << 1) | (edge & 1));
    for (const [node, edge] of this.edges) this.edges.set(node, move(edge));
    for (const list of [working, this.moduleEdges]) list.forEach((edge, index) => (list[index] = move(edge)));
    this.generation++;
    this.dropped += before - table.size;
    table.limit -= before - table.size;
    this.collectAt = Math.max(FIRST_COLLECTION, table.size * 2);
  }

  private built(literal: Literal): Edge {
    return this.edges.get(literal >> 1)! ^ (literal & 1);
  }

  private build(node: number): Edge {
    const { circuit, modules } = this.problem;
    if (circuit.isVariable(node)) return this.bdd.node(this.order.levelOf(node), ZERO, ONE);
    return modules[node] === 1 ? this.asModule(node, this.buildGate(node)) : this.buildGate(node);
  }

  /** The variable that stands for a module's function from here on. */
  protected asModule(node: number, edge: Edge): Edge {
    const { bdd, order, moduleEdges } = this;
    if (edge <= ZERO) return edge;
    // Low edges are never complemented, so a plain edge is true when all variables are false.
    const complement = (edge & 1) ^ 1;
    const level = order.levelOf(node);
    while (moduleEdges.length <= level) moduleEdges.push(-1);
    moduleEdges[level] = edge ^ complement;
    return bdd.node(level, ZERO, ONE) ^ complement;
  }

  private buildGate(node: number): Edge {
    const { bdd } = this;
    const { circuit } = this.problem;
    if (bdd.table.size >= this.collectAt) this.compact();
    const inputs = circuit.inputs[node].map((input) => this.built(input));
    const solved = circuit.solved.get(node);
    if (solved) return this.readIn(solved, inputs);
    // From the bottom up, each step only adds nodes above what is there, instead of copying it.
    const operands = inputs.toSorted((a, b) => bdd.level(b) - bdd.level(a));
    if (!circuit.isAnd(node)) {
      const algebra = { always: ONE, never: ZERO, and: bdd.and.bind(bdd), or: bdd.or.bind(bdd) };
      return atLeast(circuit.needed[node], operands, algebra);
    }
    for (let index = 1; index < operands.length; index++) {
      if (bdd.table.size >= this.collectAt) this.compact(operands);
      operands[0] = bdd.and(operands[0], operands[index]);
    }
    return operands[0];
  }

  private readIn({ nodes, root }: SolvedGate, inputs: readonly Edge[]): Edge {
    const { bdd } = this;
    const edges = new Int32Array(nodes.length / 3);
    const read = (edge: number): Edge => edges[edge >> 1] ^ (edge & 1);
    for (let node = 1; node < edges.length; node++) {
      edges[node] = bdd.choose(inputs[nodes[node * 3]], read(nodes[node * 3 + 1]), read(nodes[node * 3 + 2]));
    }
    return read(root);
  }
}
