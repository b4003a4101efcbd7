// Writes the initiating events, and the event trees in sets of those that are linked with each other.
import { reachable } from '../../../model/base/graph';
import { initiatorsOf } from '../../../model/analysis/links';
import { addTo, groupBy } from '../../../model/base/maps';
import { sorted } from '../../../model/core/project';
import type { EventTree, Id } from '../../../model/kinds/types';
import type { XmlNode } from '../../files/xml';
import { annotation } from './document';
import { LinkedTreesWriter, type EventTreeContext } from './linked-trees';

function linkedSets({ document: { project }, links }: EventTreeContext): EventTree[][] {
  const neighbours = new Map<Id, Id[]>();
  const trees = sorted(project.eventTrees);
  for (const { id } of trees) {
    for (const next of links.treesAfter(id)) {
      addTo(neighbours, id, next);
      addTo(neighbours, next, id);
    }
  }
  const placed = new Set<Id>();
  return trees.flatMap(({ id }) => {
    if (placed.has(id)) return [];
    const set = [...reachable([id], (tree) => neighbours.get(tree) ?? [])];
    for (const tree of set) placed.add(tree);
    return [set.map((tree) => project.eventTrees[tree])];
  });
}

/** Each set's "part-of" annotations are added to `markers`, which get their digests once the whole file is known. */
export function writeEventTrees(context: EventTreeContext, markers: XmlNode[]): XmlNode[] {
  const { document, endStates } = context;
  const { project } = document;
  const byTree = groupBy(sorted(project.initiatingEvents), ({ eventTree }) => eventTree);
  const initiators = new Map(initiatorsOf(project).map((initiator) => [initiator.id, initiator]));
  const starts = new Map<Id, string>();
  const trees = linkedSets(context).flatMap((set, index) => {
    const all = set.flatMap(({ id }) => byTree.get(id) ?? []);
    const writer = new LinkedTreesWriter(
      context,
      set,
      all,
      all.flatMap(({ id }) => initiators.get(id) ?? []),
    );
    const made = writer.write(() => {
      const marker = annotation('part-of', index + 1);
      markers.push(marker);
      return marker;
    });
    for (const [id, tree] of writer.starts) starts.set(id, tree);
    return made;
  });
  for (const [at, { definition, sequences }] of trees.entries()) {
    // The first tree also defines the consequences that are no end state yet.
    const all = at === 0 ? [...sequences, ...endStates.remaining()] : sequences;
    // The end states go between the functional events and the initial state.
    definition.children = [...definition.children.slice(0, -1), ...all, ...definition.children.slice(-1)];
  }
  const definitions = sorted(project.initiatingEvents)
    .filter(({ id, eventTree }) => starts.has(id) || eventTree === undefined)
    .map((initiator) => {
      const { id, gate, links, boundarySet } = initiator;
      return document.define('initiating-event', initiator, {
        attributes: { 'event-tree': starts.get(id) },
        inXml: ['eventTree', 'gate', 'links', 'boundarySet'],
        // With no tree to carry these fields, they go in an annotation of the initiating event itself.
        form: !starts.has(id) && (gate ?? links ?? boundarySet) ? { gate, links, boundarySet } : undefined,
      });
    });
  return [...definitions, ...trees.map(({ definition }) => definition)];
}
