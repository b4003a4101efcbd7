// Binds an inspector's fields to the properties of one object in the model, such as an element or a branch.
import type { Project } from '../../model/core/project';
import { assign } from '../../model/edits/apply';
import { edit } from '../state/document';

/** The props of a field that shows a value `V` and writes a `W`. */
interface Bound<V, W> {
  value: V;
  write: (draft: Project, value: W) => void;
}

export interface Binding<T> {
  /** Finds the object in the draft of an edit. */
  holder: (draft: Project) => T;
  /** Binds a field to a property that is always present. */
  bind: <K extends keyof T>(key: K) => Bound<T[K], T[K]>;
  /** Binds a field to a property that is removed when the field is emptied. */
  bindOptional: <K extends keyof T>(key: K) => Bound<T[K], T[K] | null>;
  /** Changes some properties, as one undo step. Those given as undefined are removed. */
  update: (label: string, fields: Partial<T>) => void;
}

export function bindingOf<T extends object>(object: T, holder: (draft: Project) => T): Binding<T> {
  // `whenEmptied` is what an emptied field writes. Null is stored, and undefined removes the property.
  const bind = <K extends keyof T>(key: K, whenEmptied: null | undefined): Bound<T[K], unknown> => ({
    value: object[key],
    write: (draft, value) => assign<object>(holder(draft), { [key]: value ?? whenEmptied }),
  });
  return {
    holder,
    bind: (key) => bind(key, null),
    bindOptional: (key) => bind(key, undefined),
    update: (label, fields) => edit(label, (draft) => assign(holder(draft), fields)),
  };
}
