// How the open project stands in the browser's store.
import { create } from 'zustand';
import type { Project } from '../../model/core/project';

export interface OpenProject {
  id: string;
  revision: number;
  /** A new id for each time that a project is opened. It stays the same if the work continues in a copy. */
  opening: string;
  /** The version that this tab last read from the store, or wrote to it. */
  saved?: Project;
  /** What another tab has done to the stored project since then. */
  elsewhere?: 'changed' | 'deleted';
  /** Why the last save failed. */
  saveError?: string;
  /** The version that was opened from a file, or last saved to one. */
  inFile?: Project;
  /** The names of the files that the project was first opened from. */
  source?: string;
}

/** `open` is absent on the start page. */
export const useStorage = create<{ open?: OpenProject }>(() => ({}));

export function isStillOpen({ opening }: OpenProject): boolean {
  return useStorage.getState().open?.opening === opening;
}
