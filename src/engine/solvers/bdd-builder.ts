// A problem's logic is a circuit of gates. A literal is twice the number of a node of that circuit, plus 1 if it is
// negated: `literal >> 1` is the node, and `literal & 1` the sign. An edge names a node of the BDD in the same way. A
// level is a place in the variable order. A module is a gate that shares no variable with other logic, so it gets a BDD
// of its own, and is one variable in the gates above it.
import { Bdd, ONE, ZERO, type Edge } from '../diagrams/bdd';
import { atLeast } from '../logic/at-least';
import type { Literal } from '../logic/circuit';
import { readDiagramGate } from '../logic/diagram-gate';
import type { Preprocessed } from '../preprocessing/preprocess';
import type { VariableOrder } from './variable-order';

/** The number of nodes at which garbage is first collected. */
const FIRST_COLLECTION = 1 << 22;

/** Builds the binary decision diagram (BDD) of any literal of a problem. It holds no probabilities. */
export class BddBuilder {
  readonly bdd = new Bdd();
  /**
   * For each level, the function of its module, or −1 for a variable. A module is negated where needed, so that its
   * function is false when all its variables are false.
   */
  readonly moduleEdges: Edge[] = [];
  /** The number of compactions so far. Each one invalidates every edge that was handed out before it. */
  compactions = 0;
  /** The number of nodes that compactions (garbage collections) have dropped. */
  dropped = 0;
  /**
   * The number of nodes made so far, noted after each gate. Every variable order builds the gates in the same sequence,
   * so `order-trials.ts` can compare two orders at the same gate.
   */
  readonly costs: number[] = [];
  /** The diagram of each node of the circuit that has been built. Node 0 is the constant true. */
  private readonly edges = new Map<number, Edge>([[0, ONE]]);
  /** The nodes of the circuit that were asked for. Their diagrams survive compaction. */
  private readonly requested = new Set([0]);
  /** For each node of the circuit, the number of gates that still need its diagram in the current build. */
  private pending = new Int32Array(0);
  private collectAt = FIRST_COLLECTION;

  constructor(
    readonly problem: Preprocessed,
    readonly order: VariableOrder,
  ) {}

  /** The number of nodes made so far, including those that have been dropped. */
  get made(): number {
    return this.bdd.table.size + this.dropped;
  }

  /** Makes a module a plain variable without building its diagram, and returns its level. */
  skipModule(literal: Literal): number {
    const level = this.order.levelOf(literal >> 1);
    this.requested.add(literal >> 1);
    this.edges.set(literal >> 1, this.bdd.node(level, ZERO, ONE) ^ (literal & 1));
    return level;
  }

  /** Builds the diagram of a literal, unless it is built already. This may compact the table. */
  edge(literal: Literal): Edge {
    const { edges } = this;
    const { circuit, roots } = this.problem;
    this.requested.add(literal >> 1);
    if (edges.has(literal >> 1)) return this.built(literal);
    const missing = circuit.upTo([literal], (node) => edges.has(node));
    if (this.pending.length < circuit.size) this.pending = new Int32Array(circuit.size * 2);
    const { pending } = this;
    // A root that is built on the way may be asked for later, so its diagram is kept too.
    if (roots.length > 1) for (const root of roots) this.requested.add(root >> 1);
    const addToPending = (node: number, change: number): void =>
      circuit.inputs[node].forEach((input) => (pending[input >> 1] += change));
    missing.forEach((node) => addToPending(node, 1));
    let done = 0;
    try {
      for (; done < missing.length; done++) {
        edges.set(missing[done], this.build(missing[done]));
        this.costs.push(this.made);
        addToPending(missing[done], -1);
      }
    } finally {
      // If the node limit stopped the build, the gates that were not built give up their claims on their inputs.
      missing.slice(done).forEach((node) => addToPending(node, -1));
    }
    return this.built(literal);
  }

  /** Whether the function of the module at a level is monotone. It may be the negation of its gate. */
  isMonotone(level: number): boolean {
    const literal = this.order.nodes[level] << 1;
    return this.problem.circuit.isMonotone(literal) || this.problem.circuit.isMonotone(literal ^ 1);
  }

  /** Drops the diagrams that are no longer needed. It keeps the `working` edges, and updates them in place. */
  private compact(working: Edge[] = []): void {
    const { table } = this.bdd;
    for (const node of this.edges.keys()) {
      if (!this.requested.has(node) && !this.pending[node] && !this.problem.modules[node]) this.edges.delete(node);
    }
    const before = table.size;
    const moved = table.compact([...this.edges.values(), ...working, ...this.moduleEdges.filter((edge) => edge >= 0)]);
    const move = (edge: Edge): Edge => (edge < 0 ? edge : (moved[edge >> 1] << 1) | (edge & 1));
    for (const [node, edge] of this.edges) this.edges.set(node, move(edge));
    for (const list of [working, this.moduleEdges]) list.forEach((edge, index) => (list[index] = move(edge)));
    this.compactions++;
    this.dropped += before - table.size;
    // The limit caps the nodes that are made, so dropping some must not make room for more.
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

  /** Notes the function of a module, and returns the variable that stands for it from here on. */
  protected asModule(node: number, edge: Edge): Edge {
    const { bdd, order, moduleEdges } = this;
    // `ONE` and `ZERO` are the edges 0 and 1. A constant needs no variable.
    if (edge <= ZERO) return edge;
    // With all variables false, the path follows low edges to the terminal, which is true. Low edges are never
    // complemented, so the function is then true exactly if `edge` is plain. Such a function is stored negated, and its
    // variable is negated in turn, so the two cancel.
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
    // Some gates are given as a BDD over their inputs, which was stored when an earlier tree of a link was solved.
    const diagram = circuit.diagramGates.get(node);
    if (diagram)
      return readDiagramGate(diagram, inputs, { always: ONE, not: (edge) => edge ^ 1, choose: bdd.choose.bind(bdd) });
    // The inputs that lie lowest in the variable order are joined first. Each step then tends to add nodes above the
    // result so far, instead of copying it.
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
}
