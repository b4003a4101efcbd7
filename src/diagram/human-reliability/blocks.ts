// The words on a human reliability tree. No size depends on a result, so the tree stands still while it is solved.
import type { BranchPlace } from '../../model/event-tree';
import { cached } from '../../model/maps';
import type { Heading, Id, State } from '../../model/schema';
import type { Part } from '../drawing';
import {
  describeBranch,
  describeOutcome,
  describePass,
  describeRoot,
  passRemark,
  probabilityOf,
  remarkOf,
  rootCaption,
} from '../event-tree/cells';
import type { EventTreeContext } from '../event-tree/context';
import { outcomeColumns, styleOf, type OutcomeColumn } from '../event-tree/outcome-columns';
import { figureText, line, rectangle, text, type Shape, type TextShape } from '../shapes';
import { fitting, shorten, textWidth, wrap, type Font } from '../text';

/** A line of text. Every height is a whole number of them. */
export const ROW = 14;
const BASELINE = 10.5;
const FONT = { size: 11 };
const BOLD = { size: 11, bold: true };
const SMALL = { size: 10 };
const LETTER_FONT = { size: 12, bold: true };
const INSET = 4;
const LABEL_WIDTH = 100;
const END_WIDTH = 108;
const ROOT_WIDTH = 220;
/** From the left of a pass-through to its line. */
const PASS_LINE = 8;
const PASS_WIDTH = 100;
const MOST_PASS_ROWS = 3;

export interface Block {
  width: number;
  rows: number;
  /** `anchor` is the side on which the block's line lies. */
  content(anchor?: 'start' | 'end'): Pick<Part, 'shapes' | 'description'>;
}

/** Measured from the foot of its branch's limb. */
export interface Pass {
  heading: Id;
  x: number;
  row: number;
  block: Block;
}

/** A to Z, then AA. */
export function letterOf(column: number): string {
  return (column < 26 ? '' : letterOf(Math.floor(column / 26) - 1)) + String.fromCodePoint(65 + (column % 26));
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
  private readonly wrapped = new Map<string, string[]>();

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
    const lines = [
      ...this.lines(name, ROOT_WIDTH, BOLD, 4),
      ...this.lines(under, ROOT_WIDTH, FONT, 2, { ink: place.parent ? 'muted' : 'value' }),
      ...this.lines(remarkOf(context, place), ROOT_WIDTH, SMALL, 1, { ink: 'muted' }),
    ];
    const rows = lines.length + 1;
    return {
      width: ROOT_WIDTH,
      rows,
      content: () => ({
        description: describeRoot(context, place),
        shapes: [
          line(rectangle(0, 0, ROOT_WIDTH, rows * ROW), { fill: 'paper' }),
          ...stack(lines, ROOT_WIDTH / 2, ROW / 2, 'middle'),
        ],
      }),
    };
  }

  branch(place: BranchPlace): Block {
    const { context } = this;
    const lines = [
      ...this.lines(wordsOf(place), LABEL_WIDTH, FONT, 5),
      ...this.lines(remarkOf(context, place), LABEL_WIDTH, SMALL, 2, { ink: 'muted' }),
    ];
    const content = (anchor: 'start' | 'end' = 'start'): ReturnType<Block['content']> => {
      const symbol = symbolOf(place.column, place.heading!, place.state!);
      const figure = probabilityOf(context, place);
      const lead = textWidth(symbol, LETTER_FONT) + (figure ? 6 : 0);
      const number = figure && figureText(figure, 0, BASELINE, FONT, {});
      if (number) number.font = fitting(number.text, LABEL_WIDTH - 2 * INSET - lead, FONT);
      const edge = anchor === 'start' ? INSET : LABEL_WIDTH - INSET;
      const left = anchor === 'start' ? edge : edge - lead - (number ? textWidth(number.text, number.font) : 0);
      return {
        description: `${describeBranch(place, figure)}, letter ${symbol}`,
        shapes: [
          text(symbol, left, BASELINE, LETTER_FONT),
          ...(number ? [{ ...number, x: left + lead }] : []),
          ...stack(lines, edge, ROW, anchor),
        ],
      };
    };
    return { width: LABEL_WIDTH, rows: lines.length + 1, content };
  }

  /** The headings that a branch passes through: a row for each of a few, or else a running list of their letters. */
  passes(place: BranchPlace): Pass[] {
    const { headings } = place.tree;
    const passed = headings.slice(place.column + 1, place.children[0]?.column);
    const listed = passed.length > MOST_PASS_ROWS;
    const anyNoted = passed.some((heading) => passRemark(place, heading));
    const passes: Pass[] = [];
    for (const [index, heading] of passed.entries()) {
      const letter = letterOf(place.column + 1 + index);
      const noted = listed ? anyNoted : passRemark(place, heading);
      const words = listed && heading !== passed.at(-1) ? `${letter},` : `${letter} not asked${noted ? ' · note' : ''}`;
      const length = Math.ceil(textWidth(words, SMALL)) + INSET;
      const before = passes.at(-1);
      const next = before ? before.x + before.block.width : 0;
      const beside = listed && before !== undefined && next + length <= PASS_WIDTH;
      const left = beside ? 0 : PASS_LINE + INSET;
      const content = (): ReturnType<Block['content']> => ({
        description: describePass(place, heading),
        shapes: [
          ...(beside ? [] : [line(`M${PASS_LINE} 0V${ROW}`)]),
          text(words, left, BASELINE, SMALL, { ink: 'muted' }),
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
    const room = END_WIDTH - 2 * INSET;
    const lines: Line[] = [[shorten(`No. ${number.cell(place)!.text}`, room, FONT), FONT]];
    if (more) lines.push([onward ?? 'collapsed', FONT, { ink: 'muted' }]);
    else {
      lines.push(...this.lines(consequences.cell(place)!.text, END_WIDTH, BOLD, 5));
      for (const column of figures) {
        const cell = column.cell(place);
        if (!cell && !column.solved) continue;
        const { text: figure = '' } = cell ?? {};
        lines.push([figure, fitting(figure, room, FONT), styleOf(cell)]);
        const caption = column.caption!;
        if (column.solved) lines.push([cell ? caption : '', fitting(caption, room, SMALL), { ink: 'muted' }]);
        else lines.push(...this.lines(caption, END_WIDTH, SMALL, 2, { ink: 'muted' }));
      }
    }
    const rows = lines.length + 1;
    return {
      width: END_WIDTH,
      rows,
      content: () => ({
        description: describeOutcome(place, this.outcomes),
        shapes: [
          line(rectangle(0, 0, END_WIDTH, rows * ROW - 4), { fill: more ? 'paper' : 'band', dashed: more }),
          ...stack(lines, END_WIDTH / 2, 5, 'middle'),
        ],
      }),
    };
  }

  private lines(content: string, width: number, font: Font, most: number, style?: Partial<TextShape>): Line[] {
    const key = `${width} ${font.size} ${font.bold} ${most} ${content}`;
    return cached(this.wrapped, key, () => wrap(content, width - 2 * INSET, font, most)).map((each) => [
      each,
      font,
      style,
    ]);
  }
}

function wordsOf({ heading, state }: BranchPlace): string {
  return state!.label ?? `${heading!.name}: ${state!.name}`;
}
