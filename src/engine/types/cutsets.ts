// Lists of cutsets as plain data, which can be stored and passed between workers.
import type { Id } from '../../model/kinds/types';

/**
 * A zero-suppressed decision diagram of cutsets. Each node has three numbers: its variable, its low child (the cutsets
 * that lack the variable), and its high child (those that hold it). Node 0 is the list with no cutsets, and node 1 is
 * the list that has only the empty cutset. Children come before their parents, and the last node is the root.
 */
export type CutsetDiagram = Int32Array<ArrayBuffer>;

export interface CutsetList {
  diagram: CutsetDiagram;
  /** The event of each variable. The entry may be empty for a variable that no cutset holds. */
  events: readonly Id[];
}

/** A list of cutsets and its figures, before they are multiplied by any frequency or split fraction. */
export interface CutsetSummary extends CutsetList {
  /** The probability of each variable. */
  probabilities: readonly number[];
  count: number;
  rareEvent: number;
  /** The minimal cutset upper bound. */
  mcub: number;
}
