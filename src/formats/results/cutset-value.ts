import { rootOf } from '../../engine/cutsets/cutset-diagram';
import type { CutsetGroup } from '../../engine/types/results';
import type { Id } from '../../model/kinds/types';

/** The value of the cutset of exactly these events, if the group has it. */
export function valueInGroup(
  { diagram, events, probabilities, factor }: CutsetGroup,
  wanted: ReadonlySet<Id>,
): number | undefined {
  // A node is three numbers: its variable, its child without the variable, and its child with it. Nodes 0 and 1 are the
  // terminals, and the walk ends at node 1 if the cutset is in the list.
  let [node, value, found] = [rootOf(diagram), factor, 0];
  while (node > 1) {
    const variable = diagram[node * 3];
    const holds = wanted.has(events[variable]);
    if (holds) [value, found] = [value * probabilities[variable], found + 1];
    node = diagram[node * 3 + (holds ? 2 : 1)];
  }
  return node === 1 && found === wanted.size ? value : undefined;
}
