import { sumOf } from '../../model/base/maps';
import type { Initiator } from '../../model/analysis/links';
import type { Id } from '../../model/kinds/types';
import type { Quantified } from '../quantify/quantified';
import type { ForkDefect } from '../sequences/fork-checks';
import type { Analysis, Result } from '../types/results';

/** What one initiating event adds to a consequence. */
export interface Contribution {
  consequence: Id;
  initiator: Initiator;
  quantified: Quantified;
}

/**
 * What one slice of a run, which is one worker's share of it, has solved. It is plain data, so that a worker can return
 * it.
 */
export interface SliceResults extends Pick<
  Analysis,
  'initiatingEvents' | 'storedInputs' | 'reusedResults' | 'branchProbabilities' | 'gateProbabilities' | 'diagnostics'
> {
  /** The results of the sequences and the gates. */
  results: Result[];
  contributions: Contribution[];
  /** The defects by their fork and cause, since several initiating events can find the same one. */
  forkDefects: Map<string, ForkDefect>;
}

export function joinSlices(slices: readonly SliceResults[]): SliceResults {
  return {
    initiatingEvents: slices.flatMap((slice) => slice.initiatingEvents),
    storedInputs: slices.flatMap((slice) => slice.storedInputs),
    reusedResults: sumOf(slices.map((slice) => slice.reusedResults)),
    branchProbabilities: new Map(slices.flatMap((slice) => [...slice.branchProbabilities])),
    gateProbabilities: new Map(slices.flatMap((slice) => [...slice.gateProbabilities])),
    diagnostics: slices.flatMap((slice) => slice.diagnostics),
    results: slices.flatMap((slice) => slice.results),
    contributions: slices.flatMap((slice) => slice.contributions),
    forkDefects: new Map(slices.flatMap((slice) => [...slice.forkDefects])),
  };
}
