// The blocks of text on a human reliability tree. No size depends on a result, so the layout does not shift when
// results arrive.
import type { BranchPlace } from '../../model/core/event-tree';
import type { Heading, Id, State } from '../../model/kinds/types';
import type { PartContent } from '../drawing';
import type { EventTreeContext } from '../event-tree/context';
import { letterOf, notesAt } from '../event-tree/notes';
import { outcomeColumns, styleOf, type OutcomeColumn } from '../event-tree/outcome-columns';
import {
  describeBranch,
  describeOutcome,
  describePass,
  describeRoot,
  probabilityOf,
  remarkOf,
  rootCaption,
} from '../event-tree/wording';
import { showKeys } from '../footnotes';
import { numberText, line, rectangle, text, type Shape, type TextShape } from '../shapes';
import { cachedWrap, fontToFit, textWidth, type Font } from '../text';

/** The height of a line of text. Every height in this view is a whole number of rows. */
export const ROW = 14;
const BASELINE = 10.5;
const FONT = { size: 11 };
const BOLD = { size: 11, bold: true };
const LETTER_FONT = { size: 12, bold: true };
const INSET = 4;
const LABEL_WIDTH = 100;
const END_WIDTH = 116;
const ROOT_WIDTH = 220;
/** The distance from the left edge of a pass-through to its line. */
const PASS_LINE = 8;
/** More pass-throughs than `MAX_PASS_ROWS` are written as a running list, which wraps at `PASS_WIDTH`. */
const PASS_WIDTH = 100;
const MAX_PASS_ROWS = 3;
/** A text of fewer characters always fits a block of the usual width in a few rows. */
const USUAL_LENGTH = 40;
const USUAL_ROWS = 4;
const MAX_WIDTH = 360;

/** A block knows its size at once, for the layout, and makes its shapes only when it is drawn. */
export interface Block {
  width: number;
  rows: number;
  /** `anchor` is the side of the block that lies against its branch's line. */
  content(anchor?: 'start' | 'end'): PartContent;
}

/**
 * A heading that a branch passes through. Its position is measured from the lower end of the line that leads to the
 * branch.
 */
export interface Pass {
  heading: Id;
  x: number;
  row: number;
  block: Block;
}

/**
 * The letter of a state: a for success, A for error and (a) for neither. It is numbered if the heading has several of a
 * kind.
 */
function symbolOf(column: number, { states }: Heading, state: State): string {
  const alike = states.filter(({ outcome }) => outcome === state.outcome);
  const symbol = letterOf(column) + (alike.length > 1 ? alike.indexOf(state) + 1 : '');
  return { failure: symbol, success: symbol.toLowerCase(), neither: `(${symbol.toLowerCase()})` }[state.outcome];
}

type Line = [content: string, font: Font, style?: Partial<TextShape>];

function stack(lines: readonly Line[], x: number, top: number, anchor: TextShape['anchor']): Shape[] {
  return lines.flatMap(([content, font, style], row) =>
    content === '' ? [] : [text(content, x, top + row * ROW + BASELINE, font, { anchor, ...style })],
  );
}

export class Blocks {
  private readonly outcomes: OutcomeColumn[];
  private readonly wrap = cachedWrap();

  constructor(
    readonly context: EventTreeContext,
    ends: readonly BranchPlace[],
  ) {
    this.outcomes = outcomeColumns(context, ends);
  }

  /** The box at the top: the initiating event, or on a later sheet the branch that the sheet continues. */
  start(place: BranchPlace): Block {
    const { context } = this;
    const { initiatingEvent } = context;
    const name = place.parent ? wordsOf(place) : (initiatingEvent?.label ?? initiatingEvent?.name ?? 'Start');
    const under = place.parent ? 'continued' : rootCaption(context);
    const width = widthFor(name, BOLD, ROOT_WIDTH);
    const lines = [
      ...this.lines(name, width, BOLD),
      ...this.lines(under, width, FONT, { ink: place.parent ? 'muted' : 'value' }),
      ...this.lines(remarkOf(context, place), width, FONT, { ink: 'muted' }),
    ];
    // The extra row is the padding, half above the text and half below.
    const rows = lines.length + 1;
    const content = (): PartContent => ({
      description: describeRoot(context, place),
      shapes: [
        line(rectangle(0, 0, width, rows * ROW), { fill: 'paper' }),
        ...stack(lines, width / 2, ROW / 2, 'middle'),
      ],
    });
    return { width, rows, content };
  }

  /** The label beside a branch's line: its letter, its probability and its words. */
  branch(place: BranchPlace): Block {
    const { context } = this;
    const [words, remark] = [wordsOf(place), remarkOf(context, place)];
    const width = widthFor(words + remark, FONT, LABEL_WIDTH);
    const lines = [...this.lines(words, width, FONT), ...this.lines(remark, width, FONT, { ink: 'muted' })];
    const content = (anchor: 'start' | 'end' = 'start'): PartContent => {
      const symbol = symbolOf(place.column, place.heading!, place.state!);
      const probability = probabilityOf(context, place);
      const letterWidth = textWidth(symbol, LETTER_FONT) + (probability ? 6 : 0);
      const number = probability && numberText(probability, 0, BASELINE, FONT);
      if (number) number.font = fontToFit(number.text, width - 2 * INSET - letterWidth, FONT);
      const edge = anchor === 'start' ? INSET : width - INSET;
      const left = anchor === 'start' ? edge : edge - letterWidth - (number ? textWidth(number.text, number.font) : 0);
      return {
        description: `${describeBranch(place, probability)}, letter ${symbol}`,
        shapes: [
          text(symbol, left, BASELINE, LETTER_FONT),
          ...(number ? [{ ...number, x: left + letterWidth }] : []),
          ...stack(lines, edge, ROW, anchor),
        ],
      };
    };
    // The extra row is the first, which holds the letter and the probability.
    return { width, rows: lines.length + 1, content };
  }

  /** The headings that a branch passes through. A few get a row each, and more become a running list of letters. */
  passes(place: BranchPlace): Pass[] {
    const { headings } = place.tree;
    const passed = headings.slice(place.column + 1, place.children[0]?.column);
    const listed = passed.length > MAX_PASS_ROWS;
    const passes: Pass[] = [];
    for (const [index, heading] of passed.entries()) {
      const letter = letterOf(place.column + 1 + index);
      const notes = notesAt(place.tree, { id: place.branch.id, through: heading.id });
      const keys = notes.length > 0 ? ` ${showKeys(notes)}` : '';
      const words = listed && heading !== passed.at(-1) ? `${letter}${keys},` : `${letter} not asked${keys}`;
      const length = Math.ceil(textWidth(words, FONT)) + INSET;
      const before = passes.at(-1);
      const nextX = before ? before.x + before.block.width : 0;
      // The first pass of a row also draws that row's stretch of the branch's line, and the others go beside it.
      const beside = listed && before !== undefined && nextX + length <= PASS_WIDTH;
      const left = beside ? 0 : PASS_LINE + INSET;
      const content = (): PartContent => ({
        description: describePass(place, heading),
        shapes: [
          ...(beside ? [] : [line(`M${PASS_LINE} 0V${ROW}`)]),
          text(words, left, BASELINE, FONT, { ink: 'muted' }),
        ],
      });
      const row = before ? before.row + (beside ? 0 : 1) : 0;
      const block = { width: left + length, rows: 1, content };
      passes.push({ heading: heading.id, x: beside ? nextX : -PASS_LINE, row, block });
    }
    return passes;
  }

  /**
   * The box that ends a sequence, or a branch that is not drawn further. `continuedOn` names the sheet that continues
   * it.
   */
  end(place: BranchPlace, continuedOn?: string): Block {
    const [number, consequences, ...numericColumns] = this.outcomes;
    const isCollapsed = place.branch.fork !== undefined;
    const [name, endsIn] = [`No. ${number.cell(place)!.text}`, isCollapsed ? '' : consequences.cell(place)!.text];
    const width = widthFor(name + endsIn, BOLD, END_WIDTH);
    const lines = this.lines(name, width, FONT);
    if (isCollapsed) lines.push([continuedOn ?? 'collapsed', FONT, { ink: 'muted' }]);
    else {
      lines.push(...this.lines(endsIn, width, BOLD));
      for (const column of numericColumns) {
        const cell = column.cell(place);
        // A result that has not arrived yet keeps its rows, as blank lines.
        if (!cell && !column.needsResults) continue;
        const amount = cell?.text ?? '';
        lines.push([amount, fontToFit(amount, width - 2 * INSET, FONT), styleOf(cell)]);
        for (const [caption, ...style] of this.lines(column.caption!, width, FONT, { ink: 'muted' }))
          lines.push([cell ? caption : '', ...style]);
      }
    }
    // The extra row is shared between the padding and a gap under the box.
    const rows = lines.length + 1;
    const style = { fill: isCollapsed ? 'paper' : 'band', dashed: isCollapsed } as const;
    const content = (): PartContent => ({
      description: describeOutcome(place, this.outcomes),
      shapes: [line(rectangle(0, 0, width, rows * ROW - 4), style), ...stack(lines, width / 2, 5, 'middle')],
    });
    return { width, rows, content };
  }

  private lines(content: string, width: number, font: Font, style?: Partial<TextShape>): Line[] {
    return this.wrap(content, width - 2 * INSET, font).map((each) => [each, font, style]);
  }
}

/** A block with a long text is widened, so that it does not become very tall. */
function widthFor(content: string, font: Font, usual: number): number {
  if (content.length < USUAL_LENGTH) return usual;
  return Math.max(usual, Math.min(Math.ceil(textWidth(content, font) / USUAL_ROWS), MAX_WIDTH));
}

function wordsOf({ heading, state }: BranchPlace): string {
  return state!.label ?? `${heading!.name}: ${state!.name}`;
}
