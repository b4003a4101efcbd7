import type { Id } from '../../model/kinds/types';

/**
 * How a value depends on the probability of one event. The two differences are computed directly, because subtracting
 * the values would lose their digits.
 */
export interface Sensitivity {
  probability: number;
  /** The value with the event's probability at 0, and at 1. */
  atZero: number;
  atOne: number;
  /** `atOne` minus `atZero`, which is the Birnbaum importance. */
  slope: number;
  /** The actual value minus `atZero`. */
  rise: number;
}

export type Sensitivities = Map<Id, Sensitivity>;
