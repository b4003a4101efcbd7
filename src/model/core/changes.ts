import { cached, perObject } from '../base/maps';
import type { Id } from '../kinds/types';

type Elements = Record<Id, object>;

const known = perObject<Elements, WeakMap<Elements, Id[]>>(() => new WeakMap());

/** The ids whose element is another object, or is in only one of the two. An edit leaves all others the same object. */
export function touchedIds(before: Elements, after: Elements): Id[] {
  if (before === after) return [];
  return cached(known(after), before, () => {
    const ids = Object.keys(after);
    const touched = ids.filter((id) => before[id] !== after[id]);
    const kept = ids.length - touched.filter((id) => !(id in before)).length;
    const old = Object.keys(before);
    return kept === old.length ? touched : [...touched, ...old.filter((id) => !(id in after))];
  });
}
