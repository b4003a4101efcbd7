// Filters and sorts the rows of a grid.
import { compareNames } from '../../../model/base/names';
import { holdsWord } from '../../../model/base/wildcards';
import type { Column } from './column';

export interface Sorting {
  title: string;
  descending: boolean;
}

/** The rows that hold every word of the filter, sorted. Rows with no number come last in both directions. */
export function arrange<R>(
  rows: readonly R[],
  columns: readonly Column<R>[],
  filter: string,
  sorting?: Sorting,
): readonly R[] {
  const words = filter.toLowerCase().split(/\s+/).filter(Boolean);
  // A calculated number is not searched, but one that the analyst has entered is.
  const searched = columns.filter(({ numeric, field }) => !numeric || field);
  const matches = (row: R): boolean => {
    const texts = searched.map(({ text }) => text(row).toLowerCase());
    return words.every((word) => texts.some((text) => holdsWord(text, word)));
  };
  const kept = words.length === 0 ? rows : rows.filter(matches);
  const column = columns.find(({ title }) => title === sorting?.title);
  if (!column) return kept;
  const sign = sorting!.descending ? -1 : 1;
  return kept
    .map((row) => ({ row, key: (column.order ?? column.text)(row) }))
    .toSorted(({ key: a }, { key: b }) => {
      if (typeof a === 'string' || typeof b === 'string') return sign * compareNames(String(a), String(b));
      const missingLast = Number(Number.isNaN(a)) - Number(Number.isNaN(b));
      // Two missing or two infinite numbers differ by NaN, and count as equal.
      return missingLast || sign * (a - b) || 0;
    })
    .map(({ row }) => row);
}

/**
 * The sorting after a click on the title of a column. Numbers sort largest first, and a third click ends the sorting.
 */
export function nextSorting(
  before: Sorting | undefined,
  { title, numeric = false }: Pick<Column<never>, 'title' | 'numeric'>,
): Sorting | undefined {
  if (before?.title !== title) return { title, descending: numeric };
  return before.descending === numeric ? { title, descending: !numeric } : undefined;
}
