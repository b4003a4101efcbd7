import { columnsFor, showCell, type Columns } from '../formats/columns/column';

/**
 * An indented table with aligned columns. Of the `candidates`, a column may be left out if it is empty or the same in
 * every row.
 */
export function textTable<T>(rows: readonly T[], candidates: Columns<NoInfer<T>>, { header = true } = {}): string {
  const columns = columnsFor(rows, candidates, 'terminal');
  const lines = rows.map((row) => columns.map((column) => showCell(column, column.cell(row))));
  if (header) lines.unshift(columns.map(({ title }) => title));
  const widths = columns.map((_, index) => lines.reduce((most, cells) => Math.max(most, cells[index].length), 0));
  return lines
    .map((cells) => `${`  ${cells.map((cell, index) => cell.padEnd(widths[index])).join('  ')}`.trimEnd()}\n`)
    .join('');
}
