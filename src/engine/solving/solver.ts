import type { Id } from '../../model/kinds/types';
import type { CutsetSummary } from '../cutsets/summary';
import type { Edge } from '../diagrams/bdd';
import { Probabilities, type Likelihoods } from '../diagrams/probabilities';
import { extractNetwork } from '../functions/extract';
import type { Network } from '../functions/types';
import type { Literal } from '../logic/circuit';
import type { Formula } from '../logic/formula';
import type { BddBuilder } from './bdd-builder';
import { CutsetSearch, type CutsetQuery } from './cutset-search';
import type { Job } from './job';
import { Levels } from './levels';
import { storeDiagrams, type StoredFunction } from './stored-function';

/** Answers questions about one job under one variable order. Any of them may end in `NodeLimitReached`. */
export class Solver {
  private readonly levels: Levels;
  private readonly search: CutsetSearch;
  readonly likelihoods: Likelihoods = {
    ofEdge: (edge) => {
      const { bdd, generation } = this.builder;
      this.levels.catchUp();
      if (this.current?.generation !== generation)
        this.current = { generation, probabilities: new Probabilities(bdd, this.levels) };
      return this.current.probabilities.of(edge);
    },
    ofLevel: (level) => {
      this.levels.catchUp();
      const inner = this.builder.moduleEdges[level];
      return inner >= 0 ? this.likelihoods.ofEdge(inner) : this.levels.whenTrue[level];
    },
  };
  private current?: { generation: number; probabilities: Probabilities };

  /** `willStore` must be set if `store` or `network` is to be called. */
  constructor(
    private readonly job: Job,
    readonly builder: BddBuilder,
    willStore: boolean,
  ) {
    this.levels = new Levels(job, builder, !willStore);
    this.search = new CutsetSearch(job.compiler, builder, this.levels);
  }

  /** The nodes that are held now. */
  get size(): number {
    return this.builder.bdd.table.size + this.search.zbdd.table.size;
  }

  isFull(memory: number): boolean {
    return Math.max(this.builder.bdd.table.size, this.search.zbdd.table.size) >= memory;
  }

  /** Lets the diagrams make nodes until they have made `work` in all. No table may hold more than `memory`. */
  allow(work: number, memory: number): void {
    this.builder.bdd.table.limit = Math.min(work - this.builder.dropped, memory);
    this.search.zbdd.table.limit = Math.min(work * 16, memory);
  }

  probability(literal: Literal): number {
    return this.likelihoods.ofEdge(this.levels.edgeOf(literal));
  }

  /** Events that make `literal` true when all others work. Undefined proves that it is never true. */
  witness(literal: Literal): Id[] | undefined {
    const { bdd, moduleEdges } = this.builder;
    const { known, events } = this.levels;
    const levels = bdd.witness(this.levels.edgeOf(literal));
    for (const level of levels ?? [])
      if (moduleEdges[level] >= 0) for (const inner of bdd.witness(moduleEdges[level])!) levels!.push(inner);
    return levels?.flatMap((level) => known.get(level)?.witness ?? (events[level] || []));
  }

  cutsets(query: CutsetQuery): CutsetSummary {
    return this.search.find(query);
  }

  /** Two literals have the same edge just where they are the same function, however each is written. */
  edgesOf(literals: readonly Literal[]): Edge[] {
    // Building one can move the others, so they are all built before any edge is taken.
    for (const literal of literals) this.levels.edgeOf(literal);
    return literals.map((literal) => this.levels.edgeOf(literal));
  }

  network(literals: readonly Literal[]): Network {
    const { builder, levels } = this;
    const roots = this.edgesOf(literals);
    return extractNetwork(builder.bdd, builder.moduleEdges, roots, (level) => {
      const { event, choice, whenTrue } = levels.variableAt(level)!;
      return choice ? { choice } : { event: event!, probability: whenTrue };
    });
  }

  /** Its cutsets are kept as far as `limits` go. */
  store(formula: Formula, limits: Pick<CutsetQuery, 'least' | 'maxOrder'>): StoredFunction {
    const { literal } = formula;
    const { diagram, events } = this.cutsets({ ...limits, parts: [{ formula, byProducts: false }] });
    const monotone = this.job.compiler.circuit.isMonotone(literal);
    return {
      whenTrue: this.probability(literal),
      whenFalse: this.probability(literal ^ 1),
      cutsets: { diagram, events },
      witness: this.witness(literal),
      diagrams: storeDiagrams(this.builder, this.levels.edgeOf(literal), monotone, events),
    };
  }
}
