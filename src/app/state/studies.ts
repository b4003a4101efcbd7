// The last few studies that have ended: importance, sampling, comparisons and sweeps.
import { create } from 'zustand';
import type { Project } from '../../model/core/project';

/** With neither a value nor a fault, it was cancelled. */
export interface FinishedStudy<T> {
  value?: T;
  fault?: string;
  /** What it was made from. */
  project: Project;
  signature: string;
  quick: boolean;
}

/** Newest first. */
export type Studies = [key: string, study: FinishedStudy<unknown>][];

export const useStudies = create<{ studies: Studies }>(() => ({ studies: [] }));
