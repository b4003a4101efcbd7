// What differs between tables of events, of parameters and of sequences. The planner does all that they share.
import { cached, groupBy } from '../../model/base/maps';
import type { Project } from '../../model/core/project';
import { KINDS } from '../../model/kinds/registry';
import type { Described, Id } from '../../model/kinds/types';
import { nameKey, type DataRow } from './data-row';
import type { Titles } from './fields';
import { keyOf } from './header';
import { quote } from '../tables/table';

export type KindName = 'events' | 'parameters' | 'sequences';

/** The element or the sequence that a row is about. */
export interface Subject {
  id: Id;
  name: string;
}

/** What one row does to its subject. */
export interface Revision<S> {
  row: DataRow;
  before: S;
  after: S;
}

/** A table kind may cache what it looks up in the project, so each plan makes its own. */
export interface TableKind<S extends Subject = Subject> {
  name: KindName;
  noun: string;
  titles: Titles;
  /** Whether Branchpoint's own exports list one subject in several rows. */
  repeats?: boolean;
  /** Whether the project has a subject of this name. */
  knows(name: string): boolean;
  /** Throws a model error if the row could mean several subjects. */
  find(row: DataRow): S | undefined;
  /** Where a row's subject was sought, such as ` in "LOCA"`. It follows the name in a message. */
  whereSought?(row: DataRow): string;
  /** How a message names a subject, where its name alone would not do. */
  describe?(subject: S): string;
  nounOf?(subject: S): string;
  /** A new subject with no data, if the name is free. */
  blank?(name: string): S | undefined;
  /** Describes what the name may have been meant for, if the project has something like it. */
  hint?(name: string): string | undefined;
  /** The subject as the row would leave it. Throws a model error that says what is wrong with the row. */
  apply(before: S, row: DataRow): S;
  /** Called once all rows are read, to combine the changes that several of them make together. */
  finish?(revisions: Revision<S>[]): Revision<S>[];
  /** The subject's fields as text, by column title. The name comes first. */
  show(project: Project, subject: S): Record<string, string>;
  write(draft: Project, after: S): void;
}

type Named = 'events' | 'commonCauseGroups' | 'gates' | 'parameters' | 'initiatingEvents' | 'consequences';

/** Finds the elements of a project by name. */
export class NameIndex {
  private readonly indexes = new Map<string, Map<string, Described[]>>();

  constructor(private readonly project: Project) {}

  /** `key` is the form in which names are compared: `nameKey`, or the looser `keyOf`. An exact match comes first. */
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
