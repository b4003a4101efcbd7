// How the rows of a table of events are matched and applied. A row may also name a common cause group.
import { blankReliability } from '../../model/kinds/failure-data';
import { groupOf } from '../../model/numbers/common-cause';
import { assign } from '../../model/edits/apply';
import { clearCopies } from '../../model/edits/common-cause';
import { newId } from '../../model/base/names';
import type { Project } from '../../model/core/project';
import { KINDS } from '../../model/kinds/registry';
import { EVENT_TITLES, eventInUse, FIELDS, fieldsOf, type EventSubject } from './event-fields';
import { applyEventRow } from './event-row';
import { showFields } from './fields';
import { checkMembership, settleGroups } from './group-members';
import { NameIndex, type TableKind } from './kind';

export function eventKind(project: Project): TableKind<EventSubject> {
  const names = new NameIndex(project);
  const named = (name: string): EventSubject | undefined =>
    names.find('events', name) ?? names.find('commonCauseGroups', name);
  return {
    name: 'events',
    noun: KINDS.events.noun,
    titles: EVENT_TITLES,
    knows: (name) => named(name) !== undefined,
    find: ({ target, name }) => {
      // `target` is the event of the grid's row, if the row was typed or pasted on one.
      const found = target === undefined ? named(name) : project.events[target];
      return found && ('members' in found ? found : eventInUse(project, found));
    },
    nounOf: (subject) => ('members' in subject ? KINDS.commonCauseGroups.noun : KINDS.events.noun),
    // An event cannot be added under a gate's name.
    blank: (name) =>
      names.find('gates', name) ? undefined : { id: newId(), name, type: 'basic', reliability: blankReliability() },
    hint: (name) => names.hint('events', name),
    apply: (before, row) => {
      const after = applyEventRow(before, row);
      checkMembership(project, after, row);
      return after;
    },
    finish: (revisions) => settleGroups(project, revisions),
    show: (current, subject) => showFields(current, FIELDS, fieldsOf(current, subject)),
    write: (draft, after) => {
      if ('members' in after) {
        clearCopies(draft, after.id);
        draft.commonCauseGroups[after.id] = after;
      } else if (after.type !== 'house' && groupOf(project, after.id)) {
        // A member shows its group's failure data, which must not be copied into the member itself.
        const { name, type, label, source, note } = after;
        assign(draft.events[after.id], { name, type, label, source, note });
      } else draft.events[after.id] = after;
    },
  };
}
