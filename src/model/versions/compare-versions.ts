// Lists the changes between two versions of a project.
import { byName, plural } from '../base/names';
import { countSequences } from '../core/event-tree';
import { collectionOf, COLLECTIONS, elementsIn, type Collection, type Project } from '../core/project';
import { projectContentSchema } from '../core/project-schema';
import { KINDS } from '../kinds/registry';
import type { Described, EventTree, Gate, Id } from '../kinds/types';
import { alignedWith, inRunningOrder, namesIn } from './align';
import type { Change, ChangeMark } from './change';
import { isIdentical, meaningOf, readable, SCHEMAS, type Fields } from './schema-walk';
import type { TreeDifference } from './tree-blend';
import { treeChanges } from './tree-changes';
import { pairTrees } from './tree-pairing';
import { Differences, labelOf, showFields } from './wording';

/** The part of a project that a change replaces. */
export type Slot =
  | { type: 'element'; id: Id }
  | { type: 'name'; ids: Id[] }
  | { type: 'setting' | 'project'; key: string }
  /** The headings and branches of an event tree. Without a `difference`, they are replaced as a whole. */
  | { type: 'paths'; id: Id; difference?: TreeDifference };

export interface ComparedVersions {
  /** The old version, with the ids of the new one. */
  before: Project;
  after: Project;
  changes: Change[];
  /** By the key of each change. */
  slots: Map<string, Slot>;
}

/** An import report describes files, and not the model that came from them. */
const COMPARED = COLLECTIONS.filter((collection) => collection !== 'importReports');

/** An event tree's headings and paths have changes of their own. */
const withoutPaths = (element: Described): object => ({ ...element, headings: undefined, root: undefined });

/** The marks on a gate's drawing for the inputs that it has gained or lost. */
function inputMarks(before: Gate | undefined, after: Gate | undefined, nameOf: (id: Id) => string): ChangeMark[] {
  const only = (own?: Gate, other?: Gate): Id[] =>
    (own?.inputs ?? []).map(({ id }) => id).filter((id) => !other?.inputs.some((input) => input.id === id));
  const under = (after ?? before)!.id;
  return [
    ...only(after, before).map((id): ChangeMark => ({ id, under, sign: 'added' })),
    ...only(before, after).flatMap((id): ChangeMark[] => [
      { id, under, sign: 'removed', old: true },
      { id: under, sign: 'removed', lost: nameOf(id) },
    ]),
  ];
}

class Comparer implements ComparedVersions {
  readonly changes: Change[] = [];
  readonly slots = new Map<string, Slot>();
  private names?: Map<Id, string>;

  constructor(
    readonly before: Project,
    readonly after: Project,
  ) {
    this.listProject();
    for (const collection of COMPARED) {
      const gone = elementsIn<Described>(before[collection]).filter(({ id }) => !collectionOf(after, id));
      const touched = elementsIn<Described>(after[collection]).filter((each) => each !== before[collection][each.id]);
      for (const { id } of [...touched, ...gone].toSorted(byName)) this.listElement(collection, id);
    }
  }

  private readonly nameOf = (id: Id): string =>
    (this.names ??= new Map([...namesIn(this.before), ...namesIn(this.after)])).get(id) ?? id;

  private add(slot: Slot, { texts, ...change }: Change): void {
    this.slots.set(change.key, slot);
    this.changes.push({ ...change, ...(texts?.length && { texts }) });
  }

  /**
   * Lists the changes to the project's own fields and settings. Its name is left out, since an import takes that from
   * the file. So are the attributes in which an importer noted what it could not apply.
   */
  private listProject(): void {
    const [was, is] = [this.before, this.after].map((project) => {
      const { name: _, attributes, ...rest } = project;
      const own = Object.entries(rest).filter(([key]) => !(key in KINDS));
      const fields = {
        ...Object.fromEntries(own),
        attributes: attributes?.filter(({ name }) => name !== 'not-applied'),
      };
      const { settings = {}, ...texts } = readable(projectContentSchema, fields, this.nameOf) as Fields;
      return { setting: settings as Fields, project: texts };
    });
    for (const type of ['project', 'setting'] as const) {
      const holder = type === 'setting' ? 'settings' : '';
      for (const key of new Set([...Object.keys(is[type]), ...Object.keys(was[type])])) {
        const { summary, texts } = new Differences().ofFields(
          holder,
          { [key]: was[type][key] },
          { [key]: is[type][key] },
        );
        const name = labelOf(holder, key);
        if (summary)
          this.add(
            { type, key },
            { key: `${type} ${key}`, kind: type, name, change: 'changed', summary, texts, marks: [] },
          );
      }
    }
  }

  /** The fields of an element that are put into words. */
  private read(project: Project, id: Id): Fields {
    const collection = collectionOf(project, id)!;
    const element = withoutPaths(project[collection][id]);
    const { id: _id, name: _name, order, ...fields } = readable(SCHEMAS[collection], element, this.nameOf) as Fields;
    // A rule's `order` is only a number to sort by. `moveOfRule` words its place among the rules instead.
    if (collection !== 'cutsetRules') return { ...fields, ...(order !== undefined && { order }) };
    return fields;
  }

  /** Describes a whole element, as when it is added or removed. */
  private contentOf(project: Project, collection: Collection, id: Id): string {
    const tree = project.eventTrees[id] as EventTree | undefined;
    const size = tree && `${plural(tree.headings.length, 'heading')}, ${plural(countSequences(tree.root), 'sequence')}`;
    const { label, note, source, ...data } = this.read(project, id);
    const texts = Object.entries({ label, note, source }).filter(([, text]) => text !== undefined);
    return [size, showFields(collection, { ...data, ...Object.fromEntries(texts) })].filter(Boolean).join(', ');
  }

  private listElement(collection: Collection, id: Id): void {
    const { before, after } = this;
    const oldCollection = collectionOf(before, id);
    const [was, is] = [oldCollection && before[oldCollection][id], after[collection][id] as Described | undefined];
    const common = { key: id, kind: KINDS[collection].noun, name: (is ?? was)!.name, place: is?.id };
    if (!was || !is) {
      const change = is ? 'added' : 'removed';
      const summary = this.contentOf(is ? after : before, collection, id);
      const marks: ChangeMark[] = [{ id, sign: change, old: !is }];
      return this.add(
        { type: 'element', id },
        { ...common, change, summary: summary || `the ${common.kind} was ${change}`, marks },
      );
    }
    const marks: ChangeMark[] = [{ id, sign: 'changed' }];
    if (was.name !== is.name)
      this.listRename(id, was.name, { ...common, key: `name ${id}`, change: 'renamed', summary: '', marks });
    const [old, now] = [withoutPaths({ ...was, name: is.name }), withoutPaths(is)];
    if (oldCollection !== collection || meaningOf(SCHEMAS[collection], old) !== meaningOf(SCHEMAS[collection], now)) {
      const found = new Differences();
      if (oldCollection === collection) found.ofFields(collection, this.read(before, id), this.read(after, id));
      else
        found.clauses.push(`${this.contentOf(before, oldCollection!, id)} → ${this.contentOf(after, collection, id)}`);
      if (before.cutsetRules[id]?.order !== after.cutsetRules[id]?.order) found.clauses.push(this.moveOfRule(id));
      const gates = [before.gates[id], after.gates[id]] as const;
      const ofInputs = gates.some(Boolean) ? inputMarks(...gates, this.nameOf) : [];
      const summary = found.summary || 'it now refers to another element of the same name, or in another order';
      this.add(
        { type: 'element', id },
        { ...common, change: 'changed', summary, texts: found.texts, marks: [...marks, ...ofInputs] },
      );
    }
    if (collection === 'eventTrees') this.listPaths(before.eventTrees[id], after.eventTrees[id]);
  }

  private moveOfRule(id: Id): string {
    const [from, to] = [this.before, this.after].map(({ cutsetRules }) => {
      const order = inRunningOrder(cutsetRules);
      return order[0] === id ? 'first' : `after ${this.nameOf(order[order.indexOf(id) - 1])}`;
    });
    return `runs ${from} → ${to}`;
  }

  /** A fault tree and its top gate that share a name are renamed together, which is one change. */
  private listRename(id: Id, oldName: string, change: Change): void {
    const { before, after } = this;
    const isAlike = (other: Id, collection: 'gates' | 'faultTrees'): boolean =>
      before[collection][other]?.name === oldName && after[collection][other]?.name === change.name;
    if (id in after.faultTrees && isAlike(after.faultTrees[id].top, 'gates')) return;
    const pages =
      id in after.gates
        ? elementsIn(after.faultTrees).filter((page) => page.top === id && isAlike(page.id, 'faultTrees'))
        : [];
    this.add(
      { type: 'name', ids: [id, ...pages.map((page) => page.id)] },
      { ...change, oldName, summary: `${oldName} → ${change.name}` },
    );
  }

  private listPaths(was: EventTree, is: EventTree): void {
    const { id, name } = is;
    if (isIdentical(was.headings, is.headings) && isIdentical(was.root, is.root)) return;
    const paired = pairTrees(was, is);
    if (paired) {
      const { changes, difference } = treeChanges(was, paired, this.nameOf);
      for (const change of changes) this.add({ type: 'paths', id, difference }, change);
      return;
    }
    const [from, to] = [was, is].map(
      ({ headings, root }) =>
        `headings ${headings.map((heading) => heading.name).join(', ')} with ${plural(countSequences(root), 'sequence')}`,
    );
    const summary = `drawn anew, too differently to be compared path by path: ${from} → ${to}`;
    const marks = is.headings.map((heading): ChangeMark => ({ id: heading.id, sign: 'changed' }));
    this.add(
      { type: 'paths', id },
      { key: `paths ${id}`, kind: 'event tree', name, change: 'changed', summary, place: id, marks },
    );
  }
}

/**
 * Elements are matched by name, and those that lost their names by their content. `related` says that both versions
 * are states of one project, so that an equal id is enough.
 */
export function compareVersions(old: Project, now: Project, related = false): ComparedVersions {
  const { before, after, changes, slots } = new Comparer(alignedWith(old, now, related), now);
  return { before, after, changes, slots };
}
