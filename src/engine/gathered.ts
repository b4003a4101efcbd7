import type { Initiator } from '../model/analysis/links';
import { addTo } from '../model/base/maps';
import type { Id } from '../model/kinds/types';
import type { ForkFault } from './event-trees/fork-checks';
import type { Quantified } from './quantifier';
import type { Analysis, Result } from './results';

/** What one initiating event adds to a consequence. */
export interface Share {
  origin: Initiator;
  quantified: Quantified;
}

/** What a run, or a slice of one, has solved. It is plain data. */
export interface Gathered extends Pick<
  Analysis,
  'initiatingEvents' | 'storedInputs' | 'reusedResults' | 'branchProbabilities' | 'gateProbabilities' | 'diagnostics'
> {
  sequences: Result[];
  gates: Result[];
  /** By consequence. */
  shares: Map<Id, Share[]>;
  forkFaults: Map<string, ForkFault>;
}

export function joinGathered(slices: readonly Gathered[]): Gathered {
  const shares = new Map<Id, Share[]>();
  for (const [id, own] of slices.flatMap((slice) => [...slice.shares]))
    for (const share of own) addTo(shares, id, share);
  return {
    initiatingEvents: slices.flatMap((slice) => slice.initiatingEvents),
    storedInputs: slices.flatMap((slice) => slice.storedInputs),
    reusedResults: slices.reduce((sum, slice) => sum + slice.reusedResults, 0),
    branchProbabilities: new Map(slices.flatMap((slice) => [...slice.branchProbabilities])),
    gateProbabilities: new Map(slices.flatMap((slice) => [...slice.gateProbabilities])),
    diagnostics: slices.flatMap((slice) => slice.diagnostics),
    sequences: slices.flatMap((slice) => slice.sequences),
    gates: slices.flatMap((slice) => slice.gates),
    shares,
    forkFaults: new Map(slices.flatMap((slice) => [...slice.forkFaults])),
  };
}
