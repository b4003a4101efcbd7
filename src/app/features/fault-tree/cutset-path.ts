// Finds the path of a cutset through a fault tree, by evaluating the tree with only the cutset's events failed.
import { keyOf } from '../../../drawing/drawing';
import type { FaultTreeContext } from '../../../drawing/fault-tree/layout';
import type { Occurrence } from '../../../drawing/fault-tree/occurrences';
import { bottomUp } from '../../../model/base/graph';
import { isGateTrue } from '../../../model/core/gates';
import { inputIds } from '../../../model/core/project';
import type { Gate, Id } from '../../../model/kinds/types';

/**
 * The keys of the boxes to highlight for a cutset: its events, and the gates above them that it makes true under the
 * boundary conditions that are shown.
 */
export function cutsetPath(
  { project, conditions = [] }: Pick<FaultTreeContext, 'project' | 'conditions'>,
  occurrences: readonly Occurrence[],
  failed: ReadonlySet<Id>,
): Set<string> {
  const conditionOn = new Map(conditions.map(({ target, to }) => [target, to]));
  /** What a gate or event is under the conditions: true, false, the one that it is exchanged for, or itself. */
  const resolve = (id: Id): boolean | Id => {
    const to = conditionOn.get(id) ?? id;
    // A replacement may itself be set true or false, but it is not exchanged a second time.
    return typeof to === 'string' && typeof conditionOn.get(to) === 'boolean' ? conditionOn.get(to)! : to;
  };
  const withoutConstants = (ids: Id[]): Id[] => ids.map(resolve).filter((each) => typeof each === 'string');
  const drawn = withoutConstants(occurrences.map(({ spot }) => spot.id));
  const { order } = bottomUp(drawn, (id) => withoutConstants(inputIds(project, id)));

  // It holds the constant `true` as well as ids, so that whatever `resolve` returns can be looked up in it.
  const trueOnes = new Set<boolean | Id>([true]);
  /** The cutset's events, and every gate that has one of them below it. */
  const aboveCutset = new Set<boolean | Id>();
  const isInputTrue = ({ id, negated = false }: Gate['inputs'][number]): boolean =>
    trueOnes.has(resolve(id)) !== negated;
  for (const id of order) {
    const [gate, event] = [project.gates[id] as Gate | undefined, project.events[id]];
    if (gate) {
      if (isGateTrue(gate, gate.inputs.filter(isInputTrue).length)) trueOnes.add(id);
    } else if (event.type === 'house' ? event.value : failed.has(id)) trueOnes.add(id);
    if (failed.has(id) || gate?.inputs.some((input) => aboveCutset.has(resolve(input.id)))) aboveCutset.add(id);
  }
  const lit = occurrences.filter(({ spot }) => trueOnes.has(resolve(spot.id)) && aboveCutset.has(resolve(spot.id)));
  return new Set(lit.map(({ spot }) => keyOf(spot)));
}
