import { useMemo, useState } from 'react';
import { arrange, type Sorting } from './arrange';
import type { Column } from './column';

/** The rows are held in place while they are edited, so that an edit does not sort or filter its own row away. */
interface Held {
  /** The keys of the rows that were shown, in their order. */
  keys: string[];
  /** How many rows the table had, shown or not. */
  count: number;
}

interface Arrangement<R> {
  rows: readonly R[];
  filter: string;
  sorting?: Sorting;
  /** Whether the rows are held where sorting and filtering would no longer put them. */
  outdated: boolean;
  setFilter: (filter: string) => void;
  setSorting: (sorting: Sorting | undefined) => void;
  /** Keeps the rows where they are, whatever their cells become, until `release` or another sort or filter. */
  hold: () => void;
  release: () => void;
}

/** The held rows as they are now, or undefined once rows have been added or removed, which ends the hold. */
function heldRows<R>({ keys, count }: Held, all: readonly R[], keyOf: (row: R) => string): R[] | undefined {
  const byKey = new Map(all.map((row) => [keyOf(row), row]));
  return all.length === count && keys.every((key) => byKey.has(key)) ? keys.map((key) => byKey.get(key)!) : undefined;
}

/** Which rows a grid shows, and in what order. `keyOf` identifies a row through any edit. */
export function useArrangement<R>(
  all: readonly R[],
  columns: readonly Column<R>[],
  keyOf?: (row: R) => string,
): Arrangement<R> {
  const [{ filter, sorting, held }, setState] = useState<{ filter: string; sorting?: Sorting; held?: Held }>({
    filter: '',
  });
  const arranged = useMemo(() => arrange(all, columns, filter, sorting), [all, columns, filter, sorting]);
  const kept = useMemo(() => held && keyOf && heldRows(held, all, keyOf), [held, all, keyOf]);
  const rows = kept ?? arranged;
  return {
    rows,
    filter,
    sorting,
    outdated: rows !== arranged && (rows.length !== arranged.length || rows.some((row, at) => row !== arranged[at])),
    setFilter: (next) => setState({ filter: next, sorting }),
    setSorting: (next) => setState({ filter, sorting: next }),
    hold: () => setState({ filter, sorting, held: keyOf && { keys: rows.map(keyOf), count: all.length } }),
    release: () => setState({ filter, sorting }),
  };
}
