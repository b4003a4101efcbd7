// The results of the last run, and the progress of the run under way.
import { create } from 'zustand';
import type { Progress, ResultRow } from '../../engine/types/results';
import type { Request } from '../../model/analysis/request';
import type { Project } from '../../model/core/project';
import type { Id } from '../../model/kinds/types';
import type { RunSummary } from '../../worker/finished-run';
import { useRequest } from './case-model';
import { currentProject, useProject } from './document';
import { freshnessOf, type Freshness } from './freshness';
import { useView } from './view';

export interface Run extends RunSummary {
  /** The project and the request that were solved. */
  project: Project;
  request: Request;
  /** The rows, by `resultKey`. */
  byKey: Map<string, ResultRow>;
  /** Whether the run was restored from the browser's store, and not solved in this visit. */
  restored?: boolean;
}

interface ResultsState {
  run?: Run;
  /**
   * Present while a run is under way. It is `refining` once it has results that it is still improving, and `run` then
   * holds the best of them so far.
   */
  running?: { project?: Project; caseId?: Id; progress?: Progress; refining?: boolean };
  /** The results that the run under way has finished so far, by `resultKey`. */
  partial?: { project: Project; caseId?: Id; rows: Map<string, ResultRow> };
  /** Whether the last run was so quick that it can be repeated after each edit. */
  quick: boolean;
}

export const useResults = create<ResultsState>(() => ({ quick: false }));

export function currentFreshness(): Freshness {
  return freshnessOf(useResults.getState().run, currentProject(), useView.getState().caseId);
}

export function useRun(): { run: Run | undefined; fresh: Freshness } {
  const run = useResults((state) => state.run);
  const caseId = useView((state) => state.caseId);
  return { run, fresh: freshnessOf(run, useProject(), caseId) };
}

/** The results that the run under way has finished, unless the model or the case has changed since it started. */
export function usePartialRows(): Map<string, ResultRow> | undefined {
  const partial = useResults((state) => state.partial);
  const [project, request] = [useProject(), useRequest()];
  return partial?.project === project && partial.caseId === request.case ? partial.rows : undefined;
}

/** Whether a run is under way, and is for the model and the case as they are now. */
export function useIsSolving(): boolean {
  const [project, request] = [useProject(), useRequest()];
  return useResults(({ running }) => running?.project === project && running.caseId === request.case);
}

/** The last run, provided that all its results are current. */
export function currentRun(): Run | undefined {
  return currentFreshness().all ? useResults.getState().run : undefined;
}
