// Reads files and keeps finished results. It hands all solving to the solver workers, so that it can always answer.
import { expose } from 'comlink';
import { resultKey, type Analysis } from '../engine/types/results';
import type { ReadModel } from '../formats/files/format';
import type { InputFile } from '../formats/files/text';
import { openModel } from '../formats/open-model';
import type { Leading } from '../formats/results/leading';
import type { SheetFormat } from '../formats/tables/sheet';
import { refuseTables, type ReadTable } from '../formats/tables/table';
import { ModelError } from '../model/base/model-error';
import type { Project } from '../model/core/project';
import type { Request } from '../model/analysis/request';
import type { Truths } from '../model/analysis/truths';
import { compare, type Comparison } from './comparison';
import { EarlyCutsets, type EarlyList } from './early-cutsets';
import { sheetFile } from './files';
import { FinishedRun, type CutsetChoice, type CutsetPage, type RunSummary, type RunTable } from './finished-run';
import { keepResults, prepareToKeepResults, readKept, type KeptKey } from './kept-results';
import { firstAnswer, type FirstAnswer } from './outage';
import { readChosen } from './read-files';
import { isSameModel } from './same-model';
import { SolverPool } from './solver-pool';
import type { OnSolved } from './solver.worker';

const startSolver = (): Worker =>
  new Worker(new URL('./solver.worker.ts', import.meta.url), { type: 'module', name: 'solver' });
/** The device's memory in gigabytes, which only Chromium reports. */
const MEMORY = (navigator as { deviceMemory?: number }).deviceMemory ?? 4;
const pool = new SolverPool(Math.max(1, Math.min(navigator.hardwareConcurrency, MEMORY / 2)), startSolver);
/** A comparison with direct linking has a solver of its own, so that ending it leaves the pool's diagrams alone. */
const comparer = new SolverPool(1, startSolver);
const runs = new Map<number, FinishedRun>();
let lastRun = 0;
/** What can be listed of the latest run before it ends. */
let earlyCutsets: EarlyCutsets | undefined;

function finished(id: number): FinishedRun {
  const run = runs.get(id);
  if (!run) throw new ModelError('These results are no longer held. Quantify again.');
  return run;
}

/** Holds a run, so that its cutsets can be paged and exported. */
function hold(project: Project, analysis: Analysis): RunSummary {
  const run = new FinishedRun(++lastRun, project, analysis);
  runs.set(run.id, run);
  return run.summary();
}

/** The results that were kept under the key, if they are still current for `project`. */
async function readCurrent(key: KeptKey, project: Project): Promise<unknown> {
  const kept = await readKept(key);
  return kept && isSameModel(kept.project, project) ? kept.results : undefined;
}

const engine = {
  async read(files: InputFile[]): Promise<Project> {
    return (await engine.readWithVersions(files)).project;
  },

  async readWithVersions(files: InputFile[]): Promise<Pick<ReadModel, 'project' | 'versions'>> {
    const { project, versions } = await refuseTables(
      files,
      openModel,
      'To use it, choose "Import event data" in the File menu',
    );
    return { project, versions };
  },

  readChosen,

  async readTables(file: InputFile): Promise<ReadTable[]> {
    return (await import('../formats/data-tables/read-tables')).readTables(file);
  },

  /** Resolves to undefined if it is cancelled. `shown` is the run that the page still shows, which stays held. */
  async quantify(
    project: Project,
    request: Request,
    shown: number | undefined,
    onSolved: OnSolved,
    onStage: (run: RunSummary) => void,
  ): Promise<RunSummary | undefined> {
    for (const id of runs.keys()) if (id !== shown) runs.delete(id);
    const before = shown === undefined ? undefined : runs.get(shown);
    const lists = (earlyCutsets = before && new EarlyCutsets(before, project, request));
    const onProgress: OnSolved = (progress, rows, shortLists = []) => {
      lists?.add(shortLists);
      onSolved(progress, rows);
    };
    try {
      const analysis = await pool.run(project, request, onProgress, (early) => onStage(hold(project, early)));
      return analysis && hold(project, analysis);
    } finally {
      lists?.end();
      if (earlyCutsets === lists) earlyCutsets = undefined;
    }
  },

  cancel: (): void => pool.cancelRun(),
  solveForStudy: pool.solveForStudy.bind(pool),
  cancelStudy: (lane: string): Promise<void> => pool.cancelStudies(lane),

  /** Keeps a finished run in the browser's store, as the last one of a project. */
  keepRun(run: number, projectId: string): Promise<void> {
    const { project, analysis } = finished(run);
    return keepResults([projectId, 'run'], { project, results: analysis });
  },

  /** The kept run of a project, if it is current. It can be paged and exported like any other. */
  async restoreRun(projectId: string, project: Project): Promise<RunSummary | undefined> {
    const analysis = (await readCurrent([projectId, 'run'], project)) as Analysis | undefined;
    return analysis && hold(project, analysis);
  },

  /** The page holds the studies, and only it knows their shape. */
  keepStudies(projectId: string, project: Project, studies: unknown): Promise<void> {
    return keepResults([projectId, 'studies'], { project, results: studies });
  },

  restoreStudies(projectId: string, project: Project): Promise<unknown> {
    return readCurrent([projectId, 'studies'], project);
  },

  /** Solves one result again with direct links. Resolves to undefined if it is cancelled. */
  async compare(run: number, request: Request, key: string): Promise<Comparison | undefined> {
    const { project, results } = finished(run);
    const linked = results.get(key)!;
    const analysis = await comparer.run(project, { ...request, targets: [linked.target], linking: 'direct' });
    if (!analysis) return undefined;
    comparer.stop();
    const result = analysis.results.find((each) => resultKey(each) === key);
    if (!result) throw new ModelError('With direct linking there is no such result.');
    return compare(project, linked, result);
  },

  cancelComparison: (): void => comparer.cancelRun(),

  cutsets(run: number, list: CutsetChoice, page: number, size: number): CutsetPage {
    return finished(run).page(list, page, size);
  },

  earlyCutsets: async (key: string, count: number): Promise<EarlyList | undefined> =>
    earlyCutsets?.whenReady(key, count),
  leading: (run: number, result: string): Leading => finished(run).leading(result),
  outage: (run: number, results: string[], truths: Truths): Promise<FirstAnswer> =>
    firstAnswer(pool, finished(run), results, truths),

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
pool.solvers[0].open();
void prepareToKeepResults();
