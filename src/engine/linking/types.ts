import type { Id, Reference } from '../../model/kinds/types';
import type { CutsetList } from '../cutsets/cutset-diagram';
import type { Boundary } from '../logic/boundary';
import type { Formula } from '../logic/formula';

/** What the guideline check needs to know of some logic. */
export interface LogicFacts {
  /** Events under a negation, and under one that lies inside another. */
  negated: Id[];
  nested: Id[];
  /** Gates and events that were used with no boundary condition on them. */
  unconditioned: Id[];
}

/** The logic along a path, last step first. Across a stored link, only its facts remain. */
export interface Trail {
  before: readonly Trail[];
  step?: Step;
  facts?: LogicFacts;
}

export interface Step {
  formulas: readonly Formula[];
  references: readonly Reference[];
  boundary: Boundary;
}

/** A reason why a list mode may not give the cutsets of direct linking. */
export interface Doubt {
  code: 'link-not-logic' | 'link-boundary-conditions' | 'link-settings';
  /** It goes on with the names of `about`, if there are any. */
  cause: string;
  about: Id[];
}

/** One group of an input's cutsets, as a list mode stores it. It is plain data. */
export interface ListInput {
  /** Tells it from every other group. */
  key: string;
  list: CutsetList;
  /** Under `temporal`: the list holds all valid products, and the term's formula holds the input's logic. */
  temporal: boolean;
  facts: LogicFacts;
  /** The conditions that direct linking would carry on. A target can have several values, by different paths. */
  conditions: [Id, boolean | Id][];
  /** `events` is absent for a frozen input, which does not say. */
  successModule?: { probability: number; events?: Id[] };
}
