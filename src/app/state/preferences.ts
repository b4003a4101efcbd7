// The analyst's preferences, which the browser keeps for all projects.
import { create } from 'zustand';
import { createJSONStorage, persist } from 'zustand/middleware';
import { localItems } from './local-items';

interface Preferences {
  /** Without a choice, the page follows the system's theme. */
  theme?: 'light' | 'dark';
  /** Whether a quick model is quantified again after each edit. */
  live: boolean;
  /** The probability that an outage may add, and the name patterns of the maintenance events. */
  outageLimit?: number;
  maintenance?: string;
  /** The sections of the project list that are folded. */
  folded?: string[];
}

export const usePreferences = create<Preferences>()(
  persist((): Preferences => ({ live: true }), {
    name: 'branchpoint-preferences',
    storage: createJSONStorage<Preferences, unknown>(() => localItems),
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
