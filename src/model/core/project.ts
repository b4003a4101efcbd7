// The project, which is the whole risk model, and the basic ways to look up its elements.
import { addTo, perObject } from '../base/maps';
import { byName } from '../base/names';
import type { Kind } from '../kinds/kind';
import { KINDS } from '../kinds/registry';
import type { Described, Elements, Gate, Id, ModelEvent, Settings } from '../kinds/types';

/** A collection holds the elements of one kind. */
export type Collection = keyof typeof KINDS;
export const COLLECTIONS = Object.keys(KINDS) as Collection[];
export type ElementOf<C extends Collection> = Elements[C];

interface ProjectFields extends Omit<Described, 'id' | 'label'> {
  recommendations?: string;
  settings: Settings;
}

/** A project as it is edited. Each collection is keyed by id, and the order of its keys means nothing. */
export type Project = ProjectFields & { [C in Collection]: Record<Id, ElementOf<C>> };
/** A project as it is stored. Each collection is a list. */
export type ProjectContent = ProjectFields & { [C in Collection]: ElementOf<C>[] };

/** The split fraction of the state that takes what the other states leave. */
export const REMAINDER = 'remainder';
export const HOURS_PER_YEAR = 8760;

/** An object with one entry for each collection. */
export function perCollection<T>(valueOf: (collection: Collection) => T): Record<Collection, T> {
  return Object.fromEntries(COLLECTIONS.map((each) => [each, valueOf(each)])) as Record<Collection, T>;
}

export function emptyProject(name = 'Untitled'): Project {
  return { name, settings: {}, ...perCollection(() => ({})) };
}

export function fromContent(content: ProjectContent): Project {
  const keyed = perCollection((each) => Object.fromEntries(content[each].map((element) => [element.id, element])));
  return { ...content, ...keyed } as Project;
}

export function toContent(project: Project): ProjectContent {
  return { ...project, ...perCollection((each) => sorted<Described>(project[each])) } as ProjectContent;
}

export function sorted<T extends { name: string }>(elements: Record<Id, T>): T[] {
  return Object.values(elements).toSorted(byName);
}

export function collectionOf(project: Project, id: Id): Collection | undefined {
  return COLLECTIONS.find((collection) => id in project[collection]);
}

/** The description of an element's kind. A heading or a branch has none. */
export function kindOfId(project: Project, id: Id): Kind | undefined {
  const collection = collectionOf(project, id);
  return collection && KINDS[collection];
}

/** Whether `id` is an element, such as a criterion, on which no result depends. */
export function onlyReadsResults(project: Project, id: Id): boolean {
  return kindOfId(project, id)?.affectsResults === false;
}

export function elementOf(project: Project, id: Id): Described | undefined {
  const collection = collectionOf(project, id);
  return collection && project[collection][id];
}

export function gateOrEvent(project: Project, id: Id): Gate | ModelEvent {
  return project.gates[id] ?? project.events[id];
}

/** The ids of a gate's inputs. An event has none. */
export function inputIds(project: Pick<Project, 'gates'>, id: Id): Id[] {
  return project.gates[id]?.inputs.map((input) => input.id) ?? [];
}

/** The elements whose names must differ. Gates and events share one namespace, since a gate's input may be either. */
export function namespaceOf(project: Project, collection: Collection): Described[] {
  return collection === 'gates' || collection === 'events'
    ? [...Object.values(project.gates), ...Object.values(project.events)]
    : Object.values<Described>(project[collection]);
}

/** `Object.values`, cached, since it is slow on 100,000 keys. It must not be given the mutable draft of an edit. */
export const elementsIn = perObject(Object.values) as <T>(elements: Record<Id, T>) => readonly T[];

type Group = ElementOf<'commonCauseGroups' | 'exclusiveGroups'>;

/** The common cause groups, or the exclusive groups, that each event is in. A valid model has at most one for each. */
export const groupsByMember = perObject((groups: Record<Id, Group>) => {
  const byMember = new Map<Id, Group[]>();
  for (const group of sorted(groups)) for (const member of group.members) addTo(byMember, member, group);
  return byMember;
}) as <G extends Group>(groups: Record<Id, G>) => Map<Id, G[]>;
