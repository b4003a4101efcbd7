// Reads files and keeps finished results. It hands the solving to workers of its own, and so always answers.
import { expose, proxy } from 'comlink';
import { analyseInSlices } from '../engine/run/pool';
import { resultKey, type Analysis } from '../engine/types/results';
import { slicesFor } from '../engine/run/slices';
import type { InputFile } from '../formats/files/text';
import { readModel } from '../formats/read-model';
import type { ListedCutset } from '../formats/results/cutset-list';
import type { SheetFormat } from '../formats/tables/sheet';
import { refuseTables, type ReadTable } from '../formats/tables/table';
import { ModelError } from '../model/base/model-error';
import type { Project } from '../model/core/project';
import type { Request } from '../model/analysis/request';
import { compare, type Comparison } from './comparison';
import { Connection } from './connection';
import { sheetFile } from './files';
import { FinishedRun, type RunSummary, type RunTable } from './finished-run';
import { keepResults, prepareToKeepResults, readKept, type KeptKey } from './kept-results';
import { isSameModel } from './same-model';
import type { Report, SolverService } from './solver.worker';

const CANCELLED = new Error('cancelled');

const startSolver = (): Worker =>
  new Worker(new URL('./solver.worker.ts', import.meta.url), { type: 'module', name: 'solver' });
/** Only Chromium tells the memory, in gigabytes. */
const MEMORY = (navigator as { deviceMemory?: number }).deviceMemory ?? 4;
const solvers = Array.from(
  { length: Math.max(1, Math.min(navigator.hardwareConcurrency, MEMORY / 2)) },
  () => new Connection<SolverService>(startSolver),
);
/** A comparison has a solver of its own, so that ending it leaves the stored results of the other alone. */
const comparer = new Connection<SolverService>(startSolver);
const runs = new Map<number, FinishedRun>();
let lastRun = 0;
let solving = 0;

function finished(id: number): FinishedRun {
  const run = runs.get(id);
  if (!run) throw new ModelError('These results are no longer held. Quantify again.');
  return run;
}

function solve(
  pool: readonly Connection<SolverService>[],
  project: Project,
  request: Request,
  onReport?: Report,
): Promise<Analysis> {
  return analyseInSlices(project, request, slicesFor(project, request, pool.length), (slice, overall) => {
    const report = proxy<Report>((progress, rows) => onReport?.(overall(progress), rows));
    return pool[slice.index].call((remote) => remote.solve(project, request, slice, report));
  });
}

/** What was kept under the key, if it is current for `project`. */
async function readCurrent(key: KeptKey, project: Project): Promise<unknown> {
  const kept = await readKept(key);
  return kept && isSameModel(kept.project, project) ? kept.results : undefined;
}

const engine = {
  read(files: InputFile[]): Project {
    return refuseTables(files, readModel, 'To use it, choose "Import event data" in the File menu').project;
  },

  async readTables(file: InputFile): Promise<ReadTable[]> {
    return (await import('../formats/data-tables/read-tables')).readTables(file);
  },

  /** Gives nothing if it is cancelled. `shown` is the run that the page still shows, which is kept meanwhile. */
  async quantify(
    project: Project,
    request: Request,
    shown: number | undefined,
    onReport: Report,
  ): Promise<RunSummary | undefined> {
    engine.cancel();
    for (const id of runs.keys()) if (id !== shown) runs.delete(id);
    solving++;
    try {
      const run = new FinishedRun(++lastRun, project, await solve(solvers, project, request, onReport));
      runs.set(run.id, run);
      return run.summary();
    } catch (error) {
      if (error === CANCELLED) return undefined;
      // The others would go on with a run that has failed.
      engine.cancel();
      throw error;
    } finally {
      solving--;
    }
  },

  cancel(): void {
    if (solving > 0) for (const solver of solvers) solver.stop(CANCELLED);
  },

  /** Keeps a finished run in the browser's store, as the last one of a project. */
  keepRun(run: number, projectId: string): Promise<void> {
    const { project, analysis } = finished(run);
    return keepResults([projectId, 'run'], { project, results: analysis });
  },

  /** The kept run of a project, if it is current. It can be paged and exported like any other. */
  async restoreRun(projectId: string, project: Project): Promise<RunSummary | undefined> {
    const analysis = (await readCurrent([projectId, 'run'], project)) as Analysis | undefined;
    if (!analysis) return undefined;
    const run = new FinishedRun(++lastRun, project, analysis);
    runs.set(run.id, run);
    return run.summary();
  },

  /** The page holds the studies, and only it knows their shape. */
  keepStudies(projectId: string, project: Project, studies: unknown): Promise<void> {
    return keepResults([projectId, 'studies'], { project, results: studies });
  },

  restoreStudies(projectId: string, project: Project): Promise<unknown> {
    return readCurrent([projectId, 'studies'], project);
  },

  /** Solves one result again with direct links. Gives nothing if it is cancelled. */
  async compare(run: number, request: Request, key: string): Promise<Comparison | undefined> {
    const { project, results } = finished(run);
    const linked = results.get(key)!;
    try {
      const direct: Request = { ...request, targets: [linked.target], linking: 'direct' };
      const analysis = await solve([comparer], project, direct);
      comparer.stop(CANCELLED);
      const result = analysis.results.find((each) => resultKey(each) === key);
      if (!result) throw new ModelError('With direct linking there is no such result.');
      return compare(project, linked, result);
    } catch (error) {
      if (error === CANCELLED) return undefined;
      throw error;
    }
  },

  cancelComparison(): void {
    comparer.stop(CANCELLED);
  },

  cutsets(run: number, result: string, page: number, size: number): ListedCutset[] {
    return finished(run).page(result, page, size);
  },

  export(run: number, project: Project, top: number): Blob {
    return finished(run).export(project, top);
  },

  exportTable(run: number, table: RunTable, format: SheetFormat): Promise<Blob> {
    return sheetFile(finished(run).sheet(table), format);
  },

  writeSheet: sheetFile,
};

export type EngineService = typeof engine;

expose(engine);
solvers[0].open();
void prepareToKeepResults();
