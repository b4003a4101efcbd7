import { proxy } from 'comlink';
import { create } from 'zustand';
import { resultKey, type Progress, type ResultRow } from '../../engine/types/results';
import type { Project } from '../../model/core/project';
import type { Request } from '../../model/analysis/request';
import type { Id } from '../../model/kinds/types';
import type { RunSummary } from '../../worker/finished-run';
import type { OnSolved } from '../../worker/solver.worker';
import { closeLanes } from '../services/lanes';
import { engine, engineCrashes } from '../services/engine';
import { messageOf, notify } from '../ui/notices';
import { currentProject, useDocument, useProject } from './document';
import { freshnessOf, prepareFingerprints, requestOf, type Freshness } from './freshness';
import { usePreferences } from './preferences';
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
  early?: { project: Project; caseId?: Id; rows: Map<string, ResultRow> };
  /** Whether the last run was so quick that it can be repeated after each edit. */
  quick: boolean;
}

const QUICK_SECONDS = 0.6;
const PAUSE_MS = 250;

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
  const early = useResults((state) => state.early);
  const [project, caseId] = [useProject(), useView((view) => view.caseId)];
  return early?.project === project && early.caseId === requestOf(project, caseId).case ? early.rows : undefined;
}

let attempt: object | undefined;

function showRun(run: Omit<Run, 'byKey'>): void {
  const first = useResults.getState().run === undefined;
  const byKey = new Map(run.rows.map((row) => [resultKey(row), row]));
  useResults.setState({ run: { ...run, byKey }, quick: run.seconds < QUICK_SECONDS });
  requantifySoon();
  if (first) void prepareFingerprints(run, () => currentProject() === run.project);
}

/** Shows the run of an earlier visit, unless a newer one has been started meanwhile. */
export function showRestoredRun(summary: RunSummary, project: Project): void {
  if (!attempt && !useResults.getState().run) showRun({ ...summary, project, restored: true });
}

export async function quantify(): Promise<void> {
  const project = currentProject();
  const request = requestOf(project, useView.getState().caseId);
  const mine = (attempt = {});
  useResults.setState({ running: {}, early: undefined });
  const onProgress = proxy<OnSolved>((progress, solved) => {
    if (attempt !== mine) return;
    const { early } = useResults.getState();
    const rows =
      solved.length > 0 && new Map([...(early?.rows ?? []), ...solved.map((row) => [resultKey(row), row] as const)]);
    useResults.setState({ running: { progress }, early: rows ? { project, caseId: request.case, rows } : early });
  });
  try {
    const shown = useResults.getState().run?.id;
    const summary = await engine.call((remote) => remote.quantify(project, request, shown, onProgress));
    // Unpacking thousands of rows is one task and drawing them another, so that keys get through in between.
    await new Promise((resolve) => setTimeout(resolve));
    if (attempt !== mine || !summary) return;
    showRun({ ...summary, project, request });
  } catch (error) {
    if (attempt !== mine) return;
    useResults.setState({ quick: false });
    notify(`The run failed: ${messageOf(error)}. Your model is unchanged, and you can quantify again.`, 'error');
  } finally {
    if (attempt === mine) {
      attempt = undefined;
      useResults.setState({ running: undefined, early: undefined });
    }
  }
}

export function cancel(): void {
  if (attempt) engine.call((remote) => remote.cancel()).catch(() => undefined);
  attempt = undefined;
  useResults.setState({ running: undefined, early: undefined, quick: false });
}

export function resetResults(): void {
  cancel();
  closeLanes();
  useResults.setState({ run: undefined });
}

let timer: ReturnType<typeof setTimeout> | undefined;

function requantifySoon(): void {
  clearTimeout(timer);
  timer = setTimeout(() => {
    const { quick, running } = useResults.getState();
    if (quick && !running && usePreferences.getState().live && !currentFreshness().all) void quantify();
  }, PAUSE_MS);
}

export function watchResults(): void {
  useDocument.subscribe(requantifySoon);
  usePreferences.subscribe(requantifySoon);
  useView.subscribe((view, before) => view.caseId !== before.caseId && requantifySoon());
  engineCrashes.addEventListener('crash', () => {
    resetResults();
    notify(
      'The engine stopped, and its results went with it. Your model is unchanged. Quantify to get them back.',
      'error',
    );
  });
}
