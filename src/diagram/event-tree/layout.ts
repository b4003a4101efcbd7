import type { BranchPlace } from '../../model/event-tree';
import { keyOf, type Box, type Direction, type Drawing, type Part, type Spot } from '../drawing';
import { branchCell, LINE_Y, outcomeCell, passCell, rootCell, ROW_HEIGHT, widestState } from './cells';
import { legendOf, type EventTreeContext } from './context';
import { headerParts, titlesOf, titleWidth } from './header';
import { outcomeColumns, type OutcomeColumn } from './outcome-columns';
import { Rows } from './rows';

const NARROWEST = 116;
const WIDEST = 320;
/** Beside a state's name: its probability, and the insets. */
const BESIDE_STATE = 72;

export class EventTreeDrawing implements Drawing {
  readonly kind = 'event-tree';
  readonly width: number;
  readonly height: number;
  readonly legend: string;
  readonly header: Part[];
  readonly rows: Rows;
  /** Where the first row starts. */
  readonly top: number;
  /** The left edge of each column from −1 on, and then that of the outcomes. */
  readonly edges = [0];
  private readonly outcomes: OutcomeColumn[];

  constructor(private readonly context: EventTreeContext) {
    const { tree, collapsed } = context;
    this.rows = new Rows(tree, collapsed);
    this.outcomes = outcomeColumns(context, this.rows.ends);
    const titles = titlesOf(context);
    titles.forEach((title, index) => {
      const states = index > 0 ? widestState(tree.headings[index - 1]) + BESIDE_STATE : 0;
      const width = Math.ceil(Math.min(Math.max(NARROWEST, titleWidth(title), states), WIDEST));
      this.edges.push(this.edges[index] + width);
    });
    this.header = headerParts(tree.id, titles, this.edges, this.outcomes);
    this.top = this.header[0].height + 4;
    this.width = this.outcomes.reduce((sum, { width }) => sum + width, this.edges.at(-1)!);
    this.height = this.top + this.rows.ends.length * ROW_HEIGHT + 4;
    this.legend = legendOf(context);
  }

  partsIn(window: Box): Part[] {
    const { rows } = this;
    const [from, to] = [window.y, window.y + window.height].map((y) => (y - this.top) / ROW_HEIGHT);
    const parts: Part[] = [];
    const visit = (place: BranchPlace): void => {
      const { first, last } = rows.span(place.branch.id)!;
      // Even out of view, it holds one end of a line that may be in view.
      parts.push(this.part(place, place.column));
      if (first >= to || last + 1 <= from) return;
      const stop = rows.stopOf(place);
      if (first + 1 > from) {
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
    const count = rows.tree.headings.length;
    const step = direction === 'left' ? -1 : 1;
    const titled = header.slice(0, count + 1).findIndex((part) => part.spot.id === spot?.id);
    if (titled >= 0) {
      if (direction === 'up') return undefined;
      return direction === 'down' ? rows.spotAt(0, titled - 1) : header.slice(0, count + 1)[titled + step]?.spot;
    }
    const cell = spot && rows.cellOf(spot);
    if (!cell) return { id: rows.root.branch.id };
    const { first, last } = rows.span(spot.id)!;
    const column = spot.end && direction !== 'left' ? count : cell.column;
    if (direction === 'down') return last + 1 < rows.ends.length ? rows.spotAt(last + 1, column) : undefined;
    if (direction === 'up')
      return first > 0 ? rows.spotAt(first - 1, column) : header[Math.min(column + 1, count)].spot;
    const next = column + step < -1 || column + step > count ? undefined : rows.spotAt(first, column + step);
    return next && keyOf(next) !== keyOf(spot) ? next : undefined;
  }

  private left(column: number): number {
    return this.edges[column + 1];
  }

  private rowTop(place: BranchPlace): number {
    return this.top + this.rows.span(place.branch.id)!.first * ROW_HEIGHT;
  }

  private part(place: BranchPlace, column: number): Part {
    const { context, rows } = this;
    const { id } = place.branch;
    const box = { x: this.left(column), y: this.rowTop(place), height: ROW_HEIGHT };
    if (column === rows.stopOf(place)) {
      const content = outcomeCell(place, this.edges.at(-1)! - box.x, this.outcomes);
      return { ...box, width: this.width - box.x, spot: { id, end: true }, ...content };
    }
    const width = this.left(column + 1) - box.x;
    if (column > place.column) {
      const heading = rows.tree.headings[column];
      return { ...box, width, spot: { id, through: heading.id }, ...passCell(place, heading, width) };
    }
    if (!place.parent) return { ...box, width, spot: { id }, ...rootCell(context, place, width) };
    const above = place.parent.children[place.parent.children.indexOf(place) - 1] as BranchPlace | undefined;
    const connector = above && {
      from: { id: above.branch.id },
      d: `M${box.x} ${this.rowTop(above) + LINE_Y}V${box.y + LINE_Y}h1`,
    };
    return { ...box, width, spot: { id }, connector, ...branchCell(context, place, width) };
  }
}
