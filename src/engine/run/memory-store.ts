import type { ResultStore } from '../types/store';

/** Keeps the results that the last few runs used. */
export class MemoryStore implements ResultStore {
  /** The entries that each run used, with the latest run first. */
  private runs = [new Map<string, unknown>()];

  /**
   * The `backing` store receives the `lasting` entries, which should outlive the process. It is asked for any key that
   * is not in memory.
   */
  constructor(private readonly backing?: ResultStore) {}

  get(key: string): unknown {
    const value = this.runs.find((entries) => entries.has(key))?.get(key) ?? this.backing?.get(key);
    if (value !== undefined) this.runs[0].set(key, value);
    return value;
  }

  set(key: string, value: unknown, lasting: boolean): void {
    this.runs[0].set(key, value);
    if (lasting) this.backing?.set(key, value, lasting);
  }

  /** Starts a new run, and forgets the entries that none of the last `runsKept` runs used. */
  startRun(runsKept: number): void {
    this.runs = [new Map(), ...this.runs.slice(0, runsKept)];
  }
}
