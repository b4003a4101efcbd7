// Copies a gate or an event, with the logic below it.
import { bottomUp, reachable } from '../base/graph';
import { groupBy } from '../base/maps';
import { ModelError } from '../base/model-error';
import { newId } from '../base/names';
import { gateOrEvent, inputIds, namespaceOf, type Project } from '../core/project';
import { usedBy } from '../core/usage';
import type { Id } from '../kinds/types';
import { dataInUse, groupOf } from '../numbers/common-cause';
import { assign, snapshot } from './apply';
import { addMember } from './common-cause';

export interface Sharing {
  /** The gates and events that are not copied, so that the copy shares them with the original. */
  shared?: ReadonlySet<Id>;
  /** The common cause groups that copies of their members join. */
  joined?: ReadonlySet<Id>;
}

/** The gates and events that a copy of `root` duplicates, inputs first. Other fault trees are always shared. */
export function subtreeOf(project: Project, root: Id, shared: ReadonlySet<Id> = new Set()): Id[] {
  const pages = new Set(Object.values(project.faultTrees).map(({ top }) => top));
  return bottomUp([root], (id) => inputIds(project, id).filter((input) => !shared.has(input) && !pages.has(input)))
    .order;
}

/** Membership of a common cause group does not count as a use in logic. */
function usersInLogic(project: Project, id: Id): Id[] {
  return usedBy(project, id).filter((user) => !(user in project.commonCauseGroups));
}

/**
 * Suggests what a copy should share with its original. Whatever is also used outside the subtree is most likely a
 * support system, which both need.
 */
export function likelyShared(project: Project, root: Id): Set<Id> {
  const inside = new Set(subtreeOf(project, root));
  const common = [...inside].filter((id) => id !== root && usersInLogic(project, id).some((user) => !inside.has(user)));
  // An event that lies both under a shared gate and beside it would otherwise become two.
  const below = reachable(common, (id) => inputIds(project, id));
  return new Set(
    [...below].filter((id) => inside.has(id) && (common.includes(id) || usersInLogic(project, id).length > 1)),
  );
}

/** The members of each common cause group that are among `ids`. */
export function membersAmong(project: Project, ids: readonly Id[]): Map<Id, Id[]> {
  return groupBy(
    ids.filter((id) => groupOf(project, id)),
    (id) => groupOf(project, id)!.id,
  );
}

/**
 * Whether the subtree holds a repeated event or a member of a common cause group. A plain copy would lose that
 * dependence on the original.
 */
export function holdsDependence(project: Project, root: Id): boolean {
  return subtreeOf(project, root).some(
    (id) => groupOf(project, id) !== undefined || (id !== root && usersInLogic(project, id).length > 1),
  );
}

/** Copies a gate or an event with all that is below it and not shared. Names count on, so PUMP-1 becomes PUMP-2. */
export function copySubtree(draft: Project, root: Id, { shared, joined }: Sharing = {}): Id {
  const project = snapshot(draft);
  const taken = new Set(namespaceOf(project, 'gates').map(({ name }) => name));
  const copies = new Map<Id, Id>();
  for (const id of subtreeOf(project, root, shared)) {
    const copy = { ...structuredClone(gateOrEvent(project, id)), id: newId() };
    // A name that ends in no number, such as PUMP, counts on as if it were PUMP-1.
    const [, stem = `${copy.name}-`, digits = '1'] = /^(.*\D|)(\d{1,9})$/.exec(copy.name) ?? [];
    for (let number = Number(digits) + 1; taken.has(copy.name); number++)
      copy.name = stem + String(number).padStart(digits.length, '0');
    taken.add(copy.name);
    copies.set(id, copy.id);
    if ('inputs' in copy) {
      for (const input of copy.inputs) input.id = copies.get(input.id) ?? input.id;
      draft.gates[copy.id] = copy;
      continue;
    }
    draft.events[copy.id] = copy;
    if (copy.type === 'house') continue;
    // The copy of a member of a common cause group gets the group's data, which is looked up by the original's id.
    const { reliability, uncertainty } = dataInUse(project, { ...copy, id });
    assign(copy, structuredClone({ reliability, uncertainty }));
    const group = groupOf(project, id);
    if (group && joined?.has(group.id)) addMember(draft, group.id, copy.id);
  }
  return copies.get(root)!;
}

/** Copies a subtree until there are `total` of them, counting the original. Returns the roots of the copies. */
export function repeatSubtree(draft: Project, root: Id, total: number, sharing: Sharing): Id[] {
  if (!Number.isInteger(total) || total < 2 || total > 100) throw new ModelError('Repeat from 2 to 100 times.');
  return Array.from({ length: total - 1 }, () => copySubtree(draft, root, sharing));
}
