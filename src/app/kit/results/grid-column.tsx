// Turns the shared description of a column into one of a grid.
import type { ColumnOf } from '../../../formats/columns/column';
import { Stale } from '../../ui/Stale';
import { numberColumn, type Column } from '../../ui/table/column';

export function gridColumn<R>(column: ColumnOf<R>, layout?: Partial<Column<R>>): Column<R> {
  const { title, cell, format } = { ...column, ...column.grid };
  const plain: Column<R> = format
    ? numberColumn(title, (row) => Number(cell(row)), format)
    : { title, width: 0, text: (row) => String(cell(row) ?? '') };
  return { ...plain, ...layout };
}

export function markStale<R>(column: Column<R>, isStale: (row: R) => boolean): Column<R> {
  const marked = (row: R): boolean => !Number.isNaN(column.order!(row)) && isStale(row);
  return {
    ...column,
    show: (row) => (marked(row) ? <Stale>{column.text(row)}</Stale> : <span>{column.text(row)}</span>),
    copy: (row) => column.copy!(row) + (marked(row) ? ' (stale)' : ''),
  };
}
