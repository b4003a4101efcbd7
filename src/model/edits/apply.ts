import { current, enablePatches, isDraft, produceWithPatches, type Patch } from 'immer';
import { ModelError } from '../base/model-error';
import { capitalise, listNames } from '../base/names';
import { checkIntegrity } from '../checks/integrity';
import { pathTo } from '../core/event-tree';
import { describe, locate } from '../core/places';
import type { Project } from '../core/project';
import type { Branch, Described, EventTree, Heading, Id } from '../kinds/types';
import { describeUsers } from './users';

enablePatches();

/** Changes a draft of the project. It may return what it made, and refuses by throwing a model error. */
export type Edit<T = unknown> = (draft: Project) => T;

export interface Applied<T> {
  project: Project;
  patches: Patch[];
  inverse: Patch[];
  made: T;
}

/** The one way in which a project changes. An edit that would leave it unfit to load is refused whole. */
export function applyEdit<T>(before: Project, edit: Edit<T>): Applied<T> {
  let made!: T;
  const [project, patches, inverse] = produceWithPatches(before, (draft) => {
    made = edit(draft);
  });
  const error = project === before ? undefined : checkIntegrity(project, before).at(0);
  if (error?.missing !== undefined) throw new ModelError(stillInUse(before, error.missing));
  if (error) throw new ModelError(error.message);
  return { project, patches, inverse, made };
}

function stillInUse(project: Project, id: Id): string {
  const found = locate(project, id);
  const users = listNames(describeUsers(project, id), 3);
  if (!found || users === '') return 'This needs something that has been deleted or changed since it was chosen.';
  if (found.kind !== 'branch') return `${capitalise(describe(project, id))} is used by ${users}.`;
  const { branch, first, tree } = found.place;
  const sequence = `Sequence ${branch.sequence?.name ?? first} of ${tree.name}`;
  return `${sequence} is used by ${users}, so it cannot be forked or removed. Change that use first.`;
}

/** A draft as it stands, for look-ups that are cached by object. */
export function snapshot<T>(draft: T): T {
  return isDraft(draft) ? (current(draft as never) as T) : draft;
}

/** Assigns fields. One that is `undefined` is removed, so a project equals itself after being saved and opened. */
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

export function branchDraft(
  draft: Project,
  id: Id,
): { tree: EventTree; branch: Branch; parent?: Branch; column: number } {
  const found = locate(snapshot(draft), id);
  if (found?.kind !== 'branch') throw new ModelError('That branch is gone.');
  const tree = draft.eventTrees[found.place.tree.id];
  let [parent, branch]: [Branch | undefined, Branch] = [undefined, tree.root];
  for (const step of pathTo(found.place)) {
    [parent, branch] = [branch, branch.fork!.branches[step.parent.branch.fork!.branches.indexOf(step.branch)]];
  }
  return { tree, branch, parent, column: found.place.column };
}

/** An element or a heading. */
export function describedDraft(draft: Project, id: Id): Described {
  const found = locate(snapshot(draft), id);
  return found?.kind === 'element' ? draft[found.collection][id] : headingDraft(draft, id).heading;
}

/** A deep copy that can be changed. */
export function copyOf<T>(draft: T): T {
  return structuredClone(snapshot(draft));
}
