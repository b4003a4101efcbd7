// The truncated method. It finds the minimal cutsets within a cutoff or an order limit by searching, and so needs no
// exact diagram. A job is the logic that is solved together, and a literal names one Boolean function in it. A query
// asks for the cutsets of the OR of some `parts`. Budgets are counted in BDD nodes or in steps of a search.
import { cached } from '../../model/base/maps';
import { withinNodeLimit } from '../diagrams/node-table';
import type { Literal } from '../logic/circuit';
import type { CutsetSummary } from '../types/cutsets';
import { CutsetSearch, type CutsetQuery } from './cutset-search';
import { DiagramSolver } from './diagram-solver';
import { raceOrders } from './exact';
import { jobOf, withProductsIfNeeded, type Job } from './job';
import { isGateJob } from './order-trials';
import { SearchLogic } from './search-logic';
import { SearchedSolutions } from './searched-solutions';
import { orTooLarge, type DiagramAnswers, type SolveMethod, type Solver } from './solver';

/** A node of a BDD takes about as long to make as this many steps of a search. */
export const STEPS_PER_NODE = 24;
/** If a search suits a fault tree at all, it seldom needs more steps than this, so it gets them in the first turns. */
const HEAD_START = 1 << 26;
/** Until it has its head start, the search of a fault tree gets this many times the time of the exact method. */
const HEAD_START_PACE = 64;
/** The share of the exact method's budget that `exactParts` gets, and that a search with no limits gets. */
const MINOR_SHARE = 1 / 4;
/** A search's turn is worth at least this many nodes of a BDD, however short the BDD's own first turn was. */
const SMALLEST_SEARCH = 1 << 14;
/** The BDD of an event tree also gives its branch probabilities, so it gets this many nodes before a search starts. */
const NODES_BEFORE_SEARCH = 1 << 20;
/**
 * A list that is found by trying `CUTOFFS` stays this small, since importance and sampling make many passes over it.
 */
const MAX_NODES_OF_PARTIAL_LIST = 1 << 17;
/** The cutoffs that are tried in turn: 1, 1e-1 and so on to 1e-30, and then 1e-40, 1e-50 and so on to 1e-300. */
const CUTOFFS = Array.from({ length: 58 }, (_, step) => Number(`1e-${Math.max(step, step * 10 - 270)}`));

/** Answers with all the cutsets that a query asks for, or else throws `NodeLimitReached`. */
export class TruncatedSolver implements Solver {
  readonly logic: SearchLogic;
  readonly diagrams: DiagramAnswers;
  private readonly solutions: SearchedSolutions;
  private readonly search: CutsetSearch;
  /** Builds a BDD only where an exact answer is asked for, such as the probability of a sequence's successes. */
  private readonly exactParts: DiagramSolver;
  /** What `deepen` returned for each query. */
  private readonly provenCutoffs = new Map<string, number>();
  /** The minimal cutset upper bound (MCUB) of each literal whose cutsets have all been found. */
  readonly completeMcubs = new Map<Literal, number>();

  /** `copies` says whether diagrams will be copied out of the solver, for importance and sampling. */
  constructor(
    job: Job,
    private readonly maxNodes: number,
    copies?: boolean,
  ) {
    this.logic = new SearchLogic(job);
    this.solutions = new SearchedSolutions(this.logic);
    this.search = new CutsetSearch(job, this.logic.levels, this.solutions);
    const parts = (this.exactParts = new DiagramSolver(job, this.logic.builder, copies));
    this.diagrams = {
      probability: (literal) => orTooLarge(maxNodes, () => parts.probability(literal)),
      witness: (literal) => orTooLarge(maxNodes, () => parts.witness(literal)),
      identify: (literals) => orTooLarge(maxNodes, () => parts.identify(literals)),
      record: (literal) => parts.record(literal),
    };
  }

  /** Each event of a solution can become a node, and minimising them takes as many nodes again. */
  private get maxEventsFound(): number {
    return this.maxNodes / 2;
  }

  /** Lets the searches go on until they have taken `steps` in all, and the exact parts until they have `nodes`. */
  allow(steps: number, nodes: number): void {
    this.solutions.maxSteps = steps;
    this.solutions.maxLength = this.maxEventsFound;
    this.solutions.zbdd.table.limit = this.maxNodes;
    this.exactParts.allow(nodes, this.maxNodes);
  }

  probability(literal: Literal): number {
    return this.exactParts.probability(literal);
  }

  cutsets(query: CutsetQuery): CutsetSummary {
    return this.search.find(query);
  }

  /** Runs `work`, and then copies the diagrams that it has recorded for importance and sampling. */
  finish<T>(work: () => T): T {
    const result = work();
    this.exactParts.copyRecorded();
    return result;
  }

  /**
   * Searches as far towards the query's cutoff as a budget of `nodes` allows. It returns the cutoff that it reached, or
   * 0 if it found all that the query asks for.
   */
  deepen(query: CutsetQuery, nodes: number): number {
    const { solutions } = this;
    const { parts, cutoff: asked, maxOrder } = query;
    const { table } = solutions.zbdd;
    // Allows this many more steps, and `size` more nodes in the diagram of the cutsets.
    const grant = (steps: number, size: number): void => {
      solutions.maxSteps = solutions.steps + steps;
      solutions.maxLength = Math.min(size, this.maxEventsFound);
      table.limit = Math.min(table.size + size, this.maxNodes);
    };
    // Runs the search, and returns whether it finished within its budget. Afterwards, `cutShort` says whether the
    // cutoff left any solution out.
    const reaches = (cutoff: number): boolean => {
      solutions.cutShort = false;
      return withinNodeLimit(() => this.cutsets({ ...query, cutoff })) !== undefined;
    };
    const lowestReached = (): number => {
      grant(nodes * STEPS_PER_NODE, nodes);
      if ((asked > 0 || maxOrder !== undefined) && reaches(asked)) return 0;
      // Otherwise the cutoff is lowered from 1 until a search fails, on a new budget of half as many steps. Infinity
      // means that no cutoff was reached.
      grant((nodes * STEPS_PER_NODE) / 2, Math.min(nodes, MAX_NODES_OF_PARTIAL_LIST));
      let reached = Infinity;
      for (const cutoff of CUTOFFS.filter((each) => each > asked)) {
        if (!reaches(cutoff)) return reached;
        reached = cutoff;
        // If this cutoff left nothing out, no lower one can find more, so go straight to the one that was asked for.
        if (!solutions.cutShort && reaches(asked)) return 0;
      }
      return reaches(asked) ? 0 : reached;
    };
    const key = [
      asked,
      maxOrder,
      ...parts.flatMap(({ formula, multipliesOut }) => [formula.literal, multipliesOut]),
    ].join();
    // A part may be ANDed with the cutset `list` of an earlier event tree. The key does not tell such lists apart, so a
    // query that has one is not cached.
    const reached = parts.some(({ list }) => list) ? lowestReached() : cached(this.provenCutoffs, key, lowestReached);
    const [part] = parts;
    const foundAll = reached === 0 && !solutions.cutShort && maxOrder === undefined;
    // The MCUB bounds the probability of the literal only if the cutsets are the minimal solutions of that literal
    // alone. They need not be if they come from multiplying the formula out, or are joined with a list.
    if (foundAll && parts.length === 1 && !part.multipliesOut && !part.list) {
      const whole = withinNodeLimit(() => this.cutsets({ parts, cutoff: 0 }));
      if (whole) this.completeMcubs.set(part.formula.literal, whole.mcub);
    }
    // Leave a budget for the caller's next query. One result can have several queries, and all their lists are then cut
    // to the highest cutoff that any of them reached. That makes new nodes, but needs no deeper search.
    table.limit = table.size * 2 + nodes;
    solutions.maxSteps = solutions.steps + nodes * STEPS_PER_NODE;
    return reached;
  }
}

/**
 * For work that needs only cutsets. The exact and the truncated method take turns, and the first to finish answers.
 * Without limits on the cutsets, a search is seldom the quicker, so it gets less time.
 */
export function exactOrTruncatedMethod({
  budgetShare,
  hasLimits,
}: {
  budgetShare: number;
  hasLimits: boolean;
}): SolveMethod {
  return (context, given, work, copies) =>
    // This starts again, on logic that is prepared for being multiplied out, if a query turns out to need that.
    withProductsIfNeeded(given, (logic) => {
      const race = raceOrders(context, logic, work, copies, budgetShare);
      let truncated: TruncatedSolver | undefined;
      for (let turn = race.next(); ; turn = race.next()) {
        if (turn.done) return turn.value;
        const job = jobOf(context.compiler, logic);
        const isGate = isGateJob(job);
        // The race yields the number of nodes that the exact method has been allowed so far.
        const allowance = Math.max(turn.value, SMALLEST_SEARCH);
        if (!isGate && allowance < NODES_BEFORE_SEARCH) continue;
        const solver = (truncated ??= new TruncatedSolver(job, context.resources.maxNodes, copies));
        const steps = allowance * STEPS_PER_NODE;
        const headStart = isGate ? Math.min(steps * HEAD_START_PACE, HEAD_START) : 0;
        solver.allow(hasLimits ? Math.max(steps, headStart) : steps * MINOR_SHARE, allowance * MINOR_SHARE);
        const finished = withinNodeLimit(() => ({ result: solver.finish(() => work(solver)) }));
        if (finished) return finished.result;
      }
    });
}
