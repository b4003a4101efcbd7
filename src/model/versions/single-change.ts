// Makes one change alone in the old version of a project, or takes one change back in the new version. Each change has
// a key, and a slot, which is the part of the project that it replaces: a field, a setting, a name, an element, or the
// paths of an event tree.
import { attempt, ModelError } from '../base/model-error';
import { listNames } from '../base/names';
import { checkIntegrity } from '../checks/integrity';
import { findBranch } from '../core/event-tree';
import { describe } from '../core/places';
import { collectionOf, COLLECTIONS, elementOf, type Project } from '../core/project';
import { describeUsers } from '../core/usage';
import { assign, snapshot } from '../edits/apply';
import type { Described, Id } from '../kinds/types';
import type { ComparedVersions, Slot } from './compare-versions';
import { blendTree } from './tree-blend';

/** A copy of an object with one field set, or removed if the value is `undefined`. */
function withField<T extends object>(holder: T, key: string, value: unknown): T {
  const copy = { ...holder };
  assign<object>(copy, { [key]: value });
  return copy;
}

/**
 * `project` with one element set, in the collection that it has in `source`, or removed if `element` is `undefined`.
 */
function withElement(project: Project, source: Project, id: Id, element: Described | undefined): Project {
  const [from, to] = [collectionOf(project, id), element && collectionOf(source, id)];
  const without = from && from !== to ? withField(project, from, withField(project[from], id, undefined)) : project;
  return to ? withField(without, to, withField(without[to], id, element)) : without;
}

/** `project` with the content that one slot has in `source`. `has` says which changes an event tree is to have. */
function withSlot(project: Project, source: Project, slot: Slot, has: (key: string) => boolean): Project {
  switch (slot.type) {
    case 'project':
      return withField(project, slot.key, source[slot.key as keyof Project]);
    case 'setting':
      return {
        ...project,
        settings: withField(project.settings, slot.key, source.settings[slot.key as keyof Project['settings']]),
      };
    case 'name':
      return slot.ids.reduce(
        (each, id) => withElement(each, each, id, { ...elementOf(each, id)!, name: elementOf(source, id)!.name }),
        project,
      );
    case 'paths': {
      const { headings, root } = slot.difference ? blendTree(slot.difference, has) : source.eventTrees[slot.id];
      return withElement(project, project, slot.id, { ...project.eventTrees[slot.id], headings, root } as Described);
    }
    default: {
      const [own, other] = [elementOf(project, slot.id), elementOf(source, slot.id)];
      const tree = project.eventTrees[slot.id];
      // Its name, and the paths of an event tree, are changes of their own.
      const kept = own && { name: own.name, ...(tree && { headings: tree.headings, root: tree.root }) };
      return withElement(project, source, slot.id, other && { ...other, ...kept });
    }
  }
}

export interface SingleChange {
  project: Project;
  /** The elements that had to come with the change, since it refers to them. */
  needed: Id[];
}

/** Copies one slot from `source` into `base`, and then any elements that it refers to and that `base` lacks. */
function transfer(base: Project, source: Project, slot: Slot, has: (key: string) => boolean): SingleChange {
  let project = withSlot(base, source, slot, has);
  const needed: Id[] = [];
  for (;;) {
    const errors = checkIntegrity(project, base);
    if (errors.length === 0) return { project, needed };
    const missing = errors.flatMap((error) => error.missing ?? []);
    // A missing sequence can come only with its whole tree.
    const holders = new Set(missing.map((id) => findBranch(source, id)?.tree.id ?? id));
    const additions = [...holders].filter((id) => elementOf(source, id) && !elementOf(project, id));
    if (additions.length === 0) throw new ModelError(obstacleOf(base, source, errors[0]));
    for (const id of additions) project = withElement(project, source, id, elementOf(source, id));
    needed.push(...additions);
  }
}

function obstacleOf(base: Project, source: Project, { missing, message }: { missing?: Id; message: string }): string {
  if (missing === undefined) return `by itself, it would break the model. ${message.replace(/\.$/, '')}`;
  const users = describeUsers(base, missing);
  if (users.length > 0) return `${describe(base, missing)} is still used by ${listNames(users, 3)}`;
  return `it needs ${describe(source, missing)}, which comes with another change`;
}

/** The old version with one change, and the additions that it needs. A model error says why that cannot be made. */
export function withOnly({ before, after, slots }: ComparedVersions, key: string): SingleChange {
  return transfer(before, after, slots.get(key)!, (each) => each === key);
}

/** The new version without one change. What the old state refers to comes back with it. */
export function withAllBut({ before, after, slots }: ComparedVersions, key: string): SingleChange {
  const reverted = attempt(() => transfer(after, before, slots.get(key)!, (each) => each !== key));
  if (!(reverted instanceof ModelError)) return reverted;
  throw new ModelError(`This change cannot be reverted yet: ${reverted.message}. Revert the other change first.`);
}

/** Makes a draft equal to `project`, and touches only the elements that differ, so that other results stay current. */
export function replaceContent(draft: Project, project: Project): void {
  const present = snapshot(draft);
  for (const key of new Set([...Object.keys(present), ...Object.keys(project)]) as Set<keyof Project>) {
    const collection = COLLECTIONS.find((each) => each === key);
    if (present[key] === project[key]) continue;
    if (!collection) assign(draft, { [key]: project[key] });
    else {
      const [olds, news] = [present[collection], project[collection]];
      for (const id of new Set([...Object.keys(olds), ...Object.keys(news)]))
        if (olds[id] !== news[id]) assign<object>(draft[collection], { [id]: news[id] });
    }
  }
}
