import type { Project } from '../core/project';
import { isBlank, type FailureData } from '../kinds/failure-data';
import type { BasicEvent, CommonCauseGroup, Id } from '../kinds/types';
import { partsThatDiffer } from '../numbers/common-cause';
import { assign, copyOf, snapshot } from './apply';
import { addElement } from './elements';

export function addGroup(draft: Project, firstMember?: Id): Id {
  const id = addElement(draft, 'commonCauseGroups');
  if (firstMember !== undefined) addMember(draft, id, firstMember);
  return id;
}

/** One for each level that the model has. A level that is new has no number yet. */
function fitFactors(group: CommonCauseGroup): void {
  const size = Math.max(group.members.length, 2);
  const count = { 'beta-factor': 1, 'multiple-greek-letter': size - 1, 'alpha-factor': size, 'phi-factor': size }[
    group.type
  ];
  group.factors = Array.from({ length: count }, (_, index) => group.factors[index] ?? null);
}

/**
 * A member keeps no data of its own, so that no number stays hidden behind the group's. The group takes the number
 * or the distribution that it lacks. Where both have one, `keep` says whose the group goes on with.
 */
export function addMember(draft: Project, id: Id, member: Id, keep: 'group' | 'member' = 'group'): void {
  const [group, event] = [draft.commonCauseGroups[id], draft.events[member]];
  group.members.push(member);
  fitFactors(group);
  if (event.type === 'house') return;
  settleMember(draft, id, member, partsInConflict(event, group).length === 0 ? 'member' : keep);
}

/** The parts of its data in which an event cannot join a group without one of the two losing something. */
export function partsInConflict(event: FailureData, group: FailureData): (keyof FailureData)[] {
  const held = { reliability: !isBlank(group.reliability), uncertainty: group.uncertainty !== undefined };
  return partsThatDiffer(event, group).filter((part) => held[part]);
}

/** Clears a member's own data. With `keep` set to the member, that data first goes to the group. */
export function settleMember(draft: Project, id: Id, member: Id, keep: 'group' | 'member'): void {
  const [group, event] = [draft.commonCauseGroups[id], draft.events[member] as BasicEvent];
  const { reliability, uncertainty } = copyOf(event);
  clearCopies(draft, id);
  if (keep === 'member') {
    // A distribution of a probability cannot become that of a failure rate, nor the other way round.
    const sameKind = isBlank(reliability) || (reliability.type === 'fixed') === (group.reliability.type === 'fixed');
    if (uncertainty || !sameKind) assign(group, { uncertainty });
    if (!isBlank(reliability)) group.reliability = reliability;
  }
  clearData(event);
  clearCopies(draft, id);
}

function clearData(event: BasicEvent): void {
  assign(event, { reliability: { type: 'fixed', probability: null }, uncertainty: undefined });
}

/** Members of a stored group may hold copies of its data, which would be out of date once the group's changes. */
export function clearCopies(draft: Project, id: Id): void {
  const group = snapshot(draft.commonCauseGroups[id]);
  for (const member of group.members) {
    const event = draft.events[member];
    if (event.type === 'house') continue;
    const differing = partsThatDiffer(snapshot(event), group);
    if (differing.length === 0 && (!isBlank(event.reliability) || event.uncertainty)) clearData(event);
  }
}

/** An event that leaves its group keeps the number and the distribution that it had there. */
export function removeMember(draft: Project, id: Id, member: Id): void {
  const [group, event] = [draft.commonCauseGroups[id], draft.events[member]];
  const { reliability, uncertainty } = copyOf(group);
  if (event.type !== 'house' && !isBlank(reliability)) assign(event, { reliability, uncertainty });
  group.members = group.members.filter((each) => each !== member);
  fitFactors(group);
}

/** Beta is also the first Greek letter. Any other factor means something else in another model, and goes. */
export function setGroupType(draft: Project, id: Id, type: CommonCauseGroup['type']): void {
  const group = draft.commonCauseGroups[id];
  if (group.type === type) return;
  const greek = [group.type, type].every((each) => each === 'beta-factor' || each === 'multiple-greek-letter');
  group.factors = greek ? group.factors.slice(0, 1) : [];
  group.type = type;
  fitFactors(group);
}
