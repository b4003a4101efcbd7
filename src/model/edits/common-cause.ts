// Edits of common cause groups. A member uses its group's failure data, so these also move data between the two.
import type { Project } from '../core/project';
import { blankReliability, isBlank, mainNumber, type FailureData } from '../kinds/failure-data';
import type { BasicEvent, CommonCauseGroup, Id } from '../kinds/types';
import { partsThatDiffer } from '../numbers/common-cause';
import { assign, copyOf, snapshot } from './apply';
import { addElement } from './elements';

export function addGroup(draft: Project, firstMember?: Id): Id {
  const id = addElement(draft, 'commonCauseGroups');
  if (firstMember !== undefined) addMember(draft, id, firstMember);
  return id;
}

/** Gives the group one factor for each level of its model. A new level has no number yet. */
function fitFactors(group: CommonCauseGroup): void {
  const size = Math.max(group.members.length, 2);
  const counts = { 'beta-factor': 1, 'multiple-greek-letter': size - 1, 'alpha-factor': size, 'phi-factor': size };
  group.factors = Array.from({ length: counts[group.type] }, (_, index) => group.factors[index] ?? null);
}

/**
 * Adds an event to a group and clears the event's own data, so that no number stays hidden behind the group's. The
 * group takes the number or the distribution that it lacks. Where both have one, `keep` says whose is kept.
 */
export function addMember(draft: Project, id: Id, member: Id, keep: 'group' | 'member' = 'group'): void {
  const [group, event] = [draft.commonCauseGroups[id], draft.events[member]];
  group.members.push(member);
  fitFactors(group);
  if (event.type === 'house') return;
  settleMember(draft, id, member, partsInConflict(event, group).length === 0 ? 'member' : keep);
}

/** The parts of the failure data that an event and a group both have, and in which they differ. */
export function partsInConflict(event: FailureData, group: FailureData): (keyof FailureData)[] {
  const held = { reliability: !isBlank(group.reliability), uncertainty: group.uncertainty !== undefined };
  return partsThatDiffer(event, group).filter((part) => held[part]);
}

/** Clears a member's own data. If `keep` is 'member', that data first replaces the group's. */
export function settleMember(draft: Project, id: Id, member: Id, keep: 'group' | 'member'): void {
  const [group, event] = [draft.commonCauseGroups[id], draft.events[member] as BasicEvent];
  const { reliability, uncertainty } = copyOf(event);
  // Copies of the group's old data are cleared here, and any of its new data at the end.
  clearCopies(draft, id);
  if (keep === 'member') {
    // A distribution of a probability cannot become that of a failure rate, nor the other way round.
    const sameKind = isBlank(reliability) || mainNumber(reliability).key === mainNumber(group.reliability).key;
    if (uncertainty || !sameKind) assign(group, { uncertainty });
    if (!isBlank(reliability)) group.reliability = reliability;
  }
  clearData(event);
  clearCopies(draft, id);
}

function clearData(event: BasicEvent): void {
  assign(event, { reliability: blankReliability(), uncertainty: undefined });
}

/**
 * A file may give each member a copy of its group's data. This clears such copies, which a change to the group would
 * leave out of date.
 */
export function clearCopies(draft: Project, id: Id): void {
  const group = snapshot(draft.commonCauseGroups[id]);
  for (const member of group.members) {
    const event = draft.events[member];
    if (event.type === 'house') continue;
    const differing = partsThatDiffer(snapshot(event), group);
    if (differing.length === 0 && (!isBlank(event.reliability) || event.uncertainty)) clearData(event);
  }
}

/** Events that leave a group keep the number and the distribution that they had in it. */
export function handBackData(draft: Project, id: Id, members: readonly Id[]): void {
  const { reliability, uncertainty } = snapshot(draft.commonCauseGroups[id]);
  for (const event of members.map((member) => draft.events[member]))
    if (event.type !== 'house' && !isBlank(reliability)) assign(event, structuredClone({ reliability, uncertainty }));
}

export function removeMember(draft: Project, id: Id, member: Id): void {
  const group = draft.commonCauseGroups[id];
  handBackData(draft, id, [member]);
  group.members = group.members.filter((each) => each !== member);
  fitFactors(group);
}

/** Beta is also the first Greek letter, so it is kept. Other factors mean something else in another model. */
export function setGroupType(draft: Project, id: Id, type: CommonCauseGroup['type']): void {
  const group = draft.commonCauseGroups[id];
  if (group.type === type) return;
  const keepsBeta = [group.type, type].every((each) => each === 'beta-factor' || each === 'multiple-greek-letter');
  group.factors = keepsBeta ? group.factors.slice(0, 1) : [];
  group.type = type;
  delete group.staggered;
  fitFactors(group);
}
