// The last finished run of each project, kept in the browser so that it outlives a reload. It is a cache, so every
// failure means only that the model has to be quantified again. It has a database of its own, because adding to that
// of the projects would lock out a tab of an earlier release.
import { openDB, type DBSchema, type IDBPDatabase } from 'idb';
import { version } from '../../package.json';
import type { Analysis } from '../engine/results';
import { STORE_VERSION } from '../engine/store';
import type { Project } from '../model/project';
import { sizeOf } from './size-of';

export interface KeptRun {
  /** The model that was solved. */
  project: Project;
  analysis: Analysis;
}

/** Apart from the run, so that making room reads none of the runs. */
interface Entry {
  projectId: string;
  engine: string;
  keptAt: number;
  /** Absent if the run was too large to keep. */
  bytes?: number;
}

interface Schema extends DBSchema {
  entries: { key: string; value: Entry };
  runs: { key: string; value: KeptRun };
}

const ENGINE = `${version} ${STORE_VERSION}`;
/** For all projects together. */
const MOST_BYTES = 256_000_000;
const SHARE_OF_QUOTA = 0.25;

interface Opened {
  database: IDBPDatabase<Schema>;
  budget: number;
}

let opened: Promise<Opened> | undefined;

async function open(): Promise<Opened> {
  const database = await openDB<Schema>('branchpoint-runs', 1, {
    upgrade(created) {
      created.createObjectStore('entries', { keyPath: 'projectId' });
      created.createObjectStore('runs');
    },
    blocking() {
      database.close();
      opened = undefined;
    },
  });
  // A page that is served without HTTPS from another computer cannot ask.
  const { quota = Infinity } = (await navigator.storage?.estimate().catch(() => undefined)) ?? {};
  return { database, budget: Math.min(MOST_BYTES, quota * SHARE_OF_QUOTA) };
}

async function withDatabase<T>(act: (opened: Opened) => Promise<T> | T): Promise<T | undefined> {
  try {
    return await act(await (opened ??= open()));
  } catch {
    opened = undefined;
    return undefined;
  }
}

/** Opens the database ahead of the first run, which can then be kept the moment that it ends. */
export function prepareToKeepRuns(): Promise<void> {
  return withDatabase(() => undefined);
}

async function put({ database }: Opened, projectId: string, entry?: Entry, run?: KeptRun): Promise<void> {
  const transaction = database.transaction(['entries', 'runs'], 'readwrite');
  const [entries, runs] = [transaction.objectStore('entries'), transaction.objectStore('runs')];
  const write = async (): Promise<unknown> => {
    const requests = [
      run ? runs.put(run, projectId) : runs.delete(projectId),
      entry ? entries.put(entry) : entries.delete(projectId),
    ];
    // The browser then finishes the write even if the page is reloaded at once.
    transaction.commit();
    return Promise.all(requests);
  };
  await Promise.all([write(), transaction.done]);
}

/** Takes the place of the project's earlier run. The oldest runs of other projects go if there is no room for all. */
export function keepRun(projectId: string, run: KeptRun): Promise<void> {
  return withDatabase(async (store) => {
    const entry = { projectId, engine: ENGINE, keptAt: Date.now() };
    const bytes = sizeOf(run, store.budget);
    const markTooLarge = (): Promise<void> => put(store, projectId, entry);
    if (bytes > store.budget) return markTooLarge();
    await put(store, projectId, { ...entry, bytes }, run).catch(markTooLarge);
    let total = 0;
    for (const each of (await store.database.getAll('entries')).toSorted((a, b) => b.keptAt - a.keptAt)) {
      const size = each.bytes ?? 0;
      if (each.engine === ENGINE && total + size <= store.budget) total += size;
      else await put(store, each.projectId);
    }
  });
}

/** A run of another version of the engine counts as none. */
export async function keptRunState(projectId: string): Promise<'kept' | 'too-large' | 'none'> {
  const entry = await withDatabase(({ database }) => database.get('entries', projectId));
  if (entry?.engine !== ENGINE) return 'none';
  return entry.bytes === undefined ? 'too-large' : 'kept';
}

export function readRun(projectId: string): Promise<KeptRun | undefined> {
  return withDatabase(async ({ database }) => {
    const transaction = database.transaction(['entries', 'runs']);
    const entry = await transaction.objectStore('entries').get(projectId);
    return entry?.engine === ENGINE ? transaction.objectStore('runs').get(projectId) : undefined;
  });
}

export function forgetRun(projectId: string): Promise<void> {
  return withDatabase((store) => put(store, projectId));
}

export function forgetAllRuns(): Promise<void> {
  return withDatabase(async ({ database }) => {
    await database.clear('entries');
    await database.clear('runs');
  });
}
