// What is stored for the input of a link, so that the main tree can be solved without it. The input is the gates or
// sequences that the link continues from, and the main tree is the event tree that continues them. Direct linking
// stores nothing, and solves both as one. It is all plain data.
import type { Id } from '../../model/kinds/types';
import type { CutsetList } from './cutsets';

/** A gate whose function is given as a binary decision diagram over its inputs. */
export interface DiagramGate {
  /**
   * Three numbers for each node from 1 on: the index of its input, its low edge and its high edge. An edge is twice the
   * index of a node, plus 1 if it complements that node. Edge 0 is true.
   */
  nodes: Int32Array;
  /** The edge of the gate's function. */
  root: number;
  monotone: boolean;
}

export interface StoredDiagram extends DiagramGate {
  /**
   * Each input is an event, or the index of an earlier diagram. That one is a module: a part of the logic that shares
   * no event with the rest.
   */
  inputs: (Id | number)[];
}

/** A Boolean function. If no other logic shares its events, a solver uses its figures and skips its diagrams. */
export interface StoredFunction {
  /** The modules come first, and the last diagram is the function itself. */
  diagrams: StoredDiagram[];
  /** The probabilities that the function is true and that it is false. */
  whenTrue: number;
  whenFalse: number;
  cutsets: CutsetList;
  /** Events whose failure makes the function true. It is absent if the function is never true. */
  witness?: Id[];
}

/** What the checks in `sequences/link-guidelines.ts` need to know about an input whose logic is not stored. */
export interface LogicFacts {
  /** The events under a negation. */
  negated: Id[];
  /** The events under a negation that lies inside another. */
  nested: Id[];
  /** The gates and events that were used with no boundary condition on them. */
  unconditioned: Id[];
}

/** A reason why a link by a cutset list may give other cutsets than direct linking. */
export interface LinkWarning {
  code: 'link-not-logic' | 'link-boundary-conditions' | 'link-settings';
  /** The start of a sentence, which the names of the elements in `about` complete. */
  cause: string;
  about: Id[];
}

/**
 * The probability that all the successes of a sequence hold. The `quantitative` success treatment multiplies each
 * cutset by it.
 */
export interface SuccessModule {
  probability: number;
  /** The events that it depends on. They are absent if the input is a list that was exported from another project. */
  events?: Id[];
}

/**
 * One group of an input's cutsets, as the link modes `cutsets` and `temporal` store it. A group has the cutsets of the
 * paths that share their split fractions and other factors, and so can be minimised together.
 */
export interface ListInput {
  /** Identifies the group among those of all inputs. */
  key: string;
  list: CutsetList;
  /**
   * If set, the list is not minimised. It holds every set of events that comes of multiplying the input's logic out,
   * and that satisfies that logic.
   */
  temporal: boolean;
  facts: LogicFacts;
  /**
   * The boundary conditions that direct linking would pass on. Each sets a gate or event true or false, or exchanges it
   * for another. Different paths can give one target several values.
   */
  conditions: [Id, boolean | Id][];
  successModule?: SuccessModule;
}
