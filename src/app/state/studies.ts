// The last few studies that have ended. A study is an importance ranking, a sampling, a comparison of cases or a sweep.
import { create } from 'zustand';
import type { Project } from '../../model/core/project';

/** A study with neither a value nor an error was cancelled. */
export interface FinishedStudy<T> {
  value?: T;
  error?: string;
  /** The project that was studied. */
  project: Project;
  /** The study's other inputs, as JSON. The study is stale once they differ. */
  signature: string;
  /** Whether the study was quick enough to be repeated after each edit. */
  quick: boolean;
}

/** Newest first. A key says which study it is, such as the sampling of one result. */
export type Studies = [key: string, study: FinishedStudy<unknown>][];

export const useStudies = create<{ studies: Studies }>(() => ({ studies: [] }));
