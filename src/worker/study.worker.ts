// The work that goes beyond one run. It holds only what can be solved again, so Cancel can end it at any moment.
import { expose } from 'comlink';
import { rowOf, type Analysis } from '../engine/types/results';
import { MAX_SAMPLERS, sample, type BatchSource } from '../engine/measures/sampling-run';
import { Workbench } from '../engine/run/workbench';

import type { Project } from '../model/core/project';
import type { Request } from '../model/analysis/request';
import type { Id } from '../model/kinds/types';
import { gatherReport, type ReportData } from '../report/report-data';
import type { Measured } from '../report/tables/result-tables';
import { compareCases, type ComparedCases } from '../risk/comparison';
import { sweepParameter, type Swept } from '../risk/sweep';
import { Connection } from './connection';
import type { SamplerService } from './sampler.worker';

export type OnProgress = (doing: string, done: number, total: number) => void;

interface Measures extends Pick<Analysis, 'diagnostics' | 'settings' | 'caseName' | 'sampling'> {
  results: Measured[];
}

const FINISHED = new Error('finished');

const workbench = new Workbench();

function solve(project: Project, request: Request): Analysis {
  return workbench.analyse(project, request);
}

function analyse(project: Project, request: Request, onProgress: OnProgress): Analysis {
  return workbench.analyse(project, request, {
    onProgress: ({ current, done, total }) => onProgress(`Solving ${current}`, done, total),
  });
}

async function sampleInWorkers(project: Project, analysis: Analysis, onProgress: OnProgress): Promise<Analysis> {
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
          const ready = sampler.call((remote) => remote.take(job));
          return { batch: (from, to) => ready.then(() => sampler.call((remote) => remote.batch(from, to))) };
        }),
    });
  } finally {
    for (const sampler of samplers) sampler.stop(FINISHED);
  }
}

const studies = {
  /** Importance or uncertainty, as the request has it. */
  async measure(project: Project, request: Request, onProgress: OnProgress): Promise<Measures> {
    const solved = analyse(project, request, onProgress);
    const { results, diagnostics, settings, caseName, sampling } = request.sampling
      ? await sampleInWorkers(project, solved, onProgress)
      : solved;
    return { results: results.map(rowOf), diagnostics, settings, caseName, sampling };
  },

  compare(project: Project, id: Id, onProgress: OnProgress): ComparedCases {
    return compareCases(project, project.comparisons[id], {}, solve, (done, total) =>
      onProgress('Comparing', done, total),
    );
  },

  sweep(project: Project, id: Id, onProgress: OnProgress): Swept {
    return sweepParameter(project, project.sweeps[id], {}, solve, (done, total) => onProgress('Sweeping', done, total));
  },

  report(project: Project, request: Request, onProgress: OnProgress): Promise<ReportData> {
    return gatherReport(project, analyse(project, request, onProgress), {
      analyse: (changed, own) => workbench.analyse(changed, own),
      sample: (own, analysis) => sampleInWorkers(own, analysis, onProgress),
      onProgress,
    });
  },
};

export type StudyService = typeof studies;

expose(studies);
