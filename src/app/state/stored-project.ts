// The state of the open project in the browser's store: what was last saved, and whether another tab has changed it.
import { create } from 'zustand';
import type { Project } from '../../model/core/project';

export interface OpenProject {
  id: string;
  /** The number of the stored revision that this tab last read or wrote. It is 0 before the first save. */
  revision: number;
  /** A visit lasts from opening a project to closing it. Its id stays the same if the work continues in a copy. */
  visitId: string;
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

export function isStillOpen({ visitId }: OpenProject): boolean {
  return useStorage.getState().open?.visitId === visitId;
}
