/** Raise this with any change that alters the shape of what is stored, or that could alter a result. */
export const STORE_VERSION = 6;

/** Holds results as plain data. A key is the fingerprint of all that a result depends on, so no entry goes stale. */
export interface ResultStore {
  get(key: string): unknown;
  /**
   * A `lasting` entry should outlive the process. It belongs to a solved result that a linked event tree continues
   * from, such as the level 1 sequences that feed a level 2 tree.
   */
  set(key: string, value: unknown, lasting: boolean): void;
}
