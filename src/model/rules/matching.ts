// Finds the elements that the names and patterns of a cutset rule stand for.
import { cached, perObject } from '../base/maps';
import { hasWildcard, matchesPattern } from '../base/wildcards';
import { findBranch, nameOfSequence } from '../core/event-tree';
import { elementOf, elementsIn, type Project } from '../core/project';
import type { Named } from '../kinds/cutset-rule';
import type { Id, ModelEvent } from '../kinds/types';
import { groupOf } from '../numbers/common-cause';

/** Patterns match in any case, as SAPHIRE's names do. */
export function nameMatches(pattern: string, name: string): boolean {
  return matchesPattern(pattern.toUpperCase(), name.toUpperCase());
}

/** A sequence is written with its tree, since its own name is often only a number. */
export function sequenceName(tree: string, sequence: string): string {
  return `${tree}:${sequence}`;
}

/** The name by which a rule knows an element or a sequence. */
export function nameInRule(project: Project, id: Id): string {
  const element = elementOf(project, id);
  if (element) return element.name;
  const place = findBranch(project, id)!;
  return sequenceName(place.tree.name, nameOfSequence(place));
}

const eventsByPattern = perObject<Project['events'], Map<string, Id[]>>(() => new Map());

/**
 * The events that a name or a pattern stands for, in a project whose common cause groups are expanded. A member's name
 * stands for its failure alone, so that a rule on two members never removes the common cause that fails both.
 */
export function eventsNamed(project: Project, named: Named): Id[] {
  if ('id' in named) {
    const group = groupOf(project, named.id);
    // The event in which a member fails alone has the ids of its group and of the member, joined by "+".
    return [group ? `${group.id}+${named.id}` : named.id].filter((id) => id in project.events);
  }
  const { pattern } = named;
  // The event in which member A fails alone is named [A], and also answers to A.
  const namesOf = ({ name, commonCause }: ModelEvent): string[] =>
    commonCause?.level === 1 ? [name, name.slice(1, -1)] : [name];
  // The test of length is only a quick way to rule out most names.
  const fits = (name: string): boolean =>
    (hasWildcard(pattern) || name.length === pattern.length) && nameMatches(pattern, name);
  return cached(eventsByPattern(project.events), pattern, () =>
    elementsIn(project.events).flatMap((event) => (namesOf(event).some(fits) ? event.id : [])),
  );
}
