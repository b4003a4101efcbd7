import { keyOf } from '../../../drawing/drawing';
import type { FaultTreeContext } from '../../../drawing/fault-tree/layout';
import type { Occurrence } from '../../../drawing/fault-tree/occurrences';
import { bottomUp } from '../../../model/base/graph';
import { inputIds } from '../../../model/core/project';
import type { Gate, Id } from '../../../model/kinds/types';

/** Whether a gate is true when `count` of its inputs are. */
function isGateTrue({ type, min = 0, max = Infinity, inputs }: Gate, count: number): boolean {
  const all = count === inputs.length;
  const byType = {
    and: all,
    inhibit: all,
    nand: !all,
    or: count > 0,
    nor: count === 0,
    not: count === 0,
    xor: count % 2 === 1,
    'at-least': count >= min,
    between: count >= min && count <= max,
  };
  return byType[type];
}

/**
 * The keys of the boxes to highlight for a cutset: its events, and the gates above them that it makes true under the
 * boundary conditions that are shown.
 */
export function cutsetPath(
  { project, conditions = [] }: Pick<FaultTreeContext, 'project' | 'conditions'>,
  occurrences: readonly Occurrence[],
  failed: ReadonlySet<Id>,
): Set<string> {
  const set = new Map(conditions.map(({ target, to }) => [target, to]));
  const resolve = (id: Id): boolean | Id => {
    const to = set.get(id) ?? id;
    return typeof to === 'string' && typeof set.get(to) === 'boolean' ? set.get(to)! : to;
  };
  const [trueOnes, aboveCutset] = [new Set<boolean | Id>([true]), new Set<boolean | Id>()];
  const unset = (ids: Id[]): Id[] => ids.map(resolve).filter((each) => typeof each === 'string');

  for (const id of bottomUp(unset(occurrences.map(({ spot }) => spot.id)), (each) => unset(inputIds(project, each)))
    .order) {
    const [gate, event] = [project.gates[id] as Gate | undefined, project.events[id]];
    const count =
      gate?.inputs.filter((input) => trueOnes.has(resolve(input.id)) !== (input.negated ?? false)).length ?? 0;
    if (gate ? isGateTrue(gate, count) : event.type === 'house' ? event.value : failed.has(id)) trueOnes.add(id);
    if (failed.has(id) || gate?.inputs.some((input) => aboveCutset.has(resolve(input.id)))) aboveCutset.add(id);
  }
  const lit = occurrences.filter(({ spot }) => trueOnes.has(resolve(spot.id)) && aboveCutset.has(resolve(spot.id)));
  return new Set(lit.map(({ spot }) => keyOf(spot)));
}
