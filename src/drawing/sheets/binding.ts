// Turns the pieces of a drawing into sheets, and finds a place for every footnote.
import type { Drawing } from '../drawing';
import type { Footnote } from '../footnotes';
import { frameHeight, noteLines, SMALL_LINE, writeNotes, type Sheet } from './frame';
import { DRAWING_WIDTH, SHEET_HEIGHT } from '../paper';
import { notesIn, writeSvg, type SheetOptions } from './svg';

export type Heading = Pick<SheetOptions, 'title' | 'caption'>;

/** One sheet, before it is written. A large tree has thousands, of which a report takes only the first. */
export interface Draft extends SheetOptions {
  drawing: () => Drawing;
  /** Notes that it needs besides those that are keyed in it. */
  moreNotes?: readonly Footnote[];
}

const NOTES_FOLLOW = ' The notes follow the drawing, on a sheet of their own.';
/** Stands for the longest that a title can say about the place of its sheet. */
const LONGEST_PLACE = ', sequences 00000 to 00000, part 0 of 0 across (sheet 000 of 000)';

/** The height that a sheet has left for its drawing. */
export function roomOnSheet({ title, caption }: Heading, legend: string): number {
  return SHEET_HEIGHT - frameHeight(title + LONGEST_PLACE, `${caption} ${legend}${NOTES_FOLLOW}`);
}

/** A sheet has its own notes at its foot if they fit there. All others follow the last sheet. */
export function bind(drafts: readonly Draft[], { title, caption }: Heading): Sheet[] {
  const pooled = new Map<string, Footnote>();
  const sheets = drafts.map(({ drawing: draw, moreNotes = [], ...options }) => {
    const drawing = draw();
    const notes = [...moreNotes, ...notesIn(drawing, options.window)];
    // A wider sheet has longer lines, and so fewer.
    for (const leastWidth of [options.leastWidth, DRAWING_WIDTH]) {
      const sheet = writeSvg(drawing, { ...options, notes, leastWidth });
      if (sheet.height <= SHEET_HEIGHT) return sheet;
    }
    for (const note of notes) pooled.set(note.key, note);
    const remark = notes.length > 0 ? NOTES_FOLLOW : '';
    return writeSvg(drawing, { ...options, caption: options.caption + remark, notes: [], leastWidth: DRAWING_WIDTH });
  });
  const lines = noteLines([...pooled.values()], DRAWING_WIDTH);
  const perSheet = Math.max(Math.floor(roomOnSheet({ title, caption }, '') / SMALL_LINE), 1);
  const count = Math.ceil(lines.length / perSheet);
  return [
    ...sheets,
    ...Array.from({ length: count }, (_, index) =>
      writeNotes(
        lines.slice(index * perSheet, (index + 1) * perSheet),
        `${title}, notes${count > 1 ? ` (${index + 1} of ${count})` : ''}`,
        caption,
      ),
    ),
  ];
}
