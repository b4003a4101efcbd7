// Keeps the open project in the browser's store, after every edit and as the page closes. A project is immutable, so it
// is unchanged exactly if it is still the object that was stored (`open.saved`) or put in a file (`open.inFile`).
// `open.elsewhere` says what another tab has done to the stored project.
import { writeCompactProjectFile } from '../../../formats/project/write';
import { newId, plural } from '../../../model/base/names';
import type { Project } from '../../../model/core/project';
import { KINDS } from '../../../model/kinds/registry';
import { currentProject, renameThroughHistory, useDocument } from '../../state/document';
import { isStillOpen, useStorage, type OpenProject } from '../../state/stored-project';
import { notify } from '../../ui/notices';
import { useOverlay } from '../../ui/overlay';
import { commitAllTypedText, commitTypedText, hasTypedText } from '../../ui/typed-text';
import { unusedSuffix } from './copies';
import { markAsInFile, readEntry, writeStored, type ProjectEntry } from './database';
import { forgetRescue, leaveForRescue } from './rescue';
import { makingRoom, refusalOf } from './room';
import { onStoreChange } from './store-changes';

function updateStored(fields: Partial<OpenProject>): void {
  useStorage.setState(({ open }) => ({ open: open && { ...open, ...fields } }));
}

/** Whether closing the project now would lose work. */
export function hasUnsavedWork(): boolean {
  const { open } = useStorage.getState();
  const project = currentProject();
  return open !== undefined && open.inFile !== project && (open.saved !== project || open.elsewhere === 'deleted');
}

/** A summary for the start page, such as "2 event trees, 40 events". */
function contentsOf(project: Project): string {
  const counts = (['eventTrees', 'faultTrees', 'events'] as const).flatMap((collection) => {
    const count = Object.keys(project[collection]).length;
    return count > 0 ? plural(count, KINDS[collection].noun) : [];
  });
  return counts.join(', ');
}

/** Numbers this page's writes, so that the store never replaces a later one with an earlier one. */
let writeCount = 0;

function nextEntry({ id, revision, visitId, inFile, source }: OpenProject, project: Project): ProjectEntry {
  return {
    id,
    name: project.name,
    savedAt: Date.now(),
    revision: revision + 1,
    writer: visitId,
    turn: ++writeCount,
    contents: contentsOf(project),
    source,
    inFile: inFile === project,
  };
}

async function write(): Promise<void> {
  const { open } = useStorage.getState();
  const project = currentProject();
  if (!open || open.saved === project) return;
  const entry = nextEntry(open, project);
  try {
    const text = writeCompactProjectFile(project);
    const revision = await makingRoom(() => writeStored(entry, text));
    if (!isStillOpen(open)) return;
    if (revision === undefined) return await continueAsCopy(open);
    if (project === currentProject()) forgetRescue(entry);
    updateStored({ revision, saved: project, saveError: undefined, elsewhere: undefined });
    if (open.elsewhere === 'deleted') notify(`"${project.name}" is stored in this browser again.`);
  } catch (error) {
    if (!isStillOpen(open)) return;
    updateStored({ saveError: refusalOf(error) });
  }
}

/** Another tab has saved this project first. Neither may overwrite the other, so this tab continues in a copy. */
async function continueAsCopy(open: OpenProject): Promise<void> {
  const { name } = currentProject();
  const suffix = await unusedSuffix(name, 'copy');
  if (!isStillOpen(open)) return;
  const id = newId();
  updateStored({ id, revision: 0, saved: undefined, elsewhere: undefined });
  // The address may already name the place that the analyst is leaving for.
  if (location.hash.endsWith(open.id)) history.replaceState(null, '', `#${id}`);
  renameThroughHistory((each) => each + suffix);
  notify(`"${name}" was changed in another tab. Both are kept: your work here is now "${name}${suffix}".`, 'error');
  await write();
  await (await import('./versions')).copyVersions(open.id, id);
}

let queue = Promise.resolve();

/** Saves and checks run one at a time, so that a check never takes this tab's own save for another tab's. */
function enqueue(task: () => Promise<void>): Promise<void> {
  // A save reports its own errors, and those of a check do not matter.
  return (queue = queue.then(task).catch(() => undefined));
}

/** Resolves once every edit so far has been stored, or has failed to be. */
export function saveNow(): Promise<void> {
  return enqueue(write);
}

/** Stores the open project again after another tab has deleted it. */
export function keepDeleted(): Promise<void> {
  updateStored({ saved: undefined });
  return saveNow();
}

/** Records that a file now holds this version of the open project. */
export function noteSavedToFile(project: Project): Promise<void> {
  updateStored({ inFile: project });
  return enqueue(async () => {
    const { open } = useStorage.getState();
    if (open?.saved === project) await markAsInFile(open.id, open.revision, true);
  });
}

/** Records that no file has all the named versions of the open project. */
export function noteVersionsChanged(): Promise<void> {
  updateStored({ inFile: undefined });
  return enqueue(async () => {
    const { open } = useStorage.getState();
    if (open) await markAsInFile(open.id, open.revision, false);
  });
}

async function checkOtherTabs(): Promise<void> {
  const { open } = useStorage.getState();
  if (!open || open.revision === 0) return;
  const entry = await readEntry(open.id);
  const unchanged = entry?.revision === open.revision || entry?.writer === open.visitId;
  const elsewhere = unchanged ? undefined : entry ? 'changed' : 'deleted';
  if (isStillOpen(open) && elsewhere !== open.elsewhere) updateStored({ elsewhere });
}

/**
 * Commits typed text, and leaves any unsaved edits in local storage for the next page to store. Returns whether the
 * page can now close without losing anything. It cannot if the last save failed, since the next page's may fail too.
 */
function prepareToClose(): boolean {
  const typing = hasTypedText();
  commitAllTypedText();
  // Text that was refused, or that raised a question, is still not in the model.
  const unsettled = hasTypedText() || (typing && useOverlay.getState().overlay !== undefined);
  const { open } = useStorage.getState();
  const project = currentProject();
  const rescued =
    open !== undefined &&
    open.saved !== project &&
    leaveForRescue({ entry: nextEntry(open, project), text: writeCompactProjectFile(project) }) &&
    open.saveError === undefined;
  return !unsettled && (rescued || !hasUnsavedWork());
}

const AFTER_PAINT_MS = 30;

export function watchForSaving(): void {
  useDocument.subscribe(() => {
    // Saving a large model is slow, so the edit is painted first. A hidden page is never painted, and saves at once.
    if (document.hidden) void saveNow();
    else requestAnimationFrame(() => setTimeout(() => void saveNow(), AFTER_PAINT_MS));
  });
  document.addEventListener('visibilitychange', () => {
    if (document.hidden) commitTypedText();
    void saveNow();
  });
  window.addEventListener('beforeunload', (event) => {
    const isSafe = prepareToClose();
    if (!isSafe) event.preventDefault();
  });
  // Safari on a tablet closes a page without the event above.
  window.addEventListener('pagehide', prepareToClose);
  onStoreChange(() => void enqueue(checkOtherTabs));
}
