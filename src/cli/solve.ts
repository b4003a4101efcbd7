// Solves a model for a command, in several threads if that is worth it, and shows the progress.
import { availableParallelism } from 'node:os';
import { analyseInSlices } from '../engine/run/pool';
import type { Analysis, Progress } from '../engine/types/results';
import { slicesFor } from '../engine/run/slices';
import type { ReadModel } from '../formats/files/format';
import { isError } from '../model/checks/diagnostic';
import { requestOf, type RequestOptions } from '../model/analysis/named-request';
import { settingsOf, type Request } from '../model/analysis/request';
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
 * Solves `request`, and passes the analysis to `onSolved`. If the model has errors, it prints them and returns nothing.
 * With `keepsDiagrams`, the requests that `onSolved` goes on to solve reuse the diagrams of the first.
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
  // A large run is cut into slices, one for each thread. That can change the order of the variables, and so the last
  // digit. A sampled run is not cut, since its samples must not depend on the number of threads.
  const sliceCount = request.sampling ? 1 : slicesFor(project, request, workers ?? availableParallelism());
  const onProgress = ({ done, total, current }: Progress): void =>
    showStatus(terminal, `Solving ${current} (${done + 1} of ${total})`);
  const withSamples = async (analysis: Analysis): Promise<Analysis> => {
    if (!analysis.request.sampling) return analysis;
    const { sampleInThreads } = await import('./sampling');
    return sampleInThreads(project, analysis, workers, (done, total) =>
      showStatus(terminal, `Sampling (${done} of ${total})`),
    );
  };
  const work = async (start?: StartThread): Promise<T | undefined> => {
    const solveVariant = (variant: Project, asked: Request): Promise<Analysis> =>
      analyseInSlices(variant, asked, sliceCount, ({ index }) => {
        const slice = { index, count: sliceCount, cutLike: request };
        if (index === 0) return solveHere(variant, asked, { slice, onProgress });
        const thread = cached(threads, index, () => start!<SliceSolver>('./solver.thread.js', setup));
        return thread((solveThere) => solveThere(variant, asked, { slice }));
      });
    const solve: Solve = (asked) => solveVariant(project, asked);
    const withMeasures = async (analysis: Analysis): Promise<Analysis> => {
      if (!analysis.request.importance) return withSamples(analysis);
      const { withGroupImportance } = await import('../engine/measures/group-importance');
      return withSamples(await withGroupImportance(project, analysis, solveVariant));
    };
    const analysis = await solve(request);
    showStatus(terminal, '');
    const errors = analysis.diagnostics.filter(isError);
    printDiagnostics(terminal.err, model, errors);
    if (errors.length > 0) return undefined;
    return onSolved(await withMeasures(analysis), (asked) => solve(asked).then(withMeasures));
  };
  // Tuning makes V8 ignore stored bytecode, so it must wait if threads are still to load. A solver thread tunes the
  // compiler itself, once it has loaded. Sampling and time averages are arithmetic, and faster without the tuning.
  const isArithmetic = request.sampling || settingsOf(project, request).time === 'average';
  if (sliceCount === 1 && !isArithmetic) tuneCompiler({ hasFreeCore: availableParallelism() > 1 });
  try {
    return await (sliceCount === 1 ? work() : (await import('./threads')).withThreads(work));
  } finally {
    showStatus(terminal, '');
  }
}

export function solveModel(model: ReadModel, options: SolveOptions, terminal: Terminal): Promise<Analysis | undefined> {
  return withSolvedModel(model, options, terminal, requestOf(model.project, options), (analysis) => analysis);
}
