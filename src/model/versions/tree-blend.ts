// Makes the event tree that has some of the changes between two versions, and lacks the others.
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
  /** The key of the change that each difference is listed under. */
  owners: Map<string, string>;
}

/** The names of the differences that belong to no pairing. */
export const ORDER = 'order';
export const START = 'start';
export const ofHeading = (id: Id): string => `heading ${id}`;
export const ofHeadingName = (id: Id): string => `name ${id}`;

/** `has` says whether the tree is to have the change with some key. */
export function blendTree(
  { before, after, columns, root, oldOrder, owners }: TreeDifference,
  has: (key: string) => boolean,
): EventTree {
  /** A difference that is not listed lies on a path that only one version has, and so follows that version. */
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
  const unique = (id: Id): Id => (used.size < used.add(id).size ? id : newId());

  /** The main branch is made first, so that it keeps the ids that the rest of the project refers to. */
  const forkOf = (
    holder: Branch,
    kept: PairedBranch[],
    isNewHere: (child: PairedBranch) => boolean,
    inNew: boolean,
  ): Branch['fork'] => {
    const made = new Map<PairedBranch, Branch>();
    for (const child of kept.toSorted((a, b) => Number(b.main) - Number(a.main))) {
      const own = (isNewHere(child) ? child.after : child.before) ?? child.after ?? child.before!;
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

  const withoutNotes = (pairing: Pairing, inNew: boolean): Branch => {
    const { type, heading: id, children } = pairing;
    const isOfHeading = id !== undefined && !(olds.has(id) && news.has(id));
    const taken = isNew(isOfHeading ? ofHeading(id) : pairing.difference, inNew);
    const source = taken ? pairing.after : pairing.before;
    const ownId = (): Id => unique((inNew ? pairing.after : pairing.before).id);
    if (type === 'end') return { id: ownId(), ...(source.sequence && { sequence: source.sequence }) };
    if (type !== 'fork' && taken !== (type === 'splits')) {
      const rest = onward(children.find(({ main }) => main)!.onward, inNew);
      const notes = headings.has(id!) && notesOn(source, [id!]).passThroughs;
      return { ...rest, passThroughs: { ...rest.passThroughs, ...notes } };
    }
    const { name, states } = headings.get(id!)!;
    const hasState = (heading: Heading | undefined, state: Id | undefined): boolean =>
      heading?.states.some((each) => each.id === state) ?? false;
    const tangled = (): ModelError =>
      new ModelError(`it is bound up with another change to the states or the forks of heading ${name}`);
    if (type !== 'fork') {
      const own = idsOf((taken ? news : olds).get(id!)!.states);
      if (own.length !== states.length || states.some((state) => !own.includes(state.id))) throw tangled();
      return { id: unique(source.id), fork: forkOf(source, children, () => taken, inNew) };
    }
    const kept = children.filter((child) => {
      const { state } = (child.after ?? child.before)!;
      const inBoth = hasState(olds.get(id!), state) && hasState(news.get(id!), state);
      return inBoth ? (taken ? child.after : child.before) : hasState(headings.get(id!), state);
    });
    if (kept.length === 0) throw tangled();
    return { id: ownId(), fork: forkOf(source, kept, () => taken, inNew) };
  };

  const start = ownFieldsOf((isNew(START) ? after : before).root);
  const tree = { ...after, headings: [...headings.values()], root: { ...onward(root, true), ...start } };
  return isNew(ORDER) ? tree : reordered(tree, oldOrder);
}
