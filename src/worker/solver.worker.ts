// Solves one slice (a share of the initiating events and gates) of a run or a study. It holds only what can be solved
// again, so Cancel can end it at any moment.
import { expose } from 'comlink';
import type { SliceResults } from '../engine/run/slice-results';
import { rowOf, type Analysis, type Progress, type ResultRow } from '../engine/types/results';
import type { ShortLists } from '../engine/run/early-values';
import type { Slice } from '../engine/run/slices';
import { Workbench } from '../engine/run/workbench';
import type { Project } from '../model/core/project';
import type { Request } from '../model/analysis/request';
import { StoredDatabase } from './stored-database';
import { analysisOf } from '../engine/run/pool';

/**
 * Receives the progress of a run, and the results that have been solved since the last call. `shortLists` has the
 * cutsets of the sequences that were searched first, since too few of their old cutsets were sure to be still the
 * largest.
 */
export type OnSolved = (progress: Progress, rows: ResultRow[], shortLists?: ShortLists) => void;

const NOT_STARTED: Progress = { done: 0, total: 0, current: '' };
const REPORT_INTERVAL_MS = 150;

/** Keeps the solved inputs of linked event trees across reloads. */
const database = new StoredDatabase();
const loaded = database.load();
/** Keeps results and decision diagrams from one run to the next. */
const workbench = new Workbench(database);

const solver = {
  /** The values of results with some events out of service, from the decision diagrams of the last run. */
  outage: workbench.outage.bind(workbench),

  /** Joins the slices of a run that began `elapsed` milliseconds ago. */
  finish(project: Project, request: Request, slices: SliceResults[], elapsed: number): Analysis {
    return analysisOf(project, request, slices, performance.now() - elapsed);
  },

  /**
   * If `onStage` is given, a hard slice is solved in stages of rising effort, and `onStage` receives the results of
   * each stage but the last.
   */
  async solve(
    project: Project,
    request: Request,
    slice: Slice,
    report: OnSolved,
    onStage?: (results: SliceResults) => void,
  ): Promise<SliceResults> {
    await loaded;
    let reportedAt = -Infinity;
    let unreported: ResultRow[] = [];
    let lastProgress: Progress | undefined;
    const solved = workbench.solveSlice(project, request, {
      slice,
      onStage,
      onValues: (values) => report(NOT_STARTED, values),
      onShortLists: (lists) => report(NOT_STARTED, [], lists),
      onResults: (results) => (unreported = [...unreported, ...results.map(rowOf)]),
      onProgress: (progress) => {
        lastProgress = progress;
        if (performance.now() - reportedAt < REPORT_INTERVAL_MS) return;
        reportedAt = performance.now();
        report(progress, unreported);
        unreported = [];
      },
    });
    await database.save();
    // Other slices may still be running, so this one's remaining rows are shown without waiting for them.
    if (slice.count > 1 && lastProgress) report({ ...lastProgress, done: lastProgress.total }, unreported);
    return solved;
  },
};

export type SolverService = typeof solver;

expose(solver);
