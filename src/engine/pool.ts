import type { Project } from '../model/core/project';
import type { Request } from '../model/analysis/request';
import { compile, finishAnalysis, type Progress } from './analyse';
import type { Analysis } from './results';
import type { Gathered } from './gathered';
import type { Slice } from './slices';

/** `overall` turns the progress of its slice into that of the whole run. */
export type SliceSolver = (slice: Slice, overall: (progress: Progress) => Progress) => Promise<Gathered> | Gathered;

/** The same results as one worker gives, in the same order. */
export async function analyseInSlices(
  project: Project,
  request: Request,
  count: number,
  solve: SliceSolver,
): Promise<Analysis> {
  const started = performance.now();
  const reports = new Map<number, Progress>();
  const sum = (key: 'done' | 'total'): number => [...reports.values()].reduce((all, report) => all + report[key], 0);
  const solveSlice = async (index: number): Promise<Gathered> =>
    solve({ index, count }, (progress) => {
      reports.set(index, progress);
      return { ...progress, done: sum('done'), total: sum('total') };
    });

  // The first may be solved on this thread, so the others are started before it.
  const slices = Array.from({ length: count }, (_, index) => count - 1 - index).map(solveSlice);
  return finishAnalysis(project, compile(project, request, {}), await Promise.all(slices.toReversed()), started);
}
