// Lists the changes between two versions of an event tree: to its headings, its forks and its sequences. The trees come
// laid over each other. A pairing is what follows one branch in both: an `end` or a `fork` in each, a fork in the new
// one only (`splits`), or a fork in the old one only (`merges`). Its `main` children are those in which an old path
// goes on.
import { groupBy } from '../base/maps';
import { listNames, plural } from '../base/names';
import {
  countSequences,
  describeSequences,
  nameOfSequence,
  pathTo,
  placesOf,
  type BranchPlace,
} from '../core/event-tree';
import type { Branch, EventTree, Heading, Id } from '../kinds/types';
import type { Change, ChangeMark } from './change';
import { BRANCH_SCHEMA, HEADING_SCHEMA, meaningOf, readable, type Fields, type Schema } from './schema-walk';
import { ofHeading, ofHeadingName, ORDER, START, type TreeDifference } from './tree-blend';
import { idsOf, mainPairings, notesOn, ownFieldsOf, type PairedTrees, type Pairing } from './tree-pairing';
import { Differences, showFields } from './wording';

type Found = Omit<Change, 'key' | 'eventTree'>;

class TreeChanges {
  readonly changes: Change[] = [];
  /** For the name of each difference, the key of the change that covers it. */
  readonly owners = new Map<string, string>();
  private readonly pairings: Pairing[];
  private readonly places: Map<Id, BranchPlace>;
  private readonly oldHeadings: Map<Id | undefined, Heading>;
  private readonly newHeadings: Map<Id | undefined, Heading>;

  constructor(
    private readonly old: EventTree,
    private readonly paired: PairedTrees,
    private readonly nameOf: (id: Id) => string,
  ) {
    this.pairings = mainPairings(paired.root);
    this.places = placesOf(paired.after);
    [this.oldHeadings, this.newHeadings] = [old, paired.after].map(
      ({ headings }) => new Map(headings.map((each) => [each.id, each])),
    );
    this.listOrder();
    for (const id of paired.columns) this.listHeading(id);
    this.listStart();
    for (const pairing of this.pairings) this.listAt(pairing);
  }

  /** Lists one change, which covers the named `differences` (see `Pairing.difference`). */
  private add(differences: string[], { texts, ...found }: Found): void {
    const { id, name } = this.paired.after;
    const key = `${id} ${differences[0]}`;
    for (const difference of differences) this.owners.set(difference, key);
    const eventTree = found.kind === 'event tree' ? undefined : name;
    this.changes.push({ key, eventTree, ...found, ...(texts?.length && { texts }) });
  }

  private read(schema: Schema, value: object): Fields {
    return readable(schema, value, this.nameOf) as Fields;
  }

  /** Words how some fields of a branch differ, and adds that to `into`. Each clause starts with `within`. */
  private compare(before: object, after: object, within = '', into = new Differences()): Differences {
    return into.ofFields('branches', this.read(BRANCH_SCHEMA, before), this.read(BRANCH_SCHEMA, after), within);
  }

  private listOrder(): void {
    const { after, before } = this.paired;
    // The paired tree is a copy only if its headings had to be brought into the new order.
    if (before === this.old) return;
    const [was, is] = [this.old, after].map(({ headings }) =>
      idsOf(headings).filter((id) => this.oldHeadings.has(id) && this.newHeadings.has(id)),
    );
    const [from, to] = [was, is].map((ids) => ids.filter((_, index) => was[index] !== is[index]));
    this.add([ORDER], {
      kind: 'event tree',
      name: after.name,
      change: 'changed',
      summary: `order of headings ${from.map(this.nameOf).join(', ')} → ${to.map(this.nameOf).join(', ')}`,
      place: to[0],
      marks: to.map((id) => ({ id, sign: 'changed' })),
    });
  }

  /** Marks the branches that only one version has at these pairings. */
  private marksAt(pairings: readonly Pairing[], wanted: (branch: Branch) => boolean = () => true): ChangeMark[] {
    return pairings.flatMap(({ children, after: holder }) =>
      children.flatMap(({ before, after }): ChangeMark[] => {
        if ((before && after) || !wanted((before ?? after)!)) return [];
        if (after) return [{ id: after.id, sign: 'added' }];
        return [
          { id: before!.id, sign: 'removed', old: true },
          { id: holder.id, sign: 'removed' },
        ];
      }),
    );
  }

  /** Names the sequences that follow these pairings in the new tree, such as "sequences 3 to 5". */
  private where(pairings: readonly Pairing[]): string {
    const places = pairings.map(({ after }) => this.places.get(after.id)!);
    const [{ first }, { last }] = [places[0], places.at(-1)!];
    if (places.every((place, index) => index === 0 || place.first === places[index - 1].last + 1))
      return describeSequences({ ...places[0], first, last });
    const ranges = places.map((place) =>
      place.first === place.last ? `${place.first}` : `${place.first} to ${place.last}`,
    );
    return `sequences ${listNames(ranges, 6)}`;
  }

  /** Lists how one heading was added, removed, renamed or changed, and where it is newly asked or no longer asked. */
  private listHeading(id: Id): void {
    const [was, is] = [this.oldHeadings.get(id), this.newHeadings.get(id)];
    const own = this.pairings.filter(({ heading }) => heading === id);
    const common = { kind: 'heading', name: (is ?? was)!.name, place: is ? id : this.paired.after.id };
    if (!was || !is) {
      const { id: _id, name: _name, ...content } = this.read(HEADING_SCHEMA, (is ?? was)!);
      const asked =
        own.length === 0 ? 'at which no sequence forks' : `${is ? 'asked' : 'no longer asked'} in ${this.where(own)}`;
      const { headings } = is ? this.paired.after : this.old;
      const left = headings[headings.indexOf((is ?? was)!) - 1] as Heading | undefined;
      const summary = `${left ? `after ${this.nameOf(left.id)}` : 'the first heading'}, ${asked}; ${showFields('headings', content)}`;
      const { columns } = this.paired;
      // A removed heading is marked on the next heading that the new tree still has.
      const beside =
        columns.slice(columns.indexOf(id)).find((each) => this.newHeadings.has(each)) ??
        this.paired.after.headings.at(-1)?.id;
      const marks: ChangeMark[] = is ? [{ id, sign: 'added' }] : [{ id, sign: 'removed', old: true }];
      if (was && beside !== undefined) marks.push({ id: beside, sign: 'removed', lost: was.name });
      return this.add([ofHeading(id)], {
        ...common,
        change: is ? 'added' : 'removed',
        summary,
        marks: [...marks, ...this.marksAt(own)],
      });
    }
    const marks: ChangeMark[] = [{ id, sign: 'changed' }];
    if (was.name !== is.name)
      this.add([ofHeadingName(id)], {
        ...common,
        change: 'renamed',
        oldName: was.name,
        summary: `${was.name} → ${is.name}`,
        marks,
      });
    const renamed = { ...was, name: is.name };
    if (meaningOf(HEADING_SCHEMA, renamed) !== meaningOf(HEADING_SCHEMA, is)) {
      const { summary, texts } = new Differences().ofFields(
        'headings',
        this.read(HEADING_SCHEMA, renamed),
        this.read(HEADING_SCHEMA, is),
      );
      const ofStates = this.marksAt(
        own.filter(({ type }) => type === 'fork'),
        (branch) => !this.hasLastingState(id, branch),
      );
      this.add([ofHeading(id)], { ...common, change: 'changed', summary, texts, marks: [...marks, ...ofStates] });
    }
    for (const [type, alike] of groupBy(own, (pairing) => pairing.type)) {
      if (type === 'fork') continue;
      const summary = `${type === 'splits' ? 'now asked' : 'no longer asked'} in ${this.where(alike)}`;
      const change = type === 'splits' ? 'added' : 'removed';
      const found = {
        kind: 'fork',
        name: is.name,
        change,
        summary,
        place: alike[0].after.id,
        marks: this.marksAt(alike),
      } as const;
      this.add(
        alike.map(({ difference }) => difference!),
        found,
      );
    }
  }

  /** Whether both versions of a heading have the state of a branch. */
  private hasLastingState(heading: Id, { state }: Branch): boolean {
    return [this.oldHeadings, this.newHeadings].every((all) => all.get(heading)!.states.some(({ id }) => id === state));
  }

  private listStart(): void {
    const { before, after } = this.paired;
    const [was, is] = [before, after].map(({ root }) => ownFieldsOf(root));
    if (meaningOf(BRANCH_SCHEMA, was) === meaningOf(BRANCH_SCHEMA, is)) return;
    const { summary, texts } = this.compare(was, is, 'at its start,');
    const { id } = after.root;
    this.add([START], {
      kind: 'event tree',
      name: after.name,
      change: 'changed',
      summary,
      texts,
      place: id,
      marks: [{ id, sign: 'changed' }],
    });
  }

  /** Lists the changes at one pairing: to its notes on pass-throughs, and to its sequence or its fork. */
  private listAt(pairing: Pairing): void {
    const { type, before, after, heading, passed, difference, notesDifference } = pairing;
    const place = this.places.get(after.id)!;
    const common = { change: 'changed', place: after.id } as const;
    if (notesDifference !== undefined) {
      const lasting = passed.filter((id) => this.oldHeadings.has(id) && this.newHeadings.has(id));
      const { summary, texts } = this.compare(
        notesOn(before, lasting),
        notesOn(after, lasting),
        `in ${describeSequences(place)},`,
      );
      const { name } = this.paired.after;
      this.add([notesDifference], {
        ...common,
        kind: 'event tree',
        name,
        summary,
        texts,
        marks: [{ id: after.id, sign: 'changed' }],
      });
    }
    if (difference === undefined) return;
    if (type === 'end') {
      const { summary, texts } = this.compare({ sequence: before.sequence }, { sequence: after.sequence });
      const marks: ChangeMark[] = [{ id: after.id, sign: 'changed', end: true }];
      this.add([difference], { ...common, kind: 'sequence', name: nameOfSequence(place), summary, texts, marks });
    }
    if (type !== 'fork') return;
    const found = new Differences();
    const marks = this.marksAt([pairing], (branch) => this.hasLastingState(heading!, branch));
    for (const child of pairing.children) {
      const either = (child.after ?? child.before)!;
      if (!this.hasLastingState(heading!, either)) continue;
      const branch = `branch "${this.nameOf(either.state!)}"`;
      const clausesSoFar = found.clauses.length;
      if (child.main) this.compare(ownFieldsOf(child.before!), ownFieldsOf(child.after!), `${branch}:`, found);
      else
        found.clauses.push(
          `${branch} ${child.after ? 'added' : 'removed'}, with ${plural(countSequences(either), 'sequence')}`,
        );
      if (child.main && found.clauses.length > clausesSoFar) marks.push({ id: either.id, sign: 'changed' });
    }
    this.compare({ fork: { partial: before.fork!.partial } }, { fork: { partial: after.fork!.partial } }, '', found);
    const path = pathTo(place).map((step) => `${step.heading.name} ${step.state.name}`);
    const summary = `in ${describeSequences(place)}${path.length > 0 && path.length < 4 ? ` (after ${path.join(', ')})` : ''}, ${found.summary}`;
    const shown = marks.find(({ old }) => !old)?.id ?? after.id;
    this.add([difference], {
      ...common,
      kind: 'fork',
      name: this.nameOf(heading!),
      summary,
      texts: found.texts,
      place: shown,
      marks,
    });
  }
}

/** `old` is the old tree as it was drawn, and `nameOf` gives the latest name of any id of either version. */
export function treeChanges(
  old: EventTree,
  paired: PairedTrees,
  nameOf: (id: Id) => string,
): { changes: Change[]; difference: TreeDifference } {
  const { changes, owners } = new TreeChanges(old, paired, nameOf);
  return { changes, difference: { ...paired, owners, oldOrder: idsOf(old.headings) } };
}
