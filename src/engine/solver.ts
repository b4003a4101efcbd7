import { cached } from '../model/maps';
import { BddBuilder } from './bdd-builder';
import { coherentProducts } from './cutsets/coherent-products';
import { extract } from './cutsets/cutset-diagram';
import { summarise, type CutsetSummary } from './cutsets/summary';
import { withRoom } from './diagrams/arrays';
import { Cutoff } from './diagrams/cutoff';
import { MinimalSolutions, satisfying } from './diagrams/minimal-solutions';
import { Probabilities } from './diagrams/probabilities';
import { Zbdd, type Family } from './diagrams/zbdd';
import type { Circuit, Literal } from './logic/circuit';
import type { Formula } from './logic/formula';
import { VariableOrder, type Strategy } from './logic/variable-order';

export interface CutsetQuery {
  formula: Formula;
  /** Whether a cutset has to be a product of the coherent part, as under every treatment but `exact`. */
  coherentOnly: boolean;
  /** The smallest probability that is kept. */
  least: number;
  maxOrder: number | undefined;
}

/** So that 1e-3 × 1e-3 passes a cutoff of 1e-6, however its last bit falls. */
const TIE_MARGIN = 1 - 1e-13;

/** Answers questions about a circuit under one variable order. Any of them may end in `NodeLimitReached`. */
export class Solver {
  private readonly order: VariableOrder;
  private readonly builder: BddBuilder;
  private readonly zbdd = new Zbdd();
  /** By level. An event with no number yet might have any, so it never takes a cutset under the cutoff. */
  private readonly cutoffWeights: number[] = [];
  private readonly cutoff = new Cutoff(this.zbdd, this.cutoffWeights);
  private readonly summaries = new Map<Family, CutsetSummary>();
  private scratch = new Int32Array(0);
  private passes?: { generation: number; probabilities: Probabilities; solutions: MinimalSolutions };

  constructor(
    private readonly circuit: Circuit,
    strategy: Strategy,
  ) {
    this.order = new VariableOrder(circuit, strategy);
    this.builder = new BddBuilder(circuit, this.order);
  }

  /** The nodes that are held now. */
  get size(): number {
    return this.builder.bdd.table.size + this.zbdd.table.size;
  }

  /** Lets each table make nodes until it has made `work` in all, or holds `memory`. */
  allow(work: number, memory: number): void {
    this.builder.bdd.table.limit = Math.min(work - this.builder.dropped, memory);
    this.zbdd.table.limit = Math.min(work, memory);
  }

  probability(literal: Literal): number {
    const edge = this.builder.edge(literal);
    return this.currentPasses().probabilities.of(edge);
  }

  /** The probability, if the diagram is still there from other work. */
  probabilityAtHand(literal: Literal): number | undefined {
    return this.builder.peek(literal) === undefined ? undefined : this.probability(literal);
  }

  /** Variables that make `literal` true when all others are false. Undefined proves that it is never true. */
  witness(literal: Literal): number[] | undefined {
    return this.builder.bdd.witness(this.builder.edge(literal))?.map((level) => this.order.variables[level]);
  }

  cutsets({ formula, coherentOnly, least, maxOrder }: CutsetQuery): CutsetSummary {
    const { zbdd, order, builder, circuit } = this;
    const edge = builder.edge(formula.literal);
    // Unless a negation lies inside another, every minimal solution is a product of the coherent part.
    let family =
      coherentOnly && formula.negations > 1
        ? zbdd.minimal(satisfying(builder.bdd, zbdd, coherentProducts(zbdd, order, formula), edge))
        : this.currentPasses().solutions.of(edge, circuit.isMonotone(formula.literal));
    if (maxOrder !== undefined) family = zbdd.atMost(family, Math.min(maxOrder, order.variables.length));
    if (least > 0) {
      for (const weight of order.whenTrue.slice(this.cutoffWeights.length)) this.cutoffWeights.push(weight || 1);
      family = this.cutoff.atLeast(family, least * TIE_MARGIN);
    }
    return cached(this.summaries, family, () => {
      this.scratch = withRoom(this.scratch, zbdd.table.size);
      return summarise(extract(zbdd, family, order.variables, this.scratch), circuit.whenTrue);
    });
  }

  private currentPasses(): { probabilities: Probabilities; solutions: MinimalSolutions } {
    const { bdd, generation } = this.builder;
    if (this.passes?.generation !== generation) {
      const probabilities = new Probabilities(bdd, this.order);
      this.passes = { generation, probabilities, solutions: new MinimalSolutions(bdd, this.zbdd) };
    }
    return this.passes;
  }
}
