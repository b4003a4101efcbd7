import { ModelError } from '../../model/base/model-error';
import { NodeLimitReached } from '../diagrams/node-table';
import { preprocess } from '../preprocessing/preprocess';
import { BddBuilder } from './bdd-builder';
import type { DiagramCache } from './diagram-cache';
import { shapeOf, type Job } from './job';
import { Solver } from './solver';
import { VariableOrder, type Strategy } from './variable-order';

/** The most nodes that one table holds, unless the caller says otherwise. With its passes, that is about 1 GB. */
export const DEFAULT_MAX_NODES = 1 << 24;
/** Collecting garbage could keep a hopeless build under the budget for hours, so the nodes that it makes count too. */
const WORK_PER_NODE = 1.25;
const FIRST_ALLOWANCE = 1 << 16;
const GROWTH = 1.5;

/** The first leads at the start, since it most often wins for that kind of job. */
const FOR_ONE_ROOT: Strategy[] = ['shared', 'influential', 'common', 'written'];
const FOR_MANY_ROOTS: Strategy[] = ['common', 'shared'];
/** Of the allowance, by place in the race. */
const SHARES = [1, 1 / 5, 1 / 12, 1 / 12];

interface Entrant {
  strategy: Strategy;
  solver?: Solver;
}

/** Negative if `a` is ahead: it made fewer nodes for the gates that both have built. */
function compareEntrants(a: Entrant, b: Entrant): number {
  const [ours, theirs] = [a.solver!.builder.costs, b.solver!.builder.costs];
  const last = Math.min(ours.length, theirs.length) - 1;
  return last < 0 ? 0 : ours[last] - theirs[last];
}

export class TooLarge extends ModelError {}

export interface RaceOptions {
  maxNodes: number;
  cache: DiagramCache;
  willStore?: boolean;
  onRound?: (nodes: number) => void;
}

/** Runs `work` only if the cache has the job's diagrams, and it needs few more nodes. */
export function withKeptDiagrams<T>(job: Job, cache: DiagramCache, work: (solver: Solver) => T): T | undefined {
  const shape = shapeOf(job);
  const kept = shape === undefined ? undefined : cache.take(shape);
  if (!kept) return undefined;
  const solver = new Solver(job, kept, false);
  solver.allow(Infinity, kept.bdd.table.size + FIRST_ALLOWANCE);
  try {
    return work(solver);
  } catch (error) {
    if (error instanceof NodeLimitReached) return undefined;
    throw error;
  } finally {
    cache.keep(shape!, kept);
  }
}

/**
 * Runs `work` under several variable orders in turn, with a growing allowance of nodes, until one finishes.
 * Each solver keeps what it has built, so repeated work soon reaches the point where it stopped.
 * `work` must have no effect but its result. Counting nodes, not time, makes the winner the same on every machine.
 */
export function race<T>(
  job: Job,
  { maxNodes, cache, willStore = false, onRound }: RaceOptions,
  work: (solver: Solver) => T,
): T {
  const shape = shapeOf(job);
  const kept = shape === undefined ? undefined : cache.take(shape);
  const problem = kept?.problem ?? preprocess(job.problem);
  const field = (job.roots.length > 1 ? FOR_MANY_ROOTS : FOR_ONE_ROOT).slice(0, kept ? 1 : undefined);
  const builderFor = (strategy: Strategy): BddBuilder =>
    kept ?? new BddBuilder(problem, new VariableOrder(problem, strategy, job.leading));
  let entrants = field.map((strategy): Entrant => ({ strategy }));
  const most = maxNodes * WORK_PER_NODE;
  for (let round = FIRST_ALLOWANCE; entrants.length > 0; round *= entrants.length > 1 ? GROWTH : 4) {
    for (const [place, entrant] of entrants.entries()) {
      const solver = (entrant.solver ??= new Solver(job, builderFor(entrant.strategy), willStore));
      solver.allow(Math.ceil(Math.min(round, most) * SHARES[place]), maxNodes);
      try {
        const result = work(solver);
        if (shape !== undefined) cache.keep(shape, solver.builder);
        return result;
      } catch (error) {
        if (!(error instanceof NodeLimitReached)) throw error;
      }
      onRound?.(solver.size);
    }
    entrants = round < most ? entrants.filter(({ solver }) => !solver!.isFull(maxNodes)).toSorted(compareEntrants) : [];
    // The entrants share the memory, so the last gives way.
    while (entrants.length > 1 && entrants.reduce((sum, { solver }) => sum + solver!.size, 0) > maxNodes)
      entrants.pop();
  }
  throw new TooLarge(`its decision diagram needs more than ${maxNodes.toLocaleString('en')} nodes`);
}
