import type { Project } from '../../model/core/project';
import type { Request } from '../../model/analysis/request';
import { DiagramCache } from '../solvers/diagram-cache';
import type { Analysis, SequenceRow } from '../types/results';
import type { ResultStore } from '../types/store';
import { compile, needsFunctions, solveSlice, type AnalysisOptions } from './analyse';
import { earlyValues } from './early-values';
import { MemoryStore } from './memory-store';
import type { Planner } from './planner';
import { analysisOf } from './pool';
import type { SliceResults } from './slice-results';

/** The results of this many runs are kept, so that undo and switching between a few cases find them. */
const RUNS_KEPT = 4;
/** This many nodes take about 500 MB. */
const NODES_CACHED = 1 << 24;

interface Options extends Omit<AnalysisOptions, 'store' | 'cache'> {
  /** After a change of event probabilities alone, this receives the sequences' values long before their cutsets. */
  onValues?: (rows: SequenceRow[]) => void;
}

/** Solves a series of requests, usually on edits of one project, and keeps the results and diagrams for later ones. */
export class Workbench {
  readonly cache = new DiagramCache(NODES_CACHED);
  private readonly store: MemoryStore;
  /** The last run that was not for importance or uncertainty. */
  private last?: { project: Project; request: Request; planner: Planner };

  constructor(backing?: ResultStore) {
    this.store = new MemoryStore(backing);
  }

  analyse(project: Project, request: Request, options: Options = {}): Analysis {
    const started = performance.now();
    return analysisOf(project, request, [this.solveSlice(project, request, options)], started);
  }

  solveSlice(project: Project, request: Request, options: Options): SliceResults {
    const { store, cache, last } = this;
    const shared = { ...options, store, cache };
    // Importance and uncertainty follow up the last run. They reuse its logic, and do not push its results out.
    if (last && needsFunctions(request)) {
      const earlier =
        logicKey(last.project, last.request) === logicKey(project, request) ? last.planner.model : undefined;
      return solveSlice(project, compile(project, request, shared, earlier), options);
    }
    store.startRun(RUNS_KEPT);
    const planner = compile(project, request, shared);
    if (!needsFunctions(request)) this.last = { project, request, planner };
    if (last) options.onValues?.(earlyValues(last.planner, planner.model, options.slice));
    return solveSlice(project, planner, options);
  }
}

/** A text that is equal for two requests that compile to the same logic with the same numbers. */
function logicKey(project: Project, request: Request): string {
  return JSON.stringify([project, request.case, request.settings, request.linking]);
}
