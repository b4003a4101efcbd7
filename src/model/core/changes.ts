// Finds which elements of one collection differ between two states of a project.
import { cached, perObject } from '../base/maps';
import type { Id } from '../kinds/types';

type Elements = Record<Id, object>;

const cache = perObject<Elements, WeakMap<Elements, Id[]>>(() => new WeakMap());

/** The ids of the elements that were added, removed or replaced. An edit leaves all others the same objects. */
export function touchedIds(before: Elements, after: Elements): Id[] {
  if (before === after) return [];
  return cached(cache(after), before, () => {
    const ids = Object.keys(after);
    const touched = ids.filter((id) => before[id] !== after[id]);
    const addedCount = touched.filter((id) => !(id in before)).length;
    const oldIds = Object.keys(before);
    const noneRemoved = ids.length - addedCount === oldIds.length;
    return noneRemoved ? touched : [...touched, ...oldIds.filter((id) => !(id in after))];
  });
}
