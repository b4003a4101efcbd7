// Breaks a tree into sheets for landscape A4 or Letter paper.
import { describeSequences, pathTo, type BranchPlace, type Step } from '../model/event-tree';
import type { Id } from '../model/schema';
import { inHumanReliabilityView } from '../model/tree-view';
import { LINE_Y, ROW_HEIGHT } from './event-tree/cells';
import type { EventTreeContext } from './event-tree/context';
import { EventTreeDrawing } from './event-tree/layout';
import { numbersOf } from './event-tree/outcome-columns';
import { BOX_PITCH, FaultTreeDrawing, type FaultTreeContext } from './fault-tree/layout';
import { collapseToFit, pageTops, type Outline } from './fault-tree/occurrences';
import { HumanReliabilityDrawing } from './human-reliability/layout';
import { piecesOf } from './human-reliability/pieces';
import { text, type Shape } from './shapes';
import { writeSvg, type Sheet, type SheetOptions } from './svg';
import { fitting } from './text';

/** A sheet is shrunk to the paper. At this width, the smallest text is still about 5.5 points. */
const WIDEST = 1400;
const NARROWEST = 1300;
const PAPER_RATIO = 0.68;
/** The title and the legend. */
const FRAME_HEIGHT = 110;
const BOXES_ACROSS = Math.floor(WIDEST / BOX_PITCH);
const LEVELS = 4;
/** Room for the numbers of the lines that go on across. */
const ONWARD_WIDTH = 72;

/** The sheets of an event tree, in the view that was chosen for it. */
export function eventTreeSheets(context: EventTreeContext, options: SheetOptions): Sheet[] {
  return inHumanReliabilityView(context.tree)
    ? humanReliabilityPages(context, options)
    : eventTreePages(new EventTreeDrawing(context), options);
}

function showPath(steps: readonly Step[]): string {
  return steps.map(({ heading, state }) => `${heading.name}: ${state.name}`).join('; ');
}

/** Every sheet repeats the key to the letters. A branch that does not fit names the sheet on which it goes on. */
function humanReliabilityPages(context: EventTreeContext, { title, caption }: SheetOptions): Sheet[] {
  const pieces = piecesOf(context, WIDEST, WIDEST * PAPER_RATIO - FRAME_HEIGHT);
  return pieces.map((piece, index) => {
    const limbs = piece.childrenOf(piece.top);
    const [first, last] = [limbs.at(0) ?? piece.top, limbs.at(-1) ?? piece.top];
    const place = `${describeSequences({ ...first, last: last.last })} (sheet ${index + 1} of ${pieces.length})`;
    const from = showPath(pathTo(piece.top));
    return writeSvg(new HumanReliabilityDrawing(context, piece), {
      title: pieces.length > 1 ? `${title}, ${place}` : title,
      caption: (from && `This continues ${from}. `) + caption,
    });
  });
}

/** The branches on the way to a sequence that begin on a higher row. */
function openAbove(end: BranchPlace): Step[] {
  return pathTo(end).filter(({ first }) => first < end.first);
}

/** The sequences of each line that runs off a sheet at `edge`, by which it is found on the next. */
function linesOnward({ rows, header }: EventTreeDrawing, edge: number, from: number, count: number): Shape[] {
  const column = header.findIndex(({ x }) => x === edge) - 2;
  return Array.from({ length: count }, (_, index): Shape[] => {
    const { place } = rows.cellOf(rows.spotAt(from + index, column))!;
    if (rows.span(place.branch.id)!.first !== from + index) return [];
    const words = `→ ${numbersOf(place)}`;
    const font = fitting(words, ONWARD_WIDTH - 6, { size: 11 });
    return [text(words, 6, index * ROW_HEIGHT + LINE_Y + 4, font, { ink: 'muted' })];
  }).flat();
}

/** The first row of each sheet. A sheet ends early, by up to a quarter, where fewer lines then run off it. */
function sheetStarts(ends: readonly BranchPlace[], perSheet: number): number[] {
  const starts = [0];
  for (let full = perSheet; full < ends.length; full = starts.at(-1)! + perSheet) {
    let best = full;
    for (let row = full - 1; row >= full - perSheet / 4; row--)
      if (openAbove(ends[row]).length < openAbove(ends[best]).length) best = row;
    starts.push(best);
  }
  return starts;
}

/** Every sheet repeats the headings, and says by which path its first row is reached. */
function eventTreePages(drawing: EventTreeDrawing, { title, caption }: SheetOptions): Sheet[] {
  const breaks = [0];
  const most = drawing.width > WIDEST ? WIDEST - ONWARD_WIDTH : WIDEST;
  for (const { x, width } of drawing.header) if (x + width - breaks.at(-1)! > most) breaks.push(x);
  const width = Math.min(Math.max(drawing.width, NARROWEST), WIDEST);
  const perSheet = Math.max(Math.floor((width * PAPER_RATIO - FRAME_HEIGHT - drawing.top) / ROW_HEIGHT), 4);
  const { ends } = drawing.rows;
  const starts = sheetStarts(ends, perSheet);
  const total = starts.length * breaks.length;
  const sheets: Sheet[] = [];
  for (const [down, row] of starts.entries()) {
    const shown = ends.slice(row, starts[down + 1]);
    const from = showPath(openAbove(shown[0]));
    breaks.forEach((x, index) => {
      const y = drawing.top + row * ROW_HEIGHT;
      const edge = breaks.at(index + 1);
      // Short of the edge, on which the forks of the next heading lie.
      const window = {
        x,
        y,
        width: (edge === undefined ? drawing.width : edge - 2) - x,
        height: shown.length * ROW_HEIGHT,
      };
      const part = breaks.length > 1 ? `, part ${index + 1} of ${breaks.length} across` : '';
      const place = `sequences ${shown[0].first} to ${shown.at(-1)!.last}${part} (sheet ${sheets.length + 1} of ${total})`;
      const onward = from && `Lines from above continue ${from}. `;
      sheets.push(
        writeSvg(drawing, {
          title: total > 1 ? `${title}, ${place}` : title,
          caption: onward + caption,
          window,
          leastWidth: breaks.length > 1 ? WIDEST : 0,
          beside: edge === undefined ? [] : linesOnward(drawing, edge, row, shown.length),
        }),
      );
    });
  }
  return sheets;
}

/** The whole tree, with the trees that it transfers to. What does not fit on a sheet goes behind a transfer symbol. */
export function faultTreePages(context: FaultTreeContext, { title, caption }: SheetOptions): Sheet[] {
  const { project } = context;
  /** By gate: the number of the sheet on which its inputs are drawn, or 0 while that is still to come. */
  const sheetOf = new Map<Id, number>([[context.top, 0]]);
  const outlines: Outline[] = [];
  for (const [top, drawn] of sheetOf) {
    if (drawn > 0) continue;
    const count = project.gates[top].inputs.length;
    const step = Math.ceil(count / Math.ceil(count / BOXES_ACROSS)) || 1;
    sheetOf.set(top, outlines.length + 1);
    for (let from = 0; from === 0 || from < count; from += step) {
      const inputs = step < count ? { from, to: Math.min(from + step, count) } : undefined;
      const taken = new Set([...sheetOf.keys(), ...pageTops(project.faultTrees)]);
      const cut = collapseToFit(project, { top, elsewhere: taken, inputs }, BOXES_ACROSS, LEVELS);
      const outline = { top, inputs, collapsed: new Set<Id>(), elsewhere: new Set([...taken, ...cut]) };
      outlines.push(outline);
      for (const { form, spot } of new FaultTreeDrawing({ ...context, ...outline }).occurrences) {
        if (form !== 'event' && !sheetOf.has(spot.id)) sheetOf.set(spot.id, form === 'page' ? 0 : outlines.length);
      }
    }
  }
  return outlines.map((outline, index) => {
    const drawing = new FaultTreeDrawing({ ...context, ...outline, pageOf: (id) => `sheet ${sheetOf.get(id)}` });
    const { name, inputs: all } = project.gates[outline.top];
    const some = outline.inputs ? `, inputs ${outline.inputs.from + 1} to ${outline.inputs.to} of ${all.length}` : '';
    const place = `${outline.top === context.top ? '' : `, gate ${name}`}${some} (sheet ${index + 1} of ${outlines.length})`;
    return writeSvg(drawing, { title: outlines.length > 1 ? title + place : title, caption });
  });
}
