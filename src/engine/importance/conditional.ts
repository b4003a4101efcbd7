import type { Id } from '../../model/kinds/types';

/** A value with one event's probability at 0 and at 1. The differences are found on their own, to keep their digits. */
export interface Conditional {
  probability: number;
  atZero: number;
  atOne: number;
  /** From `atZero` to `atOne`. */
  slope: number;
  /** From `atZero` to the value as it is. */
  rise: number;
}

export type Conditionals = Map<Id, Conditional>;
