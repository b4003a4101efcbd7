// Finds and names the element, heading or branch that an id stands for.
import { KINDS } from '../kinds/registry';
import type { EventTree, Heading, Id } from '../kinds/types';
import { describeSequences, findBranch, type BranchPlace } from './event-tree';
import { collectionOf, type Collection, type Project } from './project';

/** Ids are unique in a whole project, so an id alone identifies a place. */
export type Place =
  | { kind: 'element'; collection: Collection; id: Id }
  | { kind: 'heading'; tree: EventTree; heading: Heading }
  | { kind: 'branch'; place: BranchPlace };

export function locate(project: Project, id: Id): Place | undefined {
  const collection = collectionOf(project, id);
  if (collection) return { kind: 'element', collection, id };
  for (const tree of Object.values(project.eventTrees)) {
    const heading = tree.headings.find((candidate) => candidate.id === id);
    if (heading) return { kind: 'heading', tree, heading };
  }
  const place = findBranch(project, id);
  return place && { kind: 'branch', place };
}

/** Such as "gate PUMPS" or "heading COOLING of LOCA". */
export function describe(project: Project, id: Id): string {
  const found = locate(project, id);
  if (!found) return `"${id}"`;
  if (found.kind === 'element') return `${KINDS[found.collection].noun} ${project[found.collection][id].name}`;
  if (found.kind === 'heading') return `heading ${found.heading.name} of ${found.tree.name}`;
  const { place } = found;
  const sequences = `${describeSequences(place)} of ${place.tree.name}`;
  return place.heading && place.state
    ? `branch "${place.state.name}" of ${place.heading.name}, ${sequences}`
    : sequences;
}
