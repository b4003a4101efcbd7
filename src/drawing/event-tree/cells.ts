// What is drawn in one cell of an event tree, and how much room it needs above and below its line.
import type { BranchPlace } from '../../model/core/event-tree';
import { formatNumber } from '../../model/base/format-number';
import { cached, perObject } from '../../model/base/maps';
import type { Heading, State } from '../../model/kinds/types';
import type { PartContent } from '../drawing';
import { showKeys } from '../footnotes';
import { numberText, line, text, textLines, type DrawnNumber, type Shape } from '../shapes';
import { cachedWrap, fontToFit, textWidth, type Font } from '../text';
import type { EventTreeContext } from './context';
import { isPlain, notesAt } from './notes';
import { CELL_FONT, CELL_PADDING, styleOf, type OutcomeColumn } from './outcome-columns';
import { widthRangeOf, widest, type WidthRange } from './widths';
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
/** The height of a row with one line of text above its branch and one below, and the branch's distance from its top. */
const [ROW_HEIGHT, LINE_Y] = [36, 21];
/** The distances from a branch's line to the baselines of the text above it, below it, and after its end. */
const [BASELINE_ABOVE, BASELINE_BELOW, BASELINE_BESIDE] = [5, 12, 4];
const INSET = 7;
const NUMBER_GAP = 6;
/** Room for any probability that is not very near 1. */
export const NUMBER_WIDTH = 52;
/** A state's name that is wider than this wraps. */
const MAX_STATE_WIDTH = 190;

type SizedColumn = OutcomeColumn & { width: number };

/** How many lines of text a row has above the branch's line, and how many below it. */
export interface LineCounts {
  above: number;
  below: number;
}

export function rowHeight({ above, below }: LineCounts): number {
  const extraLines = above - 1 + (below - 1);
  return ROW_HEIGHT + extraLines * LINE_HEIGHT;
}

/** The distance from the top of a row to the branch's line. */
export function lineOffset({ above }: LineCounts): number {
  return LINE_Y + (above - 1) * LINE_HEIGHT;
}

const widestState = perObject(({ states }: Heading): number =>
  Math.ceil(states.reduce((most, { name }) => Math.max(most, textWidth(name, BOLD)), 0)),
);

export function numberWidth({ value }: DrawnNumber): number {
  return Math.ceil(textWidth(formatNumber(value), FONT));
}

/** The widths that the branches under a heading need, if their probabilities are `numberRoom` wide. */
export function widthRangeOfStates(heading: Heading, numberRoom: number): WidthRange {
  const names = widestState(heading);
  const preferred = names > MAX_STATE_WIDTH ? MAX_STATE_WIDTH : names + NUMBER_GAP + numberRoom;
  return widest([
    { min: numberRoom + 2 * INSET, preferred: 0 },
    ...heading.states.map(({ name }) => widthRangeOf(name, BOLD, preferred, 2 * INSET)),
  ]);
}

const fontOf = ({ outcome }: State): Font => (outcome === 'failure' ? BOLD : FONT);

/**
 * Where a probability starts. It is beside the state's name, since at the far end it would seem to belong to the next
 * branch.
 */
function besideNames(heading: Heading): number {
  return INSET + widestState(heading) + NUMBER_GAP;
}

/** Measures and draws the cells of one event tree, once the widths of its columns are known. */
export class Cells {
  /** For each heading, whether its column is so narrow that probabilities go under the names, and not beside them. */
  private readonly stacked: boolean[];
  /** The outcome columns in which some text does not fit on one line. */
  private readonly wrapping: SizedColumn[];
  private readonly wrap = cachedWrap();
  private readonly stateLines = new Map<State, string[]>();

  /**
   * `widths` starts with the initiating event's column. `numberWidths` is the room for a probability under each
   * heading.
   */
  constructor(
    private readonly context: EventTreeContext,
    private readonly widths: readonly number[],
    numberWidths: readonly number[],
    private readonly outcomes: readonly SizedColumn[],
  ) {
    this.wrapping = outcomes.filter(({ width, longest = 0 }) => width < longest);
    this.stacked = context.tree.headings.map(
      (heading, column) => besideNames(heading) + numberWidths[column] + INSET > this.widthUnder(column),
    );
  }

  /** Raises the counts in `row` to the lines that a branch needs, up to the column `stop`, where it forks or ends. */
  measure(place: BranchPlace, stop: number, isEnd: boolean, row: LineCounts): void {
    row.above = Math.max(row.above, this.nameLines(place).length + Number(this.isStacked(place)));
    if (isEnd)
      for (const column of this.wrapping) row.below = Math.max(row.below, this.outcomeLines(place, column).length);
    // A plain branch has no notes, logic or boundary conditions of its own, and so no remark to make room for.
    if (isPlain(place.branch)) return;
    const remarks = this.remarkLines(place).length;
    // Every row has one line below, so only a remark can compete with a number for it.
    if (remarks > 0) row.below = Math.max(row.below, remarks + Number(this.hasNumberBelow(place)));
    if (place.branch.passThroughs) {
      for (let column = place.column + 1; column < stop; column++)
        row.below = Math.max(row.below, this.passLines(place, column).length);
    }
  }

  /** The cell of the root, or the cell in which a branch leaves its fork. */
  branch(place: BranchPlace, row: LineCounts): PartContent {
    const { context } = this;
    const [width, y] = [this.widthUnder(place.column), lineOffset(row)];
    const probability = place.parent && probabilityOf(context, place);
    const [stacked, below] = [this.isStacked(place), this.hasNumberBelow(place, probability)];
    const left = probability && !stacked && !below ? besideNames(place.heading!) : INSET;
    const number = probability && numberText(probability, left, below ? y + BASELINE_BELOW : y - BASELINE_ABOVE, FONT);
    if (number) number.font = fontToFit(number.text, width - 2 * INSET, FONT);
    const font = place.state ? fontOf(place.state) : FONT;
    const ink = place.state ? 'text' : 'value';
    const names = this.nameLines(place);
    const linesUnderFirst = names.length - 1 + (stacked ? 1 : 0);
    return {
      description: place.parent ? describeBranch(place, probability) : describeRoot(context, place),
      shapes: [
        line(`M${place.parent ? 0 : INSET} ${y}H${width}`),
        ...textLines(names, INSET, y - BASELINE_ABOVE - linesUnderFirst * LINE_HEIGHT, LINE_HEIGHT, font, { ink }),
        ...(number ? [number] : []),
        ...remarkShapes(this.remarkLines(place), below ? y + LINE_HEIGHT : y),
      ],
    };
  }

  /** The cell of a heading that a branch passes through. */
  pass(place: BranchPlace, column: number, row: LineCounts): PartContent {
    const y = lineOffset(row);
    const shapes = [line(`M0 ${y}H${this.widthUnder(column)}`), ...remarkShapes(this.passLines(place, column), y)];
    return { description: describePass(place, place.tree.headings[column]), shapes };
  }

  /** The outcomes at the end of a row. `skipped` is the width of the headings that a collapsed branch leaves out. */
  outcome(place: BranchPlace, skipped: number, row: LineCounts): PartContent {
    const y = lineOffset(row);
    const shapes: Shape[] = skipped > 0 ? [line(`M0 ${y}H${skipped}`, { dashed: true })] : [];
    let x = skipped;
    for (const column of this.outcomes) {
      const cell = column.cell(place);
      const [left, room, style] = [x + CELL_PADDING, column.width - 2 * CELL_PADDING, styleOf(cell)];
      if (!column.numeric) {
        shapes.push(
          ...textLines(this.outcomeLines(place, column), left, y + BASELINE_BESIDE, LINE_HEIGHT, CELL_FONT, style),
        );
      } else if (cell) {
        const font = fontToFit(cell.text, room, CELL_FONT);
        shapes.push(text(cell.text, left + room, y + BASELINE_BESIDE, font, { anchor: 'end', ...style }));
      }
      x += column.width;
    }
    shapes.push(line(`M${skipped} ${rowHeight(row)}H${x}`, { stroke: 'rule' }));
    return { description: describeOutcome(place, this.outcomes), shapes };
  }

  /** The width of a heading's column. The initiating event counts as the heading −1. */
  private widthUnder(column: number): number {
    return this.widths[column + 1];
  }

  private isStacked({ column }: BranchPlace): boolean {
    return column >= 0 && this.stacked[column];
  }

  /** A probability very near 1 can have more digits than its column has room for. It then goes under the line. */
  private hasNumberBelow(
    place: BranchPlace,
    probability = place.parent && probabilityOf(this.context, place),
  ): boolean {
    if (!probability || this.isStacked(place)) return false;
    return besideNames(place.heading!) + numberWidth(probability) + INSET > this.widthUnder(place.column);
  }

  private inColumn(content: string, column: number, font = FONT): string[] {
    return this.wrap(content, this.widthUnder(column) - 2 * INSET, font);
  }

  private nameLines({ state, column }: BranchPlace): string[] {
    if (!state) return this.inColumn(rootCaption(this.context), column);
    return cached(this.stateLines, state, () => this.inColumn(state.name, column, fontOf(state)));
  }

  private remarkLines(place: BranchPlace): string[] {
    return this.inColumn(remarkOf(this.context, place), place.column);
  }

  /** All that is written at a pass-through is the keys of its footnotes. */
  private passLines({ tree, branch }: BranchPlace, column: number): string[] {
    return this.inColumn(showKeys(notesAt(tree, { id: branch.id, through: tree.headings[column].id })), column);
  }

  private outcomeLines(place: BranchPlace, column: SizedColumn): string[] {
    return this.wrap(column.cell(place)?.text ?? '', column.width - 2 * CELL_PADDING, CELL_FONT);
  }
}

function remarkShapes(lines: readonly string[], y: number): Shape[] {
  return textLines(lines, INSET, y + BASELINE_BELOW, LINE_HEIGHT, FONT, { ink: 'muted' });
}
