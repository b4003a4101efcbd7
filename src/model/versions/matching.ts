// Pairs each element, heading, state and class of the old version of a project with its counterpart in the new one.
import { digestText } from '../base/digest';
import { addTo, cached, groupBy } from '../base/maps';
import { placesOf } from '../core/event-tree';
import { COLLECTIONS, elementsIn, type Collection, type Project } from '../core/project';
import { usedBy } from '../core/usage';
import type { Described, Id } from '../kinds/types';
import { HEADING_SCHEMA, meaningOf, SCHEMAS } from './schema-walk';

/** An element, or a named part of one: a heading, a state, or a severity class of a measure. */
type Named = Pick<Described, 'id' | 'name'>;

/** Gates and events share their names, so an event that was developed into a gate is still the same element. */
const familyOf = (collection: Collection): string => (collection === 'gates' ? 'events' : collection);

/** The editor's ids are random, so an equal one proves identity. An import's ids only follow the order of reading. */
const EDITOR_ID = /^x[\da-z]{9,14}$/;

/** The lists of named parts that an element holds, such as headings, states and classes. */
export function partsOf(holder: object): [field: string, parts: Named[]][] {
  const isNamed = (part: unknown): boolean => typeof part === 'object' && !!part && 'id' in part && 'name' in part;
  return Object.entries(holder).filter(([, value]) => Array.isArray(value) && isNamed(value[0]));
}

/** One version, as the matching sees it. */
class Side {
  readonly elements: Described[] = [];
  readonly collections = new Map<Id, Collection>();
  /** For each matched id, the id that it has in the new version. */
  readonly shared = new Map<Id, Id>();
  private parts?: Map<Id, { owner: Id; name: string }>;
  private contents = new Map<Id, string>();

  constructor(readonly project: Project) {
    for (const collection of COLLECTIONS) {
      for (const element of elementsIn<Described>(project[collection])) {
        this.elements.push(element);
        this.collections.set(element.id, collection);
      }
    }
  }

  family({ id }: Named): string {
    return familyOf(this.collections.get(id)!);
  }

  /**
   * A digest of an element without its id and name. An unmatched element that it refers to counts by its own content in
   * turn, so that a gate and its inputs can all be renamed at once.
   */
  content({ id }: Named): string {
    return cached(this.contents, id, () => {
      // This placeholder ends a cycle of references.
      this.contents.set(id, 'itself');
      const collection = this.collections.get(id)!;
      const element = { ...this.project[collection][id], id: undefined, name: undefined, order: undefined };
      return digestText(collection + meaningOf(SCHEMAS[collection], element, (each) => this.token(each)));
    });
  }

  /** The elements that refer to one, as a text that can be compared between versions. */
  users({ id }: Named): string {
    const owners = usedBy(this.project, id).map((user) => this.partOf(user)?.owner ?? user);
    return [...new Set(owners.map((owner) => this.token(owner)))].toSorted().join();
  }

  /** Call it when more has been matched, since contents are worked out from the matches so far. */
  forgetContents(): void {
    this.contents = new Map();
  }

  /**
   * What stands for an id in both versions: the new id of a matched element, else its content, or the name of a part.
   */
  token(id: Id): string {
    if (!this.collections.has(id)) return this.partOf(id)?.name ?? id;
    return this.shared.get(id) ?? this.content({ id, name: '' });
  }

  private partOf(id: Id): { owner: Id; name: string } | undefined {
    if (!this.parts) {
      const parts = (this.parts = new Map<Id, { owner: Id; name: string }>());
      const visit = (holder: object, owner: Id): void => {
        for (const part of partsOf(holder).flatMap(([, list]) => list)) {
          parts.set(part.id, { owner, name: part.name });
          visit(part, owner);
        }
      };
      for (const element of this.elements) visit(element, element.id);
      for (const tree of Object.values(this.project.eventTrees))
        for (const [branch, { first }] of placesOf(tree)) parts.set(branch, { owner: tree.id, name: `#${first}` });
    }
    return this.parts.get(id);
  }
}

/** Gives what two items must share to be matched, or `false` if the item is not to be matched in this way. */
type Key = (item: Named, side: Side) => string | false;

/**
 * An import makes up names for Open-PSA's nested formulas: those in TOP become TOP-1, TOP-2 and so on, in the order of
 * reading. If a name may be made up in this way, this gives its stem, such as TOP.
 */
function madeUpStem({ id, name }: Named, side: Side, names: ReadonlySet<string>): string | undefined {
  const stem = /^(.*)-\d+$/.exec(name)?.[1];
  if (stem === undefined) return undefined;
  if (id in side.project.events) return stem === 'TRUE' || stem === 'FALSE' ? stem : undefined;
  return ['gates', 'parameters', 'boundarySets'].includes(side.collections.get(id)!) && names.has(stem)
    ? stem
    : undefined;
}

export interface Matches {
  /** The new id of each old element and named part that is still there. */
  ids: Map<Id, Id>;
  /** The new ids of the elements whose made-up names differ only because they were numbered in another order. */
  renumbered: Set<Id>;
}

/** `related` says that the two versions are states of one project, whose ids can therefore be trusted. */
export function matchVersions(before: Project, after: Project, related: boolean): Matches {
  const [old, now] = [new Side(before), new Side(after)];
  const isTrusted = ({ id }: Named): boolean => related || EDITOR_ID.test(id);

  /** Matches the items that are left over and have equal keys, and returns the new pairs. */
  const match = (olds: readonly Named[], news: readonly Named[], key: Key): [Named, Named][] => {
    const [leftOld, leftNew] = [
      olds.filter(({ id }) => !old.shared.has(id)),
      news.filter(({ id }) => !now.shared.has(id)),
    ];
    if (leftOld.length === 0 || leftNew.length === 0) return [];
    // They are reversed so that `pop` takes them in their order.
    const waiting = groupBy(leftNew.toReversed(), (item) => key(item, now));
    waiting.delete(false);
    const pairs = leftOld.flatMap((item): [Named, Named][] => {
      const partner = waiting.get(key(item, old))?.pop();
      return partner ? [[item, partner]] : [];
    });
    for (const [item, { id }] of pairs) {
      old.shared.set(item.id, id);
      now.shared.set(id, id);
    }
    if (pairs.length > 0) for (const side of [old, now]) side.forgetContents();
    return pairs;
  };
  const matchElements = (key: Key): [Named, Named][] => match(old.elements, now.elements, key);

  const [oldNames, newNames] = [old, now].map(({ elements }) => new Set(elements.map(({ name }) => name)));
  const stemOf = (item: Named, side: Side): string | undefined =>
    madeUpStem(item, side, side === old ? oldNames : newNames);
  const byName: Key = (item, side) => `${side.family(item)} ${item.name}`;
  const byStem =
    (more: (item: Named, side: Side) => string): Key =>
    (item, side) =>
      stemOf(item, side) !== undefined && `${stemOf(item, side)} ${side.content(item)} ${more(item, side)}`;
  const byUsers: Key = (item, side) => !isTrusted(item) && `${side.content(item)} ${side.users(item)}`;

  // The passes run from the surest key to the weakest: a trusted id, a real name, the stem of a made-up name, any name,
  // and last the content, which finds renamed elements.
  matchElements((item, side) => isTrusted(item) && `${side.family(item)} ${item.id}`);
  matchElements((item, side) => stemOf(item, side) === undefined && byName(item, side));
  const madeUp = [
    ...matchElements(byStem((item, side) => `${side.users(item)} ${item.name}`)),
    ...matchElements(byStem((item, side) => side.users(item))),
    ...matchElements(byStem(() => '')),
  ];
  matchElements(byName);
  matchElements((item, side) => byUsers(item, side) && `${item.id} ${byUsers(item, side)}`);
  matchElements(byUsers);
  matchElements((item, side) => `${item.id} ${side.content(item)}`);

  const matchParts = (oldHolder: object, newHolder: object): void => {
    const lists = new Map(partsOf(newHolder));
    for (const [field, olds] of partsOf(oldHolder)) {
      const news = lists.get(field) ?? [];
      const content = (part: Named, side: Side): string =>
        meaningOf(HEADING_SCHEMA, { ...part, id: undefined, name: undefined }, (id) => side.token(id));
      const place = (part: Named, side: Side): number => (side === old ? olds : news).indexOf(part);
      // Only a heading has its schema at hand. A state is compared as the one state of a heading.
      const own: Key = (part, side) =>
        field === 'headings'
          ? content(part, side)
          : content({ states: [{ ...part, id: undefined, name: undefined }] } as never, side);
      // Parts are matched by a trusted id, then by name, and then by content with an equal id or an equal position.
      const pairs = [
        ...match(olds, news, (part) => isTrusted(part) && part.id),
        ...match(olds, news, ({ name }) => name),
        ...match(olds, news, (part, side) => `${part.id} ${own(part, side)}`),
        ...match(olds, news, (part, side) => !isTrusted(part) && `${place(part, side)} ${own(part, side)}`),
      ];
      for (const pair of pairs) matchParts(...pair);
    }
  };
  const partners = new Map<Id, Described[]>();
  for (const side of [old, now])
    for (const element of side.elements)
      if (side.shared.has(element.id)) addTo(partners, side.shared.get(element.id)!, element);
  for (const [was, is] of partners.values()) matchParts(was, is);

  // If the other version has the same name on another element, the numbers have only shifted.
  const renumbered = madeUp.filter(([was, is]) => newNames.has(was.name) || oldNames.has(is.name));
  return { ids: old.shared, renumbered: new Set(renumbered.map(([, { id }]) => id)) };
}
