// The named versions of stored projects. They have a database of their own: adding a table to the projects' database
// would raise its version number, and so lock out an open tab of an earlier release.
import type { DBSchema } from 'idb';
import type { NamedVersion } from '../../../formats/files/format';
import { ModelError } from '../../../model/base/model-error';
import { newId } from '../../../model/base/names';
import { messageOf, notify } from '../../ui/notices';
import { keptOpen } from './database';
import { makingRoom, refusalOf } from './room';
import { announceStoreChange } from './store-changes';

export interface VersionEntry extends Omit<NamedVersion, 'text'> {
  project: string;
  id: string;
}

type Key = [project: string, id: string];

interface Schema extends DBSchema {
  versions: { key: Key; value: VersionEntry };
  files: { key: Key; value: string };
}

const database = keptOpen<Schema>('branchpoint-versions', 1, (db) => {
  db.createObjectStore('versions', { keyPath: ['project', 'id'] });
  db.createObjectStore('files');
});

/** The keys of all the versions of a project. In IndexedDB, an array sorts after every string. */
const keysOf = (project: string): IDBKeyRange => IDBKeyRange.bound([project], [project, []]);
const oldestFirst = (a: { date: string }, b: { date: string }): number => Date.parse(a.date) - Date.parse(b.date);

export async function listVersions(project: string): Promise<VersionEntry[]> {
  return (await (await database()).getAll('versions', keysOf(project))).toSorted(oldestFirst);
}

export async function readVersion({ project, id, name }: VersionEntry): Promise<string> {
  const text = await (await database()).get('files', [project, id]);
  if (text === undefined) throw new ModelError(`This browser no longer holds the version "${name}".`);
  return text;
}

export async function readVersions(project: string): Promise<NamedVersion[]> {
  const transaction = (await database()).transaction(['versions', 'files']);
  const [entries, texts] = await Promise.all([
    transaction.objectStore('versions').getAll(keysOf(project)),
    transaction.objectStore('files').getAll(keysOf(project)),
  ]);
  return entries.map(({ name, date, note }, index) => ({ name, date, note, text: texts[index] })).toSorted(oldestFirst);
}

/** Stores all the versions or none of them. It only adds, so a refusal leaves those that are stored as they were. */
export async function addVersions(project: string, versions: readonly NamedVersion[]): Promise<void> {
  if (versions.length === 0) return;
  const write = async (): Promise<void> => {
    const transaction = (await database()).transaction(['versions', 'files'], 'readwrite');
    const add = async (): Promise<void> => {
      for (const { text, ...entry } of versions) {
        const id = newId();
        await transaction.objectStore('files').put(text, [project, id]);
        await transaction.objectStore('versions').put({ ...entry, project, id });
      }
    };
    const added = add().catch((error: unknown) => {
      // A write that throws at once does not end its transaction, as one that fails later does.
      if (!transaction.error) transaction.abort();
      throw error;
    });
    await Promise.all([added, transaction.done]);
  };
  try {
    await makingRoom(write);
  } catch (error) {
    throw new ModelError(refusalOf(error));
  }
  announceStoreChange();
}

export async function setNameAndNote(
  { project, id }: VersionEntry,
  fields: Pick<VersionEntry, 'name' | 'note'>,
): Promise<void> {
  const { store, done } = (await database()).transaction('versions', 'readwrite');
  const change = async (): Promise<void> => {
    const stored = await store.get([project, id]);
    if (stored) await store.put({ ...stored, ...fields });
  };
  await Promise.all([change(), done]);
  announceStoreChange();
}

/** Without `id`, it deletes all the versions of the project. */
export async function deleteVersions(project: string, id?: string): Promise<void> {
  const keys = id === undefined ? keysOf(project) : IDBKeyRange.only([project, id]);
  const transaction = (await database()).transaction(['versions', 'files'], 'readwrite');
  await Promise.all([
    transaction.objectStore('versions').delete(keys),
    transaction.objectStore('files').delete(keys),
    transaction.done,
  ]);
  announceStoreChange();
}

/** Gives the copy of a project the versions of its original. The copy stands even if that fails. */
export async function copyVersions(original: string, copy: string): Promise<void> {
  // A store that cannot be read is reported when the copy is saved.
  const versions = await readVersions(original).catch(() => []);
  await addVersions(copy, versions).catch((error: unknown) =>
    notify(`The copy has no named versions, since ${messageOf(error)}. The original still has them.`, 'error'),
  );
}
