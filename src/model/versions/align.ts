// Gives the old version the ids of the new one, so that the same element, heading or sequence has the same id in both.
import { cached } from '../base/maps';
import { placesOf } from '../core/event-tree';
import { COLLECTIONS, elementsIn, perCollection, type Project } from '../core/project';
import type { Described, Id } from '../kinds/types';
import { rulesInOrder } from '../rules/order';
import { matchVersions, partsOf } from './matching';
import { isIdentical, SCHEMAS, withIds } from './schema-walk';
import { mainPairings, pairTrees } from './tree-pairing';

/** The name of every element and named part by its id. A sequence goes by its tree and its number, as in a formula. */
export function namesIn(project: Project): Map<Id, string> {
  const names = new Map<Id, string>();
  const visit = (part: Pick<Described, 'id' | 'name'>): void => {
    names.set(part.id, part.name);
    for (const [, parts] of partsOf(part)) parts.forEach(visit);
  };
  for (const collection of COLLECTIONS) elementsIn<Described>(project[collection]).forEach(visit);
  for (const tree of Object.values(project.eventTrees))
    for (const [id, { branch, first }] of placesOf(tree))
      names.set(id, `${tree.name}:${branch.sequence?.name ?? first}`);
  return names;
}

/**
 * The old version with the new ids, which gives the same results as `before`. An element that it has in common with
 * `after` is the same object. `related` says that both are states of one project, so that equal ids can be trusted.
 */
export function alignedWith(before: Project, after: Project, related: boolean): Project {
  // `ids` has the new id for each matched old one. `renumbered` elements have names that an import made up, such as
  // TOP-2, and that differ only in their numbers, which is no change.
  const { ids, renumbered } = matchVersions(before, after, related);
  const [oldIds, newIds] = [before, after].map((project) => new Set(namesIn(project).keys()));
  /** An old id without a match is kept, unless the new version uses it for something else. It then gets a suffix. */
  const spare = new Map<Id, Id>();
  const spareFor = (id: Id): Id => {
    let free = id;
    while (newIds.has(free) || (free !== id && oldIds.has(free))) free = `${free}-old`;
    return free;
  };
  const idOf = (id: Id): Id => ids.get(id) ?? cached(spare, id, () => spareFor(id));
  for (const tree of Object.values(before.eventTrees)) {
    const partner = after.eventTrees[ids.get(tree.id) ?? ''];
    if (!partner) continue;
    // The branches keep their own ids until the paths have been paired.
    const places = placesOf(tree);
    const withNewIds = withIds(SCHEMAS.eventTrees, tree, (id) => (places.has(id) ? id : idOf(id)));
    if (isIdentical(withNewIds, partner)) {
      for (const id of places.keys()) ids.set(id, id);
      continue;
    }
    const paired = pairTrees(withNewIds, partner);
    // A branch takes the id of its counterpart if both end a sequence, or both fork on the same heading.
    for (const { type, before: was, after: is } of paired ? mainPairings(paired.root) : [])
      if (type === 'end' || type === 'fork') ids.set(was.id, is.id);
    // A sequence that has only come to lie on another path is still the one that a case or a criterion names.
    const taken = new Set([...places.keys()].map((id) => ids.get(id)));
    for (const id of related ? places.keys() : [])
      if (!ids.has(id) && !taken.has(id) && placesOf(partner).has(id)) ids.set(id, id);
  }
  const keepsIds = [...oldIds].every((id) => idOf(id) === id);
  const collections = perCollection((collection) => {
    const entries = elementsIn<Described>(before[collection]).map((element) => {
      const own = keepsIds ? element : withIds(SCHEMAS[collection], element, idOf);
      const partner = after[collection][own.id] as Described | undefined;
      const named = partner && renumbered.has(own.id) ? { ...own, name: partner.name } : own;
      return [own.id, isIdentical(named, partner) ? partner : named];
    });
    return Object.fromEntries(entries) as Record<Id, Described>;
  });
  const aligned = { ...before, ...collections } as Project;
  return { ...aligned, cutsetRules: withOrderOf(aligned.cutsetRules, after.cutsetRules) };
}

type Rules = Project['cutsetRules'];

export function inRunningOrder(rules: Rules): Id[] {
  return rulesInOrder(rules).map(({ id }) => id);
}

/** The longest run of items, not necessarily next to each other, whose ranks rise. */
function longestRising(items: readonly Id[], rankOf: ReadonlyMap<Id, number>): Set<Id> {
  /** For each length, the item that ends a rising run of that length with the lowest rank. */
  const ends: Id[] = [];
  const previous = new Map<Id, Id | undefined>();
  for (const id of items) {
    const at = ends.findLastIndex((end) => rankOf.get(end)! < rankOf.get(id)!) + 1;
    previous.set(id, ends[at - 1]);
    ends[at] = id;
  }
  const run = new Set<Id>();
  for (let id = ends.at(-1); id !== undefined; id = previous.get(id)) run.add(id);
  return run;
}

/**
 * Inserting a rule gives all later ones another number, which is no change to them. So the old rules take the new
 * numbers wherever they would still run in their old order.
 */
function withOrderOf(before: Rules, after: Rules): Rules {
  const order = inRunningOrder(before);
  const ranks = new Map(inRunningOrder(after).map((id, rank) => [id, rank]));
  const staying = longestRising(
    order.filter((id) => ranks.has(id)),
    ranks,
  );
  if (staying.size === 0) return before;
  // The number of the rule before, which starts just below that of the first rule that stays.
  let last = after[order.find((id) => staying.has(id))!].order - 1;
  const entries = order.map((id, index) => {
    const next = order.findIndex((other, at) => at >= index && staying.has(other));
    // A rule that has moved or gone is numbered evenly between its neighbours that stay.
    if (next === index) last = after[id].order;
    else if (next < 0) last += 1;
    else last += (after[order[next]].order - last) / (next - index + 1);
    return [id, before[id].order === last ? before[id] : { ...before[id], order: last }];
  });
  const rules = Object.fromEntries(entries) as Rules;
  return inRunningOrder(rules).join() === order.join() ? rules : before;
}
