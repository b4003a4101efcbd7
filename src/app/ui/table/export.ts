import type { Cell } from '../../../formats/columns/column';
import { sheetOf, type Sheet } from '../../../formats/tables/sheet';
import { NO_NUMBER } from '../../../model/base/format-number';
import type { Column } from './column';

/** What a copy gives: every digit, and the mark of a stale value, which keeps it from being a number. */
export function cellOf<R>({ copy, text, numeric }: Column<R>, row: R): Cell {
  const content = (copy ?? text)(row);
  if (!numeric) return content;
  if (content === NO_NUMBER) return undefined;
  return /^-?\d+(?:\.\d+)?(?:e[+-]?\d+)?$/i.test(content) ? Number(content) : content;
}

export function tableSheet<R>(
  name: string,
  rows: readonly R[],
  columns: readonly Column<R>[],
  about: Record<string, string> = {},
): Sheet {
  return sheetOf(name, rows, [
    ...columns.map((column) => ({ title: column.title, cell: (row: R) => cellOf(column, row) })),
    ...Object.entries(about).map(([title, text]) => ({ title, cell: () => text })),
  ]);
}
