// The options of the command line and the library that change the model for one run: `consequence`, `set` and `group`.
import { membersOf, type Membership } from '../analysis/event-groups';
import { SET_FOR_RUN } from '../analysis/set-for-run';
import { describeBlindRules, describeOverriding, withTruthsInCase } from '../analysis/truths';
import { ModelError } from '../base/model-error';
import { compareNames, listNames } from '../base/names';
import type { Diagnostic } from '../checks/diagnostic';
import { describe } from '../core/places';
import type { Collection, Project } from '../core/project';
import { mainNumber } from '../kinds/failure-data';
import type { Described, Id } from '../kinds/types';
import { isRelative } from '../numbers/distributions';
import { applyEdit } from './apply';
import { addElement } from './elements';
import { setEventNumber } from './events';
import { giveConsequence, sequencesWithoutEnd } from './plant-total';

export interface ModelOptions {
  /** The case that is solved, whose boundary conditions `set` overrides. */
  case?: string;
  /** It is given to every sequence that has none and feeds no link. */
  consequence?: string;
  set?: readonly (readonly [name: string, value: boolean | number])[];
  /** Groups of events whose importance is to be found. */
  group?: readonly (readonly [name: string, patterns: readonly string[]])[];
}

type Warn = (code: string, message: string) => void;

/** The kinds that `set` can make true or false, and below them those that it can give a number. */
const TAKE_TRUTHS: Collection[] = ['events', 'gates'];
const TAKE_NUMBERS: Collection[] = ['events', 'parameters', 'commonCauseGroups', 'initiatingEvents'];

export function withModelOptions(given: Project, options: ModelOptions): { project: Project; warnings: Diagnostic[] } {
  const { consequence, set = [], group = [] } = options;
  const warnings: Diagnostic[] = [];
  if (consequence === undefined && set.length + group.length === 0) return { project: given, warnings };
  const warn: Warn = (code, message) => void warnings.push({ severity: 'warning', code, message });
  const truths = new Map<Id, boolean>();
  const { project } = applyEdit(given, (draft) => {
    if (consequence !== undefined) {
      if (sequencesWithoutEnd(given).length > 0) giveConsequence(draft, consequence);
      else
        warn('input-unused', `No sequence is given ${consequence}, since none lacks a consequence and feeds no link.`);
    }
    group.forEach(([name, patterns], index) => addGroup(draft, given, { id: `group-of-run-${index}`, name }, patterns));
    for (const [name, value] of new Map(set)) {
      const id = idToSet(given, name, value);
      if (typeof value === 'boolean') truths.set(id, value);
      else setNumber(draft, id, value, warn);
      (draft.attributes ??= []).push({ name: SET_FOR_RUN, value: `${name} = ${value}` });
    }
  });
  if (truths.size === 0) return { project, warnings };
  for (const message of describeOverriding(project, truths)) warn('set-overridden', message);
  for (const message of describeBlindRules(project, truths)) warn('set-hides-from-rules', message);
  for (const { name, members } of Object.values(project.exclusiveGroups))
    if (members.filter((id) => truths.get(id)).length > 1)
      warn(
        'set-exclusive',
        `Several members of the exclusive group ${name} are set true, which it says cannot happen.`,
      );
  const chosen = Object.values(project.cases).find(({ name }) => name === options.case);
  return { project: withTruthsInCase(project, chosen?.id, truths), warnings };
}

/**
 * Adds an event group, in place of any with the same name. A pattern of the form `@NAME=VALUE` matches an attribute.
 */
function addGroup(draft: Project, given: Project, { id, name }: Described, all: readonly string[]): void {
  const attributes = all.flatMap((pattern) => {
    const [, attribute, value] = /^@([^=]+)=(.*)$/.exec(pattern) ?? [];
    return attribute === undefined ? [] : { name: attribute, value };
  });
  if (attributes.length > 1) throw new ModelError(`The group ${name} can have only one attribute.`);
  const membership: Membership = { patterns: all.filter((each) => !/^@[^=]+=/.test(each)), attribute: attributes[0] };
  // A misspelt pattern would otherwise show as a group that does not matter.
  if (membersOf(given, membership).length === 0)
    throw new ModelError(`The group ${name} is empty: no basic event matches ${listNames(all)}.`);
  for (const other of Object.values(draft.eventGroups)) if (other.name === name) delete draft.eventGroups[other.id];
  addElement(draft, 'eventGroups', { id, name, ...membership });
}

function idToSet(project: Project, name: string, value: boolean | number): Id {
  const elementsOf = (collections: Collection[]): Described[] =>
    collections.flatMap((collection) => Object.values<Described>(project[collection]));
  const isTruth = typeof value === 'boolean';
  const candidates = elementsOf(isTruth ? TAKE_TRUTHS : TAKE_NUMBERS);
  const found = candidates.filter((each) => each.name === name);
  if (found.length === 1) return found[0].id;
  const refuse = (cause: string): ModelError => new ModelError(`${name} cannot be set to ${value}, since ${cause}`);
  if (found.length > 1) throw refuse(`it names ${listNames(found.map(({ id }) => describe(project, id)))}.`);
  const other = elementsOf(isTruth ? TAKE_NUMBERS : TAKE_TRUTHS).find((each) => each.name === name);
  if (other) throw refuse(`${describe(project, other.id)} takes ${isTruth ? 'a number' : 'true or false'}.`);
  const near = candidates.map((each) => each.name).filter((each) => each.toLowerCase().includes(name.toLowerCase()));
  const hint = near.length > 0 ? ` It has ${listNames(near.toSorted(compareNames), 8)}.` : '';
  throw refuse(`the model has no ${isTruth ? 'event or gate' : 'event or parameter'} of that name.${hint}`);
}

function setNumber(draft: Project, id: Id, value: number, warn: Warn): void {
  const element = draft.parameters[id] ?? draft.initiatingEvents[id] ?? draft.events[id] ?? draft.commonCauseGroups[id];
  // A relative distribution takes the number as its mean. Any other would ignore it, and so is not sampled.
  if ('uncertainty' in element && element.uncertainty && !isRelative(element.uncertainty)) {
    delete element.uncertainty;
    warn('input-unused', `The distribution of ${element.name} is not used, since ${element.name} is set to a number.`);
  }
  if (id in draft.parameters) {
    draft.parameters[id].value = value;
    // With evidence, the value would be only the prior's.
    delete draft.parameters[id].evidence;
    // An option of the run overrides the case, as it does for settings.
    for (const { parameters } of Object.values(draft.cases)) delete parameters?.[id];
  } else if (id in draft.initiatingEvents) {
    draft.initiatingEvents[id].frequency = value;
    delete draft.initiatingEvents[id].frequencyOf;
  } else {
    const holder = draft.events[id] ?? draft.commonCauseGroups[id];
    if (id in draft.events) setEventNumber(draft, id, value);
    if (holder.type === 'house') return;
    const { key, name, unit } = mainNumber(holder.reliability);
    Object.assign(holder.reliability, { [key]: value });
    if (key !== 'probability')
      warn('set-rate', `${holder.name} has no fixed probability, so ${value} is set as its ${name}, ${unit}.`);
  }
}
