import { solveAlike } from '../model/compare/fingerprint';
import { COLLECTIONS, type Project } from '../model/core/project';

/**
 * Whether the results of `solved` are current for `opened`, by the fingerprints that mark results stale during editing.
 * The two projects share no objects, so every element would have to be hashed. To avoid that, an element of `solved` is
 * first replaced by that of `opened` wherever their JSON is equal.
 */
export function isSameModel(solved: Project, opened: Project): boolean {
  const matched = COLLECTIONS.map((collection) => {
    const elements = Object.entries<object>(solved[collection]).map(([id, element]) => {
      const other = opened[collection][id];
      return [id, JSON.stringify(element) === JSON.stringify(other) ? other : element];
    });
    return [collection, Object.fromEntries(elements)];
  });
  return solveAlike({ ...solved, ...Object.fromEntries(matched) }, opened);
}
