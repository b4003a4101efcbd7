// The standard view of an event tree: headings across the top, a row for each sequence, and outcomes at the right.
// A column is numbered by its heading's index. The initiating event is column −1, so `header` is indexed one higher,
// and all the outcomes count as the one column after the last heading.
import { placesOf, type BranchPlace } from '../../model/core/event-tree';
import { keyOf, type Box, type Direction, type Drawing, type Part, type Spot } from '../drawing';
import { Cells, lineOffset, NUMBER_WIDTH, numberWidth, rowHeight, widthRangeOfStates, type LineCounts } from './cells';
import { legendOf, type EventTreeContext } from './context';
import { headerParts, widthRangeOfTitle, titlesOf, type Title } from './header';
import { notesAt } from './notes';
import { outcomeColumns } from './outcome-columns';
import { Rows } from './rows';
import { squeeze, widest } from './widths';
import { probabilityOf } from './wording';

/** The width of a heading's column, unless its text needs more. */
const [USUAL_WIDTH, USUAL_WIDTH_ON_PAPER] = [116, 96];

export class EventTreeDrawing implements Drawing {
  readonly kind = 'event-tree';
  readonly width: number;
  readonly height: number;
  readonly legend: string;
  readonly header: Part[];
  readonly rows: Rows;
  /** The top of each row, and then the bottom of the last. */
  readonly rowTops: number[];
  private readonly rowLines: LineCounts[];
  private readonly cells: Cells;

  /** A finite `room` lays the tree out for paper, with its columns squeezed towards that width. */
  constructor(context: EventTreeContext, room = Infinity) {
    const { tree, collapsed } = context;
    const rows = new Rows(tree, collapsed);
    this.rows = rows;
    const outcomes = outcomeColumns(context, rows.ends);
    const titles = [
      ...titlesOf(context),
      ...outcomes.map(({ title, subtitle }): Title => ({
        id: tree.id,
        description: `Column ${title}`,
        name: title,
        details: subtitle ? [subtitle] : [],
        notes: [],
      })),
    ];
    const numberWidths = numberWidthsOf(context, room < Infinity);
    const usual = { min: 0, preferred: room < Infinity ? USUAL_WIDTH_ON_PAPER : USUAL_WIDTH };
    const contents = [
      usual,
      ...tree.headings.map((heading, column) => widest([usual, widthRangeOfStates(heading, numberWidths[column])])),
      ...outcomes.map(({ widthRange }) => widthRange),
    ];
    const widths = squeeze(
      titles.map((title, index) => widest([widthRangeOfTitle(title), contents[index]])),
      room,
    );
    const sized = outcomes.map((column, index) => ({ ...column, width: widths[tree.headings.length + 1 + index] }));
    this.cells = new Cells(context, widths, numberWidths, sized);
    this.header = headerParts(titles, widths);

    this.rowLines = rows.ends.map(() => ({ above: 1, below: 1 }));
    /** Makes room for the text of a branch on `row`, and of all that follows it. Returns the row after those. */
    const measure = (place: BranchPlace, row: number): number => {
      const isEnd = rows.isEnd(place);
      this.cells.measure(place, rows.stopOf(place), isEnd, this.rowLines[row]);
      return isEnd ? row + 1 : place.children.reduce((next, child) => measure(child, next), row);
    };
    measure(rows.root, 0);
    this.rowTops = [this.header[0].height + 4];
    for (const lines of this.rowLines) this.rowTops.push(this.rowTops.at(-1)! + rowHeight(lines));
    this.width = widths.reduce((sum, width) => sum + width, 0);
    this.height = this.rowTops.at(-1)! + 4;
    this.legend = legendOf(context);
  }

  /** The y coordinate of the branch on a row. */
  lineOf(row: number): number {
    return this.rowTops[row] + lineOffset(this.rowLines[row]);
  }

  partsIn(window: Box): Part[] {
    const { rows, rowTops } = this;
    const [from, to] = [window.y, window.y + window.height];
    const parts: Part[] = [];
    const visit = (place: BranchPlace): void => {
      const { first, last } = rows.span(place.branch.id)!;
      // A branch is included even out of view, since its connector may cross the view.
      parts.push(this.part(place, place.column));
      if (rowTops[first] >= to || rowTops[last + 1] <= from) return;
      const stop = rows.stopOf(place);
      // The headings that the branch passes through lie on its first row, which may be above the view.
      if (rowTops[first + 1] > from) {
        for (let column = place.column + 1; column < stop; column++) {
          const inView = this.left(column) < window.x + window.width && this.left(column + 1) > window.x;
          if (inView) parts.push(this.part(place, column));
        }
      }
      if (rows.isEnd(place)) parts.push(this.part(place, stop));
      else place.children.forEach(visit);
    };
    visit(rows.root);
    return parts;
  }

  find(spot: Spot): Part | undefined {
    const cell = this.rows.cellOf(spot);
    return cell ? this.part(cell.place, cell.column) : this.header.find((part) => part.spot.id === spot.id);
  }

  neighbour(spot: Spot | undefined, direction: Direction): Spot | undefined {
    const { rows, header } = this;
    const outcomeColumn = rows.tree.headings.length;
    // The titles of the outcomes cannot be selected.
    const titles = header.slice(0, outcomeColumn + 1);
    const step = direction === 'left' ? -1 : 1;
    const titleIndex = titles.findIndex((part) => part.spot.id === spot?.id);
    if (titleIndex >= 0) {
      if (direction === 'up') return undefined;
      return direction === 'down' ? rows.spotAt(0, titleIndex - 1) : titles[titleIndex + step]?.spot;
    }
    const cell = spot && rows.cellOf(spot);
    if (!cell) return { id: rows.root.branch.id };
    const { first, last } = rows.span(spot.id)!;
    // A collapsed branch's end reaches from its fork's column to the outcomes. Only a move left starts from the fork's.
    const column = spot.end && direction !== 'left' ? outcomeColumn : cell.column;
    if (direction === 'down') return last + 1 < rows.ends.length ? rows.spotAt(last + 1, column) : undefined;
    if (direction === 'up')
      return first > 0 ? rows.spotAt(first - 1, column) : titles[Math.min(column + 1, outcomeColumn)].spot;
    const next = column + step < -1 || column + step > outcomeColumn ? undefined : rows.spotAt(first, column + step);
    return next && keyOf(next) !== keyOf(spot) ? next : undefined;
  }

  private left(column: number): number {
    return this.header[column + 1].x;
  }

  private rowOf(place: BranchPlace): number {
    return this.rows.span(place.branch.id)!.first;
  }

  private part(place: BranchPlace, column: number): Part {
    const { cells, rows } = this;
    const row = this.rowOf(place);
    const [spot, x, lines] = [rows.spotOf(place, column), this.left(column), this.rowLines[row]];
    const width = (spot.end ? this.width : this.left(column + 1)) - x;
    const part = { spot, notes: notesAt(rows.tree, spot), x, y: this.rowTops[row], width, height: rowHeight(lines) };
    if (spot.end) return { ...part, ...cells.outcome(place, this.left(rows.tree.headings.length) - x, lines) };
    if (column > place.column) return { ...part, ...cells.pass(place, column, lines) };
    // Each branch of a fork draws the vertical line only from the branch above it.
    const above = place.parent?.children[place.parent.children.indexOf(place) - 1];
    const connector = above && {
      from: { id: above.branch.id },
      d: `M${x} ${this.lineOf(this.rowOf(above))}V${this.lineOf(row)}h1`,
    };
    return { ...part, connector, ...cells.branch(place, lines) };
  }
}

/** The room for a probability under each heading. Measuring every number is slow, so it is done only for paper. */
function numberWidthsOf(context: EventTreeContext, onPaper: boolean): number[] {
  const widths = context.tree.headings.map((): number => (onPaper ? 0 : NUMBER_WIDTH));
  for (const place of onPaper ? placesOf(context.tree).values() : []) {
    const probability = place.parent && probabilityOf(context, place);
    if (probability) widths[place.column] = Math.max(widths[place.column], numberWidth(probability));
  }
  return widths;
}
