// A table as plain cells, which the editor and the report both show.
import type { ResultRow } from '../../engine/types/results';
import { columnsFor, type ColumnOf, type Columns, type ColumnStyle } from '../../formats/columns/column';

/** What a row is about: a result, or an element or a branch of the model. A click on the row selects it. */
export type Subject = Pick<ResultRow, 'target' | 'initiator'>;

export interface DataRow {
  cells: (string | number)[];
  subject?: Subject;
}

export interface DataTable {
  title: string;
  columns: ColumnStyle[];
  rows: DataRow[];
  /** What holds for every row, such as the unit and the method. */
  about: Record<string, string>;
}

/** A column with nothing in it is left out. */
export function tableOf<T>(
  title: string,
  items: readonly T[],
  all: Columns<NoInfer<T>>,
  about: DataTable['about'] = {},
  subjectOf?: (item: T) => Subject | undefined,
): DataTable {
  const cellOf = ({ cell, format }: ColumnOf<T>, item: T): string | number => cell(item) ?? (format ? NaN : '');
  const isBlank = (cell: string | number): boolean => cell === '' || Number.isNaN(cell);
  const columns = columnsFor(items, all).filter(
    (column) => items.length === 0 || !items.every((item) => isBlank(cellOf(column, item))),
  );
  const rows = items.map((item) => ({ cells: columns.map((each) => cellOf(each, item)), subject: subjectOf?.(item) }));
  return { title, about, columns, rows };
}
