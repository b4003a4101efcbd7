/** Raise it with any change that alters what is stored, or could alter a result. */
export const STORE_VERSION = 2;

/** Results by the fingerprint of all that they depend on, so an entry is never stale: it is only no longer asked for. */
export interface ResultStore {
  get(key: string): unknown;
  /** A `lasting` entry belongs to an input of a stored link, and should outlive the process. Values are plain data. */
  set(key: string, value: unknown, lasting: boolean): void;
}

/** Keeps what the last few runs used. */
export class MemoryStore implements ResultStore {
  private generations = [new Map<string, unknown>()];

  /** `backing` is asked for what is not here, and is given what should last. */
  constructor(private readonly backing?: ResultStore) {}

  get(key: string): unknown {
    const value = this.generations.find((entries) => entries.has(key))?.get(key) ?? this.backing?.get(key);
    if (value !== undefined) this.generations[0].set(key, value);
    return value;
  }

  set(key: string, value: unknown, lasting: boolean): void {
    this.generations[0].set(key, value);
    if (lasting) this.backing?.set(key, value, lasting);
  }

  /** Call it between runs. */
  keepRuns(count: number): void {
    this.generations = [new Map(), ...this.generations.slice(0, count)];
  }
}
