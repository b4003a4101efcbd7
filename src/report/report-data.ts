// Solves all that a report needs. The outcome is plain data, so that a worker can solve it and the page can write it.
import { rowOf, type Analysis, type ResultRow } from '../engine/types/results';
import { cutsetLister, take, type ListedCutset } from '../formats/results/cutset-list';
import { attempt, ModelError } from '../model/base/model-error';
import { sorted, type Project } from '../model/core/project';
import { samplingOf, type Request } from '../model/analysis/request';
import type { Described, Id } from '../model/kinds/types';
import { compareCases, type ComparedCases } from '../risk/comparison';
import type { Solve } from '../risk/figures';
import { sweepParameter, type Swept } from '../risk/sweep';
import { detailOf } from './detail';
import type { Measured } from './tables/result-tables';

export interface ReportData extends Omit<Analysis, 'results'> {
  rows: ResultRow[];
  /** The results that are shown in detail, each with its largest cutsets. */
  detailed: (Measured & { cutsets: ListedCutset[] })[];
  /** Says which results are not shown in detail. */
  detailLimit?: string;
  /** The outcome of each study by its id, or the message of the error that it ended in. */
  comparisons: Map<Id, ComparedCases | string>;
  sweeps: Map<Id, Swept | string>;
}

interface ReportSolver {
  analyse: Solve;
  /** Finds importance, and uncertainty if the request asks for it, from the diagrams of the run that is reported. */
  measure(request: Request): Promise<Analysis>;
  onProgress?(doing: string, done: number, total: number): void;
}

type Study<S, T> = (
  project: Project,
  study: S,
  common: Request,
  solve: Solve,
  onProgress: (done: number, total: number) => void,
) => T;

/** How many cutsets are listed for each detailed result. */
const CUTSETS = 10;
/** The run that is reported has already given these warnings, for all its results. */
const ALREADY_WARNED = ['zero-probability', 'mean-of-tested'];

function hasDistributions({ parameters, events, commonCauseGroups, initiatingEvents }: Project): boolean {
  return [parameters, events, commonCauseGroups, initiatingEvents].some((all) =>
    Object.values<object>(all).some((each) => 'uncertainty' in each && each.uncertainty !== undefined),
  );
}

/**
 * `whole` is the run that is reported. Its detailed results are sampled if `sampling` is given, or if the model has
 * distributions.
 */
export async function gatherReport(
  project: Project,
  whole: Analysis,
  solver: ReportSolver,
  sampling?: Request['sampling'],
): Promise<ReportData> {
  const { results, ...run } = whole;
  const rows = results.map(rowOf);
  const { chosen, limit } = detailOf(project, rows);
  const request: Request = {
    ...run.request,
    faultTreeTops: false,
    targets: [...new Set(chosen.map(({ target }) => target))],
    importance: true,
    sampling: sampling ?? (hasDistributions(project) ? samplingOf(project, run.request) : undefined),
  };
  const measured = await solver.measure(request);
  const list = cutsetLister(project);
  const detailed = chosen.flatMap(({ target, initiator }) =>
    measured.results
      .filter((result) => result.target === target && result.initiator?.id === initiator?.id)
      .map((result) => ({ ...rowOf(result), cutsets: [...take(list(result), CUTSETS)] })),
  );
  const { settings, linking } = run.request;

  const runStudies = <S extends Described, T>(all: Record<Id, S>, study: Study<S, T>): Map<Id, T | string> =>
    new Map(
      sorted(all).map((each) => {
        const progress = (done: number, total: number): void => solver.onProgress?.(each.name, done, total);
        const made = attempt(() => study(project, each, { settings, linking }, solver.analyse, progress));
        return [each.id, made instanceof ModelError ? made.message : made];
      }),
    );
  const known = new Set(run.diagnostics.map(({ message }) => message));
  const added = measured.diagnostics.filter(
    ({ code, message }) => !ALREADY_WARNED.includes(code) && !known.has(message),
  );
  return {
    ...run,
    rows,
    detailed,
    detailLimit: limit,
    sampling: measured.sampling,
    diagnostics: [...run.diagnostics, ...added],
    comparisons: runStudies(project.comparisons, compareCases),
    sweeps: runStudies(project.sweeps, sweepParameter),
  };
}
