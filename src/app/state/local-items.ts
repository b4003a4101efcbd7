// Local storage that never throws. A blocked or full store is reported where it matters, by the autosave.

function quietly<T>(act: () => T, otherwise: T): T {
  try {
    return act();
  } catch {
    return otherwise;
  }
}

export const localItems = {
  getItem: (key: string): string | null => quietly(() => localStorage.getItem(key), null),
  /** Gives whether the item was stored. */
  setItem: (key: string, value: string): boolean =>
    quietly(() => {
      localStorage.setItem(key, value);
      return true;
    }, false),
  removeItem: (key: string): void => quietly(() => localStorage.removeItem(key), undefined),
};

export function localKeys(): string[] {
  return quietly(() => Object.keys(localStorage), []);
}

/** Undefined if the item is missing or damaged. */
export function readLocalJson<T>(key: string): T | undefined {
  return quietly(() => (JSON.parse(localStorage.getItem(key) ?? '') as T | null) ?? undefined, undefined);
}
