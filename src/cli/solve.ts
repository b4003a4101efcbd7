// Solves a model for a command, in several threads if that is worth it, and shows the progress.
import { availableParallelism } from 'node:os';
import { analyseInSlices } from '../engine/run/pool';
import type { Analysis, Progress } from '../engine/types/results';
import { slicesFor } from '../engine/run/slices';
import type { ReadModel } from '../formats/files/format';
import { isError } from '../model/checks/diagnostic';
import { requestOf, type RequestOptions } from '../model/analysis/named-request';
import type { Request } from '../model/analysis/request';
import type { Project } from '../model/core/project';
import { cached } from '../model/base/maps';
import { sliceSolver, type SliceSolver } from './slice-solver';
import { printDiagnostics, showStatus, type Terminal } from './terminal';
import type { Call, StartThread } from './threads';
import { tuneCompiler } from './tune-compiler';

export interface SolveOptions extends RequestOptions {
  cache?: string;
  workers?: number;
}

/** Answers a request, with samples if it asks for them. */
export type Solve = (request: Request) => Promise<Analysis>;

/**
 * Solves `request`, and passes the analysis to `onSolved`. If the model has errors, it prints them and returns nothing. With
 * `keepsDiagrams`, the requests that `onSolved` goes on to solve reuse the diagrams of the first.
 */
export async function withSolvedModel<T>(
  model: ReadModel,
  { cache, workers, keepsDiagrams }: SolveOptions & { keepsDiagrams?: boolean },
  terminal: Terminal,
  request: Request,
  onSolved: (analysis: Analysis, solve: Solve) => Promise<T> | T,
): Promise<T | undefined> {
  const { project } = model;
  const setup = { cache, keepsDiagrams };
  const solveHere = sliceSolver(setup);
  const threads = new Map<number, Call<SliceSolver>>();
  // Slicing can change the order of variables, and so the last digit. Samples must not depend on the number of threads.
  const count = request.sampling ? 1 : slicesFor(project, request, workers ?? availableParallelism());
  const onProgress = ({ done, total, current }: Progress): void =>
    showStatus(terminal, `Solving ${current} (${done + 1} of ${total})`);
  const sample = async (analysis: Analysis): Promise<Analysis> => {
    if (!analysis.request.sampling) return analysis;
    const { sampleInThreads } = await import('./sampling');
    return sampleInThreads(project, analysis, workers, (done, total) =>
      showStatus(terminal, `Sampling (${done} of ${total})`),
    );
  };
  const work = async (start?: StartThread): Promise<T | undefined> => {
    const solveIn = (variant: Project, each: Request): Promise<Analysis> =>
      analyseInSlices(variant, each, count, ({ index }) => {
        const slice = { index, count, cutLike: request };
        if (index === 0) return solveHere(variant, each, { slice, onProgress });
        const thread = cached(threads, index, () => start!<SliceSolver>('./solver.thread.js', setup));
        return thread((solveThere) => solveThere(variant, each, { slice }));
      });
    const solve: Solve = (each) => solveIn(project, each);
    const measure = async (analysis: Analysis): Promise<Analysis> => {
      if (!analysis.request.importance) return sample(analysis);
      const { withGroupImportance } = await import('../engine/measures/group-importance');
      return sample(await withGroupImportance(project, analysis, solveIn));
    };
    const analysis = await solve(request);
    showStatus(terminal, '');
    const errors = analysis.diagnostics.filter(isError);
    printDiagnostics(terminal.err, model, errors);
    return errors.length > 0 ? undefined : onSolved(await measure(analysis), (each) => solve(each).then(measure));
  };
  // A solver's thread does this once it has loaded.
  if (count === 1 && !request.sampling) tuneCompiler();
  try {
    return await (count === 1 ? work() : (await import('./threads')).withThreads(work));
  } finally {
    showStatus(terminal, '');
  }
}

export function solveModel(model: ReadModel, options: SolveOptions, terminal: Terminal): Promise<Analysis | undefined> {
  return withSolvedModel(model, options, terminal, requestOf(model.project, options), (analysis) => analysis);
}
