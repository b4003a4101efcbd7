import { ModelError } from '../model/model-error';
import { NodeLimitReached } from './diagrams/node-table';
import type { Circuit } from './logic/circuit';
import { STRATEGIES } from './logic/variable-order';
import { Solver } from './solver';

/** The most nodes that one table holds, unless the caller says otherwise. With its passes, that is about 1.5 GB. */
export const DEFAULT_MAX_NODES = 1 << 25;
const FIRST_ALLOWANCE = 1 << 17;

/**
 * Runs `job` under several variable orders in turn, with a growing allowance of nodes, until one finishes.
 * Each solver keeps what it has built, so a repeated job soon reaches the point where it stopped.
 * `job` must have no effect but its result. Counting nodes, not time, makes the winner the same on every machine.
 */
export function race<T>(
  circuit: Circuit,
  maxNodes: number,
  job: (solver: Solver) => T,
  onRound?: (nodes: number) => void,
): T {
  const entrants = STRATEGIES.map((strategy) => ({ strategy, solver: undefined as Solver | undefined }));
  for (let allowance = FIRST_ALLOWANCE; entrants.length > 0; allowance = Math.ceil(allowance * 1.5)) {
    for (const entrant of entrants.slice()) {
      const solver = (entrant.solver ??= new Solver(circuit, entrant.strategy));
      solver.allow(allowance, maxNodes);
      try {
        return job(solver);
      } catch (error) {
        if (!(error instanceof NodeLimitReached)) throw error;
      }
      onRound?.(solver.size);
      if (solver.size >= maxNodes) entrants.splice(entrants.indexOf(entrant), 1);
    }
    // The entrants share the memory, so the largest gives way.
    while (entrants.length > 1 && entrants.reduce((sum, { solver }) => sum + solver!.size, 0) > maxNodes) {
      entrants.sort((a, b) => a.solver!.size - b.solver!.size).pop();
    }
  }
  throw new ModelError(`its decision diagram needs more than ${maxNodes.toLocaleString('en')} nodes`);
}
