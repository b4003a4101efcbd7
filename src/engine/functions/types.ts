// A result as a function of the model's numbers, which importance and sampling evaluate again. It is all plain data.
import type { Id } from '../../model/kinds/types';
import type { CutsetSummary } from '../cutsets/summary';
import type { TakenChoice } from '../event-trees/term';
import type { Choice } from '../results';

export type ForkTaken = Omit<TakenChoice, 'choice'>;

export type NetworkVariable =
  | { event: Id; probability: number }
  /** The edge of its function. */
  | { module: number }
  /** "This branch, given none of those before it", at a fork whose paths may overlap. */
  | { choice: ForkTaken };

/** The decision diagrams of one job, cut loose from their solver. */
export interface Network {
  /** Three numbers for each node from 1 on, children first: its variable, and its low and high edge. Edge 0 is true. */
  nodes: Int32Array;
  /** From the top of the order down. */
  variables: NetworkVariable[];
  roots: number[];
}

/** The product of a frequency, some fractions, the exact probability of some logic, and the MCUB of some cutsets. */
export interface Part {
  /** The initiating event. Without one, the frequency is 1. */
  origin?: Id;
  frequency: number;
  taken: readonly TakenChoice[];
  logic?: { network: Network; root: number };
  cutsets?: CutsetSummary;
  /** The success module of a stored list, which is known only as a number. */
  carried?: number;
  /** Where the choices are inside `logic`: the probability of the paths through each. */
  through?: [Choice, number][];
}

export interface ResultFunction {
  /** They add up to its value, by its method. */
  parts: Part[];
  /** They add up to its MCUB. */
  mcubParts: Part[];
}
