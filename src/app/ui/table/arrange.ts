import { compareNames } from '../../../model/base/names';
import type { Column } from './column';

export interface Sorting {
  title: string;
  descending: boolean;
}

/** The rows that hold every word of the filter, in order. Rows with no number come last either way. */
export function arrange<R>(
  rows: readonly R[],
  columns: readonly Column<R>[],
  filter: string,
  sorting?: Sorting,
): readonly R[] {
  const words = filter.toLowerCase().split(/\s+/).filter(Boolean);
  const textOf = (row: R): string =>
    columns
      .map((column) => (column.numeric && !column.field ? '' : column.text(row)))
      .join(' ')
      .toLowerCase();
  const kept =
    words.length === 0
      ? rows
      : rows.filter((row) => ((text) => words.every((word) => text.includes(word)))(textOf(row)));
  const column = columns.find(({ title }) => title === sorting?.title);
  if (!column) return kept;
  const sign = sorting!.descending ? -1 : 1;
  return kept
    .map((row) => ({ row, key: (column.order ?? column.text)(row) }))
    .toSorted(({ key: a }, { key: b }) => {
      if (typeof a === 'string' || typeof b === 'string') return sign * compareNames(String(a), String(b));
      return Number(Number.isNaN(a)) - Number(Number.isNaN(b)) || sign * (a - b) || 0;
    })
    .map(({ row }) => row);
}

/** Numbers sort largest first. A third click puts the table back in its own order. */
export function nextSorting(
  before: Sorting | undefined,
  { title, numeric = false }: Pick<Column<never>, 'title' | 'numeric'>,
): Sorting | undefined {
  if (before?.title !== title) return { title, descending: numeric };
  return before.descending === numeric ? { title, descending: !numeric } : undefined;
}
