import { perObject } from '../base/maps';
import { byName } from '../base/names';
import type { Described, Gate, Id, ModelEvent, ProjectContent } from '../kinds/types';

/** Each collection, with the word for one of its elements. */
export const NOUNS = {
  parameters: 'parameter',
  events: 'event',
  gates: 'gate',
  faultTrees: 'fault tree',
  commonCauseGroups: 'common cause group',
  eventTrees: 'event tree',
  initiatingEvents: 'initiating event',
  consequences: 'consequence',
  measures: 'measure',
  boundarySets: 'boundary condition set',
  cases: 'case',
  criteria: 'criterion',
  comparisons: 'comparison',
  sweeps: 'sweep',
  frozenInputs: 'frozen input',
} as const;

export type Collection = keyof typeof NOUNS;
export const COLLECTIONS = Object.keys(NOUNS) as Collection[];
export type ElementOf<C extends Collection> = ProjectContent[C][number];

/** A project as it is edited: each collection is keyed by id, and the order of its keys means nothing. */
export type Project = Omit<ProjectContent, Collection> & { [C in Collection]: Record<Id, ElementOf<C>> };

/** The fraction of the state that takes what the others leave. */
export const REMAINDER = 'remainder';
export const HOURS_PER_YEAR = 8760;

export const MAX_SAMPLES = 10_000_000;

export function emptyProject(name = 'Untitled'): Project {
  return { name, settings: {}, ...Object.fromEntries(COLLECTIONS.map((collection) => [collection, {}])) } as Project;
}

export function fromContent(content: ProjectContent): Project {
  const keyed = COLLECTIONS.map((collection) => [
    collection,
    Object.fromEntries(content[collection].map((element) => [element.id, element])),
  ]);
  return { ...content, ...Object.fromEntries(keyed) } as Project;
}

export function toContent(project: Project): ProjectContent {
  const listed = COLLECTIONS.map((collection) => [collection, sorted<Described>(project[collection])]);
  return { ...project, ...Object.fromEntries(listed) } as ProjectContent;
}

export function sorted<T extends { name: string }>(elements: Record<Id, T>): T[] {
  return Object.values(elements).toSorted(byName);
}

export function collectionOf(project: Project, id: Id): Collection | undefined {
  return COLLECTIONS.find((collection) => id in project[collection]);
}

export function elementOf(project: Project, id: Id): Described | undefined {
  const collection = collectionOf(project, id);
  return collection && project[collection][id];
}

export function gateOrEvent(project: Project, id: Id): Gate | ModelEvent {
  return project.gates[id] ?? project.events[id];
}

/** Gates and events share their names, since an input may be either. */
export function namespaceOf(project: Project, collection: Collection): Described[] {
  return collection === 'gates' || collection === 'events'
    ? [...Object.values(project.gates), ...Object.values(project.events)]
    : Object.values<Described>(project[collection]);
}

const listOf = perObject((elements: object) => Object.values(elements));

/** For a project that no longer changes. Listing an object of 100,000 keys is slow, so it is done once. */
export function elementsIn<T>(elements: Record<Id, T>): readonly T[] {
  return listOf(elements) as T[];
}
