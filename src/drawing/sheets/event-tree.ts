// Breaks an event tree into sheets.
import { pathTo, showSteps, type BranchPlace, type Step } from '../../model/core/event-tree';
import { inHumanReliabilityView } from '../../model/core/tree-view';
import type { EventTreeContext } from '../event-tree/context';
import { EventTreeDrawing } from '../event-tree/layout';
import { sequenceNumbersOf } from '../event-tree/outcome-columns';
import { noteLines, notesHeight, type Sheet } from './frame';
import { DRAWING_WIDTH, SMALLEST_FONT } from '../paper';
import { text, type Shape } from '../shapes';
import { notesIn } from './svg';
import { textWidth } from '../text';
import { bind, roomOnSheet, type Draft, type SheetTitles } from './binding';
import { humanReliabilityDrafts } from './human-reliability';

/** The room at the right of a sheet for the numbers of the lines that continue on the next. */
const LABEL_WIDTH = 100;
const LABEL_FONT = { size: SMALLEST_FONT };

/** The first `maxSheets` sheets of an event tree, in the view that was chosen for it, and then their footnotes. */
export function eventTreeSheets(context: EventTreeContext, own: SheetTitles, maxSheets = Infinity): Sheet[] {
  const titles = { ...own, caption: own.caption + (context.decoration?.legend ?? '') };
  const drafts = (inHumanReliabilityView(context.tree) ? humanReliabilityDrafts : standardDrafts)(context, titles);
  return bind(drafts.slice(0, maxSheets), titles, context.decoration);
}

/** The branches on a sequence's path that begin on a higher row. Their lines cross a sheet break above the sequence. */
function branchesFromAbove(end: BranchPlace): Step[] {
  return pathTo(end).filter(({ first }) => first < end.first);
}

function captionFrom(end: BranchPlace, caption: string): string {
  const from = showSteps(branchesFromAbove(end));
  return (from && `Lines from above continue ${from}. `) + caption;
}

/**
 * Labels each line that runs off a sheet at `edge` with its sequences, so that it can be found on the next sheet. The
 * sheet has `count` rows, starting with the row `from`.
 */
function continuationLabels(drawing: EventTreeDrawing, edge: number, from: number, count: number): Shape[] {
  const { rows, header, rowTops } = drawing;
  // The header starts with the initiating event, which is column −1. The wanted column is the one left of the edge.
  const column = header.findIndex(({ x }) => x === edge) - 2;
  return Array.from({ length: count }, (_, index): Shape[] => {
    const { place } = rows.cellOf(rows.spotAt(from + index, column))!;
    // A branch spans the rows of all its sequences, but has its line only on the first.
    if (rows.span(place.branch.id)!.first !== from + index) return [];
    // A sequence whose name is too long goes by its number, as in the sheet's title.
    const named = `→ ${sequenceNumbersOf(place)}`;
    const words = place.branch.fork || textWidth(named, LABEL_FONT) <= LABEL_WIDTH - 6 ? named : `→ ${place.first}`;
    return [text(words, 6, drawing.lineOf(from + index) - rowTops[from] + 4, LABEL_FONT, { ink: 'muted' })];
  }).flat();
}

/**
 * The row to break before: the one that the fewest lines cross, within the last quarter of a sheet that has room for
 * the rows from `start` up to `full`. `ends` has what ends each row. If all the rest fit, the answer is their end.
 */
function cleanestBreak(ends: readonly BranchPlace[], start: number, full: number): number {
  if (full >= ends.length) return full;
  let best = full;
  for (let row = full - 1; row >= full - (full - start) / 4; row--)
    if (branchesFromAbove(ends[row]).length < branchesFromAbove(ends[best]).length) best = row;
  return best;
}

/**
 * The first row of the next sheet. A sheet gives up as many as half of its rows to make room for its footnotes,
 * provided that no more lines then cross the break.
 */
function endOfSheet(drawing: EventTreeDrawing, start: number, room: number): number {
  const { rowTops, width } = drawing;
  const { ends } = drawing.rows;
  const heightTo = (end: number): number => rowTops[end] - rowTops[start];
  let full = start + 1;
  while (full < ends.length && heightTo(full + 1) <= room) full++;
  const best = cleanestBreak(ends, start, full);
  if (best === ends.length) return best;
  for (let end = best; end - start >= (full - start) / 2; end--) {
    if (branchesFromAbove(ends[end]).length > branchesFromAbove(ends[best]).length) continue;
    const notes = notesIn(drawing, { x: 0, y: rowTops[start], width, height: heightTo(end) });
    if (heightTo(end) + notesHeight(noteLines(notes, DRAWING_WIDTH).length) <= room) return end;
  }
  return best;
}

/** The first row of each sheet. */
function sheetStarts(drawing: EventTreeDrawing, { title, caption }: SheetTitles): number[] {
  const { ends } = drawing.rows;
  const starts: number[] = [];
  for (let start = 0; start < ends.length;) {
    starts.push(start);
    const room = roomOnSheet({ title, caption: captionFrom(ends[start], caption) }, drawing.legend);
    // The top of the first row is the height of the header, which every sheet repeats.
    start = endOfSheet(drawing, start, room - drawing.rowTops[0]);
  }
  return starts;
}

/** The left edge of each sheet across. The outcomes stay together if one sheet can hold them. */
function breaksAcross({ header, width, rows }: EventTreeDrawing): number[] {
  const breaks = [0];
  const firstOutcome = header[rows.tree.headings.length + 1];
  for (const part of header) {
    const start = breaks.at(-1)!;
    if (width - start <= DRAWING_WIDTH) break;
    const keepsOutcomesTogether = part === firstOutcome && width - part.x <= DRAWING_WIDTH;
    const overflows = part.x + part.width - start > DRAWING_WIDTH - LABEL_WIDTH;
    if (part.x > start && (keepsOutcomesTogether || overflows)) breaks.push(part.x);
  }
  return breaks;
}

/** The columns are squeezed only if the tree then takes fewer sheets across, or fits on one. */
function layOut(context: EventTreeContext): EventTreeDrawing {
  const squeezed = new EventTreeDrawing(context, DRAWING_WIDTH);
  if (squeezed.width <= DRAWING_WIDTH) return squeezed;
  // Any finite room gives the layout for paper, and this one squeezes nothing.
  const roomy = new EventTreeDrawing(context, Number.MAX_VALUE);
  return breaksAcross(roomy).length > breaksAcross(squeezed).length ? squeezed : roomy;
}

/** Every sheet repeats the headings, and says by which path its first row is reached. */
function standardDrafts(context: EventTreeContext, titles: SheetTitles): Draft[] {
  const drawing = layOut(context);
  const { rows, rowTops } = drawing;
  const [starts, breaks] = [sheetStarts(drawing, titles), breaksAcross(drawing)];
  const total = starts.length * breaks.length;
  return starts.flatMap((row, down) => {
    const shown = rows.ends.slice(row, starts[down + 1]);
    return breaks.map((x, across): Draft => {
      const edge = breaks.at(across + 1);
      const part = breaks.length > 1 ? `, part ${across + 1} of ${breaks.length} across` : '';
      const place = `sequences ${shown[0].first} to ${shown.at(-1)!.last}${part} (sheet ${down * breaks.length + across + 1} of ${total})`;
      return {
        drawing: () => drawing,
        title: total > 1 ? `${titles.title}, ${place}` : titles.title,
        caption: captionFrom(shown[0], titles.caption),
        window: {
          x,
          y: rowTops[row],
          // The window stops short of the edge, on which the forks of the next heading lie.
          width: (edge === undefined ? drawing.width : edge - 2) - x,
          height: rowTops[row + shown.length] - rowTops[row],
        },
        minWidth: total > 1 ? DRAWING_WIDTH : 0,
        beside: edge === undefined ? [] : continuationLabels(drawing, edge, row, shown.length),
      };
    });
  });
}
