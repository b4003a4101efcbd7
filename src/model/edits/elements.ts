// Edits that every kind of element has.
import { ModelError } from '../base/model-error';
import { newId, numberedName } from '../base/names';
import { namespaceOf, type Collection, type ElementOf, type Project } from '../core/project';
import { KINDS } from '../kinds/registry';
import type { Described, Id } from '../kinds/types';
import { assign, describedDraft, snapshot } from './apply';

/** Adds a blank element with the next free name. `fields` take the place of the blank ones. */
export function addElement<C extends Collection>(
  draft: Project,
  collection: C,
  fields: Partial<ElementOf<C>> = {},
): Id {
  const { namePrefix, blank } = KINDS[collection];
  const name = cleanName(fields.name ?? numberedName(namePrefix, namespaceOf(snapshot(draft), collection)));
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

/** Renames an element or a heading. A fault tree and its top gate that share a name are renamed together. */
export function rename(draft: Project, id: Id, name: string): void {
  const { faultTrees, gates } = snapshot(draft);
  const page = faultTrees[id] ?? Object.values(faultTrees).find(({ top }) => top === id);
  const ids = page && page.name === gates[page.top].name ? [page.id, page.top] : [id];
  for (const each of ids) describedDraft(draft, each).name = cleanName(name);
}

/** A copy of an optional record with one entry set or, given `null`, removed. An empty record becomes `undefined`. */
export function withEntry<T>(record: Record<Id, T> | undefined, key: Id, value?: T | null): Record<Id, T> | undefined {
  const changed = { ...record };
  assign(changed, { [key]: value ?? undefined });
  return Object.keys(changed).length > 0 ? changed : undefined;
}
