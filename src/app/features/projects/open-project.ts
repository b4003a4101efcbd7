// Opening and closing projects. The address names the open one, so a reload and the Back button work.
import type { InputFile } from '../../../formats/files/text';
import { ModelError } from '../../../model/base/model-error';
import { newId, plural } from '../../../model/base/names';
import { emptyProject, type Project } from '../../../model/core/project';
import { applyEdit, type Edit } from '../../../model/edits/apply';
import type { Id } from '../../../model/kinds/types';
import { reveal } from '../../kit/navigation';
import { engine } from '../../services/engine';
import { resetResults } from '../../services/runs';
import { hasUnsavedWork, saveNow } from '../../services/storage/autosave';
import { freeEnding } from '../../services/storage/copies';
import { deleteStored, readStored } from '../../services/storage/database';
import { forgetLastVisit, restoreLastVisit } from '../../services/storage/last-visit';
import { askForPersistence } from '../../services/storage/persistence';
import { storeRescued } from '../../services/storage/rescue';
import { currentProject, loadDocument } from '../../state/document';
import { useStorage, type OpenProject } from '../../state/stored-project';
import { resetView } from '../../state/view';
import { clearNotices, messageOf, notify, whileBusy } from '../../ui/notices';
import { closeOverlay, confirmed, useOverlay } from '../../ui/overlay';
import { commitAllTypedText, hasTypedText } from '../../ui/typed-text';
import { openFirstTree } from './first-tree';

/** A project that is ready to be shown. Without `stored`, it stands for the start page. */
interface Destination {
  project: Project;
  stored?: Omit<OpenProject, 'opening'>;
}

/** Commits what is being typed, and stores it. False if the text raised a question, which needs an answer first. */
async function finishWork(): Promise<boolean> {
  let before: Project | undefined;
  // The analyst can go on working while a save is under way.
  for (;;) {
    const typing = hasTypedText();
    commitAllTypedText();
    if (typing && useOverlay.getState().overlay) return false;
    if (before === currentProject()) return true;
    before = currentProject();
    await saveNow();
  }
}

async function mayClose(): Promise<boolean> {
  if (!(await finishWork())) return false;
  if (!hasUnsavedWork()) return true;
  const deleted = useStorage.getState().open?.elsewhere === 'deleted';
  return confirmed({
    title: `"${currentProject().name}" is not saved`,
    body: deleted
      ? 'It was deleted from this browser, and exists only in this tab. Choose Cancel to keep it.'
      : 'The browser could not store it. Choose Cancel and then Save to keep it as a file.',
    action: 'Discard it',
    noDefault: true,
  });
}

function show({ project, stored }: Destination): void {
  // First, so that emptying the view is not remembered as the last visit's choice.
  useStorage.setState({ open: undefined });
  closeOverlay();
  resetResults();
  resetView();
  loadDocument(project);
  useStorage.setState({ open: stored && { ...stored, opening: newId() } });
  openFirstTree(project);
  if (!stored) return;
  // So that it is ready by the first Quantify.
  engine.open();
  void askForPersistence();
  if (stored.saved) restoreLastVisit();
}

let lastRequest = 0;

/**
 * The one way in which the open project changes. Loading can take seconds, during which the analyst may go on editing,
 * so the open project is stored last. Of several requests under way, only the latest is followed.
 */
async function goTo(load: () => Promise<Destination> | Destination): Promise<'arrived' | 'stayed' | 'overtaken'> {
  const request = ++lastRequest;
  const destination = await load();
  const allowed = request === lastRequest && (await mayClose());
  if (request !== lastRequest) return 'overtaken';
  if (!allowed) return 'stayed';
  show(destination);
  return 'arrived';
}

/** Opens a project that the store does not hold yet. `source` names the files that it comes from. */
async function start(make: () => Promise<Project> | Project, source?: string): Promise<boolean> {
  const id = newId();
  const outcome = await goTo(async () => {
    const project = await make();
    clearNotices();
    return { project, stored: { id, revision: 0, source, inFile: source === undefined ? undefined : project } };
  });
  if (outcome !== 'arrived') return false;
  history.pushState(null, '', `#${id}`);
  void saveNow();
  return true;
}

/** `first` makes the tree that the project starts with. */
export async function newProject(first: Edit<Id>): Promise<void> {
  const { project, made } = applyEdit(emptyProject(), first);
  if (await start(() => project)) reveal({ id: made });
}

/** Goes on in a copy of the open project. */
export async function duplicateProject(): Promise<void> {
  const original = currentProject();
  const name = original.name + (await freeEnding(original.name, 'copy'));
  if (await start(() => ({ ...original, name }))) {
    notify(`You are now working in "${name}". "${original.name}" is on the start page.`);
  }
}

export async function deleteProject(id: string): Promise<void> {
  await deleteStored(id);
  await forgetLastVisit(id);
}

function read(files: InputFile[]): Promise<Project> {
  return engine.call((remote) => remote.read(files));
}

/** The open project stays as it is unless the files can be read whole. */
async function openFrom(source: string, load: () => Promise<InputFile[]>): Promise<void> {
  try {
    await whileBusy(`Opening ${source}…`, () => start(async () => read(await load()), source));
  } catch (error) {
    notify(`Nothing was opened. ${messageOf(error)}`, 'error');
  }
}

export function openFiles(files: readonly File[]): Promise<void> {
  const others = files.length > 1 ? ` and ${plural(files.length - 1, 'other file')}` : '';
  return openFrom(files[0].name + others, () =>
    Promise.all(files.map(async (file) => ({ name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) }))),
  );
}

export function openExample(name: string): Promise<void> {
  return openFrom(`the example ${name}`, async () => {
    const response = await fetch(`examples/${name}`);
    if (!response.ok) throw new ModelError(`The example ${name} could not be loaded.`);
    return [{ name, bytes: new Uint8Array(await response.arrayBuffer()) }];
  });
}

async function loadStored(id: string): Promise<Destination> {
  await storeRescued();
  if (id === '') return { project: emptyProject() };
  const found = await readStored(id);
  if (!found) throw new ModelError('This browser holds no such project.');
  const { name, revision, source, inFile } = found.entry;
  const project = await read([{ name, bytes: new TextEncoder().encode(found.text) }]);
  return { project, stored: { id, revision, source, saved: project, inFile: inFile ? project : undefined } };
}

/** Shows the latest stored version of the open project, which another tab has changed. */
export async function reopenProject(): Promise<void> {
  const { id } = useStorage.getState().open!;
  if ((await whileBusy('Opening the project…', () => goTo(() => loadStored(id)))) === 'arrived') {
    // A last edit here may have gone on as a copy, at an address of its own.
    history.replaceState(null, '', `#${id}`);
  }
}

export async function followAddress(): Promise<void> {
  const id = location.hash.replace(/^#\/?/, '');
  const openId = (): string | undefined => useStorage.getState().open?.id;
  // Back and then Forward: whatever was being loaded is no longer wanted.
  if (id === openId()) {
    lastRequest++;
    return;
  }
  try {
    const outcome = await whileBusy('Opening the project…', () => goTo(() => loadStored(id)));
    // Pushing keeps the address that was asked for in the history, where Back will find it again.
    if (outcome === 'stayed') history.pushState(null, '', `#${openId()}`);
  } catch (error) {
    notify(`The stored project could not be opened. ${messageOf(error)}`, 'error');
    if (location.hash.endsWith(id)) history.replaceState(null, '', `#${openId() ?? ''}`);
  }
}
