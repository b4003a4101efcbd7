// Handles the rows of the members of a common cause group, which all use the group's number and distribution. A
// "revision" is one row, with its event or group as it is before the row and after it.
import { groupOf } from '../../model/numbers/common-cause';
import { groupBy } from '../../model/base/maps';
import { ModelError } from '../../model/base/model-error';
import { listNames } from '../../model/base/names';
import type { Project } from '../../model/core/project';
import type { BasicEvent, CommonCauseGroup } from '../../model/kinds/types';
import { nameKey, type DataRow } from './data-row';
import { DATA_FIELDS, FIELDS, fieldsOf, withFailureData, type EventSubject } from './event-fields';
import { showField } from './fields';
import type { Revision } from './kind';
import { quote } from '../tables/table';

type MemberRevision = Revision<BasicEvent>;

/** A table can list membership, but cannot change it. Throws a model error if a member would become a house event. */
export function checkMembership(project: Project, after: EventSubject, row: DataRow): void {
  if ('members' in after) return;
  const [group, listed] = [groupOf(project, after.id), row.text('group')];
  if (group && after.type === 'house' && project.events[after.id].type !== 'house')
    throw new ModelError(`it is a member of the common cause group ${group.name}, and so cannot be a house event`);
  if (listed === undefined || nameKey(listed) === nameKey(group?.name ?? '')) return;
  const here = group ? `it is a member of ${group.name}` : 'it is in no group, and fails independently';
  row.warn('data-group', `the table has it in the common cause group ${quote(listed)}. In this project ${here}`);
}

function sameData(row: DataRow, ...pair: [BasicEvent | CommonCauseGroup, BasicEvent | CommonCauseGroup]): boolean {
  const { project } = row.context;
  const [a, b] = pair.map((subject) => fieldsOf(project, subject));
  return DATA_FIELDS.every(
    (key) => showField(project, FIELDS[key], a[key]) === showField(project, FIELDS[key], b[key]),
  );
}

/** Older exports listed the number that a member had before it joined, and had no column for its group. */
function isFormerNumber(project: Project, { row, after }: MemberRevision): boolean {
  const former = project.events[after.id] as BasicEvent;
  const isOldExport = row.columns.get('name')?.isExport === true && !row.columns.has('group');
  return isOldExport && sameData(row, withFailureData(after, { ...after, reliability: former.reliability }), after);
}

/**
 * The change that the members' rows make to their group. They must agree with each other, and with the group's own row.
 */
function reviseGroup(
  project: Project,
  group: CommonCauseGroup,
  members: MemberRevision[],
  ownRow: Revision<CommonCauseGroup> | undefined,
): Revision<CommonCauseGroup> | undefined {
  const reason = `it takes its number and distribution from the common cause group ${group.name}`;
  const giving = members.filter(({ row }) => DATA_FIELDS.some((field) => row.cells.has(field)));
  const target = ownRow?.after ?? group;
  const differing = giving.filter((member) => {
    const { row, after } = member;
    if (sameData(row, after, target)) return false;
    const isUnedited = sameData(row, after, group) || isFormerNumber(project, member);
    if (isUnedited) row.warn('data-set-aside', `the row's number is not used, since ${reason}`);
    return !isUnedited;
  });
  if (differing.length === 0) return ownRow;
  const [first] = differing;
  const groupIsGiven = ownRow && DATA_FIELDS.some((field) => ownRow.row.cells.has(field));
  const agree = differing.every(({ row, after }) => sameData(row, after, first.after));
  const names = listNames(group.members.map((id) => project.events[id].name));
  // The members change their group only if all of them give the same new data, and its own row gives none.
  if (!groupIsGiven && agree && differing.length === group.members.length) {
    const cause = `the common cause group ${group.name} takes the data that is given for all its members, ${names}`;
    first.row.context.report('warning', 'data-group-changed', first.row.position, cause);
    return { row: first.row, before: group, after: withFailureData(target, first.after) };
  }
  const advice = groupIsGiven
    ? ', whose own row gives other data'
    : `. Change the group, or give ${names} the same data at once`;
  for (const { row } of differing) row.warn('data-set-aside', `the row's data is not used, since ${reason}${advice}`);
  return ownRow;
}

/** Moves the failure data in the rows of members to their group, or reports why it cannot be used. */
export function settleGroups(project: Project, revisions: Revision<EventSubject>[]): Revision<EventSubject>[] {
  const groupIn = ({ after }: Revision<EventSubject>): CommonCauseGroup | undefined =>
    after.type === 'house' ? undefined : (project.commonCauseGroups[after.id] ?? groupOf(project, after.id));
  return [...groupBy(revisions, groupIn)].flatMap(([group, rows]): Revision<EventSubject>[] => {
    if (!group) return rows;
    const members = rows.filter(({ after }) => after.id !== group.id) as MemberRevision[];
    const ownRow = rows.find(({ after }) => after.id === group.id) as Revision<CommonCauseGroup> | undefined;
    const settled = reviseGroup(project, group, members, ownRow);
    // The members keep the rest of their changes, such as a description.
    const rest = members.map((member) => ({ ...member, after: withFailureData(member.after, member.before) }));
    return settled ? [settled, ...rest] : rest;
  });
}
