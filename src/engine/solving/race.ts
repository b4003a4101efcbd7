import { ModelError } from '../../model/model-error';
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
const WORK_PER_NODE = 1.5;
const FIRST_ALLOWANCE = 1 << 16;
const GROWTH = 1.5;

/** Each order, with its share of the work. The first is the one that most often wins for that kind of job. */
const FOR_ONE_ROOT: [Strategy, number][] = [
  ['shared', 1],
  ['common', 1 / 4],
  ['written', 1 / 4],
];
const FOR_MANY_ROOTS: [Strategy, number][] = [
  ['common', 1],
  ['shared', 1 / 6],
];

export class TooLarge extends ModelError {}

export interface RaceOptions {
  maxNodes: number;
  cache: DiagramCache;
  willStore?: boolean;
  onRound?: (nodes: number) => void;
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
  // A stored input brings its own order, which leaves little to choose.
  const field = (job.roots.length > 1 ? FOR_MANY_ROOTS : FOR_ONE_ROOT).slice(
    0,
    kept || job.leading > 0 ? 1 : undefined,
  );
  const entrants = field.map(([strategy, share]) => ({
    strategy,
    share,
    solver: kept && new Solver(job, kept, willStore),
  }));
  for (let allowance = FIRST_ALLOWANCE; entrants.length > 0; allowance *= entrants.length > 1 ? GROWTH : 4) {
    for (const entrant of entrants.slice()) {
      const solver = (entrant.solver ??= new Solver(
        job,
        new BddBuilder(problem, new VariableOrder(problem, entrant.strategy, job.leading)),
        willStore,
      ));
      const allowed = Math.ceil(Math.min(allowance, maxNodes * WORK_PER_NODE) * entrant.share);
      solver.allow(allowed, maxNodes);
      try {
        const result = work(solver);
        if (shape !== undefined) cache.keep(shape, solver.builder);
        return result;
      } catch (error) {
        if (!(error instanceof NodeLimitReached)) throw error;
      }
      onRound?.(solver.size);
      if (solver.isFull(maxNodes) || allowance >= maxNodes * WORK_PER_NODE)
        entrants.splice(entrants.indexOf(entrant), 1);
    }
    // The entrants share the memory, so the one with the least share gives way.
    while (entrants.length > 1 && entrants.reduce((sum, { solver }) => sum + solver!.size, 0) > maxNodes)
      entrants.pop();
  }
  throw new TooLarge(`its decision diagram needs more than ${maxNodes.toLocaleString('en')} nodes`);
}
