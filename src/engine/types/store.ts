/** Raise this with any change that alters the shape of what is stored, or that could alter a result. */
export const STORE_VERSION = 6;

/** Holds results as plain data. A key is the fingerprint of all that a result depends on, so no entry goes stale. */
export interface ResultStore {
  get(key: string): unknown;
  /** A `lasting` entry belongs to the input of a stored link, and should outlive the process. */
  set(key: string, value: unknown, lasting: boolean): void;
}
