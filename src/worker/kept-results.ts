// Keeps the last results of each project in the browser, so that they outlive a reload. They are a cache, so a failure
// means only that the model has to be solved again. They have a database of their own, because adding them to the
// database of projects would raise its version, and so lock out a tab of an earlier release.
import { openDB, type DBSchema, type IDBPDatabase } from 'idb';
import { version } from '../../package.json';
import { STORE_VERSION } from '../engine/types/store';
import type { Project } from '../model/core/project';
import { sizeOf } from './size-of';

/** Two things are kept for a project: its last run, and its studies (importance, sampling, comparisons and sweeps). */
export type KeptKey = [projectId: string, kind: 'run' | 'studies'];

export interface Kept {
  /** The model that was solved. */
  project: Project;
  results: unknown;
}

/** Describes some kept results. It is stored apart from them, so that making room does not have to read them. */
interface Entry {
  key: KeptKey;
  /** The `ENGINE_VERSION` that solved them. */
  engine: string;
  keptAt: number;
  /** Absent if the results were too large to keep. */
  bytes?: number;
}

interface Schema extends DBSchema {
  entries: { key: KeptKey; value: Entry };
  results: { key: KeptKey; value: Kept };
}

const ENGINE_VERSION = `${version} ${STORE_VERSION}`;
/** The limit for all projects together. */
const MAX_BYTES = 256_000_000;
/** The results may also take no more than this share of the space that the browser allows the page. */
const SHARE_OF_QUOTA = 0.25;

interface Opened {
  database: IDBPDatabase<Schema>;
  /** The bytes that all kept results together may take. */
  budget: number;
}

let opened: Promise<Opened> | undefined;

async function open(): Promise<Opened> {
  const database = await openDB<Schema>('branchpoint-last-results', 1, {
    upgrade(created) {
      created.createObjectStore('entries', { keyPath: 'key' });
      created.createObjectStore('results');
    },
    blocking() {
      database.close();
      opened = undefined;
    },
  });
  // The estimate is not available to a page that another computer serves without HTTPS.
  const { quota = Infinity } = (await navigator.storage?.estimate().catch(() => undefined)) ?? {};
  return { database, budget: Math.min(MAX_BYTES, quota * SHARE_OF_QUOTA) };
}

/** Resolves to undefined after any failure, and the next call then opens the database again. */
async function withDatabase<T>(act: (opened: Opened) => Promise<T> | T): Promise<T | undefined> {
  try {
    return await act(await (opened ??= open()));
  } catch {
    opened = undefined;
    return undefined;
  }
}

/** Opens the database ahead of the first run, which can then be kept the moment that it ends. */
export function prepareToKeepResults(): Promise<void> {
  return withDatabase(() => undefined);
}

/** Writes the entry and the results under a key, and deletes whichever of the two is not given. */
async function put({ database }: Opened, key: KeptKey, entry?: Entry, kept?: Kept): Promise<void> {
  const transaction = database.transaction(['entries', 'results'], 'readwrite');
  const [entries, results] = [transaction.objectStore('entries'), transaction.objectStore('results')];
  const write = async (): Promise<unknown> => {
    const requests = [
      kept ? results.put(kept, key) : results.delete(key),
      entry ? entries.put(entry) : entries.delete(key),
    ];
    // With an explicit commit, the browser finishes the write even if the page is reloaded at once.
    transaction.commit();
    return Promise.all(requests);
  };
  await Promise.all([write(), transaction.done]);
}

/** Replaces what was kept under the key. If there is no room for everything, the oldest results are deleted. */
export function keepResults(key: KeptKey, kept: Kept): Promise<void> {
  return withDatabase(async (store) => {
    const entry = { key, engine: ENGINE_VERSION, keptAt: Date.now() };
    const bytes = sizeOf(kept, store.budget);
    const markTooLarge = (): Promise<void> => put(store, key, entry);
    if (bytes > store.budget) return markTooLarge();
    await put(store, key, { ...entry, bytes }, kept).catch(markTooLarge);
    let total = 0;
    for (const each of (await store.database.getAll('entries')).toSorted((a, b) => b.keptAt - a.keptAt)) {
      const size = each.bytes ?? 0;
      if (each.engine === ENGINE_VERSION && total + size <= store.budget) total += size;
      else await put(store, each.key);
    }
  });
}

/** The results of another version of the engine count as none. */
export async function keptState(key: KeptKey): Promise<'kept' | 'too-large' | 'none'> {
  const entry = await withDatabase(({ database }) => database.get('entries', key));
  if (entry?.engine !== ENGINE_VERSION) return 'none';
  return entry.bytes === undefined ? 'too-large' : 'kept';
}

export function readKept(key: KeptKey): Promise<Kept | undefined> {
  return withDatabase(async ({ database }) => {
    const transaction = database.transaction(['entries', 'results']);
    const entry = await transaction.objectStore('entries').get(key);
    return entry?.engine === ENGINE_VERSION ? transaction.objectStore('results').get(key) : undefined;
  });
}

export function forgetResults(projectId: string): Promise<void> {
  return withDatabase(async (store) => {
    await put(store, [projectId, 'run']);
    await put(store, [projectId, 'studies']);
  });
}

export function forgetAllResults(): Promise<void> {
  return withDatabase(async ({ database }) => {
    await database.clear('entries');
    await database.clear('results');
  });
}
