// What is drawn in one cell of an event tree, and how much room it needs above and below its line.
import type { BranchPlace } from '../../model/core/event-tree';
import { formatNumber } from '../../model/base/format-number';
import { cached, perObject } from '../../model/base/maps';
import type { Heading, State } from '../../model/kinds/types';
import type { Part } from '../drawing';
import { showKeys } from '../footnotes';
import { figureText, line, text, type Figure, type Shape } from '../shapes';
import { fitting, textWidth, Wrapper, type Font } from '../text';
import type { EventTreeContext } from './context';
import { isPlain, notesOf } from './notes';
import { CELL_FONT, CELL_PADDING, styleOf, type OutcomeColumn } from './outcome-columns';
import { extentOf, widest, type Extent } from './widths';
import {
  describeBranch,
  describeOutcome,
  describePass,
  describeRoot,
  probabilityOf,
  remarkOf,
  rootCaption,
} from './wording';

const FONT = { size: 11 };
const BOLD = { size: 11, bold: true };
const LINE_HEIGHT = 13;
/** A row with one line of text on each side of its own line: its height, and how far down that line is. */
const [ROW_HEIGHT, LINE_Y] = [36, 21];
const INSET = 7;
const NUMBER_GAP = 6;
/** Room for any probability that is not very near 1. */
export const NUMBER_WIDTH = 52;
/** A state's name that is longer than this wraps. */
const WIDEST_STATE = 190;

type Content = Pick<Part, 'shapes' | 'description' | 'notes'>;

/** How many lines of text stand above a row's line, and how many below it. */
export interface Lines {
  above: number;
  below: number;
}

export function rowHeight({ above, below }: Lines): number {
  return ROW_HEIGHT + (above + below - 2) * LINE_HEIGHT;
}

/** From the top of a row to its line. */
export function lineOffset({ above }: Lines): number {
  return LINE_Y + (above - 1) * LINE_HEIGHT;
}

const widestState = perObject(({ states }: Heading): number =>
  Math.ceil(states.reduce((most, { name }) => Math.max(most, textWidth(name, BOLD)), 0)),
);

export function numberWidth({ value }: Figure): number {
  return Math.ceil(textWidth(formatNumber(value), FONT));
}

/** What the branches under a heading need, with probabilities as wide as `number`. */
export function statesExtent(heading: Heading, number: number): Extent {
  const names = widestState(heading);
  const wanted = names > WIDEST_STATE ? WIDEST_STATE : names + NUMBER_GAP + number;
  return widest([
    { least: number + 2 * INSET, wanted: 0 },
    ...heading.states.map(({ name }) => extentOf(name, BOLD, wanted, 2 * INSET)),
  ]);
}

const fontOf = ({ outcome }: State): Font => (outcome === 'failure' ? BOLD : FONT);

/** Next to the names and not at the far end, where a probability would seem to belong to the next branch. */
function besideNames(heading: Heading): number {
  return INSET + widestState(heading) + NUMBER_GAP;
}

export class Cells {
  /** By heading: whether its column is so narrow that probabilities go under the names, and not beside them. */
  private readonly stacked: boolean[];
  /** The outcome columns in which some text does not fit on one line. */
  private readonly wrapping: (OutcomeColumn & { width: number })[];
  private readonly wrapper = new Wrapper();
  private readonly stateLines = new Map<State, string[]>();

  /** `widths` are those of the columns from −1 on, and `numberWidths` the room for a probability under each heading. */
  constructor(
    private readonly context: EventTreeContext,
    private readonly widths: readonly number[],
    numberWidths: readonly number[],
    private readonly outcomes: readonly (OutcomeColumn & { width: number })[],
  ) {
    this.wrapping = outcomes.filter(({ width, longest = 0 }) => width < longest);
    this.stacked = context.tree.headings.map(
      (heading, column) => besideNames(heading) + numberWidths[column] + INSET > widths[column + 1],
    );
  }

  /** Raises `row` to what a branch needs, up to the column at which it forks or ends. */
  measure(place: BranchPlace, stop: number, isEnd: boolean, row: Lines): void {
    row.above = Math.max(row.above, this.nameLines(place).length + Number(this.isStacked(place)));
    if (isEnd)
      for (const column of this.wrapping) row.below = Math.max(row.below, this.outcomeLines(place, column).length);
    if (isPlain(place.branch)) return;
    const remarks = this.remarkLines(place).length;
    // Every row has one line below, so only a remark can compete with a number for it.
    if (remarks > 0) row.below = Math.max(row.below, remarks + Number(this.hasNumberBelow(place)));
    if (place.branch.passThroughs) {
      for (let column = place.column + 1; column < stop; column++)
        row.below = Math.max(row.below, this.passLines(place, column).length);
    }
  }

  /** The root, or a branch where it leaves its fork. */
  branch(place: BranchPlace, row: Lines): Content {
    const { context } = this;
    const [width, y] = [this.widths[place.column + 1], lineOffset(row)];
    const figure = place.parent && probabilityOf(context, place);
    const [stacked, below] = [this.isStacked(place), this.hasNumberBelow(place, figure)];
    const left = figure && !stacked && !below ? besideNames(place.heading!) : INSET;
    const number = figure && figureText(figure, left, below ? y + 12 : y - 5, FONT, {});
    if (number) number.font = fitting(number.text, width - 2 * INSET, FONT);
    const [font, ink] = place.state ? [fontOf(place.state), 'text' as const] : [FONT, 'value' as const];
    const names = this.nameLines(place);
    return {
      description: place.parent ? describeBranch(place, figure) : describeRoot(context, place),
      notes: notesOf(place.tree).of(place.branch.id),
      shapes: [
        line(`M${place.parent ? 0 : INSET} ${y}H${width}`),
        ...names.map((each, index) =>
          text(each, INSET, y - 5 - (names.length - index - (stacked ? 0 : 1)) * LINE_HEIGHT, font, { ink }),
        ),
        ...(number ? [number] : []),
        ...remarkShapes(this.remarkLines(place), below ? y + LINE_HEIGHT : y),
      ],
    };
  }

  pass(place: BranchPlace, column: number, row: Lines): Content {
    const [heading, y] = [place.tree.headings[column], lineOffset(row)];
    return {
      description: describePass(place, heading),
      notes: notesOf(place.tree).ofPass(place, heading),
      shapes: [line(`M0 ${y}H${this.widths[column + 1]}`), ...remarkShapes(this.passLines(place, column), y)],
    };
  }

  /** `lead` is the width of the headings that a collapsed branch skips. */
  outcome(place: BranchPlace, lead: number, row: Lines): Content {
    const y = lineOffset(row);
    const shapes: Shape[] = lead > 0 ? [line(`M0 ${y}H${lead}`, { dashed: true })] : [];
    let x = lead;
    for (const column of this.outcomes) {
      const cell = column.cell(place);
      const [left, room, style] = [x + CELL_PADDING, column.width - 2 * CELL_PADDING, styleOf(cell)];
      if (!column.numeric) {
        for (const [index, each] of this.outcomeLines(place, column).entries())
          shapes.push(text(each, left, y + 4 + index * LINE_HEIGHT, CELL_FONT, style));
      } else if (cell) {
        shapes.push(
          text(cell.text, left + room, y + 4, fitting(cell.text, room, CELL_FONT), { anchor: 'end', ...style }),
        );
      }
      x += column.width;
    }
    shapes.push(line(`M${lead} ${rowHeight(row)}H${x}`, { stroke: 'rule' }));
    return { description: describeOutcome(place, this.outcomes), notes: notesOf(place.tree).ofSequence(place), shapes };
  }

  private isStacked({ column }: BranchPlace): boolean {
    return column >= 0 && this.stacked[column];
  }

  /** A probability very near 1 can be longer than its column allowed for. It then goes under the line. */
  private hasNumberBelow(place: BranchPlace, figure = place.parent && probabilityOf(this.context, place)): boolean {
    if (!figure || this.isStacked(place)) return false;
    return besideNames(place.heading!) + numberWidth(figure) + INSET > this.widths[place.column + 1];
  }

  private inColumn(content: string, column: number, font = FONT): string[] {
    return this.wrapper.lines(content, this.widths[column + 1] - 2 * INSET, font);
  }

  private nameLines({ state, column }: BranchPlace): string[] {
    if (!state) return this.inColumn(rootCaption(this.context), column);
    return cached(this.stateLines, state, () => this.inColumn(state.name, column, fontOf(state)));
  }

  private remarkLines(place: BranchPlace): string[] {
    return this.inColumn(remarkOf(this.context, place), place.column);
  }

  private passLines(place: BranchPlace, column: number): string[] {
    return this.inColumn(showKeys(notesOf(place.tree).ofPass(place, place.tree.headings[column])), column);
  }

  private outcomeLines(place: BranchPlace, column: OutcomeColumn & { width: number }): string[] {
    return this.wrapper.lines(column.cell(place)?.text ?? '', column.width - 2 * CELL_PADDING, CELL_FONT);
  }
}

function remarkShapes(lines: readonly string[], y: number): Shape[] {
  return lines.map((each, index) => text(each, INSET, y + 12 + index * LINE_HEIGHT, FONT, { ink: 'muted' }));
}
