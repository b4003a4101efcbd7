// Common cause groups, as the Open-PSA specification expands them: a member fails alone, or with some of the others.
import { digest } from '../base/digest';
import { cached, groupBy, perObject } from '../base/maps';
import { ModelError } from '../base/model-error';
import { byName, listNames, plural } from '../base/names';
import type { Project } from '../core/project';
import { isBlank, type FailureData } from '../kinds/failure-data';
import type { BasicEvent, CommonCauseGroup, CommonCausePart, Gate, Id, Quantity, Reliability } from '../kinds/types';
import { asProbability } from './reliability';

export const GROUP_NAMES: Record<CommonCauseGroup['type'], string> = {
  'beta-factor': 'Beta factor',
  'multiple-greek-letter': 'Multiple Greek letter',
  'alpha-factor': 'Alpha factor',
  'phi-factor': 'Phi factor',
};

/** All the combinations of 12 members. */
const MOST_EVENTS = 4095;
/** Published factors are rounded to a few digits. */
const SUM_TOLERANCE = 1e-4;

const groupsByMember = perObject((groups: Project['commonCauseGroups']) =>
  groupBy(
    Object.values(groups)
      .toSorted(byName)
      .flatMap((group) => group.members.map((member) => ({ member, group }))),
    ({ member }) => member,
  ),
);

export function groupOf(project: Project, event: Id): CommonCauseGroup | undefined {
  return groupsByMember(project.commonCauseGroups).get(event)?.[0].group;
}

/** The members of a group are alike, so a member uses the group's data and not its own. */
export function dataInUse(project: Project, event: BasicEvent): FailureData {
  return groupOf(project, event.id) ?? event;
}

export function reliabilityOf(project: Project, event: BasicEvent): Reliability {
  return dataInUse(project, event).reliability;
}

/** The parts of an event's own data that the group's data would replace with something else. */
export function partsThatDiffer(event: FailureData, group: FailureData): (keyof FailureData)[] {
  const own = {
    reliability: isBlank(event.reliability) ? undefined : event.reliability,
    uncertainty: event.uncertainty,
  };
  return (['reliability', 'uncertainty'] as const).filter(
    (part) => own[part] !== undefined && digest([own[part]]) !== digest([group[part]]),
  );
}

/** How many members fail together, for each of the group's factors. */
export function factorLevels({ type, factors, members }: CommonCauseGroup): number[] {
  if (type === 'beta-factor') return factors.map(() => members.length);
  return factors.map((_, index) => index + (type === 'multiple-greek-letter' ? 2 : 1));
}

function levelsOf(group: CommonCauseGroup): number[] {
  return [...new Set([1, ...factorLevels(group)])];
}

function binomial(n: number, k: number): number {
  let ways = 1;
  for (let taken = 1; taken <= Math.min(k, n - k); taken++) ways = (ways * (n - taken + 1)) / taken;
  return ways;
}

/** Why a group has no meaning yet, if that is so. */
export function groupError(project: Project, group: CommonCauseGroup): string | undefined {
  const { type, members, factors } = group;
  const names = (ids: Id[]): string => listNames([...new Set(ids)].map((id) => project.events[id].name));
  const houses = members.filter((id) => project.events[id].type === 'house');
  const again = members.filter((id) => groupsByMember(project.commonCauseGroups).get(id)!.length > 1);
  if (members.length < 2) return 'it needs at least two members';
  if (houses.length > 0) return `a house event cannot be a member: ${names(houses)}`;
  if (again.length > 0) return `an event can be a member of one group, once: ${names(again)}`;
  if (factors.length === 0 || (type === 'beta-factor' && factors.length > 1))
    return `it needs ${type === 'beta-factor' ? 'one factor' : 'its factors'}`;
  if (factorLevels(group).at(-1)! > members.length)
    return `${plural(factors.length, 'factor')} are too many for ${members.length} members`;
  const events = levelsOf(group).reduce((sum, level) => sum + binomial(members.length, level), 0);
  return events > Math.max(MOST_EVENTS, members.length + 1)
    ? `it would make over ${MOST_EVENTS.toLocaleString('en')} events. Use fewer factors, or the beta factor`
    : undefined;
}

/** The share of a member's whole probability that one combination of `level` members has. */
export function shareOf(part: CommonCausePart, valueOf: (factor: Quantity) => number): number {
  const { type, level, size, error } = part;
  if (error !== undefined) throw new ModelError(error);
  const factors = part.factors.map((factor) => asProbability(valueOf(factor), 'factor'));
  const combinations = binomial(size - 1, level - 1);
  switch (type) {
    case 'beta-factor':
      return level === 1 ? 1 - factors[0] : factors[0];
    case 'multiple-greek-letter':
      return (
        factors.slice(0, level - 1).reduce((all, factor) => all * factor, 1 - (factors[level - 1] ?? 0)) / combinations
      );
    case 'alpha-factor': {
      const total = factors.reduce((sum, factor, index) => sum + (index + 1) * factor, 0);
      if (total === 0) throw new ModelError('its factors are all 0');
      return (level * factors[level - 1]) / total / combinations;
    }
    case 'phi-factor':
      return factors[level - 1];
  }
}

/** Alpha and phi factors are shares of a whole. */
export function factorSumWarning({ type }: CommonCauseGroup, factors: readonly number[]): string | undefined {
  const sum = factors.reduce((all, factor) => all + factor, 0);
  const shares = type === 'alpha-factor' || type === 'phi-factor';
  return shares && Math.abs(sum - 1) > SUM_TOLERANCE
    ? `its factors add up to ${Number(sum.toPrecision(6))}, not 1`
    : undefined;
}

function* combinationsOf(members: readonly Id[], count: number, from = 0): Generator<Id[], void> {
  if (count === members.length - from) return yield members.slice(from);
  for (let at = from; at <= members.length - count; at++) {
    if (count === 1) yield [members[at]];
    else for (const rest of combinationsOf(members, count - 1, at + 1)) yield [members[at], ...rest];
  }
}

interface Expanded {
  events: BasicEvent[];
  gates: Gate[];
}

/** Kept for each group, so that an edit elsewhere leaves its events the same objects. */
const expansionsOf = perObject<CommonCauseGroup, Map<string, Expanded>>(() => new Map());

function expandGroup(project: Project, group: CommonCauseGroup): Expanded {
  const { type, members, factors, reliability, uncertainty } = group;
  const nameOf = (id: Id): string => project.events[id].name;
  const error = groupError(project, group);
  return cached(expansionsOf(group), JSON.stringify([error, members.map(nameOf)]), () => {
    const distinct = [...new Set(members)];
    const sets = (error === undefined ? levelsOf(group) : [1]).flatMap((level) => [...combinationsOf(distinct, level)]);
    const events = sets.map((failed): BasicEvent => ({
      // No id of a file can hold a "+".
      id: [group.id, ...failed].join('+'),
      name: `[${failed.map(nameOf).join(' ')}]`,
      label: failed.length === 1 ? `${nameOf(failed[0])} fails on its own` : `Common cause failure in ${group.name}`,
      type: 'basic',
      reliability,
      uncertainty,
      commonCause: { group: group.id, type, factors, failed, level: failed.length, size: members.length, error },
    }));
    const causes = groupBy(
      events.flatMap(({ id, commonCause }) => commonCause!.failed.map((member) => ({ id, member }))),
      ({ member }) => member,
    );
    const gates = [...causes].map(([member, own]): Gate => ({
      id: member,
      name: nameOf(member),
      type: 'or',
      inputs: own.map(({ id }) => ({ id })),
    }));
    return { events, gates };
  });
}

/** What the model has for an event of a result: the event itself, its one member, or else its group. */
export function drawnAs(event: Id): Id {
  const [own, ...members] = event.split('+');
  return members.length === 1 ? members[0] : own;
}

/** The events of the model that fail with an event of a result. */
export function failingWith(event: Id): Id[] {
  return event.includes('+') ? event.split('+').slice(1) : [event];
}

const expanded = new WeakMap<Project, Project>();

/** The project as it is solved: each member is a gate, the OR of the events in which it fails. It is never stored. */
export function withCommonCauses(project: Project): Project {
  const groups = Object.values(project.commonCauseGroups);
  if (groups.length === 0) return project;
  return cached(expanded, project, () => {
    const made = { ...project, events: { ...project.events }, gates: { ...project.gates } };
    for (const { events, gates } of groups.map((group) => expandGroup(project, group))) {
      for (const event of events) made.events[event.id] = event;
      for (const gate of gates) {
        delete made.events[gate.id];
        made.gates[gate.id] = gate;
      }
    }
    expanded.set(made, made);
    return made;
  });
}
