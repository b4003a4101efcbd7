import type { Project } from '../model/core/project';
import type { Request } from '../model/analysis/request';
import { compile, finishAnalysis, solveSlice, type AnalysisOptions } from './analyse';
import type { CompiledModel } from './compiled-model';
import type { Gathered } from './gathered';
import { keptValues } from './kept-values';
import type { Analysis, SequenceRow } from './results';
import { DiagramCache } from './solving/diagram-cache';
import { MemoryStore, type ResultStore } from './store';

/** So that undo, and switching between a few cases, find their results. */
const RUNS_KEPT = 4;
/** About 500 MB. */
const NODES_KEPT = 1 << 24;

interface Options extends Omit<AnalysisOptions, 'store' | 'cache'> {
  /** After a change of event probabilities alone, it is given the sequences' values long before their cutsets. */
  onValues?: (rows: SequenceRow[]) => void;
}

/** Solves one project after another, each as a rule an edit of the last, and keeps what may serve again. */
export class Workbench {
  private readonly store: MemoryStore;
  private readonly cache = new DiagramCache(NODES_KEPT);
  private last?: CompiledModel;

  constructor(backing?: ResultStore) {
    this.store = new MemoryStore(backing);
  }

  analyse(project: Project, request: Request, options: Options = {}): Analysis {
    const started = performance.now();
    const gathered = this.solveSlice(project, request, options);
    return finishAnalysis(project, this.last!, [gathered], started);
  }

  solveSlice(project: Project, request: Request, options: Options): Gathered {
    const { store, cache, last } = this;
    store.keepRuns(RUNS_KEPT);
    const model = (this.last = compile(project, request, { ...options, store, cache }));
    if (last) options.onValues?.(keptValues(last, model, options.slice));
    return solveSlice(project, model, options);
  }
}
