// Applies an edit to a project, and gives edits their access to its draft.
import { current, enablePatches, isDraft, produceWithPatches, type Patch } from 'immer';
import { ModelError } from '../base/model-error';
import { capitalise, listNames } from '../base/names';
import { checkIntegrity } from '../checks/integrity';
import { findBranch, pathTo, sequenceTitle, type BranchPlace } from '../core/event-tree';
import { describe, locate } from '../core/places';
import { elementOf, type Project } from '../core/project';
import { describeUsers } from '../core/usage';
import type { Branch, Described, EventTree, Heading, Id } from '../kinds/types';

enablePatches();

/** Changes a draft of the project. It may return what it made, and it throws a model error to refuse the change. */
export type Edit<T = unknown> = (draft: Project) => T;

export interface Applied<T> {
  project: Project;
  /** These redo the edit, and `inverse` undoes it. */
  patches: Patch[];
  inverse: Patch[];
  /** What the edit returned, such as the id of a new element. */
  made: T;
}

/** The only way in which a project changes. An edit that would break the project's integrity is refused whole. */
export function applyEdit<T>(before: Project, edit: Edit<T>): Applied<T> {
  let made!: T;
  const [project, patches, inverse] = produceWithPatches(before, (draft) => void (made = edit(draft)));
  const error = project === before ? undefined : checkIntegrity(project, before).at(0);
  if (error?.missing !== undefined) throw new ModelError(stillInUse(before, error.missing));
  if (error) throw new ModelError(error.message);
  return { project, patches, inverse, made };
}

/** The message for an edit that would take away `id` while something refers to it. */
export function stillInUse(project: Project, id: Id): string {
  const found = locate(project, id);
  const users = listNames(describeUsers(project, id), 3);
  if (!found || users === '') return 'This needs something that has been deleted or changed since it was chosen.';
  return found.kind === 'branch'
    ? `${capitalise(sequenceTitle(found.place))} is used by ${users}, so it cannot be forked or removed. Change that use first.`
    : `${capitalise(describe(project, id))} is used by ${users}.`;
}

/** The current state of a draft as plain data, which look-ups that are cached by object can take. */
export function snapshot<T>(draft: T): T {
  return isDraft(draft) ? (current(draft as never) as T) : draft;
}

/**
 * Assigns fields, and removes those that are `undefined`, so that a project is the same after saving and opening
 * it.
 */
export function assign<T extends object>(target: T, fields: Partial<T>): void {
  for (const key of Object.keys(fields) as (keyof T)[]) {
    if (fields[key] === undefined) delete target[key];
    else target[key] = fields[key] as T[keyof T];
  }
}

export function headingDraft(draft: Project, id: Id): { tree: EventTree; heading: Heading } {
  const found = locate(snapshot(draft), id);
  if (found?.kind !== 'heading') throw new ModelError('That heading is gone.');
  const tree = draft.eventTrees[found.tree.id];
  return { tree, heading: tree.headings[found.tree.headings.indexOf(found.heading)] };
}

type BranchDraft = Pick<BranchPlace, 'tree' | 'branch' | 'column'> & { parent?: Branch };

/**
 * The draft of a branch. Cached look-ups cannot take a draft, so it is found in a snapshot, and the same path is then
 * followed through the draft.
 */
export function branchDraft(draft: Project, id: Id): BranchDraft {
  const place = findBranch(snapshot(draft), id);
  if (!place) throw new ModelError('That branch is gone.');
  const tree = draft.eventTrees[place.tree.id];
  let [parent, branch]: [Branch | undefined, Branch] = [undefined, tree.root];
  for (const step of pathTo(place))
    [parent, branch] = [branch, branch.fork!.branches[step.parent.children.indexOf(step)]];
  return { tree, branch, parent, column: place.column };
}

/** The draft of an element or a heading. */
export function describedDraft(draft: Project, id: Id): Described {
  return elementOf(draft, id) ?? headingDraft(draft, id).heading;
}

/** A deep copy that can be changed. */
export function copyOf<T>(draft: T): T {
  return structuredClone(snapshot(draft));
}
