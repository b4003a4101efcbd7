// The interface between quantification and the ways of solving Boolean logic. A job is the logic that is solved
// together, in one set of diagrams. A literal names a function in the compiler's circuit, and an edge names one in a
// BDD.
import { ModelError } from '../../model/base/model-error';
import type { Id } from '../../model/kinds/types';
import type { Bdd, Edge } from '../diagrams/bdd';
import type { Side } from '../diagrams/bounding-and';
import { withinNodeLimit } from '../diagrams/node-table';
import type { Literal } from '../logic/circuit';
import type { Compiler, Variable } from '../logic/compiler';
import type { Formula } from '../logic/formula';
import type { CutsetSummary } from '../types/cutsets';
import type { StoredFunction } from '../types/links';
import type { Addend } from '../types/result-function';
import type { CutsetLimits, CutsetQuery } from './cutset-search';
import type { DiagramCache } from './diagram-cache';
import type { JobLogic } from './job';

/** Answers questions about the logic of one job. */
export interface Solver {
  /** A solver that is not exact returns a proven bound on the given side, by default the upper. */
  probability(literal: Literal, side?: Side): number;
  cutsets(query: CutsetQuery): CutsetSummary;
  /** The probability down to which the query's cutsets are proven complete, if they may not all be. */
  provenCutoff?(query: CutsetQuery): number;
  /** The solver itself, if its answers are exact. */
  readonly exact?: ExactSolver;
  /** A solver that is not exact still gives these answers where they are cheap, and otherwise throws `TooLarge`. */
  readonly diagrams: DiagramAnswers;
}

/** Exact answers, which take a binary decision diagram. */
export interface DiagramAnswers {
  probability(literal: Literal): number;
  /** Finds one way for `literal` to be true, as the events that have then failed. It is undefined if there is none. */
  witness(literal: Literal): Id[] | undefined;
  /** Gives each literal a number. Two numbers are equal exactly when the literals are the same Boolean function. */
  identify(literals: readonly Literal[]): number[];
  /**
   * Asks for a copy of the literal's diagram that outlasts the solver, for importance and sampling. All such copies are
   * made together when the job ends, so the object that this returns is empty until then.
   */
  record(literal: Literal): Addend['logic'];
}

export interface ExactSolver extends Solver, DiagramAnswers {
  probability(literal: Literal): number;
  /** Copies a function and its cutsets within `limits`, so that a linked event tree can go on from them later. */
  store(formula: Formula, limits: CutsetLimits): StoredFunction;
  view(): DiagramView;
}

/** A solver's diagrams, for the cutset rules to copy. The `SolveMethod` must have been called with `copies`. */
export interface DiagramView {
  readonly bdd: Bdd;
  /**
   * A level is a variable of the BDD: an event, or a module (an independent gate that is solved apart). This has each
   * module's function, and −1 for an event. A module that is true when nothing fails is negated, so that it has cutsets.
   */
  readonly moduleEdges: readonly Edge[];
  /** Builds the literal's diagram if need be. That may add levels at the bottom, and may move all nodes. */
  edgeOf(literal: Literal): Edge;
  /** The number of times that the nodes have moved. */
  compactions(): number;
  levelCount(): number;
  /** It is undefined for the level of a module. */
  variableAt(level: number): Variable | undefined;
  isMonotone(moduleLevel: number): boolean;
  /** `finish` is called once the job has succeeded. */
  atEnd(finish: () => void): void;
}

/** How hard to try, as shares of the full budgets: `exact` for the BDD, and `search` for the bounded method. */
export interface Effort {
  exact: number;
  search: number;
}

/** The settings and the cache that all the jobs of a run share. */
export interface SolverResources {
  /** The most nodes that one diagram may hold. */
  maxNodes: number;
  effort: Effort;
  /** The value of `performance.now()` at which to stop improving answers. */
  deadline: number;
  cache: DiagramCache;
  /**
   * Whether a job may be answered from the cached diagrams of a larger job that includes its logic. That needs an
   * earlier run with the same compiler, since only then do their literals mean the same.
   */
  reusesJobs: boolean;
  /** Reports the size of the diagrams now and then during a long job. */
  onGrowth?: (nodes: number) => void;
}

export interface SolverContext {
  compiler: Compiler;
  resources: SolverResources;
}

/**
 * A way of solving. It calls `work` with a solver for `logic` and returns the result, or throws `TooLarge`. It may
 * interrupt `work` and call it again, so `work` must have no side effects. `copies` must be set if `work` is to call
 * `record` or `store`.
 */
export type SolveMethod<S = Solver> = <T>(
  context: SolverContext,
  logic: JobLogic,
  work: (solver: S) => T,
  copies?: boolean,
) => T;

export class TooLarge extends ModelError {
  constructor(maxNodes: number) {
    super(`its decision diagram needs more than ${maxNodes.toLocaleString('en')} nodes`);
  }
}

/** Turns running out of nodes into an error that leaves only one result unsolved. */
export function orTooLarge<T>(maxNodes: number, ask: () => T): T {
  const answer = withinNodeLimit(() => ({ value: ask() }));
  if (!answer) throw new TooLarge(maxNodes);
  return answer.value;
}
