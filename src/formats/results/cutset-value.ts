import { hasCutset } from '../../engine/cutsets/selection';
import type { CutsetGroup } from '../../engine/types/results';
import type { Id } from '../../model/kinds/types';

/** The value of the cutset of exactly these events, if the group has it. */
export function valueInGroup(group: CutsetGroup, wanted: ReadonlySet<Id>): number | undefined {
  let value = group.factor;
  const isListed = hasCutset(group, wanted, (variable) => (value *= group.probabilities[variable]));
  return isListed ? value : undefined;
}
