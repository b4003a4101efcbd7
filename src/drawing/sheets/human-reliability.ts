// Breaks an event tree into sheets in the human reliability view.
import { describeSequences, pathTo, type Step } from '../../model/core/event-tree';
import type { EventTree } from '../../model/kinds/types';
import type { EventTreeContext } from '../event-tree/context';
import { titlesOf } from '../event-tree/header';
import { letterOf } from '../event-tree/notes';
import type { Footnote } from '../footnotes';
import { bottomOf, HumanReliabilityDrawing, keyParts, legendOfView, UNDER_KEY } from '../human-reliability/layout';
import { piecesOf } from '../human-reliability/pieces';
import { DRAWING_WIDTH } from '../paper';
import { roomOnSheet, type Draft, type SheetTitles } from './binding';

/** If the key to the letters takes more than this share of a sheet, it is given as footnotes instead. */
const MAX_KEY_SHARE = 0.4;

export function showPath(steps: readonly Step[]): string {
  return steps.map(({ heading, state }) => `${heading.name}: ${state.name}`).join('; ');
}

/** The longest that the path in a caption can be, so that room is kept for it. */
function longestPath({ headings }: EventTree): string {
  const longest = (names: string[]): string => names.reduce((a, b) => (b.length > a.length ? b : a), '');
  return headings.map(({ name, states }) => `${name}: ${longest(states.map((state) => state.name))}`).join('; ');
}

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
  const keyHeight = bottomOf(keyParts(context));
  const keyless = keyHeight > room * MAX_KEY_SHARE;
  const pieces = piecesOf(context, DRAWING_WIDTH, room - UNDER_KEY - (keyless ? 0 : keyHeight));
  const moreNotes = keyless ? keyAsNotes(context) : [];
  return pieces.map((piece, index) => {
    const limbs = piece.childrenOf(piece.top);
    const [first, last] = [limbs.at(0) ?? piece.top, limbs.at(-1) ?? piece.top];
    const place = `${describeSequences({ ...first, last: last.last })} (sheet ${index + 1} of ${pieces.length})`;
    const from = showPath(pathTo(piece.top));
    return {
      drawing: () => new HumanReliabilityDrawing(context, { ...piece, keyless }),
      title: pieces.length > 1 ? `${title}, ${place}` : title,
      caption: (from && `This continues ${from}. `) + caption,
      moreNotes,
    };
  });
}
