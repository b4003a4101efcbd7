// Opens and closes projects. The page's address names the open project, so that reloading and the Back button work.
import type { NamedVersion } from '../../../formats/files/format';
import type { InputFile } from '../../../formats/files/text';
import { ModelError } from '../../../model/base/model-error';
import { newId, plural } from '../../../model/base/names';
import { emptyProject, type Project } from '../../../model/core/project';
import { applyEdit, type Edit } from '../../../model/edits/apply';
import type { Id } from '../../../model/kinds/types';
import type { ChosenFile } from '../../../worker/read-files';
import { reveal } from '../../kit/navigation';
import { loadWorkspace } from '../../kit/workspace-code';
import { engine } from '../../services/engine';
import { resetResults } from '../../services/runs';
import { hasUnsavedWork, saveNow } from '../../services/storage/autosave';
import { unusedSuffix } from '../../services/storage/copies';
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

const versionStore = (): Promise<typeof import('../../services/storage/versions')> =>
  import('../../services/storage/versions');

/** A project that is ready to be shown. Without `stored`, it stands for the start page. */
interface Destination {
  project: Project;
  /** Its record in the browser's store. There, `saved` and `inFile` are the versions that the store and a file hold. */
  stored?: Omit<OpenProject, 'visitId'>;
}

/**
 * Commits typed text and stores the project. Returns false if the text raised a question that needs an answer first.
 */
export async function commitAndSave(): Promise<boolean> {
  let before: Project | undefined;
  // The analyst can go on working while a save is under way, so this repeats until nothing has changed meanwhile.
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
  if (!(await commitAndSave())) return false;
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
  // This comes first, so that the emptied view is not stored as the choices of the last visit.
  useStorage.setState({ open: undefined });
  closeOverlay();
  resetResults();
  resetView();
  loadDocument(project);
  useStorage.setState({ open: stored && { ...stored, visitId: newId() } });
  openFirstTree(project);
  if (!stored) return;
  // The worker starts now, so that it is ready for the first Quantify.
  engine.open();
  void askForPersistence();
  if (stored.saved) restoreLastVisit();
}

/** Counts the requests to switch project. Raising it abandons any that is under way. */
let lastRequest = 0;

/**
 * Every change of the open project goes through here. Loading can take seconds, during which the analyst may go on
 * editing, so the open project is stored after the loading. The outcome is 'stayed' if the open project could not be
 * closed, and 'overtaken' if a later request has been made.
 */
async function switchProject(
  load: () => Promise<Destination> | Destination,
): Promise<'arrived' | 'stayed' | 'overtaken'> {
  const request = ++lastRequest;
  const destination = await load();
  const allowed = request === lastRequest && (await mayClose());
  if (request !== lastRequest) return 'overtaken';
  if (!allowed) return 'stayed';
  show(destination);
  return 'arrived';
}

/** Opens a project that the store does not hold yet. `source` names the files that it comes from. */
async function openNew(make: () => Promise<Project> | Project, source?: string): Promise<boolean> {
  const id = newId();
  const outcome = await switchProject(async () => {
    const [project] = await Promise.all([make(), loadWorkspace()]);
    clearNotices();
    return { project, stored: { id, revision: 0, source, inFile: source === undefined ? undefined : project } };
  });
  if (outcome !== 'arrived') return false;
  history.pushState(null, '', `#${id}`);
  void saveNow();
  return true;
}

/** `first` adds the tree that the project starts with. */
export async function newProject(first: Edit<Id>): Promise<void> {
  const { project, made } = applyEdit(emptyProject(), first);
  if (await openNew(() => project)) reveal({ id: made });
}

/** Continues the work in a copy of the open project. */
export async function duplicateProject(): Promise<void> {
  const original = currentProject();
  const name = original.name + (await unusedSuffix(original.name, 'copy'));
  const { id } = useStorage.getState().open!;
  if (await openNew(() => ({ ...original, name }))) {
    const copy = useStorage.getState().open!.id;
    await (await versionStore()).copyVersions(id, copy);
    notify(`You are now working in "${name}". "${original.name}" is on the start page.`);
  }
}

export async function deleteProject(id: string): Promise<void> {
  await deleteStored(id);
  await forgetLastVisit(id);
  await (await versionStore()).deleteVersions(id);
}

function read(files: InputFile[]): Promise<Project> {
  return engine.call((remote) => remote.read(files));
}

async function storeVersions(versions: readonly NamedVersion[]): Promise<void> {
  const { id } = useStorage.getState().open!;
  try {
    await (await versionStore()).addVersions(id, versions);
  } catch (error) {
    const loss = `The project is open without its ${plural(versions.length, 'named version')}, since ${messageOf(error)}.`;
    notify(`${loss} Keep the file that you opened: a file that you save now will not have them.`, 'error');
  }
}

/** Opens files as a project. If they cannot be read whole, the open project stays as it is. */
async function openFrom(source: string, load: () => Promise<InputFile[]>): Promise<void> {
  try {
    let versions: NamedVersion[] = [];
    const make = async (): Promise<Project> => {
      const files = await load();
      const found = await engine.call((remote) => remote.readWithVersions(files));
      versions = found.versions ?? [];
      return found.project;
    };
    if (!(await whileBusy(`Opening ${source}…`, () => openNew(make, source)))) return;
    if (versions.length > 0) await storeVersions(versions);
    // The report in a project file is of an earlier import.
    const project = currentProject();
    if (Object.keys(project.importReports).length > 0 && !/\.json$/i.test(source))
      (await import('./show-import')).showImportReport(project);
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

export function openFolders(source: string, list: () => Promise<ChosenFile[]>): Promise<void> {
  return openFrom(source, async () => {
    const files = await list();
    return engine.call((remote) => remote.readChosen(files, source));
  });
}

export function openExample(name: string): Promise<void> {
  return openFrom(`the example ${name}`, async () => {
    const response = await fetch(`examples/${name}`);
    if (!response.ok) throw new ModelError(`The example ${name} could not be loaded.`);
    return [{ name, bytes: new Uint8Array(await response.arrayBuffer()) }];
  });
}

async function loadStored(id: string): Promise<Destination> {
  // Work that a closing tab could only put in local storage is moved to the store first.
  await storeRescued();
  if (id === '') return { project: emptyProject() };
  const found = await readStored(id);
  if (!found) throw new ModelError('This browser holds no such project.');
  const { name, revision, source, inFile } = found.entry;
  const [project] = await Promise.all([read([{ name, bytes: new TextEncoder().encode(found.text) }]), loadWorkspace()]);
  return { project, stored: { id, revision, source, saved: project, inFile: inFile ? project : undefined } };
}

/** Shows the latest stored version of the open project, which another tab has changed. */
export async function reopenProject(): Promise<void> {
  const { id } = useStorage.getState().open!;
  if ((await whileBusy('Opening the project…', () => switchProject(() => loadStored(id)))) === 'arrived') {
    // A last edit in this tab may have been stored as a copy, which has changed the address.
    history.replaceState(null, '', `#${id}`);
  }
}

/** Opens the project that the page's address names, or the start page if it names none. */
export async function followAddress(): Promise<void> {
  const id = location.hash.replace(/^#\/?/, '');
  const openId = (): string | undefined => useStorage.getState().open?.id;
  // After Back and then Forward, whatever was being loaded is no longer wanted.
  if (id === openId()) {
    lastRequest++;
    return;
  }
  try {
    const outcome = await whileBusy('Opening the project…', () => switchProject(() => loadStored(id)));
    // Pushing keeps the address that was asked for in the history, where Back will find it again.
    if (outcome === 'stayed') history.pushState(null, '', `#${openId()}`);
  } catch (error) {
    notify(`The stored project could not be opened. ${messageOf(error)}`, 'error');
    if (location.hash.endsWith(id)) history.replaceState(null, '', `#${openId() ?? ''}`);
  }
}
