// What differs between tables of events, of parameters and of sequences. All else is the planner's.
import { cached, groupBy } from '../../model/base/maps';
import type { Project } from '../../model/core/project';
import { KINDS } from '../../model/kinds/registry';
import type { Described, Id } from '../../model/kinds/types';
import { nameKey, type DataRow } from './data-row';
import type { Titles } from './fields';
import { keyOf } from './header';
import { quote } from '../tables/table';

export type KindName = 'events' | 'parameters' | 'sequences';

/** What a row is about. */
export interface Subject {
  id: Id;
  name: string;
}

export interface Revision<S> {
  row: DataRow;
  before: S;
  after: S;
}

/** It may keep what it has read, so each plan has its own. */
export interface TableKind<S extends Subject = Subject> {
  name: KindName;
  noun: string;
  titles: Titles;
  /** Whether the product's own tables list one subject in several rows. */
  repeats?: boolean;
  /** Whether the project has a subject of this name. */
  knows(name: string): boolean;
  /** Throws a model error where the row could mean several. */
  find(row: DataRow): S | undefined;
  /** What besides its name a row was looked for by, as it follows that name in a sentence. */
  whereSought?(row: DataRow): string;
  /** How a message names a subject, where its name alone would not do. */
  describe?(subject: S): string;
  nounOf?(subject: S): string;
  /** A new subject with no data, if the name is free. */
  blank?(name: string): S | undefined;
  /** What the project has that the name may have meant. */
  hint?(name: string): string | undefined;
  /** The subject as the row would leave it. Throws a model error that says what is wrong with the row. */
  apply(before: S, row: DataRow): S;
  /** Once all rows are read: the changes that several of them make together. */
  finish?(revisions: Revision<S>[]): Revision<S>[];
  /** Its fields as text, by title. The name comes first. */
  show(project: Project, subject: S): Record<string, string>;
  write(draft: Project, after: S): void;
}

type Named = 'events' | 'commonCauseGroups' | 'gates' | 'parameters' | 'initiatingEvents' | 'consequences';

/** Finds the elements of a project by name. */
export class NameIndex {
  private readonly indexes = new Map<string, Map<string, Described[]>>();

  constructor(private readonly project: Project) {}

  find<C extends Named>(collection: C, name: string, key = nameKey): Project[C][Id] | undefined {
    const index = cached(this.indexes, `${collection} ${key === nameKey}`, () =>
      groupBy(Object.values<Described>(this.project[collection]), (each) => key(each.name)),
    );
    const found = index.get(key(name));
    return (found?.find((each) => each.name === name) ?? found?.[0]) as Project[C][Id] | undefined;
  }

  /** An element that differs only in letter case or punctuation, or else one of another kind that has the name. */
  hint(collection: Named, name: string): string | undefined {
    const near = keyOf(name) !== '' && this.find(collection, name, keyOf);
    if (near) return quote(near.name);
    const other = (['gates', 'events', 'parameters', 'initiatingEvents'] as const).find((of) => this.find(of, name));
    return other && `${/^[aeiou]/.test(other) ? 'an' : 'a'} ${KINDS[other].noun} of that name`;
  }
}
