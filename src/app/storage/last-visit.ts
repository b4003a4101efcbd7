// What a project is opened with again, apart from its model: the chosen case and initiating event, and the results.
import type { Project } from '../../model/project';
import { forgetRun, keptRunState } from '../../worker/kept-runs';
import { engine } from '../engine';
import { localItems, readLocalJson } from '../store/local-items';
import { showRestoredRun, useResults } from '../store/results';
import { useView, type ViewState } from '../store/view';
import { notify, whileBusy } from '../ui/notices';
import { useStorage } from './autosave';

type Choices = Pick<ViewState, 'caseId' | 'origin'>;

function keyOf(id: string): string {
  return `branchpoint-choices-${id}`;
}

function keepChoices(id: string): void {
  const { caseId, origin } = useView.getState();
  localItems.setItem(keyOf(id), JSON.stringify({ caseId, origin } satisfies Choices));
}

function keepRun(id: string): void {
  const { run } = useResults.getState();
  // Results that are not kept can be solved again, so a failure here loses no work.
  if (run) engine.call((remote) => remote.keep(run.id, id)).catch(() => undefined);
}

export function watchLastVisit(): void {
  const withOpenProject = (keep: (id: string) => void): void => {
    const { open } = useStorage.getState();
    if (open) keep(open.id);
  };
  useView.subscribe((view, before) => {
    if (view.caseId !== before.caseId || view.origin !== before.origin) withOpenProject(keepChoices);
  });
  useResults.subscribe(({ run }, before) => run !== before.run && !run?.restored && withOpenProject(keepRun));
  useStorage.subscribe(({ open }, { open: before }) => {
    if (!open || open.opening !== before?.opening) return;
    // The project went on as a copy, or was stored again after it had been deleted.
    if (open.id !== before.id || (before.elsewhere === 'deleted' && !open.elsewhere)) {
      keepChoices(open.id);
      keepRun(open.id);
    }
  });
}

/** `project` must just have been opened. Its results come back only if they are those of this very model. */
export async function restoreLastVisit(id: string, project: Project): Promise<void> {
  const { caseId, origin } = readLocalJson<Choices>(keyOf(id)) ?? {};
  useView.setState({ caseId, origin });
  const opening = useStorage.getState().open?.opening;
  const isStillOpen = (): boolean => useStorage.getState().open?.opening === opening;
  const state = await keptRunState(id);
  if (state === 'none' || !isStillOpen()) return;
  if (state === 'too-large') {
    return void notify('The last results were too large to keep in the browser. Quantify to get them again.');
  }
  const summary = await whileBusy('Restoring the last results…', () =>
    engine.call((remote) => remote.restore(id, project)).catch(() => undefined),
  );
  if (summary && isStillOpen()) showRestoredRun(summary, project);
}

export async function forgetLastVisit(id: string): Promise<void> {
  localItems.removeItem(keyOf(id));
  await forgetRun(id);
}
