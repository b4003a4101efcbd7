// Turns the pieces of a drawing into sheets, and finds a place for every footnote.
import type { Decoration, Drawing } from '../drawing';
import type { Footnote } from '../footnotes';
import { compose, frameHeight, noteLines, SMALL_LINE, type Sheet } from './frame';
import { DRAWING_WIDTH, SHEET_HEIGHT } from '../paper';
import { notesIn, writeSvg, type SheetOptions } from './svg';

export type SheetTitles = Pick<SheetOptions, 'title' | 'caption'>;

/** A sheet that is planned and not yet written. A large tree has thousands, and a report writes only the first. */
export interface Draft extends SheetOptions {
  drawing: () => Drawing;
  /** Footnotes that it needs besides those whose keys it shows. */
  moreNotes?: readonly Footnote[];
}

const NOTES_FOLLOW = ' The notes follow the drawing, on a sheet of their own.';
/** The longest that a title can say about the place of its sheet, so that room is kept for it. */
const LONGEST_PLACE = ', sequences 00000 to 00000, part 0 of 0 across (sheet 000 of 000)';

/** The height that a sheet has left for its drawing. */
export function roomOnSheet({ title, caption }: SheetTitles, legend: string): number {
  return SHEET_HEIGHT - frameHeight(title + LONGEST_PLACE, `${caption} ${legend}${NOTES_FOLLOW}`);
}

/** Writes the sheets. Each has its footnotes at its foot if they fit, and all others follow the last sheet. */
export function bind(drafts: readonly Draft[], { title, caption }: SheetTitles, decoration?: Decoration): Sheet[] {
  const leftOver = new Map<string, Footnote>();
  const sheets = drafts.map(({ drawing: draw, moreNotes = [], ...options }) => {
    const drawing = decoration?.decorate(draw()) ?? draw();
    const notes = [...moreNotes, ...notesIn(drawing, options.window)];
    // A sheet that is too tall is tried again at full width, where the footnotes take fewer lines.
    for (const minWidth of [options.minWidth, DRAWING_WIDTH]) {
      const sheet = writeSvg(drawing, { ...options, notes, minWidth });
      if (sheet.height <= SHEET_HEIGHT) return sheet;
    }
    for (const note of notes) leftOver.set(note.key, note);
    const remark = notes.length > 0 ? NOTES_FOLLOW : '';
    return writeSvg(drawing, { ...options, caption: options.caption + remark, notes: [], minWidth: DRAWING_WIDTH });
  });
  const lines = noteLines([...leftOver.values()], DRAWING_WIDTH);
  const perSheet = Math.max(Math.floor(roomOnSheet({ title, caption }, '') / SMALL_LINE), 1);
  const count = Math.ceil(lines.length / perSheet);
  for (let index = 0; index < count; index++) {
    const notesTitle = `${title}, notes${count > 1 ? ` (${index + 1} of ${count})` : ''}`;
    const ownLines = lines.slice(index * perSheet, (index + 1) * perSheet);
    // A sheet of notes has no drawing, so its body is empty and of height 0.
    sheets.push(compose(notesTitle, caption, DRAWING_WIDTH, 0, ownLines, () => []));
  }
  return sheets;
}
