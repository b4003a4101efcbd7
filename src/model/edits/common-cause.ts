import type { Project } from '../project';
import type { CommonCauseGroup, Id } from '../schema';
import { copyOf } from './apply';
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

/** The first member brings its own numbers, unless the group has some. */
export function addMember(draft: Project, id: Id, member: Id): void {
  const [group, event] = [draft.commonCauseGroups[id], draft.events[member]];
  const blank = group.reliability.type === 'fixed' && group.reliability.probability === null;
  if (blank && event.type !== 'house') group.reliability = copyOf(event.reliability);
  group.members.push(member);
  fitFactors(group);
}

export function removeMember(draft: Project, id: Id, member: Id): void {
  const group = draft.commonCauseGroups[id];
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
