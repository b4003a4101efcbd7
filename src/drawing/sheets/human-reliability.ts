// Breaks an event tree into sheets in the human reliability view. Each sheet shows one piece of the tree, under a key
// that says which heading each letter stands for.
import { describeSequences, pathTo, showSteps } from '../../model/core/event-tree';
import type { EventTree } from '../../model/kinds/types';
import type { EventTreeContext } from '../event-tree/context';
import { titlesOf } from '../event-tree/header';
import { letterOf } from '../event-tree/notes';
import type { Footnote } from '../footnotes';
import {
  bottomOf,
  HumanReliabilityDrawing,
  letterKeyParts,
  legendOfView,
  UNDER_KEY,
} from '../human-reliability/layout';
import { piecesOf } from '../human-reliability/pieces';
import { DRAWING_WIDTH } from '../paper';
import { roomOnSheet, type Draft, type SheetTitles } from './binding';

/** If the key to the letters takes more than this share of a sheet, it is given as footnotes instead. */
const MAX_KEY_SHARE = 0.4;

/** The longest that the path in a caption can be, so that room is kept for it. */
function longestPath({ headings }: EventTree): string {
  const longest = (names: string[]): string => names.reduce((a, b) => (b.length > a.length ? b : a), '');
  return headings.map(({ name, states }) => `${name}: ${longest(states.map((state) => state.name))}`).join('; ');
}

/** A footnote for the initiating event and for each heading. A footnote's `key` is its mark, here the letter. */
function keyAsNotes(context: EventTreeContext): Footnote[] {
  return titlesOf(context).flatMap(({ name, label, details, notes }, index) => {
    const key = index === 0 ? 'Init' : letterOf(index - 1);
    // A heading's own note has the same key as the heading.
    const own = notes.find((note) => note.key === key);
    const text = [name, label, ...details, own?.text].filter(Boolean).join('; ');
    return [{ key, text }, ...notes.filter((note) => note !== own)];
  });
}

/** Every sheet repeats the key to the letters. A branch that does not fit names the sheet on which it goes on. */
export function humanReliabilityDrafts(context: EventTreeContext, { title, caption }: SheetTitles): Draft[] {
  const room = roomOnSheet(
    { title, caption: `This continues ${longestPath(context.tree)}. ${caption}` },
    legendOfView(context),
  );
  const keyHeight = bottomOf(letterKeyParts(context));
  const keyInNotes = keyHeight > room * MAX_KEY_SHARE;
  const pieces = piecesOf(context, DRAWING_WIDTH, room - UNDER_KEY - (keyInNotes ? 0 : keyHeight));
  const moreNotes = keyInNotes ? keyAsNotes(context) : [];
  return pieces.map((piece, index) => {
    const branches = piece.childrenOf(piece.start);
    const [firstBranch, lastBranch] = [branches.at(0) ?? piece.start, branches.at(-1) ?? piece.start];
    // The sequences run from the first below the first branch to the last below the last.
    const place = `${describeSequences({ ...firstBranch, last: lastBranch.last })} (sheet ${index + 1} of ${pieces.length})`;
    const from = showSteps(pathTo(piece.start));
    return {
      drawing: () => new HumanReliabilityDrawing(context, { ...piece, withoutLetterKey: keyInNotes }),
      title: pieces.length > 1 ? `${title}, ${place}` : title,
      caption: (from && `This continues ${from}. `) + caption,
      moreNotes,
    };
  });
}
