// What the analyst can do with the named versions of the open project.
import { writeCompactProjectFile, writeProjectFile } from '../../../formats/project/write';
import { ModelError } from '../../../model/base/model-error';
import { freeName, plural } from '../../../model/base/names';
import { COLLECTIONS, type Project } from '../../../model/core/project';
import { isIdentical } from '../../../model/versions/schema-walk';
import { replaceContent } from '../../../model/versions/single-change';
import { openTab } from '../../kit/navigation';
import { download } from '../../services/download';
import { engine } from '../../services/engine';
import { noteVersionsChanged } from '../../services/storage/autosave';
import {
  addVersions,
  deleteVersions,
  setNameAndNote,
  listVersions,
  readVersion,
  type VersionEntry,
} from '../../services/storage/versions';
import { currentProject, edit } from '../../state/document';
import { isStillOpen, useStorage, type OpenProject } from '../../state/stored-project';
import { guard, messageOf, notify, whileBusy } from '../../ui/notices';
import { confirmed, pick } from '../../ui/overlay';
import { startComparing } from './comparing';

export const DATE_AND_TIME = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

const openProject = (): OpenProject => useStorage.getState().open!;

/** Throws if the name is empty or taken. Names are unique, since the command line finds a version by its name. */
async function refuseTaken(projectId: string, name: string, renamed?: VersionEntry): Promise<void> {
  if (name === '') throw new ModelError('A version needs a name.');
  const all = await listVersions(projectId).catch(() => []);
  if (all.some((each) => each.name === name && each.id !== renamed?.id))
    throw new ModelError(`There is already a version named "${name}".`);
}

export async function keepVersion(name: string, note: string | undefined, project = currentProject()): Promise<void> {
  const { id } = openProject();
  await refuseTaken(id, name);
  try {
    await addVersions(id, [{ name, note, date: new Date().toISOString(), text: writeCompactProjectFile(project) }]);
  } catch (error) {
    throw new ModelError(
      `The version "${name}" was not kept, since ${messageOf(error)}. The project and its other versions are unharmed. Save them to a file, and then delete versions or projects that you no longer need.`,
    );
  }
  void noteVersionsChanged();
}

export async function changeVersion(entry: VersionEntry, name: string, note: string | undefined): Promise<void> {
  await refuseTaken(entry.project, name, entry);
  await setNameAndNote(entry, { name, note });
  void noteVersionsChanged();
}

async function projectOf(entry: VersionEntry): Promise<Project> {
  const file = { name: `Version "${entry.name}"`, bytes: new TextEncoder().encode(await readVersion(entry)) };
  return whileBusy(`Reading the version "${entry.name}"…`, () => engine.call((remote) => remote.read([file])));
}

export async function compareWithVersion(entry: VersionEntry): Promise<void> {
  const [open, { name, date, note }] = [openProject(), entry];
  const project = await projectOf(entry);
  // A version is `related` to the open project, and a file is not taken to be.
  if (isStillOpen(open)) startComparing({ project, name, date, note, related: true });
}

export async function pickVersion(): Promise<void> {
  const all = await listVersions(openProject().id);
  if (all.length === 0) return openTab(':versions');
  const options = all.toReversed().map((entry) => ({
    label: entry.name,
    detail: [DATE_AND_TIME.format(new Date(entry.date)), entry.note].filter(Boolean).join(' · '),
    run: () => guard(() => compareWithVersion(entry)),
  }));
  pick('Compare with a version', options);
}

export async function compareWithFiles(files: readonly File[]): Promise<void> {
  const open = openProject();
  const name = files[0].name + (files.length > 1 ? ` and ${plural(files.length - 1, 'other file')}` : '');
  try {
    const inputs = await Promise.all(
      files.map(async (file) => ({ name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) })),
    );
    const project = await whileBusy(`Reading ${name}…`, () => engine.call((remote) => remote.read(inputs)));
    if (isStillOpen(open)) startComparing({ project, name, related: false });
  } catch (error) {
    notify(`Nothing was compared. ${messageOf(error)}`, 'error');
  }
}

/**
 * A copy of `project` that reuses each element of `present` that is equal to its own. The results of those elements
 * then stay current.
 */
function reusingElements(project: Project, present: Project): Project {
  const collections = COLLECTIONS.map((collection) => {
    const own = present[collection];
    return [
      collection,
      Object.fromEntries(
        Object.entries<object>(project[collection]).map(([id, each]) => [
          id,
          isIdentical(each, own[id]) ? own[id] : each,
        ]),
      ),
    ];
  });
  return { ...project, ...(Object.fromEntries(collections) as Partial<Project>) };
}

/** The present state is kept as a version first. If it cannot be, nothing is restored. */
export async function restoreVersion(entry: VersionEntry): Promise<void> {
  const open = openProject();
  const project = await projectOf(entry);
  const name = freeName(`Before restoring ${entry.name}`, await listVersions(open.id));
  if (!isStillOpen(open)) return;
  const present = currentProject();
  await keepVersion(name, undefined, present).catch((error: unknown) => {
    throw new ModelError(`Nothing was restored. ${messageOf(error)}`);
  });
  if (currentProject() !== present) throw new ModelError('The project changed meanwhile, so nothing was restored.');
  edit(`Restore the version "${entry.name}"`, (draft) =>
    replaceContent(draft, { ...reusingElements(project, present), name: present.name }),
  );
  notify(`"${entry.name}" is restored. What you had is kept as the version "${name}".`);
}

export async function saveVersion(entry: VersionEntry): Promise<void> {
  const project = await projectOf(entry);
  download(
    new Blob([writeProjectFile(project)], { type: 'application/json' }),
    `${project.name} ${entry.name}`,
    '.json',
  );
}

export async function deleteVersion({ project, id, name }: VersionEntry): Promise<void> {
  const body =
    'It is removed from this browser for good, and Undo does not bring it back. Files that you saved stay as they are.';
  if (await confirmed({ title: `Delete the version "${name}"?`, body, action: 'Delete it', noDefault: true }))
    await deleteVersions(project, id);
}
