// Common cause groups, expanded as the Open-PSA specification says: a member fails alone, or with some of the others.
import { canonicalJson } from '../base/digest';
import { addTo, cached, perObject, sumOf } from '../base/maps';
import { ModelError } from '../base/model-error';
import { listNames, plural } from '../base/names';
import { elementsIn, groupsByMember, type Project } from '../core/project';
import { isBlank, type FailureData } from '../kinds/failure-data';
import type {
  BasicEvent,
  CommonCauseGroup,
  CommonCausePart,
  Gate,
  Id,
  ModelEvent,
  Quantity,
  Reference,
  Reliability,
} from '../kinds/types';
import { constantEvent } from './constant-event';
import { asProbability } from './reliability';

export const GROUP_NAMES: Record<CommonCauseGroup['type'], string> = {
  'beta-factor': 'Beta factor',
  'multiple-greek-letter': 'Multiple Greek letter',
  'alpha-factor': 'Alpha factor',
  'phi-factor': 'Phi factor',
};

/** The most common cause events that one group may expand into, which is every combination of 12 members. */
const MOST_EVENTS = 4095;
/** Published factors are rounded to a few digits. */
const SUM_TOLERANCE = 1e-4;

export function groupOf(project: Project, event: Id): CommonCauseGroup | undefined {
  return groupsByMember(project.commonCauseGroups).get(event)?.[0];
}

/** The members of a group are alike, so a member uses the group's data and not its own. */
export function dataInUse(project: Project, event: BasicEvent): FailureData {
  return groupOf(project, event.id) ?? event;
}

/** The events and groups whose own failure data is in use. */
export function withOwnFailureData(project: Project): (BasicEvent | CommonCauseGroup)[] {
  const events = elementsIn(project.events).filter(
    (each): each is BasicEvent => each.type !== 'house' && !groupOf(project, each.id),
  );
  return [...events, ...elementsIn(project.commonCauseGroups)];
}

/** The parts of an event's own data that the group's data would replace with something else. */
export function partsThatDiffer(event: FailureData, group: FailureData): (keyof FailureData)[] {
  const own = { ...event, reliability: isBlank(event.reliability) ? undefined : event.reliability };
  const parts = ['reliability', 'uncertainty'] as const;
  return parts.filter((part) => own[part] && canonicalJson(own[part]) !== canonicalJson(group[part]));
}

/** How many members fail together, for each of the group's factors. */
export function factorLevels({ type, factors, members }: CommonCauseGroup): number[] {
  if (type === 'beta-factor') return factors.map(() => members.length);
  return factors.map((_, index) => index + (type === 'multiple-greek-letter' ? 2 : 1));
}

/** The sizes of the combinations that get an event. A member can always fail alone, which is level 1. */
function levelsOf(group: CommonCauseGroup): number[] {
  return [...new Set([1, ...factorLevels(group)])];
}

function binomial(n: number, k: number): number {
  let ways = 1;
  for (let taken = 1; taken <= Math.min(k, n - k); taken++) ways = (ways * (n - taken + 1)) / taken;
  return ways;
}

/** Why a group cannot be solved yet, or `undefined` if it can. */
export function groupError(project: Project, group: CommonCauseGroup): string | undefined {
  const { type, members, factors } = group;
  const names = (ids: Id[]): string => listNames([...new Set(ids)].map((id) => project.events[id].name));
  const houses = members.filter((id) => project.events[id].type === 'house');
  const repeated = members.filter((id) => groupsByMember(project.commonCauseGroups).get(id)!.length > 1);
  if (members.length < 2) return 'it needs at least two members';
  if (houses.length > 0) return `a house event cannot be a member: ${names(houses)}`;
  if (repeated.length > 0) return `an event can be a member of one group, once: ${names(repeated)}`;
  if (factors.length === 0 || (type === 'beta-factor' && factors.length > 1))
    return `it needs ${type === 'beta-factor' ? 'one factor' : 'its factors'}`;
  if (factorLevels(group).at(-1)! > members.length)
    return `${plural(factors.length, 'factor')} are too many for ${members.length} members`;
  const events = levelsOf(group).reduce((sum, level) => sum + binomial(members.length, level), 0);
  // A beta-factor group has only one event more than it has members, and is allowed at any size.
  return events > Math.max(MOST_EVENTS, members.length + 1)
    ? `it would make over ${MOST_EVENTS.toLocaleString('en')} events. Use fewer factors, or the beta factor`
    : undefined;
}

/** The share of a member's total failure probability that belongs to one combination of `level` members. */
export function shareOf(part: CommonCausePart, valueOf: (factor: Quantity) => number): number {
  const { type, level, size, error } = part;
  if (error !== undefined) throw new ModelError(error);
  const factors = part.factors.map((factor) => asProbability(valueOf(factor), 'factor'));
  // How many combinations of this level hold one given member.
  const combinations = binomial(size - 1, level - 1);
  switch (type) {
    case 'beta-factor':
      return level === 1 ? 1 - factors[0] : factors[0];
    case 'multiple-greek-letter':
      // For level 3, this is β·γ·(1 − δ). A letter beyond the last is 0.
      return factors.slice(0, level - 1).reduce((a, b) => a * b, 1 - (factors[level - 1] ?? 0)) / combinations;
    case 'alpha-factor': {
      if (part.staggered) return factors[level - 1] / combinations;
      const total = factors.reduce((sum, factor, index) => sum + (index + 1) * factor, 0);
      if (total === 0) throw new ModelError('its factors are all 0');
      return (level * factors[level - 1]) / total / combinations;
    }
    case 'phi-factor':
      return factors[level - 1];
  }
}

/** Alpha and phi factors are shares of a whole, so they should add up to 1. */
export function factorSumWarning({ type }: CommonCauseGroup, factors: readonly number[]): string | undefined {
  const sum = sumOf(factors);
  const wrong = (type === 'alpha-factor' || type === 'phi-factor') && Math.abs(sum - 1) > SUM_TOLERANCE;
  return wrong ? `its factors add up to ${Number(sum.toPrecision(6))}, not 1` : undefined;
}

function* combinationsOf(members: readonly Id[], count: number, from = 0): Generator<Id[], void> {
  if (count === members.length - from) return yield members.slice(from);
  for (let at = from; at <= members.length - count; at++) {
    if (count === 1) yield [members[at]];
    else for (const rest of combinationsOf(members, count - 1, at + 1)) yield [members[at], ...rest];
  }
}

interface Expanded {
  events: ModelEvent[];
  gates: Gate[];
}

/** Expansions are cached for each group, so that an edit elsewhere leaves its events the same objects. */
const expansionsOf = perObject<CommonCauseGroup, Map<string, Expanded>>(() => new Map());

function expandGroup(project: Project, group: CommonCauseGroup): Expanded {
  const { type, members, factors, staggered, reliability, uncertainty } = group;
  const nameOf = (id: Id): string => project.events[id].name;
  const error = groupError(project, group);
  const isEnabler = (id: Id): boolean => 'enabler' in project.events[id] && project.events[id].enabler === true;
  return cached(expansionsOf(group), JSON.stringify([error, members.map(nameOf), members.map(isEnabler)]), () => {
    const distinct = [...new Set(members)];
    const sets = (error === undefined ? levelsOf(group) : [1]).flatMap((level) => [...combinationsOf(distinct, level)]);
    const events = sets.map((failed): BasicEvent => ({
      // No id in a file can hold a "+", so this id is free.
      id: [group.id, ...failed].join('+'),
      name: `[${failed.map(nameOf).join(' ')}]`,
      label: failed.length === 1 ? `${nameOf(failed[0])} fails on its own` : `Common cause failure in ${group.name}`,
      type: 'basic',
      reliability,
      uncertainty,
      enabler: failed.every(isEnabler) || undefined,
      commonCause: {
        group: group.id,
        type,
        factors,
        staggered,
        failed,
        level: failed.length,
        size: members.length,
        error,
      },
    }));
    const causes = new Map<Id, Reference[]>();
    for (const { id, commonCause } of events) for (const member of commonCause!.failed) addTo(causes, member, { id });
    const gates = [...causes].map(([id, inputs]): Gate => ({ id, name: nameOf(id), type: 'or', inputs }));
    return group.truths ? withTruthsOf(group.truths, reliability, { events, gates }) : { events, gates };
  });
}

/**
 * Sets some members or common cause events to true or false, for a what-if question. A member that is set stays in its
 * group, since the size of the group decides the probabilities of the others.
 */
function withTruthsOf(truths: Record<Id, boolean>, reliability: Reliability, { events, gates }: Expanded): Expanded {
  const constant = (id: Id, name: string, value: boolean): ModelEvent =>
    constantEvent({ id, name }, value, reliability.type === 'frequency');
  const setMembers = gates.filter(({ id }) => id in truths);
  return {
    events: [
      ...events.map((event) => (event.id in truths ? constant(event.id, event.name, truths[event.id]) : event)),
      ...setMembers.map(({ id, name }) => constant(`${id}:set`, `<${name} is set>`, truths[id])),
    ],
    gates: gates.map((gate) => (gate.id in truths ? { ...gate, inputs: [{ id: `${gate.id}:set` }] } : gate)),
  };
}

/**
 * The element that an event in a cutset is shown as: itself, the member that fails alone, or else its group. The id of
 * a common cause event is that of its group and those of the members that fail, joined by "+".
 */
export function drawnAs(event: Id): Id {
  const [own, ...members] = event.split('+');
  return members.length === 1 ? members[0] : own;
}

/** The project's events that fail when an event in a cutset occurs. */
export function failingWith(event: Id): Id[] {
  return event.includes('+') ? event.split('+').slice(1) : [event];
}

const expanded = new WeakMap<Project, Project>();

/**
 * The project as it is solved, in which each member is an OR gate of the events that fail it. It is never stored.
 */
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
    // Expanding the result again must leave it as it is.
    expanded.set(made, made);
    return made;
  });
}
