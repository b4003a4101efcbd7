// Starts and cancels Quantify, and repeats a quick run after each edit.
import { proxy } from 'comlink';
import { resultKey, type ResultRow } from '../../engine/types/results';
import type { Project } from '../../model/core/project';
import type { RunSummary } from '../../worker/finished-run';
import type { OnSolved } from '../../worker/solver.worker';
import { currentRequest } from '../state/case-model';
import { currentProject, useDocument } from '../state/document';
import { prepareFingerprints } from '../state/freshness';
import { usePreferences } from '../state/preferences';
import { currentFreshness, useResults, type Run } from '../state/results';
import { useView } from '../state/view';
import { messageOf, notify } from '../ui/notices';
import { engine, engineCrashes } from './engine';
import { closeLanes } from './lanes';

/** A run that took less time than this is repeated after each edit. */
const QUICK_SECONDS = 0.6;
/** The editing must pause for this long before a run is repeated. */
const PAUSE_MS = 250;

/** Identifies the run under way, so that late replies from a cancelled or replaced run are ignored. */
let activeRun: object | undefined;

function byResultKey(rows: readonly ResultRow[]): Map<string, ResultRow> {
  return new Map(rows.map((row) => [resultKey(row), row]));
}

function showRun(run: Omit<Run, 'byKey'>): void {
  const isFirstRun = useResults.getState().run === undefined;
  useResults.setState({ run: { ...run, byKey: byResultKey(run.rows) }, quick: run.seconds < QUICK_SECONDS });
  requantifySoon();
  // Fingerprints tell which results an edit makes stale. They are worked out ahead, until the model is edited.
  if (isFirstRun) void prepareFingerprints(run, () => currentProject() === run.project);
}

/** Shows the run of an earlier visit, unless a new run has been started meanwhile. */
export function showRestoredRun(summary: RunSummary, project: Project): void {
  if (!activeRun && !useResults.getState().run) showRun({ ...summary, project, restored: true });
}

export async function quantify(): Promise<void> {
  const project = currentProject();
  const request = currentRequest();
  const thisRun = {};
  activeRun = thisRun;
  useResults.setState({ running: { project, caseId: request.case }, partial: undefined });
  const onProgress = proxy<OnSolved>((progress, solved) => {
    if (activeRun !== thisRun) return;
    const { partial, running } = useResults.getState();
    const rowsSoFar = (): Map<string, ResultRow> => new Map([...(partial?.rows ?? []), ...byResultKey(solved)]);
    useResults.setState({
      running: progress.current ? { ...running, progress } : running,
      partial: solved.length > 0 ? { project, caseId: request.case, rows: rowsSoFar() } : partial,
    });
  });
  // A hard model is solved in stages of rising effort. The results of each stage are shown while the next is solved.
  const onStage = proxy((summary: RunSummary) => {
    if (activeRun !== thisRun) return;
    showRun({ ...summary, project, request });
    useResults.setState(({ running }) => ({ running: { ...running, refining: true }, partial: undefined }));
  });
  try {
    const shownId = useResults.getState().run?.id;
    const summary = await engine.call((remote) => remote.quantify(project, request, shownId, onProgress, onStage));
    // Receiving thousands of rows is slow, and so is drawing them. This lets key presses through between the two.
    await new Promise((resolve) => setTimeout(resolve));
    if (activeRun !== thisRun || !summary) return;
    showRun({ ...summary, project, request });
  } catch (error) {
    if (activeRun !== thisRun) return;
    useResults.setState({ quick: false });
    const kept = useResults.getState().running?.refining ? ' The best results so far are kept.' : '';
    notify(`The run failed: ${messageOf(error)}.${kept} Your model is unchanged, and you can quantify again.`, 'error');
  } finally {
    if (activeRun === thisRun) {
      activeRun = undefined;
      useResults.setState({ running: undefined, partial: undefined });
    }
  }
}

export function cancelRun(): void {
  if (activeRun) engine.call((remote) => remote.cancel()).catch(() => undefined);
  activeRun = undefined;
  useResults.setState({ running: undefined, partial: undefined, quick: false });
}

export function resetResults(): void {
  cancelRun();
  closeLanes();
  useResults.setState({ run: undefined });
}

let timer: ReturnType<typeof setTimeout> | undefined;

/** Quantifies again after a pause in the editing, if the last run was quick and is now stale. */
function requantifySoon(): void {
  clearTimeout(timer);
  timer = setTimeout(() => {
    const { quick, running } = useResults.getState();
    const solvesAfterEdits = usePreferences.getState().live;
    if (quick && !running && solvesAfterEdits && !currentFreshness().all) void quantify();
  }, PAUSE_MS);
}

/** Sets up the repeating of quick runs, and the notice of a crash of the engine worker. */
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
