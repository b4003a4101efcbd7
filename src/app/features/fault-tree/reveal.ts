// Finds where a gate or an event is drawn, and shows it there.
import type { Spot } from '../../../drawing/drawing';
import { occurrencesOf, pageTops, type Occurrence } from '../../../drawing/fault-tree/occurrences';
import { reachable } from '../../../model/base/graph';
import { gateOrEvent, type Project } from '../../../model/core/project';
import { usedBy } from '../../../model/core/usage';
import type { Id } from '../../../model/kinds/types';
import { currentTab, openTab } from '../../kit/navigation';
import { expand, NO_IDS } from '../../state/view';

/** The top gates of the fault trees in which a gate's inputs are drawn. */
function pagesOf(project: Project, gate: Id): Id[] {
  const tops = pageTops(project.faultTrees);
  const parentsOf = (id: Id): Id[] => (tops.has(id) ? [] : usedBy(project, id).filter((user) => user in project.gates));
  return [...reachable([gate], parentsOf)].filter((id) => parentsOf(id).length === 0);
}

/**
 * Prefers the fault tree that is shown. Returns false for anything that no fault tree draws. A `slot` asks for the
 * place where it is drawn as that input of that gate.
 */
export function revealInFaultTree(project: Project, { id, slot }: Spot): boolean {
  if (id in project.faultTrees) return revealInFaultTree(project, { id: project.faultTrees[id].top });
  if (!gateOrEvent(project, id)) return false;
  const parents = slot ? [slot.gate] : usedBy(project, id).filter((user) => user in project.gates);
  // A gate is shown where its own inputs are drawn, unless one particular use of it is meant.
  const gates = !slot && id in project.gates ? [id] : [...new Set(parents)];
  const pages = gates.flatMap((gate) => pagesOf(project, gate));
  const top = pages.find((page) => page === currentTab()) ?? pages.at(0);
  if (top === undefined) return false;
  const found = occurrencesOf(project, { top, collapsed: NO_IDS, elsewhere: pageTops(project.faultTrees) }).find(
    ({ spot }) => spot.id === id && (!slot || (spot.slot?.gate === slot.gate && spot.slot.index === slot.index)),
  );
  const above: Id[] = [];
  for (let each: Occurrence | undefined = found?.parent; each; each = each.parent) above.push(each.spot.id);
  openTab(top, found?.spot ?? { id });
  expand(top, above);
  return true;
}
