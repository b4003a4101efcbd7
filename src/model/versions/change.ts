// What a comparison of two versions finds. It is plain data, so it can pass between workers.
import type { Id } from '../kinds/types';

export type ChangeType = 'added' | 'removed' | 'changed' | 'renamed';

/** A note or other text that is too long for a summary, in both versions. */
export interface ChangedText {
  field: string;
  before: string;
  after: string;
}

/** A sign on the drawing of a tree. */
export interface ChangeMark {
  /** A gate, an event, an initiating event, a heading or a branch. */
  id: Id;
  sign: 'added' | 'removed' | 'changed';
  /** Only the input of this gate is marked, and no other place where the same gate or event is drawn. */
  under?: Id;
  /** The sequence at the end of the branch is marked. */
  end?: boolean;
  /** The name of what was removed here, since the new version has nothing left to draw of it. */
  lost?: string;
  /** The mark belongs on the drawing of the old version. */
  old?: boolean;
}

export interface Change {
  /** It is unique in its comparison, and the same whenever the same versions are compared. */
  key: string;
  /** The noun of its kind, or "setting", "project", "heading", "fork" or "sequence". */
  kind: string;
  name: string;
  /** The tree that a heading, a fork or a sequence belongs to. */
  eventTree?: string;
  change: ChangeType;
  oldName?: string;
  /** Such as "probability 0.1 → 0.2". */
  summary: string;
  texts?: ChangedText[];
  /** The element, heading or branch of the new version at which the change can be seen. */
  place?: Id;
  marks: ChangeMark[];
}

/** Such as "event PUMP-A" or "heading COOLING of LOCA". */
export function subjectOf({ kind, name, eventTree }: Pick<Change, 'kind' | 'name' | 'eventTree'>): string {
  return `${kind} ${kind === 'fork' ? 'at ' : ''}${name}${eventTree === undefined ? '' : ` of ${eventTree}`}`;
}
