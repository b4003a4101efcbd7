// What is drawn in one cell of an event tree, and how much room it needs above and below its line.
import type { BranchPlace } from '../../model/event-tree';
import { formatNumber } from '../../model/format-number';
import { cached, perObject } from '../../model/maps';
import type { Heading, State } from '../../model/schema';
import type { Part } from '../drawing';
import { showKeys } from '../footnotes';
import { figureText, line, text, type Figure, type Shape } from '../shapes';
import { fitting, textWidth, Wrapper, type Font } from '../text';
import type { EventTreeContext } from './context';
import { notesOf } from './notes';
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
const NUMBER_WIDTH = 52;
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

/** What the branches under a heading need. */
export function statesExtent(heading: Heading): Extent {
  const names = widestState(heading);
  const wanted = names > WIDEST_STATE ? WIDEST_STATE : names + NUMBER_GAP + NUMBER_WIDTH;
  return widest([
    { least: NUMBER_WIDTH + 2 * INSET, wanted: 0 },
    ...heading.states.map(({ name }) => extentOf(name, BOLD, wanted, 2 * INSET)),
  ]);
}

/** The room that a probability needs when it stands alone under its line. */
export function numberExtent(figure: Figure): Extent {
  const least = Math.ceil(textWidth(formatNumber(figure.value), FONT)) + 2 * INSET;
  return { least, wanted: least };
}

const fontOf = ({ outcome }: State): Font => (outcome === 'failure' ? BOLD : FONT);

/** Where a probability starts when it stands beside its state's name. Undefined if it has to go under the line. */
function besideName({ heading }: BranchPlace, figure: Figure, width: number): number | undefined {
  // Next to the names and not at the far end, where it would seem to belong to the next branch.
  const left = INSET + widestState(heading!) + NUMBER_GAP;
  return left + Math.max(textWidth(formatNumber(figure.value), FONT), NUMBER_WIDTH) + INSET <= width ? left : undefined;
}

export class Cells {
  private readonly wrapper = new Wrapper();
  private readonly stateLines = new Map<State, string[]>();

  /** `widths` are those of the columns from −1 on, and `outcomes` have theirs. */
  constructor(
    private readonly context: EventTreeContext,
    private readonly widths: readonly number[],
    private readonly outcomes: readonly (OutcomeColumn & { width: number })[],
  ) {}

  /** Raises `row` to what a branch needs, up to the column at which it forks or ends. */
  measure(place: BranchPlace, stop: number, isEnd: boolean, row: Lines): void {
    const remarks = this.remarkLines(place).length;
    row.above = Math.max(row.above, this.nameLines(place).length);
    // Every row has one line below, so only a remark can compete with a number for it.
    if (remarks > 0) row.below = Math.max(row.below, remarks + Number(this.hasNumberBelow(place)));
    if (place.branch.passThroughs) {
      for (let column = place.column + 1; column < stop; column++)
        row.below = Math.max(row.below, this.passLines(place, column).length);
    }
    if (!isEnd) return;
    for (const column of this.outcomes) {
      if (!column.numeric && column.width < column.longest!)
        row.below = Math.max(row.below, this.outcomeLines(place, column).length);
    }
  }

  /** The root, or a branch where it leaves its fork. */
  branch(place: BranchPlace, row: Lines): Content {
    const { context } = this;
    const [width, y] = [this.widths[place.column + 1], lineOffset(row)];
    const figure = place.parent && probabilityOf(context, place);
    const left = figure && besideName(place, figure, width);
    const number = figure && figureText(figure, left ?? INSET, left === undefined ? y + 12 : y - 5, FONT, {});
    if (number) number.font = fitting(number.text, width - 2 * INSET, FONT);
    const [font, ink] = place.state ? [fontOf(place.state), 'text' as const] : [FONT, 'value' as const];
    const names = this.nameLines(place);
    return {
      description: place.parent ? describeBranch(place, figure) : describeRoot(context, place),
      notes: notesOf(place.tree).of(place.branch.id),
      shapes: [
        line(`M${place.parent ? 0 : INSET} ${y}H${width}`),
        ...names.map((each, index) =>
          text(each, INSET, y - 5 - (names.length - 1 - index) * LINE_HEIGHT, font, { ink }),
        ),
        ...(number ? [number] : []),
        ...remarkShapes(this.remarkLines(place), number && left === undefined ? y + LINE_HEIGHT : y),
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

  private hasNumberBelow(place: BranchPlace): boolean {
    if (!place.parent) return false;
    // A number that is still to be solved keeps its place, so that the tree stands still when it comes.
    const figure = probabilityOf(this.context, place) ?? { value: 0, stale: false };
    return besideName(place, figure, this.widths[place.column + 1]) === undefined;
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
