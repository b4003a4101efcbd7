import { ModelError } from '../base/model-error';
import { capitalise, listNames, newId, numberedName } from '../base/names';
import { branchesBelow } from '../core/event-tree';
import { describe } from '../core/places';
import { collectionOf, namespaceOf, type Collection, type ElementOf, type Project } from '../core/project';
import { usedBy } from '../core/usage';
import { blankReliability, isBlank } from '../kinds/failure-data';
import { KINDS } from '../kinds/registry';
import type { Described, Expression, Id, ModelEvent, Quantity, Reliability } from '../kinds/types';
import { assign, copyOf, describedDraft, snapshot } from './apply';
import { pruneUnused } from './fault-trees';

/** Adds a blank element with the next free name. `fields` take the place of the blank ones. */
export function addElement<C extends Collection>(
  draft: Project,
  collection: C,
  fields: Partial<ElementOf<C>> = {},
): Id {
  const { stem, blank } = KINDS[collection];
  const name = cleanName(fields.name ?? numberedName(stem, namespaceOf(snapshot(draft), collection)));
  const element: Described = { id: newId(), name, ...structuredClone(blank) };
  assign(element, { ...fields, name });
  (draft[collection] as Record<Id, Described>)[element.id] = element;
  return element.id;
}

export function cleanName(name: string): string {
  const clean = name.replaceAll(/[\s\p{Cc}]+/gu, ' ').trim();
  if (clean === '') throw new ModelError('A name cannot be empty.');
  return clean;
}

/** A fault tree and its top gate that have one name keep having one. */
export function rename(draft: Project, id: Id, name: string): void {
  const { faultTrees, gates } = snapshot(draft);
  const page = faultTrees[id] ?? Object.values(faultTrees).find(({ top }) => top === id);
  const ids = page && page.name === gates[page.top].name ? [page.id, page.top] : [id];
  for (const each of ids) describedDraft(draft, each).name = cleanName(name);
}

export function setEventType(draft: Project, id: Id, type: ModelEvent['type']): void {
  const event = snapshot(draft).events[id];
  if (event.type === type) return;
  const changed = { ...event, type } as Record<string, unknown>;
  if (type === 'house') assign(changed, { value: false, reliability: undefined, uncertainty: undefined });
  else if (event.type === 'house') assign(changed, { value: undefined, reliability: blankReliability() });
  draft.events[id] = changed as ModelEvent;
}

/** Sets or, with `null`, removes one entry of an optional record of numbers. */
export function withNumber(
  numbers: Record<Id, Expression> | undefined,
  key: Id,
  value: Expression | null,
): Record<Id, Expression> | undefined {
  const changed = { ...numbers };
  assign(changed, { [key]: value ?? undefined });
  return Object.keys(changed).length > 0 ? changed : undefined;
}

/** What only belongs to the element goes with it. Any other use of it refuses the delete. */
export function deleteElement(draft: Project, id: Id): void {
  const before = snapshot(draft);
  const collection = collectionOf(before, id)!;
  if (collection === 'consequences') forgetConsequence(draft, id);
  if (collection === 'measures') forgetMeasure(draft, id);
  if (collection === 'commonCauseGroups') releaseMembers(draft, id);
  if (collection === 'eventTrees') {
    for (const user of usedBy(before, id)) if (user in before.initiatingEvents) deleteElement(draft, user);
  }
  refuseIfUsed(snapshot(draft), id);
  delete draft[collection][id];
  if (collection === 'gates') pruneUnused(draft, before.gates[id].inputs);
  if (collection !== 'faultTrees') return;
  const { top } = before.faultTrees[id];
  // A top gate that another gate uses is drawn there from now on. Any other would be left with no page.
  if (!usedBy(before, top).some((user) => user in before.gates)) deleteElement(draft, top);
}

function refuseIfUsed(project: Project, id: Id): void {
  const users = [...new Set(usedBy(project, id))].filter((user) => user !== id);
  if (users.length === 0) return;
  const names = listNames(
    users.map((user) => describe(project, user)),
    3,
  );
  throw new ModelError(`${capitalise(describe(project, id))} is used by ${names}.`);
}

/** The members go on with the number and the distribution that they had in the group. */
function releaseMembers(draft: Project, id: Id): void {
  const { members, reliability, uncertainty } = copyOf(draft.commonCauseGroups[id]);
  if (isBlank(reliability)) return;
  for (const event of members.map((member) => draft.events[member]))
    if (event.type !== 'house') assign(event, structuredClone({ reliability, uncertainty }));
}

function forgetConsequence(draft: Project, id: Id): void {
  for (const { sequence } of Object.values(draft.eventTrees).flatMap((tree) => branchesBelow(tree.root))) {
    if (sequence?.consequences?.includes(id))
      sequence.consequences = sequence.consequences.filter((each) => each !== id);
  }
}

function forgetMeasure(draft: Project, id: Id): void {
  const trees = Object.values(draft.eventTrees);
  const headings = trees.flatMap((tree) => tree.headings);
  const branches = trees.flatMap((tree) => branchesBelow(tree.root));
  const outcomes = [...Object.values(draft.consequences), ...branches.map((branch) => branch.sequence)];
  const records = [
    ...headings.flatMap((heading) => [
      heading.unitContributions,
      ...heading.states.map((state) => state.contributions),
    ]),
    ...branches.map((branch) => branch.contributions),
    ...outcomes.flatMap((outcome) => [outcome?.measures, outcome?.distributions]),
  ];
  for (const record of records) if (record && id in record) delete record[id];
}

/** The first number of an event's reliability model: its probability, or else its failure rate. */
export function setEventNumber(draft: Project, id: Id, number: Quantity): void {
  const event = draft.events[id];
  if (event.type === 'house') throw new ModelError(`${event.name} is a house event, which is true or false.`);
  const group = Object.values(draft.commonCauseGroups).find(({ members }) => members.includes(id));
  if (group)
    throw new ModelError(`${event.name} takes its number from the common cause group ${group.name}. Change it there.`);
  if (event.reliability.type === 'fixed') event.reliability.probability = number;
  else event.reliability.rate = number;
}

/** The failure rate is kept. A probability is never read as a rate, nor a rate as a probability. `id` is an event or a group. */
export function setReliabilityType(draft: Project, id: Id, type: Reliability['type']): void {
  const event = draft.events[id] ?? draft.commonCauseGroups[id];
  if (event.type === 'house' || event.reliability.type === type) return;
  const rate = event.reliability.type === 'fixed' ? null : event.reliability.rate;
  const models: { [T in Reliability['type']]: Extract<Reliability, { type: T }> } = {
    fixed: { type: 'fixed', probability: null },
    mission: { type: 'mission', rate },
    tested: { type: 'tested', rate, interval: null },
    repairable: { type: 'repairable', rate, repairRate: null },
  };
  // Its distribution was of the one, and would now be of the other.
  if ('uncertainty' in event && [event.reliability.type, type].includes('fixed')) delete event.uncertainty;
  event.reliability = models[type];
}
