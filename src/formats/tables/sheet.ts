import { columnsFor, type Cell, type Columns } from '../columns/column';

/** A table on its way out. Its rows may be made only as they are written, and only once. */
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
 * A spreadsheet would run such text as a formula, so it leaves behind an apostrophe. So does text that already looks
 * guarded, which then comes back as it was.
 */
export const FORMULA = /^(?!-[\d.]+(?:e[+-]?\d+)?$)'*\s*[=+@-]/i;

export function withoutGuard(text: string): string {
  return text.startsWith("'") && FORMULA.test(text) ? text.slice(1) : text;
}

/** A number whose mark may part thousands or decimals. */
export const TWO_WAYS = /^-?[1-9]\d{0,2}([.,])\d{3}$/;
