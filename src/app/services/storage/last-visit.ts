// Keeps and restores what a project reopens with, apart from its model: the chosen case and initiator, the last run,
// and the finished studies, such as importance rankings. A visit lasts from opening a project to closing it.
import { solveAlike } from '../../../model/compare/fingerprint';
import type { Project } from '../../../model/core/project';
import type { Id } from '../../../model/kinds/types';
import { forgetResults, keptState } from '../../../worker/kept-results';
import { currentProject } from '../../state/document';
import { localItems, readLocalJson } from '../../state/local-items';
import { useResults } from '../../state/results';
import { isStillOpen, useStorage, type OpenProject } from '../../state/stored-project';
import { useStudies, type Studies } from '../../state/studies';
import { useView } from '../../state/view';
import { notify, whileBusy } from '../../ui/notices';
import { engine } from '../engine';
import { showRestoredRun } from '../runs';

/** Version 1 of the store calls the chosen initiator `origin`. */
type Choices = { caseId?: Id; origin?: Id };

/** Results can always be solved again, so failing to keep or restore them loses no work. */
const ignoreError = (): undefined => undefined;

function choicesKey(id: string): string {
  return `branchpoint-choices-${id}`;
}

function keepChoices({ id }: OpenProject): void {
  const { caseId, initiatorId } = useView.getState();
  localItems.setItem(choicesKey(id), JSON.stringify({ caseId, origin: initiatorId } satisfies Choices));
}

function keepRun({ id }: OpenProject): void {
  const { run } = useResults.getState();
  if (run) engine.call((remote) => remote.keepRun(run.id, id)).catch(ignoreError);
}

/** A study's key starts with the `visitId`. That is cut off here, and the next visit puts its own in front. */
function keepStudies({ id, visitId }: OpenProject): void {
  const project = currentProject();
  const isCurrent = ([key, study]: Studies[number]): unknown =>
    key.startsWith(`${visitId} `) && study.value && solveAlike(study.project, project);
  const current = useStudies.getState().studies.filter(isCurrent);
  // They were all made from this model, so it is sent once and not with each.
  const studies = current.map(([key, study]) => [key.slice(visitId.length), { ...study, project: undefined }]);
  if (studies.length > 0) engine.call((remote) => remote.keepStudies(id, project, studies)).catch(ignoreError);
}

export function watchLastVisit(): void {
  const withOpenProject = (keep: (open: OpenProject) => void): void => {
    const { open } = useStorage.getState();
    if (open) keep(open);
  };
  useView.subscribe((view, before) => {
    if (view.caseId !== before.caseId || view.initiatorId !== before.initiatorId) withOpenProject(keepChoices);
  });
  useResults.subscribe(({ run }, before) => run !== before.run && !run?.restored && withOpenProject(keepRun));
  useStudies.subscribe(() => withOpenProject(keepStudies));
  useStorage.subscribe(({ open }, { open: before }) => {
    if (!open || open.visitId !== before?.visitId) return;
    // The work has continued in a copy, or the project has been stored again after it was deleted.
    if (open.id !== before.id || (before.elsewhere === 'deleted' && !open.elsewhere)) {
      for (const keep of [keepChoices, keepRun, keepStudies]) keep(open);
    }
  });
}

async function restoreRun(open: OpenProject, project: Project): Promise<void> {
  const state = await keptState([open.id, 'run']);
  if (state === 'none' || !isStillOpen(open)) return;
  if (state === 'too-large') {
    return void notify('The last results were too large to keep in the browser. Quantify to get them again.');
  }
  const summary = await whileBusy('Restoring the last results…', () =>
    engine.call((remote) => remote.restoreRun(open.id, project)),
  );
  if (summary && isStillOpen(open)) showRestoredRun(summary, project);
}

async function restoreStudies(open: OpenProject, project: Project): Promise<void> {
  if ((await keptState([open.id, 'studies'])) !== 'kept') return;
  const kept = (await engine.call((remote) => remote.restoreStudies(open.id, project))) as Studies | undefined;
  if (!kept || !isStillOpen(open)) return;
  const { studies } = useStudies.getState();
  const restored = kept
    .map(([key, study]): Studies[number] => [open.visitId + key, { ...study, project }])
    .filter(([key]) => !studies.some(([newer]) => newer === key));
  useStudies.setState({ studies: [...studies, ...restored] });
}

/** Call this when a stored project is opened. Results come back only if they were solved for exactly this model. */
export function restoreLastVisit(): void {
  const [open, project] = [useStorage.getState().open!, currentProject()];
  const { caseId, origin: initiatorId } = readLocalJson<Choices>(choicesKey(open.id)) ?? {};
  useView.setState({ caseId, initiatorId });
  for (const restore of [restoreRun, restoreStudies]) restore(open, project).catch(ignoreError);
}

export async function forgetLastVisit(id: string): Promise<void> {
  localItems.removeItem(choicesKey(id));
  await forgetResults(id);
}
