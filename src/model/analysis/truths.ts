// A project in which some events and gates are set true or false, for a what-if question. It is solved, and never stored.
import { ModelError } from '../base/model-error';
import { listNames } from '../base/names';
import { gateOrEvent, type Project } from '../core/project';
import { usedBy } from '../core/usage';
import { testsIn } from '../kinds/cutset-rule';
import type { Id } from '../kinds/types';
import { drawnAs, failingWith, groupOf, withCommonCauses } from '../numbers/common-cause';
import { constantEvent } from '../numbers/constant-event';
import { eventsNamed } from '../rules/matching';
import { activeRules } from '../rules/order';
import { isFrequencyEvent } from './frequency-gates';
import { matchFrozenEvents } from './frozen';

/** The events and gates that are set, each with its value. */
export type Truths = ReadonlyMap<Id, boolean>;

/** A true member of an exclusive group makes the others false, unless they are set too. */
export function withExcluded(project: Project, truths: Truths): Truths {
  const excluded = Object.values(project.exclusiveGroups)
    .filter(({ members }) => members.some((id) => truths.get(id)))
    .flatMap(({ members }) => members.map((id) => [id, false] as const));
  return new Map([...excluded, ...truths]);
}

/**
 * Each event that is set becomes a house event, so it is true or false as logic, on both sides of every link. Where a
 * boundary condition is on the same event, that condition still wins, as it would over the event's probability.
 */
export function withTruths(project: Project, given: Truths): Project {
  const truths = withExcluded(project, given);
  refuseFrozen(project, truths);
  const [events, gates, groups] = [{ ...project.events }, { ...project.gates }, { ...project.commonCauseGroups }];
  for (const [id, value] of truths) {
    // The id of a common cause event is that of its group, a "+", and more. A group applies its own `truths` when it is
    // expanded into such events.
    const group = groupOf(project, id)?.id ?? id.split('+')[0];
    if (group in groups) groups[group] = { ...groups[group], truths: { ...groups[group].truths, [id]: value } };
    else if (id in events) {
      const named = { id, name: events[id].name, label: events[id].label };
      events[id] = constantEvent(named, value, isFrequencyEvent(project, events[id]));
    } else {
      const { name, label, inputs } = gates[id];
      // No id in a file can hold a ":", so this id is free.
      const house = `${value}:set`;
      events[house] = { id: house, name: `<set ${value}>`, type: 'house', value };
      // The house event decides the gate. The old inputs stay, or they would count as top gates and unused events.
      const all = [house, ...inputs.map((input) => input.id)];
      gates[id] = { id, name, label, type: value ? 'or' : 'and', inputs: all.map((each) => ({ id: each })) };
    }
  }
  const exclusive = Object.values(project.exclusiveGroups)
    .map((group) => ({ ...group, members: group.members.filter((id) => !truths.has(id)) }))
    .filter(({ members }) => members.length > 1);
  const exclusiveGroups = Object.fromEntries(exclusive.map((group) => [group.id, group]));
  return {
    ...project,
    events,
    gates,
    commonCauseGroups: groups,
    exclusiveGroups,
    boundarySets: withExclusionsSpeltOut(project, truths),
  };
}

/**
 * A boundary condition that makes one member of an exclusive group true makes the others false. A member that is set
 * leaves its group, so the conditions of such a group are extended to say that themselves.
 */
function withExclusionsSpeltOut({ exclusiveGroups, boundarySets }: Project, truths: Truths): Project['boundarySets'] {
  const touched = Object.values(exclusiveGroups).filter(({ members }) => members.some((id) => truths.has(id)));
  if (touched.length === 0) return boundarySets;
  const sets = Object.values(boundarySets).map((set) => {
    const own = new Map(set.conditions.map(({ target, to }) => [target, to]));
    const excluded = touched
      .flatMap(({ members }) => (members.some((id) => own.get(id) === true) ? members : []))
      .filter((id) => !own.has(id));
    return [set.id, { ...set, conditions: [...set.conditions, ...excluded.map((target) => ({ target, to: false }))] }];
  });
  return Object.fromEntries(sets) as Project['boundarySets'];
}

/** Throws if a frozen input, which is a fixed list of cutsets from an earlier run, holds an event that is set. */
function refuseFrozen(project: Project, truths: Truths): void {
  for (const { id, name } of Object.values(project.frozenInputs)) {
    const listed = [...matchFrozenEvents(project, id).ids.values()].flatMap((event) => [event, ...failingWith(event)]);
    const setEvent = listed.find((event) => truths.has(event));
    if (setEvent !== undefined)
      throw new ModelError(
        `${gateOrEvent(withCommonCauses(project), setEvent).name} cannot be set true or false, since the frozen input ${name} lists it and has no logic to solve again.`,
      );
  }
}

/** The gates and events among `truths` on which the case also has a boundary condition. */
export function overriddenIn(project: Project, caseId: Id | undefined, truths: Truths): Id[] {
  const set = project.boundarySets[project.cases[caseId ?? '']?.boundarySet ?? ''];
  const all = withExcluded(project, truths);
  return set?.conditions.map(({ target }) => target).filter((target) => all.has(target)) ?? [];
}

/** As `withTruths`, for what the analyst sets by hand. That also overrides the conditions of the case that is solved. */
export function withTruthsInCase(project: Project, caseId: Id | undefined, truths: Truths): Project {
  const overridden = overriddenIn(project, caseId, truths);
  if (overridden.length === 0) return withTruths(project, truths);
  const chosen = project.cases[caseId!];
  const set = project.boundarySets[chosen.boundarySet!];
  // If anything else uses the set, the case gets a changed copy of its own.
  const id = usedBy(project, set.id).length > 1 ? `${set.id}:set` : set.id;
  const conditions = set.conditions.filter(({ target }) => !overridden.includes(target));
  const boundarySets = { ...project.boundarySets, [id]: { ...set, id, conditions } };
  const cases = { ...project.cases, [chosen.id]: { ...chosen, boundarySet: id } };
  return withTruths({ ...project, boundarySets, cases }, truths);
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

/** Says which cutset rules test an event that is set true. It is then in no cutset, so they cannot see it. */
export function describeBlindRules(project: Project, truths: Truths): string[] {
  const expanded = withCommonCauses(project);
  // `drawnAs` gives the member for the event in which a member of a common cause group fails alone.
  const isTrue = (id: Id): boolean => truths.get(drawnAs(id)) === true;
  const blind = activeRules(project).filter(({ arms }) =>
    arms.some(({ when }) =>
      testsIn(when).some((test) => test.type === 'event' && eventsNamed(expanded, test).some(isTrue)),
    ),
  );
  if (blind.length === 0) return [];
  const names = listNames(
    blind.map(({ name }) => name),
    4,
  );
  return [
    `An event that is set true is in no cutset, so the cutset ${blind.length > 1 ? 'rules' : 'rule'} ${names} can no longer act on it. Set false any events that cannot occur together with it, such as other maintenance.`,
  ];
}
