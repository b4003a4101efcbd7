import type { Command } from 'commander';
import { availableParallelism } from 'node:os';
import { analyse, compile, solveSlice, type AnalysisOptions } from '../engine/run/analyse';
import { analyseInSlices } from '../engine/run/pool';
import type { Analysis } from '../engine/types/results';
import { slicesFor } from '../engine/run/slices';
import type { ReadModel } from '../formats/read-model';
import { isError } from '../model/checks/diagnostic';
import { requestOf, type RequestOptions } from '../model/analysis/named-request';
import type { Project } from '../model/core/project';
import type { Request } from '../model/analysis/request';
import { wholeNumber } from './arguments';
import { folderStore } from './cache';
import { withRequestOptions } from './request';
import type { SolverThread } from './solver.thread';
import { showDiagnostic, showStatus, type Terminal } from './terminal';

export interface SolveOptions extends RequestOptions {
  cache?: string;
  workers?: number;
}

export function withSolveOptions(command: Command): Command {
  return withRequestOptions(command)
    .option('--cache <dir>', 'keep the stored results of links in this folder, between runs')
    .option(
      '--workers <n>',
      'threads to work in (default: one for each core, if the work is long)',
      wholeNumber(256, 1),
    );
}

async function analyseInThreads(
  project: Project,
  request: Request,
  { cache, workers }: SolveOptions,
  terminal: Terminal,
): Promise<Analysis> {
  const options: AnalysisOptions = {
    onProgress: ({ done, total, current }) => showStatus(terminal, `Solving ${current} (${done + 1} of ${total})`),
    store: cache === undefined ? undefined : folderStore(cache),
  };
  // Another slice can mean another order of variables, and so another last digit, which samples must not have.
  const count = request.sampling ? 1 : slicesFor(project, request, workers ?? availableParallelism());
  if (count === 1) return analyse(project, request, options);
  const { withThreads } = await import('./threads');
  return withThreads((start) =>
    analyseInSlices(project, request, count, (slice) =>
      slice.index === 0
        ? solveSlice(project, compile(project, request, options), { ...options, slice })
        : start<SolverThread>('./solver.thread.js')((solver) => solver.solve(project, request, slice, cache)),
    ),
  );
}

/** Shows progress on the way. With any error in the model, it prints those and gives nothing. */
export async function solveModel(
  model: ReadModel,
  options: SolveOptions,
  terminal: Terminal,
  request = requestOf(model.project, options),
): Promise<Analysis | undefined> {
  const { project } = model;
  try {
    const analysis = await analyseInThreads(project, request, options, terminal);
    showStatus(terminal, '');
    const errors = analysis.diagnostics.filter(isError);
    for (const diagnostic of errors) terminal.err.write(showDiagnostic(model, diagnostic));
    if (errors.length > 0) return undefined;
    if (!request.sampling) return analysis;
    const { sampleInThreads } = await import('./sampling');
    return await sampleInThreads(project, analysis, options.workers, (done, total) =>
      showStatus(terminal, `Sampling (${done} of ${total})`),
    );
  } finally {
    showStatus(terminal, '');
  }
}
