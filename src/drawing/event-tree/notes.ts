// The notes of an event tree as footnotes. A key such as G.2 is the second note under the seventh heading,
// and G is that heading's own.
import { placesOf, type BranchPlace } from '../../model/core/event-tree';
import { perObject } from '../../model/base/maps';
import type { Branch, EventTree, InitiatingEvent } from '../../model/kinds/types';
import { keyOf, type Spot } from '../drawing';
import { FootnoteSeries, noteText, type Footnote } from '../footnotes';

const NONE: Footnote[] = [];

/** The letter of a heading by its index: A to Z, then AA, AB and so on. */
export function letterOf(column: number): string {
  return (column < 26 ? '' : letterOf(Math.floor(column / 26) - 1)) + String.fromCodePoint(65 + (column % 26));
}

/**
 * Whether a branch and all that follow it have no note, logic or boundary conditions of their own. An edit leaves most
 * branches the same objects, so a large tree is not searched again each time.
 */
export const isPlain: (branch: Branch) => boolean = perObject(
  ({ note, source, override, boundarySet, passThroughs, sequence, fork }: Branch) =>
    !(note || source || override || boundarySet || passThroughs || sequence?.note || sequence?.source) &&
    (fork?.branches.every(isPlain) ?? true),
);

/**
 * The footnotes of a tree, by the key of their spot. They are numbered over the whole tree, so that their keys are the
 * same on every sheet and with any branch collapsed.
 */
const notesBySpot = perObject((tree: EventTree) => {
  // `keyOf` gives a spot's map key, which has nothing to do with the `key` that a footnote shows.
  const found = new Map<string, Footnote[]>();
  const keep = (spot: Spot, notes: Footnote[]): void => {
    if (notes.length > 0) found.set(keyOf(spot), notes);
  };
  const series = tree.headings.map((_, column) => new FootnoteSeries(`${letterOf(column)}.`));
  const [start, end] = [new FootnoteSeries('Start.'), new FootnoteSeries('End.')];
  for (const [column, heading] of tree.headings.entries()) {
    const own = noteText(heading) === '' ? [] : [{ key: letterOf(column), text: noteText(heading) }];
    const ofStates = heading.states.flatMap((state) => series[column].add(state, `State “${state.name}”`));
    keep({ id: heading.id }, [...own, ...ofStates]);
  }
  const visit = ({ branch, column, children }: BranchPlace): void => {
    if (isPlain(branch)) return;
    // The root lies under no heading, and has the column −1.
    keep({ id: branch.id }, (series[column] ?? start).add(branch));
    keep({ id: branch.id, end: true }, end.add(branch.sequence));
    const nextFork = children[0]?.column ?? tree.headings.length;
    for (let passed = column + 1; branch.passThroughs && passed < nextFork; passed++) {
      const through = tree.headings[passed].id;
      keep({ id: branch.id, through }, series[passed].add(branch.passThroughs[through]));
    }
    children.forEach(visit);
  };
  visit(placesOf(tree).get(tree.root.id)!);
  return found;
});

/** The footnotes of a heading and its states, a branch, a pass-through or a sequence. */
export function notesAt(tree: EventTree, spot: Spot): Footnote[] {
  const found = notesBySpot(tree);
  // Most trees have no notes, and are spared making a key for every spot.
  if (found.size === 0) return NONE;
  return found.get(keyOf(spot)) ?? NONE;
}

/** The footnotes of the initiating event and of the tree itself, whose keys are shown above the first column. */
export function startNotes(tree: EventTree, initiatingEvent: InitiatingEvent | undefined): Footnote[] {
  const series = new FootnoteSeries('Init.');
  return [...series.add(initiatingEvent), ...series.add(tree, 'The event tree')];
}
