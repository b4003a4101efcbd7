// A table of results as plain cells, which the editor and the report both show.
import type { ResultRow } from '../../engine/types/results';
import { formatScientific } from '../../model/base/format-number';

/** What a row is of: a result, or an element or a branch of the model. */
export type Subject = Pick<ResultRow, 'target' | 'initiator'>;

export interface DataColumn {
  title: string;
  /** Present on a column of numbers. */
  format?: (value: number) => string;
  /** It names the rows, so each part of a table that is too wide for a page repeats it. By default the first does. */
  key?: boolean;
  /** It stays in the same part as the column before it. */
  joined?: boolean;
  /** In the report, its text runs across the table under the row's other cells. */
  below?: boolean;
}

export interface DataRow {
  cells: (string | number)[];
  subject?: Subject;
}

export interface DataTable {
  title: string;
  columns: DataColumn[];
  rows: DataRow[];
  /** What holds for every row, such as the unit and the method. */
  about: Record<string, string>;
}

export interface ColumnOf<T> extends DataColumn {
  cell: (item: T) => string | number;
}

export function words<T>(title: string, cell: (item: T) => string): ColumnOf<T> {
  return { title, cell };
}

export function asKey<T>(column: ColumnOf<T>): ColumnOf<T> {
  return { ...column, key: true };
}

export function remarks<T>(title: string, cell: (item: T) => string): ColumnOf<T> {
  return { title, cell, below: true };
}

export function figures<T>(
  title: string,
  cell: (item: T) => number,
  format = (value: number) => formatScientific(value),
): ColumnOf<T> {
  return { title, cell, format };
}

/** A column with nothing in it is left out. */
export function tableOf<T>(
  title: string,
  items: readonly T[],
  all: readonly (ColumnOf<T> | false | undefined)[],
  about: DataTable['about'] = {},
  subjectOf?: (item: T) => Subject | undefined,
): DataTable {
  const filled = ({ cell }: ColumnOf<T>): boolean =>
    items.some((item) => cell(item) !== '' && !Number.isNaN(cell(item)));
  const columns = all.flatMap((column) => (column && (items.length === 0 || filled(column)) ? [column] : []));
  return {
    title,
    about,
    columns: columns.map(({ title: own, format, key, joined, below }) => ({ title: own, format, key, joined, below })),
    rows: items.map((item) => ({ cells: columns.map(({ cell }) => cell(item)), subject: subjectOf?.(item) })),
  };
}

export function showCell({ format }: DataColumn, cell: string | number): string {
  return typeof cell === 'number' ? format!(cell) : cell;
}
