// Makes an event tree that has some of the changes between two versions and lacks the others, so that one change can be
// solved alone or reverted. It walks the two trees laid over each other, and takes each difference from one version. A
// pairing is what follows one branch in both: an `end` or a `fork` in each, a fork in the new one only (`splits`), or a
// fork in the old one only (`merges`). Its `main` children are those in which an old path goes on.
import { ModelError } from '../base/model-error';
import { newId } from '../base/names';
import type { Branch, EventTree, Heading, Id } from '../kinds/types';
import {
  idsOf,
  notesOn,
  ownFieldsOf,
  reordered,
  type PairedBranch,
  type PairedTrees,
  type Pairing,
} from './tree-pairing';

export interface TreeDifference extends PairedTrees {
  /** The headings in their old order. */
  oldOrder: Id[];
  /** For each difference, by its name, the key of the change that lists it. One change can list several differences. */
  owners: Map<string, string>;
}

/**
 * The names of the differences that lie on no path: the order of headings, the root, a heading, and a heading's name.
 */
export const ORDER = 'order';
export const START = 'start';
export const ofHeading = (id: Id): string => `heading ${id}`;
export const ofHeadingName = (id: Id): string => `name ${id}`;

/** `has` says whether the tree is to have the change with some key. */
export function blendTree(
  { before, after, columns, root, oldOrder, owners }: TreeDifference,
  has: (key: string) => boolean,
): EventTree {
  /**
   * Whether a difference is taken from the new version. One that no change lists lies on a path that only one version
   * has, and `otherwise` says whether that is the new one.
   */
  const isNew = (difference: string | undefined, otherwise = true): boolean =>
    difference !== undefined && owners.has(difference) ? has(owners.get(difference)!) : otherwise;
  const [olds, news] = [before, after].map((tree) => new Map(tree.headings.map((heading) => [heading.id, heading])));
  const headings = new Map<Id, Heading>();
  for (const id of columns) {
    const heading = (isNew(ofHeading(id)) ? news : olds).get(id);
    if (heading)
      headings.set(id, { ...heading, name: ((isNew(ofHeadingName(id)) ? news : olds).get(id) ?? heading).name });
  }
  const used = new Set<Id>();
  /** A branch can be copied onto several paths. The first copy keeps its id, and the others get new ones. */
  const claimId = (id: Id): Id => {
    if (used.has(id)) return newId();
    used.add(id);
    return id;
  };

  /**
   * A fork with the branches `kept`. Main branches are made first, so that they keep the ids that the project refers
   * to.
   */
  const forkOf = (holder: Branch, kept: PairedBranch[], takesNew: boolean, inNew: boolean): Branch['fork'] => {
    const made = new Map<PairedBranch, Branch>();
    for (const child of kept.toSorted((a, b) => Number(b.main) - Number(a.main))) {
      const own = (takesNew ? child.after : child.before) ?? child.after ?? child.before!;
      made.set(child, { ...onward(child.onward, child.main ? inNew : !!child.after), ...ownFieldsOf(own) });
    }
    return { ...holder.fork!, branches: kept.map((child) => made.get(child)!) };
  };

  /** All that follows a branch. `inNew` says which version a difference follows if it is not listed. */
  const onward = (pairing: Pairing, inNew: boolean): Branch => {
    const branch = withoutNotes(pairing, inNew);
    const isNewNote = (id: Id): boolean => !olds.has(id) || (news.has(id) && isNew(pairing.notesDifference, inNew));
    const notes = pairing.passed
      .filter((id) => headings.has(id))
      .map((id) => notesOn(isNewNote(id) ? pairing.after : pairing.before, [id]).passThroughs);
    const passThroughs = Object.assign({}, ...notes, branch.passThroughs) as NonNullable<Branch['passThroughs']>;
    const { passThroughs: _, ...bare } = branch;
    return Object.keys(passThroughs).length > 0 ? { ...bare, passThroughs } : bare;
  };

  /** The sequence or the fork that follows a branch, without the notes on the headings that it passes on the way. */
  const withoutNotes = (pairing: Pairing, inNew: boolean): Branch => {
    const { type, heading: id, children } = pairing;
    const headingCameOrWent = id !== undefined && !(olds.has(id) && news.has(id));
    const takesNew = isNew(headingCameOrWent ? ofHeading(id) : pairing.difference, inNew);
    const source = takesNew ? pairing.after : pairing.before;
    const ownId = (): Id => claimId((inNew ? pairing.after : pairing.before).id);
    if (type === 'end') return { id: ownId(), ...(source.sequence && { sequence: source.sequence }) };
    // Where only one version forks, and the other is taken, the path passes the heading and follows the main branch.
    const passesHeading = takesNew ? type === 'merges' : type === 'splits';
    if (passesHeading) {
      const rest = onward(children.find(({ main }) => main)!.onward, inNew);
      const notes = headings.has(id!) && notesOn(source, [id!]).passThroughs;
      return { ...rest, passThroughs: { ...rest.passThroughs, ...notes } };
    }
    const { name, states } = headings.get(id!)!;
    const hasState = (heading: Heading | undefined, state: Id | undefined): boolean =>
      heading?.states.some((each) => each.id === state) ?? false;
    const inseparable = (): ModelError =>
      new ModelError(`it is bound up with another change to the states or the forks of heading ${name}`);
    if (type !== 'fork') {
      const own = idsOf((takesNew ? news : olds).get(id!)!.states);
      if (own.length !== states.length || states.some((state) => !own.includes(state.id))) throw inseparable();
      return { id: claimId(source.id), fork: forkOf(source, children, takesNew, inNew) };
    }
    // A branch whose state came or went follows its heading. Any other follows the version that the fork is taken from.
    const kept = children.filter((child) => {
      const { state } = (child.after ?? child.before)!;
      const inBoth = hasState(olds.get(id!), state) && hasState(news.get(id!), state);
      return inBoth ? (takesNew ? child.after : child.before) : hasState(headings.get(id!), state);
    });
    if (kept.length === 0) throw inseparable();
    return { id: ownId(), fork: forkOf(source, kept, takesNew, inNew) };
  };

  const start = ownFieldsOf((isNew(START) ? after : before).root);
  const tree = { ...after, headings: [...headings.values()], root: { ...onward(root, true), ...start } };
  return isNew(ORDER) ? tree : reordered(tree, oldOrder);
}
