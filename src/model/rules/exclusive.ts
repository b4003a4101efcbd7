// Exclusive groups: sets of basic events of which at most one is true.
import { sumOf } from '../base/maps';
import { listNames } from '../base/names';
import { gateOrEvent, groupsByMember, type Project } from '../core/project';
import type { BasicEvent, ExclusiveGroup, Id } from '../kinds/types';
import { groupOf } from '../numbers/common-cause';
import { orUnknown, tidy, type Values } from '../numbers/values';

/** The probabilities of the members may pass 1 by this much, which is rounding. */
const SUM_TOLERANCE = 1e-12;

export function exclusiveGroupOf(project: Project, event: Id): ExclusiveGroup | undefined {
  return groupsByMember(project.exclusiveGroups).get(event)?.[0];
}

/** What kind of event this is, if no exclusive group may have such a member. */
function unfitAsMember(project: Project, id: Id): string | undefined {
  if (groupOf(project, id)) return 'a member of a common cause group';
  const event = project.events[id];
  if (event.type === 'house') return 'a house event';
  return event.reliability.type === 'frequency' ? 'a frequency event' : undefined;
}

export function isFreeToJoin(project: Project, id: Id): boolean {
  return !exclusiveGroupOf(project, id) && unfitAsMember(project, id) === undefined;
}

/** The members must all be basic events. A probability that is missing or has an error is NaN. */
export function memberProbabilities(project: Project, values: Values, { members }: ExclusiveGroup): number[] {
  return members.map((id) => orUnknown(() => values.probability(project.events[id] as BasicEvent)));
}

/** Why a group cannot be solved, or `undefined` if it can. */
export function exclusiveGroupError(project: Project, values: Values, group: ExclusiveGroup): string | undefined {
  const names = (ids: Id[]): string => listNames([...new Set(ids)].map((id) => gateOrEvent(project, id).name));
  for (const id of group.members) {
    const unfit = unfitAsMember(project, id);
    if (unfit) return `${names([id])} is ${unfit}, which cannot be a member`;
  }
  const repeated = group.members.filter((id) => groupsByMember(project.exclusiveGroups).get(id)!.length > 1);
  if (repeated.length > 0) return `an event can be a member of one exclusive group, once: ${names(repeated)}`;
  const sum = sumOf(memberProbabilities(project, values, group).map((probability) => probability || 0));
  return sum > 1 + SUM_TOLERANCE
    ? `the probabilities of its members add up to ${tidy(sum)}, which is over 1`
    : undefined;
}
