import type { Project } from '../../model/core/project';
import type { Request } from '../../model/analysis/request';
import { DiagramCache } from '../solvers/diagram-cache';
import type { Analysis, Result } from '../types/results';
import type { ResultStore } from '../types/store';
import { compile, solveSlice, type AnalysisOptions } from './analyse';
import { reportEarlyValues, type EarlyListeners } from './early-values';
import { MemoryStore } from './memory-store';
import { outageValues, type OutageQuestion, type PartValue } from './outage-values';
import type { Planner } from './planner';
import { analysisOf } from './pool';
import type { SliceResults } from './slice-results';
import type { Slice } from './slices';

/** The results of this many runs are kept, so that undo and switching between a few cases find them. */
const RUNS_KEPT = 4;
/** The most nodes of decision diagrams to keep between runs. They take about 500 MB. */
const NODES_CACHED = 1 << 24;

type Options = Omit<AnalysisOptions, 'store' | 'cache'> & EarlyListeners;

/** Two requests with the same key compile to the same logic with the same numbers. */
function logicKeyOf(project: Project, request: Request): string {
  return JSON.stringify([project, request.case, request.settings, request.linking]);
}

/** Solves a series of requests, usually on edits of one project, and keeps the results and diagrams for later ones. */
export class Workbench {
  readonly cache = new DiagramCache(NODES_CACHED);
  private readonly store: MemoryStore;
  /**
   * The last run, not counting those for importance, uncertainty or a what-if question. Its `planner.model` is the
   * compiled model, which a request with the same `logicKey` reuses.
   */
  private last?: { logicKey: string; planner: Planner; results: Result[] };

  /** `backing` keeps, beyond this process, the solved results that linked event trees continue from. */
  constructor(backing?: ResultStore) {
    this.store = new MemoryStore(backing);
  }

  analyse(project: Project, request: Request, options: Options = {}): Analysis {
    const started = performance.now();
    return analysisOf(project, request, [this.solveSlice(project, request, options)], started);
  }

  /**
   * The values of gates and consequences with some events out of service. They come from the diagrams of an earlier run
   * of the same request, if those are still cached.
   */
  outage(project: Project, request: Request, question: OutageQuestion, slice?: Slice): PartValue[] | undefined {
    const earlier = this.last?.logicKey === logicKeyOf(project, request) ? this.last.planner.model : undefined;
    return outageValues(compile(project, request, { cache: this.cache }, earlier), question, slice);
  }

  /** Solves one worker's share of a run, which `options.slice` names, or else all of the run. */
  solveSlice(project: Project, request: Request, options: Options): SliceResults {
    const { store, cache, last } = this;
    const logicKey = logicKeyOf(project, request);
    const earlier = last?.logicKey === logicKey ? last.planner.model : undefined;
    // A what-if question is about a changed model, so its results are not worth keeping.
    const readOnly = { get: (key: string) => store.get(key), set: () => undefined };
    const planner = compile(project, request, { ...options, store: request.whatIf ? readOnly : store, cache }, earlier);
    // These requests only follow up the last run, so they must not push its results out of the store.
    if (request.importance || request.sampling || request.whatIf) return solveSlice(project, planner, options);
    store.startRun(RUNS_KEPT);
    this.last = { logicKey, planner, results: [] };
    // Something has changed since the last run. If that is only probabilities, which `reportEarlyValues` checks, the
    // last run's diagrams give the new values at once. The listeners get those ahead of the full solve.
    if (last && !earlier) reportEarlyValues(last, planner.model, options);
    const solved = solveSlice(project, planner, options);
    this.last.results = solved.results;
    return solved;
  }
}
