// Turns the description of a result column, which exports and the report also use, into a column of an on-screen grid.
import type { ColumnOf } from '../../../formats/columns/column';
import { RESULT } from '../../../formats/columns/results';
import { formatDuration } from '../../../model/numbers/duration';
import { Stale } from '../../ui/Stale';
import { numberColumn, type Column } from '../../ui/table/column';

export function gridColumn<R>(column: ColumnOf<R>, layout?: Partial<Column<R>>): Column<R> {
  const { title, cell, format } = { ...column, ...column.grid };
  const plain: Column<R> = format
    ? numberColumn(title, (row) => Number(cell(row)), format)
    : { title, width: 0, text: (row) => String(cell(row) ?? '') };
  return withMeanTime({ ...plain, ...layout });
}

/** The screen shows the hours between events in years where that reads better. Exported files keep the hours. */
export function withMeanTime<R>(column: Column<R>): Column<R> {
  if (column.title !== RESULT.hoursBetween.title) return column;
  // A column of numbers is ordered by its raw values, which `order` therefore gives.
  const hours = column.order!;
  return {
    ...numberColumn('Mean time between events', hours, (value) => formatDuration(value, 4)),
    copy: (row) => (Number.isFinite(hours(row)) ? `${hours(row)} hours` : ''),
    exported: column,
  };
}

/** Strikes through the number of each stale row, and adds "(stale)" to it where it is copied or exported. */
export function markStale<R>(column: Column<R>, isStale: (row: R) => boolean): Column<R> {
  const marked = (row: R): boolean => !Number.isNaN(column.order!(row)) && isStale(row);
  return {
    ...column,
    exported: column.exported && markStale(column.exported, isStale),
    show: (row) => (marked(row) ? <Stale>{column.text(row)}</Stale> : <span>{column.text(row)}</span>),
    copy: (row) => column.copy!(row) + (marked(row) ? ' (stale)' : ''),
  };
}
