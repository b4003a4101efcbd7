import { create } from 'zustand';
import { writeCompactProjectFile } from '../../formats/project-format';
import { newId } from '../../model/names';
import type { Project } from '../../model/project';
import { currentProject, edit, useDocument } from '../store/document';
import { messageOf, notify } from '../ui/notices';
import { readStored, writeStored, type ProjectEntry } from './database';
import { forgetRescue, leaveForRescue, waitingForRescue } from './rescue';

export interface StoredAs {
  id: string;
  revision: number;
  /** Tells one opening of a project from the next. It stays when the project goes on as a copy. */
  opening: string;
  /** What the store holds. */
  saved?: Project;
  /** Why the last save failed. */
  failure?: string;
  /** What was last saved to a file. */
  downloaded?: Project;
}

/** `open` is absent on the start page. */
export const useStorage = create<{ open?: StoredAs }>(() => ({}));

export function updateStored(fields: Partial<StoredAs>): void {
  useStorage.setState(({ open }) => ({ open: open && { ...open, ...fields } }));
}

/** Whether closing the project now would lose work. */
export function hasUnsavedWork(): boolean {
  const { open } = useStorage.getState();
  return open !== undefined && open.saved !== currentProject() && open.downloaded !== currentProject();
}

let turn = 0;

function nextEntry({ id, revision, opening }: StoredAs, { name }: Project): ProjectEntry {
  return { id, name, savedAt: Date.now(), revision: revision + 1, writer: opening, turn: ++turn };
}

async function write(): Promise<void> {
  const { open } = useStorage.getState();
  const project = currentProject();
  if (!open || open.saved === project) return;
  const entry = nextEntry(open, project);
  const stillOpen = (): boolean => useStorage.getState().open?.id === open.id;
  try {
    const revision = await writeStored(entry, writeCompactProjectFile(project));
    if (!stillOpen()) return;
    if (revision !== undefined) {
      if (project === currentProject()) forgetRescue(entry);
      return updateStored({ revision, saved: project, failure: undefined });
    }
    continueAsCopy();
    await write();
  } catch (error) {
    if (!stillOpen()) return;
    const full = error instanceof DOMException && error.name === 'QuotaExceededError';
    updateStored({
      failure: full ? "the browser's store is full" : `the browser's store refused it (${messageOf(error)})`,
    });
  }
}

/** Neither tab's work may overwrite the other's. */
function continueAsCopy(): void {
  const { name } = currentProject();
  const id = newId();
  updateStored({ id, revision: 0, saved: undefined });
  history.replaceState(null, '', `#${id}`);
  edit('Rename the project', (draft) => void (draft.name = `${name} (copy)`));
  notify(`"${name}" was changed in another tab. Both are kept: your work here is now "${name} (copy)".`, 'error');
}

let queue = Promise.resolve();

/** Ends when all edits so far are stored, or have failed to be. */
export function saveNow(): Promise<void> {
  return (queue = queue.then(write));
}

export function watchForSaving(): void {
  // After the edit has been painted, which a large model would otherwise wait for.
  useDocument.subscribe(() => requestAnimationFrame(() => setTimeout(() => void saveNow(), 30)));
  document.addEventListener('visibilitychange', () => void saveNow());
  window.addEventListener('beforeunload', (event) => {
    // Text in a field is committed when the field loses the focus.
    if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
    if (!hasUnsavedWork()) return;
    const [open, project] = [useStorage.getState().open!, currentProject()];
    const left = leaveForRescue({ entry: nextEntry(open, project), text: writeCompactProjectFile(project) });
    if (!left || open.failure !== undefined) event.preventDefault();
  });
}

/** Stores the edits that a page made in its last moments. */
export async function storeRescued(): Promise<void> {
  for (const { entry, text } of waitingForRescue()) {
    const arrived = (await readStored(entry.id))?.text === text;
    if (!arrived && (await writeStored(entry, text)) === undefined) {
      await writeStored({ ...entry, id: newId(), name: `${entry.name} (recovered)`, revision: 1 }, text);
      notify(`The last edits of "${entry.name}" are kept as "${entry.name} (recovered)", on the start page.`, 'error');
    }
    forgetRescue(entry);
  }
}
