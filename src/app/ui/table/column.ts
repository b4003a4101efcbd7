// Describes a column of a grid whose rows are of type `R`.
import type { ReactNode } from 'react';
import { formatScientific } from '../../../model/base/format-number';

export interface Column<R> {
  title: string;
  /** The minimum width, in pixels. */
  width: number;
  /** Whether it takes a share of the room that is left over, as prose does. */
  grows?: boolean;
  /** How far it may widen to show a cell whole. By default a column widens as needed, unless it `grows`. */
  widest?: number;
  numeric?: boolean;
  /** The text of a cell, which is shown, filtered and edited. */
  text: (row: R) => string;
  /** What is shown instead of `text`. */
  show?: (row: R) => ReactNode;
  /** What is copied and exported, if that has more digits than `text`. */
  copy?: (row: R) => string;
  /** The column as an exported file has it, if the screen shows it under another title or in another unit. */
  exported?: Column<R>;
  /** What the rows are sorted by, if not by `text`. */
  order?: (row: R) => number;
  /** The text that an edit starts from, if that is not `text`. */
  typed?: (row: R) => string;
  /** The field that a typed or pasted cell sets, by the table reader's name for it. A read-only column has none. */
  field?: string;
}

/** How a grid takes what is typed or pasted in it. Each method reports its own refusals. */
export interface Entry<R> {
  /** A key that identifies a row, and that no edit changes. */
  keyOf: (row: R) => string;
  /** Called when the grid is shown, to load the code that `type` and `paste` need. */
  prepare(): void;
  type(text: string, row: R, column: Column<R>): void;
  /** `rows` and `columns` run from the first marked cell to the grid's end. */
  paste(text: string, rows: readonly R[], columns: Column<R>[], marked: { rows: number; columns: number }): void;
}

/** A column of numbers starts wide enough for a number, and for its title by a rough count. All are in pixels. */
const NUMBER_WIDTH = 96;
const LETTER_WIDTH = 7;
const TITLE_PADDING = 30;

export function numberColumn<R>(
  title: string,
  valueOf: (row: R) => number,
  format: (value: number) => string = formatScientific,
): Column<R> {
  return {
    title,
    width: Math.max(NUMBER_WIDTH, title.length * LETTER_WIDTH + TITLE_PADDING),
    numeric: true,
    order: valueOf,
    text: (row) => format(valueOf(row)),
    copy: (row) => (Number.isNaN(valueOf(row)) ? '' : String(valueOf(row))),
  };
}
