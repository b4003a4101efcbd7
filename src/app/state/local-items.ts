// Access to local storage that never throws. The autosave reports a blocked or full store, since it alone risks work.

function orElse<T>(act: () => T, otherwise: T): T {
  try {
    return act();
  } catch {
    return otherwise;
  }
}

export const localItems = {
  getItem: (key: string): string | null => orElse(() => localStorage.getItem(key), null),
  /** Returns whether the item was stored. */
  setItem: (key: string, value: string): boolean =>
    orElse(() => {
      localStorage.setItem(key, value);
      return true;
    }, false),
  removeItem: (key: string): void => orElse(() => localStorage.removeItem(key), undefined),
};

export function localKeys(): string[] {
  return orElse(() => Object.keys(localStorage), []);
}

/** Returns undefined if the item is missing or damaged. */
export function readLocalJson<T>(key: string): T | undefined {
  return orElse(() => (JSON.parse(localStorage.getItem(key) ?? '') as T | null) ?? undefined, undefined);
}
