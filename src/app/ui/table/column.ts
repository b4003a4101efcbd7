import type { ReactNode } from 'react';
import { formatScientific } from '../../../model/base/format-number';

export interface Column<R> {
  title: string;
  /** The least, in pixels. */
  width: number;
  /** Whether it takes a share of the room that is left over, as prose does. */
  grows?: boolean;
  /** The most that it widens to in order to show a cell whole. By default, only a column of prose does not widen. */
  widest?: number;
  numeric?: boolean;
  /** What is shown, filtered and edited. */
  text: (row: R) => string;
  show?: (row: R) => ReactNode;
  /** What is copied, where that has more digits than `text`. */
  copy?: (row: R) => string;
  order?: (row: R) => number;
  /** What an edit starts from, where that is not `text`. */
  typed?: (row: R) => string;
  /** The field that a typed or pasted cell sets, as the table reader calls it. A column that is worked out has none. */
  field?: string;
}

/** How a grid takes what is typed or pasted in it. Each method reports its own refusals. */
export interface Entry<R> {
  /** Tells a row from the others through any edit. */
  keyOf: (row: R) => string;
  /** Called when the grid is shown, to load what the other two need. */
  prepare(): void;
  type(text: string, row: R, column: Column<R>): void;
  /** `rows` and `columns` run from the first marked cell to the grid's end. */
  paste(text: string, rows: readonly R[], columns: Column<R>[], marked: { rows: number; columns: number }): void;
}

export function numberColumn<R>(
  title: string,
  valueOf: (row: R) => number,
  format: (value: number) => string = formatScientific,
): Column<R> {
  return {
    title,
    width: Math.max(96, title.length * 7 + 30),
    numeric: true,
    order: valueOf,
    text: (row) => format(valueOf(row)),
    copy: (row) => (Number.isNaN(valueOf(row)) ? '' : String(valueOf(row))),
  };
}
