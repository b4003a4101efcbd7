// The exact method, by BDDs. No one variable order suits all logic, so several orders take turns until one of them
// finishes. A job is the logic that is solved together, and a trial is the attempt on it under one order. The allowance
// is the number of nodes that the leading trial may have made by the end of a round. The others get a share of that.
import { sumOf } from '../../model/base/maps';
import { withinNodeLimit } from '../diagrams/node-table';
import { DiagramSolver } from './diagram-solver';
import { jobOf, jobsCovering, withProductsIfNeeded, type Job, type JobLogic } from './job';
import { contendersFor, ranked, type Trial } from './order-trials';
import { TooLarge, type ExactSolver, type SolveMethod, type SolverContext } from './solver';

/** Collecting garbage could keep a hopeless build under `maxNodes` for hours, so the nodes made are limited too. */
const NODES_MADE_PER_NODE_HELD = 1.25;
const ALLOWANCE_GROWTH = 1.5;
/** The least allowance of any round after the first, in which one order runs alone. */
const SMALLEST_RACE = 1 << 16;
/** The share of the node allowance that each order gets, by rank. All later ranks get the last share. */
const SHARES_BY_RANK = [1, 1 / 4, 1 / 8, 1 / 16, 1 / 64];
/** An order gets no turn until its share is this many nodes, since setting it up costs about as much. */
const SMALLEST_TURN = 1 << 12;
/** A diagram that has been built once may grow by this many nodes for a quick question. */
const SMALL_GROWTH = 1 << 16;

const nextAllowance = (allowance: number): number => Math.max(allowance * ALLOWANCE_GROWTH, SMALLEST_RACE);

/** The job for some logic. If its diagrams are not cached but a larger job's are, that job may serve instead. */
function chooseJob({ compiler, resources: { cache, reusesJobs } }: SolverContext, logic: JobLogic): Job {
  const job = jobOf(compiler, logic);
  if (!reusesJobs || cache.has(job)) return job;
  return jobsCovering(job).find((each) => cache.has(each)) ?? job;
}

/**
 * Runs `work` under each variable order in turn, with an allowance of nodes that grows each round. A solver keeps what
 * it has built, so repeated work soon reaches the point where it stopped. Nodes are counted, and not seconds, so that
 * the same order finishes first on every machine.
 *
 * It yields the allowance once in each round, so that the caller can give another method a turn. It throws `TooLarge`
 * once it has used `budgetShare` of the node budget. `copies` says whether `work` will copy diagrams out of the solver.
 */
export function* raceOrders<T>(
  context: SolverContext,
  logic: JobLogic,
  work: (solver: ExactSolver) => T,
  copies: boolean | undefined,
  budgetShare: number,
): Generator<number, T> {
  const { maxNodes, cache, onGrowth } = context.resources;
  if (budgetShare === 0) throw new TooLarge(maxNodes);
  const job = chooseJob(context, logic);
  const cached = cache.take(job);
  if (!cached) cache.builds++;
  // Cached diagrams are known to fit, so they race no other order, and get the whole budget at once.
  const lastAllowance = maxNodes * NODES_MADE_PER_NODE_HELD * (cached ? 1 : budgetShare);
  const contenders = contendersFor(job);
  const firstAllowance = cached ? lastAllowance : contenders.firstAllowance;
  // The first round tries only one order. A trial's `handicap` matters only in ranking it against others, so the value
  // for cached diagrams is arbitrary.
  let trials: Trial[] = [cached ? { builder: () => cached, handicap: 1 } : contenders.first];
  for (let allowance = firstAllowance; trials.length > 0; allowance = nextAllowance(allowance)) {
    for (const [rank, trial] of trials.entries()) {
      const turn = Math.ceil(Math.min(allowance, lastAllowance) * (SHARES_BY_RANK[rank] ?? SHARES_BY_RANK.at(-1)));
      if (rank > 0 && turn < SMALLEST_TURN) break;
      const solver = (trial.solver ??= new DiagramSolver(job, trial.builder(), copies));
      solver.allow(turn, maxNodes);
      // This is undefined if the turn runs out of nodes. The result is wrapped, since it may be undefined itself.
      const finished = withinNodeLimit(() => {
        const result = work(solver);
        // This makes the copies of diagrams that `work` has asked for.
        solver.copyRecorded();
        return { result };
      });
      if (finished) {
        for (const each of trials) each.solver?.addWorkTo(cache.work);
        solver.release();
        cache.keep(job, solver.builder);
        return finished.result;
      }
      onGrowth?.(solver.size);
      if (rank === 0 && !cached) yield allowance;
    }
    if (allowance >= lastAllowance) break;
    // After the first round all the orders join in, and after later ones they are ranked by their progress. An order
    // whose diagram has reached `maxNodes` drops out.
    trials = (allowance === firstAllowance ? contenders.all() : ranked(trials)).filter(
      ({ solver }) => !solver?.isFull(maxNodes),
    );
    // The orders share the memory, so the worst ones are dropped when it runs out.
    while (trials.length > 1 && sumOf(trials.map(({ solver }) => solver?.size ?? 0)) > maxNodes) trials.pop();
  }
  throw new TooLarge(maxNodes);
}

/**
 * The exact method, with the given share of its budget. If `work` turns out to need the logic multiplied out into
 * products of events, the race is run again on a job that allows that.
 */
export function exactMethod(budgetShare: number): SolveMethod<ExactSolver> {
  return (context, logic, work, copies) =>
    withProductsIfNeeded(logic, (each) => {
      const race = raceOrders(context, each, work, copies, budgetShare);
      for (;;) {
        const turn = race.next();
        if (turn.done) return turn.value;
      }
    });
}

export const solveExactly = exactMethod(1);

/** Runs `work` only if the job's diagrams are cached and it needs few new nodes. Otherwise it returns undefined. */
export function solveFromCache<T>(
  { compiler, resources: { cache } }: SolverContext,
  logic: JobLogic,
  work: (solver: ExactSolver) => T,
): T | undefined {
  const job = jobOf(compiler, logic);
  const builder = cache.take(job);
  if (!builder) return undefined;
  const solver = new DiagramSolver(job, builder);
  solver.allow(Infinity, builder.bdd.table.size + SMALL_GROWTH);
  try {
    return withinNodeLimit(() => work(solver));
  } finally {
    solver.release();
    cache.keep(job, builder);
  }
}
