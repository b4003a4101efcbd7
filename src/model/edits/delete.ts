import { ModelError } from '../base/model-error';
import { allBranches } from '../core/event-tree';
import { collectionOf, type Project } from '../core/project';
import { usedBy } from '../core/usage';
import type { Id } from '../kinds/types';
import { snapshot, stillInUse } from './apply';
import { amountsInProject } from './classes';
import { handBackData } from './common-cause';
import { pruneUnused } from './fault-trees';
import { releaseFromRules } from './rules';

/** Deletes an element, with whatever belongs to it alone. The deletion is refused if anything else uses the element. */
export function deleteElement(draft: Project, id: Id): void {
  const before = snapshot(draft);
  const collection = collectionOf(before, id)!;
  if (collection === 'consequences') removeFromSequences(draft, id);
  if (collection === 'measures') removeValuesOf(draft, id);
  if (collection === 'commonCauseGroups') handBackData(draft, id, before.commonCauseGroups[id].members);
  if (collection === 'eventTrees')
    for (const user of usedBy(before, id)) if (user in before.initiatingEvents) deleteElement(draft, user);
  // Cutset rules that only test for it, and its exclusive group, do not block the deletion.
  if (collection === 'events' || collection === 'initiatingEvents') releaseFromRules(draft, id);
  const project = snapshot(draft);
  if (usedBy(project, id).some((user) => user !== id)) throw new ModelError(stillInUse(project, id));
  delete draft[collection][id];
  if (collection === 'gates') pruneUnused(draft, before.gates[id].inputs);
  if (collection !== 'faultTrees') return;
  const { top } = before.faultTrees[id];
  // A top gate that is an input of another gate is drawn there from now on. Any other would be left with no page.
  if (!usedBy(before, top).some((user) => user in before.gates)) deleteElement(draft, top);
}

function removeFromSequences(draft: Project, consequence: Id): void {
  for (const { sequence } of allBranches(draft)) {
    if (sequence?.consequences?.includes(consequence))
      sequence.consequences = sequence.consequences.filter((each) => each !== consequence);
  }
}

/** Removes every number that is given on a measure: contributions along paths, values, and shares of its classes. */
function removeValuesOf(draft: Project, measure: Id): void {
  const headings = Object.values(draft.eventTrees).flatMap((tree) => tree.headings);
  const records = [
    ...headings.map((heading) => heading.unitContributions),
    ...[...headings.flatMap(({ states }) => states), ...allBranches(draft)].map((part) => part.contributions),
    ...amountsInProject(draft).flatMap(({ measures, distributions }) => [measures, distributions]),
  ];
  for (const record of records) if (record && measure in record) delete record[measure];
}
