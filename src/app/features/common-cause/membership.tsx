// All the members of a common cause group share one set of failure data. Where an event has data of its own, the
// analyst chooses here whether the group's or the event's is kept.
import type { ReactNode } from 'react';
import { describeFailureData } from '../../../formats/labels/failure-data';
import { listNames } from '../../../model/base/names';
import type { Project } from '../../../model/core/project';
import { addMember, partsInConflict, settleMember } from '../../../model/edits/common-cause';
import type { BasicEvent, CommonCauseGroup, Id, ModelEvent } from '../../../model/kinds/types';
import { groupOf, partsThatDiffer } from '../../../model/numbers/common-cause';
import { currentProject, edit, useProject } from '../../state/document';
import { Action } from '../../ui/controls';
import { choose } from '../../ui/overlay';

/** Adds an event to a group. If their failure data differ, it first asks whose to keep. */
export async function joinGroup(id: Id, member: Id): Promise<void> {
  const project = currentProject();
  const [group, event] = [project.commonCauseGroups[id], project.events[member] as BasicEvent];
  const join = (keep: 'group' | 'member'): void =>
    edit(`Add ${event.name}`, (draft) => addMember(draft, id, member, keep));
  if (partsInConflict(event, group).length === 0) return join('group');
  const others = listNames(group.members.map((each) => project.events[each].name));
  const answer = await choose({
    title: `Which number does ${group.name} take?`,
    body:
      `All members of a group fail alike. ${group.name}${others && ` (${others})`} has ` +
      `${describeFailureData(project, group)}. ${event.name} has ${describeFailureData(project, event)}.`,
    actions: [`Keep that of ${group.name}`, `Take that of ${event.name}`],
    noDefault: true,
  });
  if (answer !== undefined) join(answer === 0 ? 'group' : 'member');
}

/**
 * An imported member can still hold data of its own. This says that the data is unused, and offers to use or drop it.
 */
export function UnusedOwnData({ group, event }: { group: CommonCauseGroup; event: BasicEvent }): ReactNode {
  const project = useProject();
  if (partsThatDiffer(event, group).length === 0) return null;
  const settle = (label: string, keep: 'group' | 'member'): void =>
    edit(label, (draft) => settleMember(draft, group.id, event.id, keep));
  return (
    <div className="card">
      <p className="error-text">
        {event.name} has data of its own, which is not used: {describeFailureData(project, event)}.
      </p>
      <Action onClick={() => settle(`Give ${group.name} the data of ${event.name}`, 'member')}>
        Use it for the whole group
      </Action>
      <Action onClick={() => settle(`Discard the data of ${event.name}`, 'group')}>Discard it</Action>
    </div>
  );
}

export function canJoin(project: Project, event: ModelEvent): boolean {
  return event.type !== 'house' && !groupOf(project, event.id);
}
