import type { Project } from '../../model/core/project';
import type { Request } from '../../model/analysis/request';
import { DiagramCache } from '../solvers/diagram-cache';
import type { Analysis, SequenceRow } from '../types/results';
import type { ResultStore } from '../types/store';
import { compile, solveSlice, type AnalysisOptions } from './analyse';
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
  private last?: { logicKey: string; planner: Planner };

  constructor(backing?: ResultStore) {
    this.store = new MemoryStore(backing);
  }

  analyse(project: Project, request: Request, options: Options = {}): Analysis {
    const started = performance.now();
    return analysisOf(project, request, [this.solveSlice(project, request, options)], started);
  }

  solveSlice(project: Project, request: Request, options: Options): SliceResults {
    const { store, cache, last } = this;
    // Two requests with the same key compile to the same logic with the same numbers.
    const logicKey = JSON.stringify([project, request.case, request.settings, request.linking]);
    const earlier = last?.logicKey === logicKey ? last.planner.model : undefined;
    const planner = compile(project, request, { ...options, store, cache }, earlier);
    // Importance and uncertainty only follow up the last run, so they do not push its results out of the store.
    if (!planner.model.keepsFunctions) {
      store.startRun(RUNS_KEPT);
      this.last = { logicKey, planner };
      if (last && !earlier) options.onValues?.(earlyValues(last.planner, planner.model, options.slice));
    }
    return solveSlice(project, planner, options);
  }
}
