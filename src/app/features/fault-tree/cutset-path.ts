import { keyOf } from '../../../drawing/drawing';
import type { Occurrence } from '../../../drawing/fault-tree/occurrences';
import { bottomUp } from '../../../model/base/graph';
import { inputIds, type Project } from '../../../model/core/project';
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

/** The keys of the boxes to highlight for a cutset: its events, and the gates above them that it makes true. */
export function cutsetPath(project: Project, occurrences: readonly Occurrence[], failed: ReadonlySet<Id>): Set<string> {
  const [isTrue, aboveCutset] = [new Set<Id>(), new Set<Id>()];

  for (const id of bottomUp([occurrences[0].spot.id], (each) => inputIds(project, each)).order) {
    const [gate, event] = [project.gates[id] as Gate | undefined, project.events[id]];
    const count = gate?.inputs.filter((input) => isTrue.has(input.id) !== (input.negated ?? false)).length ?? 0;
    if (gate ? isGateTrue(gate, count) : event.type === 'house' ? event.value : failed.has(id)) isTrue.add(id);
    if (failed.has(id) || gate?.inputs.some((input) => aboveCutset.has(input.id))) aboveCutset.add(id);
  }
  return new Set(
    occurrences.filter(({ spot }) => isTrue.has(spot.id) && aboveCutset.has(spot.id)).map(({ spot }) => keyOf(spot)),
  );
}
