// Edits of a whole event tree: adding one, copying one, and choosing how it is drawn.
import { freeName, newId } from '../base/names';
import { branchesBelow } from '../core/event-tree';
import type { Project } from '../core/project';
import { HUMAN_RELIABILITY } from '../core/tree-view';
import type { Id } from '../kinds/types';
import { assign, copyOf, snapshot } from './apply';
import { addElement } from './elements';

/** Adds an event tree, and an initiating event that starts it. */
export function addEventTree(draft: Project): Id {
  const id = addElement(draft, 'eventTrees', { root: { id: newId() } });
  addElement(draft, 'initiatingEvents', { eventTree: id });
  return id;
}

/**
 * The copy shares the fault trees. Its initiating event is new and has no frequency, so no total doubles unnoticed.
 * If the original has only one initiating event, the new one takes its gate and its boundary conditions, since the
 * branches depend on them.
 */
export function duplicateEventTree(draft: Project, original: Id): Id {
  const tree = copyOf(draft.eventTrees[original]);
  const ids = new Map<Id, Id>();
  const branches = branchesBelow(tree.root);
  for (const part of [tree, ...tree.headings, ...tree.headings.flatMap(({ states }) => states), ...branches]) {
    const id = newId();
    ids.set(part.id, id);
    part.id = id;
  }
  for (const branch of branches) {
    if (branch.state) branch.state = ids.get(branch.state);
    if (branch.fork) branch.fork.heading = ids.get(branch.fork.heading)!;
    const notes = Object.entries(branch.passThroughs ?? {}).map(([id, own]) => [ids.get(id) ?? id, own] as const);
    if (branch.passThroughs) branch.passThroughs = Object.fromEntries(notes);
  }
  tree.name = freeName(tree.name, Object.values(snapshot(draft).eventTrees));
  draft.eventTrees[tree.id] = tree;
  const initiators = Object.values(snapshot(draft).initiatingEvents).filter(({ eventTree }) => eventTree === original);
  const only = initiators.length === 1 ? copyOf(initiators[0]) : undefined;
  addElement(draft, 'initiatingEvents', { eventTree: tree.id, gate: only?.gate, boundarySet: only?.boundarySet });
  return tree.id;
}

export function setHumanReliabilityView(draft: Project, id: Id, chosen: boolean): void {
  const tree = draft.eventTrees[id];
  const attributes = (tree.attributes ?? []).filter(({ name }) => name !== HUMAN_RELIABILITY.name);
  if (chosen) attributes.push({ ...HUMAN_RELIABILITY });
  assign(tree, { attributes: attributes.length > 0 ? attributes : undefined });
}
