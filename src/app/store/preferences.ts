import { create } from 'zustand';
import { createJSONStorage, persist, type StateStorage } from 'zustand/middleware';

interface Preferences {
  /** Without one, the system's is followed. */
  theme?: 'light' | 'dark';
  /** Whether a quick model is quantified again after each edit. */
  live: boolean;
}

function quietly<T>(act: () => T): T | null {
  try {
    return act();
  } catch {
    return null;
  }
}

// A blocked or full store is reported where it matters, by the autosave.
const storage: StateStorage = {
  getItem: (key) => quietly(() => localStorage.getItem(key)),
  setItem: (key, value) => quietly(() => localStorage.setItem(key, value)),
  removeItem: (key) => quietly(() => localStorage.removeItem(key)),
};

export const usePreferences = create<Preferences>()(
  persist((): Preferences => ({ live: true }), {
    name: 'branchpoint-preferences',
    storage: createJSONStorage(() => storage),
  }),
);

export function isDark(): boolean {
  const { theme } = usePreferences.getState();
  return theme ? theme === 'dark' : matchMedia('(prefers-color-scheme: dark)').matches;
}

export function watchTheme(): void {
  const apply = (): void => {
    document.documentElement.style.colorScheme = usePreferences.getState().theme ?? 'light dark';
  };
  usePreferences.subscribe(apply);
  apply();
}
