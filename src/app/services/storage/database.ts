// The browser's store of projects, in IndexedDB.
import { openDB, type DBSchema, type IDBPDatabase } from 'idb';
import { announceStoreChange } from './store-changes';

/** What the start page lists about a stored project. */
export interface ProjectEntry {
  id: string;
  name: string;
  savedAt: number;
  /** Grows with each save, which is how a tab notices that another has saved. */
  revision: number;
  /** Identifies the visit, from opening the project to closing it, in which this entry was written. */
  writer?: string;
  /** Counts the writes of that visit's page, so that an earlier write never replaces a later one. */
  turn?: number;
  /** Counts of its trees and events, and the files it came from. They tell apart projects of the same name. */
  contents?: string;
  source?: string;
  /** Whether this revision was opened from a file, or saved to one. */
  inFile?: boolean;
}

interface Schema extends DBSchema {
  projects: { key: string; value: ProjectEntry };
  /** The text of each project file, so that the store needs no format and no migrations of its own. */
  files: { key: string; value: string };
}

/**
 * Returns a function that opens a database on its first call, and then reuses the connection. It opens the database
 * again if the connection was lost, or was closed to let another tab upgrade it.
 */
export function keptOpen<S extends DBSchema>(
  name: string,
  version: number,
  upgrade: (db: IDBPDatabase<S>) => void,
): () => Promise<IDBPDatabase<S>> {
  let opened: Promise<IDBPDatabase<S>> | undefined;
  const forget = (): void => void (opened = undefined);
  return async () => {
    try {
      return await (opened ??= openDB<S>(name, version, {
        upgrade,
        blocking(_, __, event) {
          (event.target as IDBDatabase).close();
          forget();
        },
        terminated: forget,
      }));
    } catch (error) {
      forget();
      throw error;
    }
  };
}

// Raising the database's version would lock out an open tab of an earlier release, with its unsaved edits.
const database = keptOpen<Schema>('branchpoint', 1, (db) => {
  db.createObjectStore('projects', { keyPath: 'id' });
  db.createObjectStore('files');
});

/** Lists the stored projects, newest first. */
export async function listProjects(): Promise<ProjectEntry[]> {
  return (await (await database()).getAll('projects')).toSorted((a, b) => b.savedAt - a.savedAt);
}

export async function readEntry(id: string): Promise<ProjectEntry | undefined> {
  return (await database()).get('projects', id);
}

export async function readStored(id: string): Promise<{ entry: ProjectEntry; text: string } | undefined> {
  const transaction = (await database()).transaction(['projects', 'files']);
  const [entry, text] = await Promise.all([
    transaction.objectStore('projects').get(id),
    transaction.objectStore('files').get(id),
  ]);
  return entry && text !== undefined ? { entry, text } : undefined;
}

/**
 * Writes the next revision, and returns its number. If another tab has written first, it writes nothing and returns
 * undefined. A page's own earlier write is never a conflict, because a page that closes during a save cannot know
 * whether that save arrived.
 */
export async function writeStored(entry: ProjectEntry, text: string): Promise<number | undefined> {
  const transaction = (await database()).transaction(['projects', 'files'], 'readwrite');
  const write = async (): Promise<number | undefined> => {
    const stored = await transaction.objectStore('projects').get(entry.id);
    const sameWriter = stored?.writer !== undefined && stored.writer === entry.writer;
    // This write, or a later one of the same page, has arrived already.
    if (sameWriter && stored.turn! >= entry.turn!) return stored.revision;
    if (stored && !sameWriter && stored.revision !== entry.revision - 1) return undefined;
    // A deleted project that comes back must not repeat a revision that some other tab still holds.
    const firstRevision = entry.revision === 1 ? 1 : Date.now();
    const revision = stored ? stored.revision + 1 : firstRevision;
    await transaction.objectStore('files').put(text, entry.id);
    await transaction.objectStore('projects').put({ ...entry, revision });
    return revision;
  };
  const [revision] = await Promise.all([write(), transaction.done]);
  announceStoreChange();
  return revision;
}

/** Notes whether a file holds this revision. The revision number stays the same, so other tabs see no conflict. */
export async function markAsInFile(id: string, revision: number, inFile: boolean): Promise<void> {
  const { store, done } = (await database()).transaction('projects', 'readwrite');
  const mark = async (): Promise<void> => {
    const stored = await store.get(id);
    if (stored?.revision === revision) await store.put({ ...stored, inFile });
  };
  await Promise.all([mark(), done]);
  announceStoreChange();
}

export async function deleteStored(id: string): Promise<void> {
  const transaction = (await database()).transaction(['projects', 'files'], 'readwrite');
  await Promise.all([
    transaction.objectStore('projects').delete(id),
    transaction.objectStore('files').delete(id),
    transaction.done,
  ]);
  announceStoreChange();
}
