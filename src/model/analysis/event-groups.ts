// Which events belong to an event group.
import { byName } from '../base/names';
import { matchesPattern } from '../base/wildcards';
import { elementsIn, type ElementOf, type Project } from '../core/project';
import type { BasicEvent, Described, Id } from '../kinds/types';
import { failingWith, withCommonCauses } from '../numbers/common-cause';

export type EventGroup = ElementOf<'eventGroups'>;
export type Membership = Pick<EventGroup, 'patterns' | 'attribute'>;

export function attributeOf({ attributes }: Pick<Described, 'attributes'>, name: string): string | undefined {
  return attributes?.find((each) => each.name === name)?.value;
}

/** The members, in the order of their names. A house event is a switch and not a failure, so it is never one. */
export function membersOf(project: Project, { patterns, attribute }: Membership): BasicEvent[] {
  const hasAttribute = ({ attributes = [] }: Described): boolean =>
    attributes.some(({ name, value }) => name === attribute?.name && matchesPattern(attribute.value, value));
  return elementsIn(project.events)
    .filter((event) => event.type !== 'house')
    .filter((event) => patterns.some((pattern) => matchesPattern(pattern, event.name)) || hasAttribute(event))
    .toSorted(byName);
}

/** The events that stand for `members` in cutsets: themselves, or else the common cause events that hold them. */
export function solvedEventsOf(project: Project, members: readonly { id: Id }[]): Set<Id> {
  const ids = new Set(members.map(({ id }) => id));
  const solved = Object.keys(withCommonCauses(project).events);
  return new Set(solved.filter((id) => failingWith(id).some((member) => ids.has(member))));
}

/** Such as "AFW-*, EPS-DGN-?, system = AFW". */
export function describeMembership({ patterns, attribute }: Membership): string {
  return [...patterns, ...(attribute ? [`${attribute.name} = ${attribute.value}`] : [])].join(', ');
}
