import { Bdd, ONE, ZERO, type Edge } from './diagrams/bdd';
import { atLeast } from './logic/at-least';
import type { Circuit, Literal } from './logic/circuit';
import type { VariableOrder } from './logic/variable-order';

const FIRST_COLLECTION = 1 << 22;

/** Builds the diagram of any literal of the circuit, and collects the garbage that this leaves. */
export class BddBuilder {
  readonly bdd = new Bdd();
  /** Counts compactions, each of which outdates every edge that was handed out. */
  generation = 0;
  /** Nodes that compactions have dropped. */
  dropped = 0;
  private readonly edges = new Map<number, Edge>([[0, ONE]]);
  /** Nodes that were asked for, and so may be asked for again. */
  private readonly requested = new Set([0]);
  /** By node: how many gates of the build under way still need it. */
  private pending = new Map<number, number>();
  private collectAt = FIRST_COLLECTION;

  constructor(
    private readonly circuit: Circuit,
    private readonly order: VariableOrder,
  ) {}

  /** The edge, if it is there without any work. */
  peek(literal: Literal): Edge | undefined {
    const edge = this.edges.get(literal >> 1);
    return edge === undefined ? undefined : edge ^ (literal & 1);
  }

  edge(literal: Literal): Edge {
    const { circuit, edges } = this;
    this.requested.add(literal >> 1);
    if (edges.has(literal >> 1)) return this.peek(literal)!;
    this.order.include(literal);
    const missing = circuit.upTo(literal >> 1, (node) => edges.has(node));
    const pending = (this.pending = new Map<number, number>());
    const count = (node: number, change: number): void => {
      for (const input of circuit.inputs[node]) pending.set(input >> 1, (pending.get(input >> 1) ?? 0) + change);
    };
    for (const node of missing) count(node, 1);
    for (const node of missing) {
      edges.set(node, this.build(node));
      count(node, -1);
    }
    return this.peek(literal)!;
  }

  private build(node: number): Edge {
    const { bdd, circuit } = this;
    if (circuit.isVariable(node)) return bdd.node(this.order.levelOf(node), ZERO, ONE);
    // From the bottom up, each step only adds nodes above what is there, instead of copying it.
    const operands = circuit.inputs[node]
      .map((input) => this.peek(input)!)
      .toSorted((a, b) => bdd.level(b) - bdd.level(a));
    if (circuit.needed[node] < operands.length) {
      this.collectIfDue(operands);
      const algebra = { always: ONE, never: ZERO, and: bdd.and.bind(bdd), or: bdd.or.bind(bdd) };
      return atLeast(circuit.needed[node], operands, algebra);
    }
    for (let index = 1; index < operands.length; index++) {
      this.collectIfDue(operands);
      operands[0] = bdd.and(operands[0], operands[index]);
    }
    return operands[0];
  }

  /** `working` holds the edges in use, which are rewritten in place. */
  private collectIfDue(working: Edge[]): void {
    const { table } = this.bdd;
    if (table.size < this.collectAt) return;
    for (const node of this.edges.keys()) {
      if (!this.requested.has(node) && !this.pending.get(node)) this.edges.delete(node);
    }
    const before = table.size;
    const moved = table.compact([...this.edges.values(), ...working], 1);
    const move = (edge: Edge): Edge => (moved[edge >> 1] << 1) | (edge & 1);
    for (const [node, edge] of this.edges) this.edges.set(node, move(edge));
    working.forEach((edge, index) => (working[index] = move(edge)));
    this.generation++;
    this.dropped += before - table.size;
    table.limit -= before - table.size;
    this.collectAt = Math.max(FIRST_COLLECTION, table.size * 2);
  }
}
