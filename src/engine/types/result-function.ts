// A result as a function of the model's numbers, which importance and sampling evaluate. It is all plain data.
// `P(target)` is the function by which a split fraction takes the probability of a gate, a sequence or a consequence.
import type { Id } from '../../model/kinds/types';
import type { CutsetSummary } from './cutsets';
import type { Choice } from './results';

/** The value of `P(target)` in a split fraction, and the events that it depends on. */
export interface PValue {
  target: Id;
  probability: number;
  events: Id[];
  /** The value as a function. It is present when importance or uncertainty is asked for. */
  addends?: Addend[];
}

/** A value of `P()`, and the branch whose split fraction uses it. */
export interface PUse extends PValue {
  branch: Id;
}

/** One of the branches at a fork of an event tree whose probabilities are split fractions, and not logic. */
export interface ForkBranch {
  /** The id of the branch that forks. */
  fork: Id;
  /** The fractions of all the fork's branches, and the index of this branch among them. */
  fractions: readonly number[];
  index: number;
  /** The uses of `P()` in all those fractions, when importance or uncertainty is asked for. */
  pUses?: readonly PUse[];
  /**
   * A failure frequency is a sum over the events that can start the failure, each with its own frequency as a factor.
   * If this is set, the "branch" is such a factor: this is the event, and the one fraction is its frequency.
   */
  start?: Id;
  /**
   * If set, this "branch" is a bundle, which stands for several paths that have the same logic and exclude each other.
   * Each path is the list of branches that it took. The bundle's fork has only one fraction: the sum, over the paths,
   * of the product of their fractions.
   */
  paths?: readonly (readonly TakenBranch[])[];
}

/** A branch that a path has taken. `choice` describes it for the results. */
export interface TakenBranch extends ForkBranch {
  choice: Choice;
}

/** The members of an exclusive group with their probabilities, and the index of one of them. */
export interface ExclusiveMember {
  members: readonly Id[];
  probabilities: readonly number[];
  index: number;
}

/** A BDD has three kinds of variable: an event, a module, and a branch of split fractions. */
export type BddVariable =
  /** For a member of an exclusive group, this is the event given that no earlier member is true. */
  | { event: Id; probability: number; exclusive?: ExclusiveMember }
  /** A module, which is an independent gate that stands as one variable. This is the edge of its own function. */
  | { module: number }
  /** The event that this branch is taken, given that no earlier branch of its fork is. */
  | { branch: ForkBranch };

/** A copy of a solver's binary decision diagram (BDD), which outlives the solver. */
export interface DetachedBdd {
  /**
   * Three numbers for each node from 1 on, children first: its variable, low edge and high edge. An edge is twice the
   * index of a node, plus 1 if it complements that node. Edge 0 is true.
   */
  nodes: Int32Array;
  /** The variables, from the top of the order down. */
  variables: BddVariable[];
  /** The edge of each function that was copied. */
  roots: number[];
}

/**
 * One summand of a result. It is the product of a frequency, the split fractions of the branches `taken`, the exact
 * probability of `logic`, and the minimal cutset upper bound (MCUB) of `cutsets`. A factor that is absent counts as 1.
 */
export interface Addend {
  /** The initiating event. Without one, the frequency is 1. */
  initiator?: Id;
  frequency: number;
  taken: readonly TakenBranch[];
  /** `root` is an index into the roots of the BDD. */
  logic?: { bdd: DetachedBdd; root: number };
  cutsets?: CutsetSummary;
  /**
   * A process flag on a gate or a heading makes the probability of its success a factor of each cutset. The product of
   * those factors is the last variable of `cutsets`, and this says how to work it out again. `fixed` is the product of
   * the factors that are known only as numbers, `logic` has the others, and `events` are the events that `logic`
   * depends on.
   */
  flags?: { fixed: number; logic: Addend['logic'][]; events: Id[] };
  /**
   * One more factor, if the event tree continues from the cutset list of an earlier tree: the probability of the
   * successes in that tree (its "success module"). It is known only as a number.
   */
  listModule?: number;
  /**
   * Paths that overlap cannot be added, so their branches become variables of `logic`, and are not in `taken`. This
   * then has the probability of the paths through each branch.
   */
  byBranch?: [Choice, number][];
}

export interface ResultFunction {
  /** These add up to the result's value. */
  addends: Addend[];
  /** These add up to the result's MCUB. */
  mcubAddends: Addend[];
  /** For a time average, these add up to the value before the cutset rules, if the rules changed it. */
  addendsBefore?: Addend[];
}
