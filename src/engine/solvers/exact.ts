// The exact method. No one variable order suits all logic, so several orders take turns until one of them finishes.
import { sumOf } from '../../model/base/maps';
import { withinNodeLimit } from '../diagrams/node-table';
import { BddBuilder } from './bdd-builder';
import { DiagramSolver } from './diagram-solver';
import { orderOf } from './job-order';
import { jobOf, jobsCovering, preprocessed, withProductsIfNeeded, type Job, type JobLogic } from './job';
import { TooLarge, type ExactSolver, type SolveMethod, type SolverContext } from './solver';
import type { Strategy } from './variable-order';

/** Collecting garbage could keep a hopeless build under `maxNodes` for hours, so the nodes made are limited too. */
const NODES_MADE_PER_NODE_HELD = 1.25;
const FIRST_ALLOWANCE = 1 << 16;
const ALLOWANCE_GROWTH = 1.5;

/** The orders to try. The first one leads at the start, since it is most often the best for that kind of job. */
const FOR_ONE_ROOT: Strategy[] = ['shared', 'influential', 'common', 'written'];
const FOR_MANY_ROOTS: Strategy[] = ['common', 'shared'];
/** The share of the node allowance that each order gets, by rank. */
const SHARES = [1, 1 / 5, 1 / 12, 1 / 12];

interface Trial {
  strategy: Strategy;
  /** The solver is made when the order has its first turn. */
  solver?: DiagramSolver;
}

/** Ranks first the order that made fewer nodes for the gates that both orders have built. */
function compareTrials(a: Trial, b: Trial): number {
  const [costsA, costsB] = [a.solver!.builder.costs, b.solver!.builder.costs];
  const last = Math.min(costsA.length, costsB.length) - 1;
  return last < 0 ? 0 : costsA[last] - costsB[last];
}

/** The job for some logic. A larger job that includes it is preferred, if only that job's diagrams are cached. */
function chooseJob({ compiler, resources: { cache, reusesJobs } }: SolverContext, logic: JobLogic): Job {
  const job = jobOf(compiler, logic);
  return (reusesJobs && !cache.has(job) && jobsCovering(job).find((each) => cache.has(each))) || job;
}

/**
 * Runs `work` under each order in turn, with an allowance of nodes that grows each round. A solver keeps what it has
 * built, so repeated work soon reaches the point where it stopped. Nodes are counted, and not seconds, so that the
 * same order finishes first on every machine. It yields the allowance after each turn, so that a rival can have a turn
 * too, and throws `TooLarge` once it has used the given share of the budget.
 */
export function* raceOrders<T>(
  context: SolverContext,
  logic: JobLogic,
  work: (solver: ExactSolver) => T,
  copies: boolean | undefined,
  share: number,
): Generator<number, T> {
  const { maxNodes, cache, onGrowth } = context.resources;
  if (share === 0) throw new TooLarge(maxNodes);
  const job = chooseJob(context, logic);
  const cached = cache.take(job);
  if (!cached) cache.builds++;
  const problem = cached?.problem ?? preprocessed(job);
  const builderFor = (strategy: Strategy): BddBuilder => cached ?? new BddBuilder(problem, orderOf(job, strategy));
  const strategies = job.roots.length - job.exposedRoots > 1 ? FOR_MANY_ROOTS : FOR_ONE_ROOT;
  let trials = strategies.slice(0, cached ? 1 : undefined).map((strategy): Trial => ({ strategy }));
  // Diagrams that have been built once are sure to fit.
  const lastAllowance = maxNodes * NODES_MADE_PER_NODE_HELD * (cached ? 1 : share);
  for (let allowance = FIRST_ALLOWANCE; trials.length > 0; allowance *= trials.length > 1 ? ALLOWANCE_GROWTH : 4) {
    for (const [rank, trial] of trials.entries()) {
      const solver = (trial.solver ??= new DiagramSolver(job, builderFor(trial.strategy), copies));
      solver.allow(Math.ceil(Math.min(allowance, lastAllowance) * SHARES[rank]), maxNodes);
      const finished = withinNodeLimit(() => {
        const result = work(solver);
        solver.copyRecorded();
        cache.keep(job, solver.builder);
        return { result };
      });
      if (finished) return finished.result;
      onGrowth?.(solver.size);
      if (rank === 0 && !cached) yield allowance;
    }
    if (allowance >= lastAllowance) break;
    trials = trials.filter(({ solver }) => !solver!.isFull(maxNodes)).toSorted(compareTrials);
    // The orders share the memory, so the worst ones are dropped when it runs out.
    while (trials.length > 1 && sumOf(trials.map(({ solver }) => solver!.size)) > maxNodes) trials.pop();
  }
  throw new TooLarge(maxNodes);
}

/** The exact method, with the given share of its budget. */
export function exactWithin(share: number): SolveMethod<ExactSolver> {
  return (context, logic, work, copies) =>
    withProductsIfNeeded(logic, (each) => {
      const race = raceOrders(context, each, work, copies, share);
      for (;;) {
        const turn = race.next();
        if (turn.done) return turn.value;
      }
    });
}

export const solveExactly = exactWithin(1);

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
  solver.allow(Infinity, builder.bdd.table.size + FIRST_ALLOWANCE);
  try {
    return withinNodeLimit(() => work(solver));
  } finally {
    cache.keep(job, builder);
  }
}
