// Opening and closing projects. The address names the open one, so a reload and the Back button work.
import type { InputFile } from '../../formats/read-model';
import { writeProjectFile } from '../../formats/project-format';
import { applyEdit, type Edit } from '../../model/edits/apply';
import { ModelError } from '../../model/model-error';
import { newId } from '../../model/names';
import { emptyProject, type Project } from '../../model/project';
import type { Id } from '../../model/schema';
import { engine } from '../engine';
import { download } from '../export/download';
import { currentProject, loadDocument } from '../store/document';
import { openFirstTree, reveal } from '../store/navigation';
import { resetResults } from '../store/results';
import { resetView } from '../store/view';
import { clearNotices, messageOf, notify } from '../ui/notices';
import { closeOverlay, confirmed } from '../ui/overlay';
import { hasUnsavedWork, saveNow, storeRescued, updateStored, useStorage, type StoredAs } from './autosave';
import { readStored } from './database';

async function mayClose(): Promise<boolean> {
  await saveNow();
  if (!hasUnsavedWork()) return true;
  return confirmed({
    title: `"${currentProject().name}" is not saved`,
    body: 'The browser could not store it. Choose Cancel and then Save to keep it as a file.',
    action: 'Discard it',
  });
}

function show(project: Project, open: Omit<StoredAs, 'opening'> | undefined): void {
  closeOverlay();
  resetResults();
  resetView();
  loadDocument(project);
  useStorage.setState({ open: open && { ...open, opening: newId() } });
  openFirstTree(project);
  // So that it is ready by the first Quantify.
  if (open) engine.open();
}

async function start(project: Project): Promise<boolean> {
  if (!(await mayClose())) return false;
  const id = newId();
  clearNotices();
  show(project, { id, revision: 0 });
  history.pushState(null, '', `#${id}`);
  void saveNow();
  return true;
}

/** `first` makes the tree that the project starts with. */
export async function newProject(first: Edit<Id>): Promise<void> {
  const { project, made } = applyEdit(emptyProject(), first);
  if (await start(project)) reveal({ id: made });
}

function read(files: InputFile[]): Promise<Project> {
  return engine.call((remote) => remote.read(files));
}

/** The open project stays as it is unless the files can be read whole. */
async function openFrom(load: () => Promise<InputFile[]>): Promise<void> {
  try {
    await start(await read(await load()));
  } catch (error) {
    notify(`Nothing was opened. ${messageOf(error)}`, 'error');
  }
}

export function openFiles(files: readonly File[]): Promise<void> {
  return openFrom(() =>
    Promise.all(files.map(async (file) => ({ name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) }))),
  );
}

export function openExample(name: string): Promise<void> {
  return openFrom(async () => {
    const response = await fetch(`examples/${name}`);
    if (!response.ok) throw new ModelError(`The example ${name} could not be loaded.`);
    return [{ name, bytes: new Uint8Array(await response.arrayBuffer()) }];
  });
}

export function saveToFile(): void {
  const project = currentProject();
  download(new Blob([writeProjectFile(project)], { type: 'application/json' }), project.name, '.json');
  updateStored({ downloaded: project });
}

export async function followAddress(): Promise<void> {
  const id = location.hash.replace(/^#\/?/, '');
  const stay = (): void => history.replaceState(null, '', `#${useStorage.getState().open?.id ?? ''}`);
  if (id === useStorage.getState().open?.id) return;
  if (!(await mayClose())) return stay();
  try {
    await storeRescued();
    if (id === '') return show(emptyProject(), undefined);
    const stored = await readStored(id);
    if (!stored) throw new ModelError('This browser holds no such project.');
    const { entry, text } = stored;
    const project = await read([{ name: entry.name, bytes: new TextEncoder().encode(text) }]);
    if (location.hash === `#${id}`) show(project, { id, revision: entry.revision, saved: project });
  } catch (error) {
    if (id === '') return show(emptyProject(), undefined);
    notify(`The stored project could not be opened. ${messageOf(error)}`, 'error');
    stay();
  }
}
