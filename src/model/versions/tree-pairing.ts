// Lays two versions of an event tree over each other, path by path. Their headings and states must share their ids.
import { sumOf } from '../base/maps';
import { attempt, ModelError } from '../base/model-error';
import { placesOf } from '../core/event-tree';
import { transposed } from '../edits/transpose';
import type { Branch, EventTree, Id } from '../kinds/types';
import { BRANCH_SCHEMA, meaningOf } from './schema-walk';

/**
 * What follows a branch in both versions. With `end`, both end in a sequence. With `fork`, both fork on the same
 * heading. With `splits` only the new version forks on the heading, and with `merges` only the old one does.
 */
export interface Pairing {
  type: 'end' | 'fork' | 'splits' | 'merges';
  before: Branch;
  after: Branch;
  heading?: Id;
  /** The headings that both pass through on the way there. */
  passed: Id[];
  children: PairedBranch[];
  /**
   * Names the difference in the sequence or the fork, if there is one. A path that was copied, as when a heading is
   * inserted before it, has the same name for the same difference in each copy.
   */
  difference?: string;
  /** Names the difference in the notes on the `passed` headings, if there is one. */
  notesDifference?: string;
  /** How many differences lie here and further on. */
  cost: number;
}

export interface PairedBranch {
  /** The branch of the fork in each version that has it. */
  before?: Branch;
  after?: Branch;
  /**
   * Whether this is where the old path goes on in the new tree. Any other branch is new or gone. It is paired with a
   * neighbour all the same, since it usually began as a copy of that one, and shares its differences.
   */
  main: boolean;
  onward: Pairing;
}

export interface PairedTrees {
  /** The old tree, with its headings in the new order. */
  before: EventTree;
  after: EventTree;
  /** The headings of both versions, in an order that suits both. */
  columns: Id[];
  root: Pairing;
}

/** The fields of a branch that belong to its own state, and not to what follows it. */
export function ownFieldsOf({
  id: _id,
  fork: _fork,
  sequence: _end,
  passThroughs: _notes,
  ...own
}: Branch): Omit<Branch, 'id'> {
  return own;
}

/** A branch's notes on why it passes through these headings without forking. */
export function notesOn({ passThroughs = {} }: Branch, headings: readonly Id[]): Pick<Branch, 'passThroughs'> {
  return {
    passThroughs: Object.fromEntries(headings.flatMap((id) => (id in passThroughs ? [[id, passThroughs[id]]] : []))),
  };
}

/** The items of `after`, with each one that only `before` has put in behind the item that it followed there. */
export function mergedOrder(before: readonly Id[], after: readonly Id[]): Id[] {
  const merged = [...after];
  for (const [index, id] of before.entries())
    if (!after.includes(id)) merged.splice(merged.indexOf(before[index - 1]) + 1, 0, id);
  return merged;
}

export const idsOf = (parts: readonly { id: Id }[]): Id[] => parts.map(({ id }) => id);

/** Brings the headings that `order` names into that order. It throws a model error if a sequence would change. */
export function reordered(tree: EventTree, order: readonly Id[]): EventTree {
  const own = idsOf(tree.headings);
  const wanted = order.filter((id) => own.includes(id));
  // A heading that `order` does not name keeps its place.
  const finalOrder = own.map((id) => (order.includes(id) ? wanted.shift()! : id));
  let result = tree;
  // Each heading in turn moves left to its place, by swaps with its neighbour.
  finalOrder.forEach((id, place) => {
    for (let column = idsOf(result.headings).indexOf(id) - 1; column >= place; column--) {
      const { headings } = result;
      const swapped = headings.toSpliced(column, 2, headings[column + 1], headings[column]);
      result = { ...result, root: transposed(result, column), headings: swapped };
    }
  });
  return result;
}

/** Trees with little in common could have each path paired with every other, so the work is limited by their size. */
const PAIRINGS_PER_BRANCH = 40;
/**
 * A tiny cost for pairing sequences with different ids. Of two equally good pairings, the one that keeps ids then wins.
 */
const COST_OF_OTHER_ID = 1e-7;

/** Gives nothing if the trees have too little in common to be compared path by path. */
export function pairTrees(old: EventTree, after: EventTree): PairedTrees | undefined {
  const paired = attempt(() => {
    const before = reordered(old, idsOf(after.headings));
    const columns = mergedOrder(idsOf(before.headings), idsOf(after.headings));
    return { before, after, columns, root: pairRoots(before, after, columns) };
  });
  return paired instanceof ModelError ? undefined : paired;
}

/** A name for the difference between two sets of branch fields at `place`, or `undefined` if they mean the same. */
function differenceOf(place: string, before: object[], after: object[]): string | undefined {
  const [was, is] = [before, after].map((parts) =>
    parts
      .map((part) => meaningOf(BRANCH_SCHEMA, part))
      .toSorted()
      .join(),
  );
  return was === is ? undefined : `${place} ${was} ${is}`;
}

function pairRoots(oldTree: EventTree, newTree: EventTree, columns: readonly Id[]): Pairing {
  const statesOf = ({ headings }: EventTree): Set<Id | undefined> =>
    new Set(headings.flatMap(({ states }) => idsOf(states)));
  const [oldStates, newStates] = [statesOf(oldTree), statesOf(newTree)];
  const common = new Set(idsOf(oldTree.headings).filter((id) => newTree.headings.some((other) => other.id === id)));
  const columnOf = ({ fork }: Branch): number => (fork ? columns.indexOf(fork.heading) : columns.length);
  let budget = PAIRINGS_PER_BRANCH * (placesOf(oldTree).size + placesOf(newTree).size);

  /** Pairs all that follows two branches, from the column `from` on. `path` names the states that lead to them. */
  const pair = (before: Branch, after: Branch, path: string, from: number): Pairing => {
    if (--budget < 0) throw new ModelError('the trees have too little in common');
    const [oldColumn, newColumn] = [columnOf(before), columnOf(after)];
    const column = Math.min(oldColumn, newColumn);
    const [heading, passed] = [columns.at(column), columns.slice(from, column)];
    const noted = (before.passThroughs ?? after.passThroughs) && passed.filter((id) => common.has(id));
    const notesDifference = noted && differenceOf(`notes ${path}`, [notesOn(before, noted)], [notesOn(after, noted)]);
    const finish = (type: Pairing['type'], children: PairedBranch[], difference?: string, extraCost = 0): Pairing => {
      const onward = sumOf(children.map((child) => (child.main ? child.onward.cost : 0)));
      const cost = onward + Number(difference !== undefined) + Number(notesDifference !== undefined) + extraCost;
      return { type, before, after, heading, passed, children, difference, notesDifference, cost };
    };
    if (heading === undefined) {
      const difference = differenceOf(`end ${path}`, [{ sequence: before.sequence }], [{ sequence: after.sequence }]);
      return finish('end', [], difference, before.id === after.id ? 0 : COST_OF_OTHER_ID);
    }
    if (oldColumn !== newColumn) {
      const splits = newColumn < oldColumn;
      const children = (splits ? after : before).fork!.branches.map((branch): PairedBranch => ({
        [splits ? 'after' : 'before']: branch,
        main: false,
        onward: splits ? pair(before, branch, path, column + 1) : pair(branch, after, path, column + 1),
      }));
      // The unforked path goes on as the branch that differs from it least.
      const closest = children.reduce((best, child) => (child.onward.cost < best.onward.cost ? child : best));
      closest.main = true;
      const type = splits ? 'splits' : 'merges';
      return finish(type, children, `${type} ${path} ${heading}`);
    }
    const [olds, news] = [before, after].map(({ fork }) => new Map(fork!.branches.map((each) => [each.state!, each])));
    const states = mergedOrder([...olds.keys()], [...news.keys()]);
    const inBoth = (state: Id): boolean => olds.has(state) && news.has(state);
    const children = states.map((state, index): PairedBranch => {
      // A branch that only one version has is paired with the nearest branch that both have.
      const like = states.slice(0, index + 1).findLast(inBoth) ?? states.find(inBoth);
      const [was, is] = [olds, news].map((own) => own.get(state) ?? own.get(like!) ?? [...own.values()][0]);
      const onward = pair(was, is, `${path}/${like ?? state}`, column + 1);
      return { before: olds.get(state), after: news.get(state), main: inBoth(state), onward };
    });
    // A branch that came or went with its state belongs to the change of its heading.
    const [was, is] = [before, after].map(({ fork }) => [
      { fork: { partial: fork!.partial } },
      ...fork!.branches.filter(({ state }) => oldStates.has(state) && newStates.has(state)).map(ownFieldsOf),
    ]);
    return finish('fork', children, differenceOf(`fork ${path} ${heading}`, was, is));
  };
  return pair(oldTree.root, newTree.root, '', 0);
}

/** Every pairing along which the old paths go on, from the top. */
export function mainPairings(root: Pairing): Pairing[] {
  const found: Pairing[] = [];
  const visit = (pairing: Pairing): void => {
    found.push(pairing);
    for (const { main, onward } of pairing.children) if (main) visit(onward);
  };
  visit(root);
  return found;
}
