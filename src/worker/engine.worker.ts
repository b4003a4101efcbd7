// The worker that the page calls. It reads files, and holds finished runs so that their cutsets can be paged and
// exported. It hands all solving to the solver workers, so that it can always answer.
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
/** The device's memory, which only Chromium reports. */
const MEMORY_GB = (navigator as { deviceMemory?: number }).deviceMemory ?? 4;
/** There is a solver for each core, but only one for each 2 GB of memory. */
const pool = new SolverPool(Math.max(1, Math.min(navigator.hardwareConcurrency, MEMORY_GB / 2)), startSolver);
/** A comparison with direct linking has its own solver, so that cancelling it does not lose the pool's diagrams. */
const comparisonPool = new SolverPool(1, startSolver);
const runs = new Map<number, FinishedRun>();
let lastRunId = 0;
/** Lists the largest cutsets while a run is under way. */
let earlyCutsets: EarlyCutsets | undefined;

function heldRun(id: number): FinishedRun {
  const run = runs.get(id);
  if (!run) throw new ModelError('These results are no longer held. Quantify again.');
  return run;
}

/** Holds a run in memory under a new id, and gives the summary that the page is sent. */
function hold(project: Project, analysis: Analysis): RunSummary {
  const run = new FinishedRun(++lastRunId, project, analysis);
  runs.set(run.id, run);
  return run.summary();
}

/** The results that the browser's store has kept under the key, if they are still current for `project`. */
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

  /**
   * Resolves to undefined if it is cancelled. All earlier runs are dropped, except the one that the page still shows.
   * While some results can still improve, `onStage` receives the best so far.
   */
  async quantify(
    project: Project,
    request: Request,
    shownRunId: number | undefined,
    onSolved: OnSolved,
    onStage: (run: RunSummary) => void,
  ): Promise<RunSummary | undefined> {
    for (const id of runs.keys()) if (id !== shownRunId) runs.delete(id);
    const shownRun = shownRunId === undefined ? undefined : runs.get(shownRunId);
    const early = (earlyCutsets = shownRun && new EarlyCutsets(shownRun, project, request));
    const onProgress: OnSolved = (progress, rows, shortLists = []) => {
      early?.add(shortLists);
      onSolved(progress, rows);
    };
    try {
      const analysis = await pool.run(project, request, onProgress, (stage) => onStage(hold(project, stage)));
      return analysis && hold(project, analysis);
    } finally {
      early?.end();
      if (earlyCutsets === early) earlyCutsets = undefined;
    }
  },

  cancel: (): void => pool.cancelRun(),
  solveForStudy: pool.solveForStudy.bind(pool),
  /** `lane` is the name of the study's worker. */
  cancelStudy: (lane: string): Promise<void> => pool.cancelStudies(lane),

  /** Keeps a finished run in the browser's store, as the last one of a project. */
  keepRun(runId: number, projectId: string): Promise<void> {
    const { project, analysis } = heldRun(runId);
    return keepResults([projectId, 'run'], { project, results: analysis });
  },

  /** The kept run of a project, if it is current. It can be paged and exported like any other. */
  async restoreRun(projectId: string, project: Project): Promise<RunSummary | undefined> {
    const analysis = (await readCurrent([projectId, 'run'], project)) as Analysis | undefined;
    return analysis && hold(project, analysis);
  },

  /** Keeps the results of studies in the browser's store. Only the page knows their shape. */
  keepStudies(projectId: string, project: Project, studies: unknown): Promise<void> {
    return keepResults([projectId, 'studies'], { project, results: studies });
  },

  restoreStudies(projectId: string, project: Project): Promise<unknown> {
    return readCurrent([projectId, 'studies'], project);
  },

  /** Solves one result again with direct links. Resolves to undefined if it is cancelled. */
  async compare(runId: number, request: Request, key: string): Promise<Comparison | undefined> {
    const { project, results } = heldRun(runId);
    const linked = results.get(key)!;
    const analysis = await comparisonPool.run(project, { ...request, targets: [linked.target], linking: 'direct' });
    if (!analysis) return undefined;
    comparisonPool.stop();
    const result = analysis.results.find((each) => resultKey(each) === key);
    if (!result) throw new ModelError('With direct linking there is no such result.');
    return compare(project, linked, result);
  },

  cancelComparison: (): void => comparisonPool.cancelRun(),

  cutsets(runId: number, choice: CutsetChoice, page: number, size: number): CutsetPage {
    return heldRun(runId).page(choice, page, size);
  },

  /** The largest cutsets of a result of the run that is under way, if they are certain already. */
  earlyCutsets: async (key: string, count: number): Promise<EarlyList | undefined> =>
    earlyCutsets?.whenReady(key, count),
  /** The events and cutsets that contribute most to a result. */
  leading: (runId: number, result: string): Leading => heldRun(runId).leading(result),
  /** The values of results with some events set true or false, without solving again. */
  outage: (runId: number, results: string[], truths: Truths): Promise<FirstAnswer> =>
    firstAnswer(pool, heldRun(runId), results, truths),

  /** The results JSON, with the `top` largest cutsets of each result. */
  export(runId: number, project: Project, top: number): Blob {
    return heldRun(runId).export(project, top);
  },

  exportTable(runId: number, table: RunTable, format: SheetFormat): Promise<Blob> {
    return sheetFile(heldRun(runId).sheet(table), format);
  },

  writeSheet: sheetFile,
};

export type EngineService = typeof engine;

expose(engine);
// One solver starts now, so that the first run does not wait for it.
pool.solvers[0].open();
void prepareToKeepResults();
