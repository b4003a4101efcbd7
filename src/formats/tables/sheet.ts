// A table that is to be written as CSV or XLSX, and the rules for its text that the writers and the readers share.
import { columnsFor, type Cell, type Columns } from '../columns/column';

/** A table that is to be written. Its rows may be made only as they are written, so they can be read only once. */
export interface Sheet {
  name: string;
  header: string[];
  count: number;
  rows: Iterable<Cell[]>;
}

export type SheetFormat = 'csv' | 'xlsx';

export function sheetOf<R>(name: string, rows: readonly R[], all: Columns<NoInfer<R>>): Sheet {
  const columns = columnsFor(rows, all, 'sheet');
  return {
    name,
    header: columns.map(({ title }) => title),
    count: rows.length,
    rows: rows.map((row) => columns.map(({ cell }) => cell(row))),
  };
}

/**
 * A spreadsheet would run such text as a formula, so it is written with an apostrophe in front as a guard. Text that
 * already looks guarded gets one too, so that it is read back unchanged.
 */
export const FORMULA = /^(?!-[\d.]+(?:e[+-]?\d+)?$)'*\s*[=+@-]/i;

export function withoutGuard(text: string): string {
  return text.startsWith("'") && FORMULA.test(text) ? text.slice(1) : text;
}

/** A number such as 2,190 or 2.190, whose mark may separate either thousands or decimals. */
export const AMBIGUOUS_NUMBER = /^-?[1-9]\d{0,2}([.,])\d{3}$/;
