// Turns the cells of a grid into those of a spreadsheet, for copying and exporting.
import type { Cell } from '../../../formats/columns/column';
import { sheetOf, type Sheet } from '../../../formats/tables/sheet';
import { NO_NUMBER } from '../../../model/base/format-number';
import type { Column } from './column';

/** A cell as it is copied or exported: a number with every digit. A stale value keeps its mark, and so stays text. */
export function cellOf<R>({ copy, text, numeric }: Column<R>, row: R): Cell {
  const content = (copy ?? text)(row);
  if (!numeric) return content;
  if (content === NO_NUMBER) return undefined;
  return /^-?\d+(?:\.\d+)?(?:e[+-]?\d+)?$/i.test(content) ? Number(content) : content;
}

/** The rows as a sheet to export. Each entry of `about` becomes a column with the same text in every row. */
export function tableSheet<R>(
  name: string,
  rows: readonly R[],
  columns: readonly Column<R>[],
  about: Record<string, string> = {},
): Sheet {
  return sheetOf(name, rows, [
    ...columns
      .map((column) => column.exported ?? column)
      .map((column) => ({ title: column.title, cell: (row: R) => cellOf(column, row) })),
    ...Object.entries(about).map(([title, text]) => ({ title, cell: () => text })),
  ]);
}
