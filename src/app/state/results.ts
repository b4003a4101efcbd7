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
  /** What was solved. */
  project: Project;
  request: Request;
  byKey: Map<string, ResultRow>;
  /** Whether it was solved before the project was last opened. */
  restored?: boolean;
}

interface ResultsState {
  run?: Run;
  /** Present while a run is under way. */
  running?: { progress?: Progress };
  /** What the run under way has solved so far, by `resultKey`, and the project that it is solving. */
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

/** The rows of the run under way, for as long as they are of the model as it is. */
export function usePartialRows(): Map<string, ResultRow> | undefined {
  const partial = useResults((state) => state.partial);
  const [project, request] = [useProject(), useRequest()];
  return partial?.project === project && partial.caseId === request.case ? partial.rows : undefined;
}

/** The last run, provided that all its results are current. */
export function currentRun(): Run | undefined {
  return currentFreshness().all ? useResults.getState().run : undefined;
}
