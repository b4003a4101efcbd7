// Runs the slices of an analysis side by side, in whatever workers or threads the caller has. A slice is a share of the
// run's initiating events and gates.
import { sumOf } from '../../model/base/maps';
import type { Project } from '../../model/core/project';
import type { Request } from '../../model/analysis/request';
import { targetsOf } from '../../model/analysis/targets';
import type { Analysis, Progress } from '../types/results';
import { compile } from './analyse';
import { finishAnalysis } from './finish';
import type { SliceResults } from './slice-results';
import type { Slice } from './slices';

/** Solves one slice. `overall` turns the progress of that slice into the progress of the whole run. */
type SliceSolver = (slice: Slice, overall: (progress: Progress) => Progress) => Promise<SliceResults> | SliceResults;

export function solveSlices(count: number, solve: SliceSolver): Promise<SliceResults[]> {
  const latest = new Map<number, Progress>();
  const sum = (key: 'done' | 'total'): number => sumOf([...latest.values()].map((progress) => progress[key]));
  const start = async (index: number): Promise<SliceResults> =>
    solve({ index, count }, (progress) => {
      latest.set(index, progress);
      return { ...progress, done: sum('done'), total: sum('total') };
    });
  // The first slice may be solved on this thread, so the others are started before it.
  return Promise.all(Array.from({ length: count }, (_, index) => start(count - 1 - index)).toReversed());
}

/** Joins slices that were solved elsewhere. The results are those of a run in one piece, in the same order. */
export function analysisOf(project: Project, request: Request, slices: SliceResults[], started: number): Analysis {
  return finishAnalysis(compile(project, request, {}).model, targetsOf(project, request), slices, started);
}

export async function analyseInSlices(
  project: Project,
  request: Request,
  count: number,
  solve: SliceSolver,
): Promise<Analysis> {
  const started = performance.now();
  return analysisOf(project, request, await solveSlices(count, solve), started);
}
