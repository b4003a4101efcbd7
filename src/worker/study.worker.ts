// Runs studies, which are the calculations apart from Quantify: importance, sampling, comparisons, sweeps and reports.
// It holds only what can be worked out again, so Cancel can end it at any moment.
import { expose, proxy, wrap, type Remote } from 'comlink';
import { analysisOf } from '../engine/run/pool';
import { rowOf, type Analysis, type Progress, type ResultRow } from '../engine/types/results';
import { withGroupImportance } from '../engine/measures/group-importance';
import { MAX_SAMPLERS, sample, type BatchSource } from '../engine/measures/sampling-run';
import { Workbench } from '../engine/run/workbench';
import type { Project } from '../model/core/project';
import type { Request } from '../model/analysis/request';
import type { Id } from '../model/kinds/types';
import { gatherReport, type ReportData } from '../report/report-data';
import type { Measured } from '../report/tables/result-tables';
import { compareCases, type ComparedCases } from '../risk/comparison';
import { sweepParameter, type Swept } from '../risk/sweep';
import type { Change } from '../model/versions/change';
import type { Contributors } from '../report/changes/contributors';
import type { Explanation, Question } from '../risk/effects';
import type { OldVersion } from './changes';
import { Connection } from './connection';
import type { EngineService } from './engine.worker';
import type { SamplerService } from './sampler.worker';

/** `doing` is the step that is under way, in words for the progress bar. */
export type OnProgress = (doing: string, done: number, total: number) => void;

/** The results of a study of importance or uncertainty, without their cutsets. */
interface Measures extends Pick<Analysis, 'diagnostics' | 'settings' | 'caseName' | 'sampling'> {
  results: Measured[];
}

export interface WhatIf extends Pick<Analysis, 'gateProbabilities'> {
  rows: ResultRow[];
}

/** The solver of this worker, which keeps results and decision diagrams from one call to the next. */
const workbench = new Workbench();
let engine: Remote<EngineService>;

function solveHere(project: Project, request: Request): Analysis {
  return workbench.analyse(project, request);
}

/** Solves in the solver workers, which hold the diagrams that Quantify built, or here if a run needs those workers. */
async function solveInPool(project: Project, request: Request, onProgress: OnProgress): Promise<Analysis> {
  const started = performance.now();
  const report = ({ current, done, total }: Progress): void => onProgress(`Solving ${current}`, done, total);
  // The engine knows a study by the name of its worker, so that the page can cancel this study alone.
  const slices = await engine.solveForStudy(self.name, project, request, proxy(report));
  if (!slices) return workbench.analyse(project, request, { onProgress: report });
  return analysisOf(project, request, slices, started);
}

/** Finds importance, uncertainty or both, as the request asks. */
async function measure(project: Project, request: Request, onProgress: OnProgress): Promise<Analysis> {
  const solved = await solveInPool(project, request, onProgress);
  const analysis = await withGroupImportance(project, solved, (...variant) => solveInPool(...variant, onProgress));
  if (!request.sampling) return analysis;
  const samplers = Array.from(
    { length: Math.min(navigator.hardwareConcurrency, MAX_SAMPLERS) },
    () =>
      new Connection<SamplerService>(
        () => new Worker(new URL('./sampler.worker.ts', import.meta.url), { type: 'module', name: 'sampler' }),
      ),
  );
  try {
    return await sample(project, analysis, {
      onProgress: (done, total) => onProgress('Sampling', done, total),
      startHelpers: (job) =>
        samplers.map((sampler): BatchSource => {
          const ready = sampler.call((remote) => remote.load(job));
          return { batch: (from, to) => ready.then(() => sampler.call((remote) => remote.batch(from, to))) };
        }),
    });
  } finally {
    for (const sampler of samplers) sampler.stop();
  }
}

const studies = {
  /** `port` leads to the engine worker. */
  connect(port: MessagePort): void {
    engine = wrap(port);
  },

  async measure(project: Project, request: Request, onProgress: OnProgress): Promise<Measures> {
    const { results, diagnostics, settings, caseName, sampling } = await measure(project, request, onProgress);
    return { results: results.map(rowOf), diagnostics, settings, caseName, sampling };
  },

  /** Solves a variant of the project. The solvers still take the last run, and not this one, as the one to reuse. */
  async whatIf(project: Project, request: Request, onProgress: OnProgress): Promise<WhatIf> {
    const { results, gateProbabilities } = await solveInPool(project, { ...request, whatIf: true }, onProgress);
    return { rows: results.map(rowOf), gateProbabilities };
  },

  compare(project: Project, id: Id, onProgress: OnProgress): ComparedCases {
    return compareCases(project, project.comparisons[id], {}, solveHere, (done, total) =>
      onProgress('Comparing', done, total),
    );
  },

  sweep(project: Project, id: Id, onProgress: OnProgress): Swept {
    return sweepParameter(project, project.sweeps[id], {}, solveHere, (done, total) =>
      onProgress('Sweeping', done, total),
    );
  },

  /** Lists the changes since an old version, with the effect of each on the result that `question` names. */
  async explain(
    old: OldVersion,
    project: Project,
    question: Question,
    onProgress: OnProgress,
  ): Promise<{ changes: Change[]; explanation: Explanation }> {
    return (await import('./changes')).explainChanges(old, project, question, workbench, onProgress);
  },

  /** The sequences and cutsets of that result whose values moved most. */
  async contributors(
    old: OldVersion,
    project: Project,
    question: Question,
    onProgress: OnProgress,
  ): Promise<Contributors> {
    onProgress('Finding what moved', 0, 0);
    return (await import('./changes')).findContributors(old, project, question, solveHere);
  },

  async report(project: Project, request: Request, onProgress: OnProgress): Promise<ReportData> {
    return gatherReport(project, await solveInPool(project, request, onProgress), {
      analyse: solveHere,
      measure: (measured) => measure(project, measured, onProgress),
      onProgress,
    });
  },
};

export type StudyService = typeof studies;

expose(studies);
