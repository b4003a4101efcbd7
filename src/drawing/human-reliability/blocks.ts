// The words on a human reliability tree. No size depends on a result, so the tree stands still while it is solved.
import type { BranchPlace } from '../../model/core/event-tree';
import type { Heading, Id, State } from '../../model/kinds/types';
import type { Part } from '../drawing';
import type { EventTreeContext } from '../event-tree/context';
import { letterOf, notesOf } from '../event-tree/notes';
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
import { figureText, line, rectangle, text, type Shape, type TextShape } from '../shapes';
import { fitting, textWidth, Wrapper, type Font } from '../text';

/** A line of text. Every height is a whole number of them. */
export const ROW = 14;
const BASELINE = 10.5;
const FONT = { size: 11 };
const BOLD = { size: 11, bold: true };
const LETTER_FONT = { size: 12, bold: true };
const INSET = 4;
const LABEL_WIDTH = 100;
const END_WIDTH = 116;
const ROOT_WIDTH = 220;
/** From the left of a pass-through to its line. */
const PASS_LINE = 8;
const PASS_WIDTH = 100;
const MOST_PASS_ROWS = 3;
/** A text of fewer characters always fits a block of the usual width in a few rows. */
const USUAL_LENGTH = 40;
const USUAL_ROWS = 4;
const WIDEST = 360;

export interface Block {
  width: number;
  rows: number;
  /** `anchor` is the side on which the block's line lies. */
  content(anchor?: 'start' | 'end'): Pick<Part, 'shapes' | 'description' | 'notes'>;
}

/** Measured from the foot of its branch's limb. */
export interface Pass {
  heading: Id;
  x: number;
  row: number;
  block: Block;
}

/** a for success, A for error and (a) for neither, numbered where a heading has several of a kind. */
export function symbolOf(column: number, { states }: Heading, state: State): string {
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
  private readonly wrapper = new Wrapper();

  constructor(
    readonly context: EventTreeContext,
    ends: readonly BranchPlace[],
  ) {
    this.outcomes = outcomeColumns(context, ends);
  }

  /** The initiating event, or on a later sheet the branch that it goes on from. */
  top(place: BranchPlace): Block {
    const { context } = this;
    const name = place.parent ? wordsOf(place) : (context.initiator?.label ?? context.initiator?.name ?? 'Start');
    const under = place.parent ? 'continued' : rootCaption(context);
    const width = widthFor(name, BOLD, ROOT_WIDTH);
    const lines = [
      ...this.lines(name, width, BOLD),
      ...this.lines(under, width, FONT, { ink: place.parent ? 'muted' : 'value' }),
      ...this.lines(remarkOf(context, place), width, FONT, { ink: 'muted' }),
    ];
    const rows = lines.length + 1;
    return {
      width,
      rows,
      content: () => ({
        description: describeRoot(context, place),
        notes: notesOf(place.tree).of(place.branch.id),
        shapes: [
          line(rectangle(0, 0, width, rows * ROW), { fill: 'paper' }),
          ...stack(lines, width / 2, ROW / 2, 'middle'),
        ],
      }),
    };
  }

  branch(place: BranchPlace): Block {
    const { context } = this;
    const [words, remark] = [wordsOf(place), remarkOf(context, place)];
    const width = widthFor(words + remark, FONT, LABEL_WIDTH);
    const lines = [...this.lines(words, width, FONT), ...this.lines(remark, width, FONT, { ink: 'muted' })];
    const content = (anchor: 'start' | 'end' = 'start'): ReturnType<Block['content']> => {
      const symbol = symbolOf(place.column, place.heading!, place.state!);
      const figure = probabilityOf(context, place);
      const lead = textWidth(symbol, LETTER_FONT) + (figure ? 6 : 0);
      const number = figure && figureText(figure, 0, BASELINE, FONT, {});
      if (number) number.font = fitting(number.text, width - 2 * INSET - lead, FONT);
      const edge = anchor === 'start' ? INSET : width - INSET;
      const left = anchor === 'start' ? edge : edge - lead - (number ? textWidth(number.text, number.font) : 0);
      return {
        description: `${describeBranch(place, figure)}, letter ${symbol}`,
        notes: notesOf(place.tree).of(place.branch.id),
        shapes: [
          text(symbol, left, BASELINE, LETTER_FONT),
          ...(number ? [{ ...number, x: left + lead }] : []),
          ...stack(lines, edge, ROW, anchor),
        ],
      };
    };
    return { width, rows: lines.length + 1, content };
  }

  /** The headings that a branch passes through: a row for each of a few, or else a running list of their letters. */
  passes(place: BranchPlace): Pass[] {
    const { headings } = place.tree;
    const passed = headings.slice(place.column + 1, place.children[0]?.column);
    const listed = passed.length > MOST_PASS_ROWS;
    const passes: Pass[] = [];
    for (const [index, heading] of passed.entries()) {
      const letter = letterOf(place.column + 1 + index);
      const notes = notesOf(place.tree).ofPass(place, heading);
      const keys = notes.length > 0 ? ` ${showKeys(notes)}` : '';
      const words = listed && heading !== passed.at(-1) ? `${letter}${keys},` : `${letter} not asked${keys}`;
      const length = Math.ceil(textWidth(words, FONT)) + INSET;
      const before = passes.at(-1);
      const next = before ? before.x + before.block.width : 0;
      const beside = listed && before !== undefined && next + length <= PASS_WIDTH;
      const left = beside ? 0 : PASS_LINE + INSET;
      const content = (): ReturnType<Block['content']> => ({
        description: describePass(place, heading),
        notes,
        shapes: [
          ...(beside ? [] : [line(`M${PASS_LINE} 0V${ROW}`)]),
          text(words, left, BASELINE, FONT, { ink: 'muted' }),
        ],
      });
      const row = before ? before.row + (beside ? 0 : 1) : 0;
      passes.push({
        heading: heading.id,
        x: beside ? next : -PASS_LINE,
        row,
        block: { width: left + length, rows: 1, content },
      });
    }
    return passes;
  }

  /** A sequence, or a branch that is not drawn further. `onward` says where it is drawn instead. */
  end(place: BranchPlace, onward?: string): Block {
    const [number, consequences, ...figures] = this.outcomes;
    const more = place.branch.fork !== undefined;
    const [name, endsIn] = [`No. ${number.cell(place)!.text}`, more ? '' : consequences.cell(place)!.text];
    const width = widthFor(name + endsIn, BOLD, END_WIDTH);
    const lines = this.lines(name, width, FONT);
    if (more) lines.push([onward ?? 'collapsed', FONT, { ink: 'muted' }]);
    else {
      lines.push(...this.lines(endsIn, width, BOLD));
      for (const column of figures) {
        const cell = column.cell(place);
        if (!cell && !column.solved) continue;
        const { text: figure = '' } = cell ?? {};
        lines.push([figure, fitting(figure, width - 2 * INSET, FONT), styleOf(cell)]);
        for (const [caption, ...looks] of this.lines(column.caption!, width, FONT, { ink: 'muted' }))
          lines.push([cell ? caption : '', ...looks]);
      }
    }
    const rows = lines.length + 1;
    return {
      width,
      rows,
      content: () => ({
        description: describeOutcome(place, this.outcomes),
        notes: notesOf(place.tree).ofSequence(place),
        shapes: [
          line(rectangle(0, 0, width, rows * ROW - 4), { fill: more ? 'paper' : 'band', dashed: more }),
          ...stack(lines, width / 2, 5, 'middle'),
        ],
      }),
    };
  }

  private lines(content: string, width: number, font: Font, style?: Partial<TextShape>): Line[] {
    return this.wrapper.lines(content, width - 2 * INSET, font).map((each) => [each, font, style]);
  }
}

/** A block grows sideways too, so that a long text does not make it a tower. */
function widthFor(content: string, font: Font, usual: number): number {
  if (content.length < USUAL_LENGTH) return usual;
  return Math.max(usual, Math.min(Math.ceil(textWidth(content, font) / USUAL_ROWS), WIDEST));
}

function wordsOf({ heading, state }: BranchPlace): string {
  return state!.label ?? `${heading!.name}: ${state!.name}`;
}
