// Holds only what can be solved again, so Cancel can end it at any moment.
import { expose } from 'comlink';
import { analyse, type Progress } from '../engine/analyse';
import { rowOf, type Analysis, type ResultRow } from '../engine/results';
import { DiagramCache } from '../engine/solving/diagram-cache';
import { MemoryStore } from '../engine/store';
import type { Project } from '../model/project';
import type { Request } from '../model/request';
import { StoredDatabase } from './stored-database';

/** How far a run has come, with the results since the last report. */
export type Report = (progress: Progress, rows: ResultRow[]) => void;

const REPORT_INTERVAL_MS = 150;
/** So that undo, and switching between a few cases, find their results. */
const RUNS_KEPT = 4;
/** About 400 MB. */
const NODES_KEPT = 1 << 24;

const database = new StoredDatabase();
const loaded = database.load();
const store = new MemoryStore(database);
const cache = new DiagramCache(NODES_KEPT);

const solver = {
  async solve(project: Project, request: Request, report: Report): Promise<Analysis> {
    await loaded;
    store.keepRuns(RUNS_KEPT);
    let reported = -Infinity;
    let rows: ResultRow[] = [];
    const analysis = analyse(project, request, {
      store,
      cache,
      onResults: (results) => (rows = [...rows, ...results.map(rowOf)]),
      onProgress: (progress) => {
        if (performance.now() - reported < REPORT_INTERVAL_MS) return;
        reported = performance.now();
        report(progress, rows);
        rows = [];
      },
    });
    await database.save();
    return analysis;
  },
};

export type SolverService = typeof solver;

expose(solver);
