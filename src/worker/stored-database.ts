// A stored link continues the solved results of an earlier event tree, which are called its input. This keeps those
// inputs in the browser's database, so that they outlive a reload.
import { openDB, type DBSchema, type IDBPDatabase } from 'idb';
import type { ResultStore } from '../engine/types/store';
import { decodeStored, encodeStored } from '../formats/results/stored-results';

interface Row {
  key: string;
  text: string;
  usedAt: number;
}

interface Schema extends DBSchema {
  results: { key: string; value: Row };
}

/** The size is limited because each solver reads the whole database, which shares its quota with the projects. */
const MAX_CHARACTERS = 96_000_000;

/** The engine is synchronous, so the database is read before a run and written after it. A failure only loses reuse. */
export class StoredDatabase implements ResultStore {
  private readonly rows = new Map<string, Row>();
  /** The keys that `save` has to write or delete. */
  private readonly changed = new Set<string>();
  private database?: IDBPDatabase<Schema>;

  async load(): Promise<void> {
    try {
      this.database = await openDB<Schema>('branchpoint-results', 1, {
        upgrade: (database) => void database.createObjectStore('results', { keyPath: 'key' }),
        blocking: () => this.database?.close(),
      });
      for (const row of await this.database.getAll('results'))
        if (typeof row.text === 'string') this.rows.set(row.key, row);
    } catch {
      this.database = undefined;
    }
  }

  get(key: string): unknown {
    const row = this.rows.get(key);
    // Putting the row again marks it as recently used.
    if (row) this.put(key, row.text);
    return row && decodeStored(key, row.text);
  }

  set(key: string, value: unknown): void {
    this.put(key, encodeStored(key, value));
  }

  /** Drops the least recently used rows that do not fit, and writes what has changed. */
  async save(): Promise<void> {
    let characters = 0;
    for (const { key, text } of [...this.rows.values()].toSorted((a, b) => b.usedAt - a.usedAt)) {
      if (characters + text.length <= MAX_CHARACTERS) characters += text.length;
      else {
        this.rows.delete(key);
        this.changed.add(key);
      }
    }
    const keys = [...this.changed];
    this.changed.clear();
    if (!this.database || keys.length === 0) return;
    try {
      const { store, done } = this.database.transaction('results', 'readwrite');
      await Promise.all([
        ...keys.map((key) => (this.rows.has(key) ? store.put(this.rows.get(key)!) : store.delete(key))),
        done,
      ]);
    } catch {
      // The inputs that were not saved will be solved again after a reload.
    }
  }

  private put(key: string, text: string): void {
    this.rows.set(key, { key, text, usedAt: Date.now() });
    this.changed.add(key);
  }
}
