// A project in which some events and gates are set true or false, for a what-if question. It is solved, and never stored.
import { ModelError } from '../base/model-error';
import { listNames } from '../base/names';
import { gateOrEvent, type Project } from '../core/project';
import { usedBy } from '../core/usage';
import type { Gate, Id } from '../kinds/types';
import { groupOf } from '../numbers/common-cause';
import { matchFrozenEvents } from './frozen';

export type Truths = ReadonlyMap<Id, boolean>;

/** A true member of an exclusive group makes the others false, unless they are set too. */
export function withExcluded(project: Project, truths: Truths): Truths {
  const excluded = Object.values(project.exclusiveGroups)
    .filter(({ members }) => members.some((id) => truths.get(id)))
    .flatMap(({ members }) => members.map((id) => [id, false] as const));
  return new Map([...excluded, ...truths]);
}

/**
 * An event becomes a house event, so it is true or false as logic, on both sides of every link. A boundary condition
 * on it still holds where it applies, as it does over the event's probability.
 */
export function withTruths(project: Project, given: Truths): Project {
  const truths = withExcluded(project, given);
  refuseFrozen(project, truths);
  const [events, gates, groups] = [{ ...project.events }, { ...project.gates }, { ...project.commonCauseGroups }];
  // The gate keeps its inputs, or they would pass for top gates and for unused events.
  const fixed = (id: Id, name: string, value: boolean, inputs: Gate['inputs']): Gate => {
    const house = `${value}:set`;
    events[house] = { id: house, name: `<set ${value}>`, type: 'house', value };
    return {
      id,
      name,
      type: value ? 'or' : 'and',
      inputs: [{ id: house }, ...inputs.map((each) => ({ id: each.id }))],
    };
  };
  for (const [id, value] of truths) {
    const group = groupOf(project, id);
    if (id in project.gates) {
      const { name, label, inputs } = project.gates[id];
      gates[id] = { ...fixed(id, name, value, inputs), label };
    } else if (!group) {
      const { name, label } = project.events[id];
      events[id] = { id, name, label, type: 'house', value };
    } else if (usedBy(project, id).some((user) => user !== group.id)) {
      // The member stays in its group under another id, since the size of the group decides the others' probabilities.
      const member = `${id}:set`;
      events[member] = { ...events[id], id: member };
      gates[id] = fixed(id, `${events[id].name} (set ${value})`, value, [{ id: member }]);
      delete events[id];
      groups[group.id] = { ...group, members: groups[group.id].members.map((each) => (each === id ? member : each)) };
    }
  }
  const exclusive = Object.values(project.exclusiveGroups)
    .map((group) => ({ ...group, members: group.members.filter((id) => !truths.has(id)) }))
    .filter(({ members }) => members.length > 1);
  const exclusiveGroups = Object.fromEntries(exclusive.map((group) => [group.id, group]));
  return { ...project, events, gates, commonCauseGroups: groups, exclusiveGroups };
}

function refuseFrozen(project: Project, truths: Truths): void {
  for (const { id, name } of Object.values(project.frozenInputs)) {
    const listed = [...matchFrozenEvents(project, id).ids.values()].flatMap((event) => event.split('+'));
    const set = listed.find((event) => truths.has(event));
    if (set !== undefined)
      throw new ModelError(
        `${project.events[set].name} cannot be set true or false, since the frozen input ${name} lists it and has no logic to solve again.`,
      );
  }
}

/** The conditions of a case that are on any of `truths`. */
export function overriddenIn(project: Project, caseId: Id | undefined, truths: Truths): Id[] {
  const set = project.boundarySets[project.cases[caseId ?? '']?.boundarySet ?? ''];
  return set?.conditions.map(({ target }) => target).filter((target) => truths.has(target)) ?? [];
}

/** As `withTruths`, for what the analyst sets by hand. That also overrides the conditions of the case that is solved. */
export function withTruthsInCase(project: Project, caseId: Id | undefined, truths: Truths): Project {
  const changed = withTruths(project, truths);
  if (overriddenIn(project, caseId, truths).length === 0) return changed;
  const chosen = project.cases[caseId!];
  const set = project.boundarySets[chosen.boundarySet!];
  const id = usedBy(project, set.id).length > 1 ? `${set.id}:set` : set.id;
  const conditions = set.conditions.filter(({ target }) => !truths.has(target));
  return {
    ...changed,
    boundarySets: { ...project.boundarySets, [id]: { ...set, id, conditions } },
    cases: { ...project.cases, [chosen.id]: { ...chosen, boundarySet: id } },
  };
}

/** Says where the boundary conditions of the event trees override what is set, if they do. */
export function describeOverriding(project: Project, truths: Truths): string[] {
  return [...truths].flatMap(([id, value]) => {
    const sets = [...new Set(usedBy(project, id))]
      .filter((user) => project.boundarySets[user]?.conditions.some(({ target, to }) => target === id && to !== value))
      .filter((set) => usedBy(project, set).some((user) => !(user in project.cases)))
      .map((set) => project.boundarySets[set].name);
    if (sets.length === 0) return [];
    const which = sets.length > 1 ? `sets ${listNames(sets, 4)} apply` : `set ${sets[0]} applies`;
    const { name } = gateOrEvent(project, id);
    return `${name} is not ${value} where the boundary condition ${which}, since a condition there overrides it.`;
  });
}
