// A literal names a Boolean function in the compiler's circuit, and an edge names one in the BDD. For both, `^ 1`
// negates. A level is a variable of the BDD: an event, or a module (a gate that shares no event with other logic, and
// has a BDD of its own). A stored function is logic that was solved earlier, and kept for a linked event tree.
import { cached } from '../../model/base/maps';
import type { Id } from '../../model/kinds/types';
import type { Edge } from '../diagrams/bdd';
import { Evaluator } from '../diagrams/evaluator';
import type { Work } from '../diagrams/node-table';
import type { Literal } from '../logic/circuit';
import type { Formula } from '../logic/formula';
import type { CutsetSummary } from '../types/cutsets';
import type { StoredFunction } from '../types/links';
import type { Addend, DetachedBdd } from '../types/result-function';
import type { BddBuilder } from './bdd-builder';
import { CutsetSearch, type CutsetLimits, type CutsetQuery } from './cutset-search';
import { detachBdd, storeDiagrams } from './copy-bdd';
import { DiagramSolutions } from './diagram-solutions';
import type { Job } from './job';
import { Levels } from './levels';
import type { DiagramView, ExactSolver } from './solver';

/** The cutset diagram may make this many nodes for each node that the BDD may make. */
const CUTSET_ALLOWANCE = 16;

/**
 * Answers from the decision diagrams of one job under one variable order. Any answer may throw `NodeLimitReached`. A
 * job is the logic that is solved together. `solver.ts` describes each question.
 */
export class DiagramSolver implements ExactSolver {
  // All its answers are exact, so it plays both of these parts of `Solver` itself.
  readonly exact = this;
  readonly diagrams = this;
  private readonly levels: Levels;
  private readonly solutions: DiagramSolutions;
  private readonly search: CutsetSearch;
  private readonly evaluator: Evaluator;
  /** Compacting the BDD renumbers its nodes, so the evaluator starts afresh when the builder's count moves on. */
  private compactionsSeen = 0;
  private isReleased = false;
  /** What the users of `view` want called once the job has succeeded. */
  private readonly finishers: (() => void)[] = [];
  /** The literals that `record` was given, each with its index among the roots of `copy`. */
  private readonly recorded = new Map<Literal, number>();
  /** It is handed out empty by `record`, and filled in by `copyRecorded`. */
  private readonly copy: DetachedBdd = { nodes: new Int32Array(3), variables: [], roots: [] };

  /** `copies` must be set if `store` or `record` is to be called. */
  constructor(
    private readonly job: Job,
    readonly builder: BddBuilder,
    copies = false,
  ) {
    // A stored function that is a module can be one variable with its stored probability, which saves building its BDD.
    // But a copy needs the events inside it.
    const skipsStoredModules = !copies;
    this.levels = new Levels(job, builder, skipsStoredModules);
    this.solutions = new DiagramSolutions(job.compiler.circuit, builder, this.levels);
    this.search = new CutsetSearch(job, this.levels, this.solutions);
    this.evaluator = new Evaluator(builder.bdd.table, this.levels, this.solutions.zbdd.table.memory);
  }

  /** The number of nodes that the diagrams hold now. */
  get size(): number {
    return this.builder.bdd.table.size + this.solutions.zbdd.table.size;
  }

  view(): DiagramView {
    const { builder, levels } = this;
    return {
      bdd: builder.bdd,
      moduleEdges: builder.moduleEdges,
      edgeOf: (literal) => levels.edgeOf(literal),
      compactions: () => builder.compactions,
      levelCount: () => builder.order.nodes.length,
      variableAt: (level) => levels.variableAt(level),
      isMonotone: (level) => builder.isMonotone(level),
      atEnd: (finish) => void this.finishers.push(finish),
    };
  }

  addWorkTo(total: Work): void {
    for (const { table } of [this.builder.bdd, this.solutions.zbdd]) table.addWorkTo(total);
  }

  isFull(maxNodes: number): boolean {
    return Math.max(this.builder.bdd.table.size, this.solutions.zbdd.table.size) >= maxNodes;
  }

  /** Lets the BDD go on until it has made `allowance` nodes in all. No diagram may hold over `maxNodes` at once. */
  allow(allowance: number, maxNodes: number): void {
    // `dropped` counts the nodes that were made and have since been collected as garbage.
    this.builder.bdd.table.limit = Math.min(allowance - this.builder.dropped, maxNodes);
    this.solutions.zbdd.table.limit = Math.min(allowance * CUTSET_ALLOWANCE, maxNodes);
  }

  /** Passes the memory of the cutsets and probabilities on to the next job. The builder can still be used. */
  release(): void {
    this.isReleased = true;
    this.solutions.zbdd.table.memory.release();
  }

  private checkNotReleased(): void {
    if (this.isReleased) throw new Error('A solver was asked a question after its job had ended.');
  }

  /** Returns the evaluator, brought up to date with the builder's new levels and moved nodes. */
  currentEvaluator(): Evaluator {
    this.checkNotReleased();
    this.levels.catchUp();
    if (this.compactionsSeen !== this.builder.compactions) this.evaluator.reset();
    this.compactionsSeen = this.builder.compactions;
    return this.evaluator;
  }

  probability(literal: Literal): number {
    const edge = this.levels.edgeOf(literal);
    return this.currentEvaluator().ofEdge(edge);
  }

  cutsets(query: CutsetQuery): CutsetSummary {
    this.checkNotReleased();
    return this.search.find(query);
  }

  /** Events whose failure makes the literal true when all others work, or undefined if it is never true. */
  witness(literal: Literal): Id[] | undefined {
    const { bdd, moduleEdges } = this.builder;
    const { storedModules, events } = this.levels;
    const levels = bdd.witness(this.levels.edgeOf(literal));
    // Each module adds the levels that make it true, and the loop goes on to visit those too.
    for (const level of levels ?? [])
      if (moduleEdges[level] >= 0) for (const inner of bdd.witness(moduleEdges[level])!) levels!.push(inner);
    // A stored function brings its own witness. Any other module has the event '', and adds nothing itself.
    return levels?.flatMap((level) => storedModules.get(level)?.witness ?? (events[level] || []));
  }

  /** Gives each literal its edge. Two edges are equal exactly when the functions are the same. */
  identify(literals: readonly Literal[]): Edge[] {
    // Building one diagram can move the others, so they are all built before any edge is taken.
    for (const literal of literals) this.levels.edgeOf(literal);
    return literals.map((literal) => this.levels.edgeOf(literal));
  }

  /** Refers to a copy of the literal's diagram, for importance and sampling. `copyRecorded` makes the copy later. */
  record(literal: Literal): Addend['logic'] {
    return { bdd: this.copy, root: cached(this.recorded, literal, () => this.recorded.size) };
  }

  /** Copies the recorded diagrams all at once, since they share most of their nodes. */
  copyRecorded(): void {
    if (this.recorded.size > 0)
      Object.assign(this.copy, detachBdd(this.builder.bdd, this.levels, this.identify([...this.recorded.keys()])));
    for (const finish of this.finishers) finish();
  }

  /** Makes a stored function of the formula, with its cutsets within `limits`. */
  store(formula: Formula, limits: CutsetLimits): StoredFunction {
    const { literal } = formula;
    // Without `multipliesOut`, these are the minimal cutsets of the Boolean function, however it is written.
    const { diagram, events } = this.cutsets({ ...limits, parts: [{ formula, multipliesOut: false }] });
    const monotone = this.job.compiler.circuit.isMonotone(literal);
    return {
      whenTrue: this.probability(literal),
      whenFalse: this.probability(literal ^ 1),
      cutsets: { diagram, events },
      witness: this.witness(literal),
      diagrams: storeDiagrams(this.builder.bdd, this.levels, this.levels.edgeOf(literal), monotone),
    };
  }
}
