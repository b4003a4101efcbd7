// Checks the layout of a table: which columns are read and in what unit, and whether each row fits the header.
import { groupBy } from '../../model/base/maps';
import { listNames } from '../../model/base/names';
import { atPosition, FileError } from '../files/file-error';
import { decimalMarkOf, scaleOf, type DecimalMark, type NumberColumn } from './cell-numbers';
import type { RowContext } from './data-row';
import { nounOf, type Titles } from './fields';
import { findHeader, keyOf, type Header } from './header';
import { quote, textOf, type ReadRow, type ReadTable } from '../tables/table';

type Columns = Map<string, NumberColumn>;

/**
 * The calculated columns at the end of a copied grid. They are passed over without a warning only if both are there,
 * since "Value" alone may hold the analyst's own data.
 */
const GRID_TITLES = ['Value', 'Uses'];

function columnsOf(table: ReadTable, { at, columns }: Header, titles: Titles, answer?: DecimalMark): Columns {
  const position = { file: table.source, line: table.rows[at].line };
  for (const alike of groupBy(columns, ({ field }) => field).values()) {
    if (alike.length === 1) continue;
    const both = listNames(alike.map(({ title }) => quote(title)));
    throw new FileError(position, `the columns ${both} could each be the ${nounOf(alike[0].definition)}. Keep one`);
  }
  const numeric = columns.filter(({ definition }) => definition.unit);
  const written = table.rows
    .slice(at + 1)
    .flatMap((row) => numeric.map(({ index }) => row.cells[index]).filter((cell) => typeof cell === 'string'));
  const mark = decimalMarkOf(written, table.delimiter);
  // Every table that Branchpoint exports has the first of its kind's calculated columns.
  const isExport = table.rows[at].cells.some((cell) => titles.derived[0] === cell);
  return new Map(
    columns.map((column) => {
      const scale = atPosition(position, () => scaleOf(column));
      return [column.field, { ...column, scale, mark, answer, isExport }];
    }),
  );
}

function unreadTitles({ cells }: ReadRow, { columns }: Header, { derived }: Titles): string[] {
  const ofGrid = GRID_TITLES.every((title) => cells.includes(title));
  const expected = new Set(['', ...derived, ...(ofGrid ? GRID_TITLES : [])].map(keyOf));
  return cells
    .map(textOf)
    .filter((title, index) => !expected.has(keyOf(title)) && !columns.some((column) => column.index === index));
}

/** Finds a number that its decimal comma has split into two cells, such as 0,001, which would be read as 0. */
function splitNumber({ cells }: ReadRow, titles: ReadRow, columns: Columns): string | undefined {
  const all = [...columns.values()];
  for (const { definition, index } of all) {
    const number = `${textOf(cells[index])},${textOf(cells[index + 1])}`;
    if (!definition.unit || !/^\d+,\d+(?:e[+-]?\d+)?$/i.test(number)) continue;
    const next = all.find((column) => column.index === index + 1);
    const nextIsText = next && !next.definition.unit && next.field !== 'name';
    const spills = cells.length > titles.cells.length || (titles.cells[index + 1] ?? '') === '';
    // Two whole numbers side by side can be right, so there must be a further sign. The second lies under no title, or
    // the two make a small number that runs into a column of text, or the second starts with a needless zero.
    const looksSmall = /^0,|e/i.test(number);
    if (spills || (nextIsText && looksSmall) || /^0,0\d/.test(number)) return number;
  }
  return undefined;
}

/** Why the cells of a row of text cannot be matched with the header's, if that is so. */
function misfit(row: ReadRow, titles: ReadRow, columns: Columns, delimiter: string | undefined): string | undefined {
  const isExport = [...columns.values()][0]?.isExport && row.cells.length === titles.cells.length;
  const split = delimiter === ',' && !isExport && splitNumber(row, titles, columns);
  if (split)
    return `the comma in ${split} parts two cells. Write a decimal point, or put the number in quotation marks`;
  if (!delimiter || row.cells.slice(titles.cells.length).every((cell) => cell === '')) return undefined;
  return `it has more cells than the header. Put text that holds ${JSON.stringify(delimiter)} in quotation marks`;
}

/** Recognises a second header: a row that titles columns, and has the same title as the header for the names. */
function headerIn(row: ReadRow, { columns }: Header, known: Titles): Header | undefined {
  const name = columns.find(({ field }) => field === 'name')?.title.toLowerCase();
  return row.cells.some((cell) => textOf(cell).toLowerCase() === name) ? findHeader([row], known) : undefined;
}

function layoutOf({ columns }: Header): string {
  return columns.map(({ field, index, unit }) => `${field} ${index} ${unit}`).join();
}

/** Reports what is not read, and gives the rows that fit the header. Throws a `FileError` for a header that is unfit. */
export function shapeOf(
  table: ReadTable,
  header: Header,
  known: Titles,
  context: Pick<RowContext, 'report'>,
  answer?: DecimalMark,
): { columns: Columns; rows: ReadRow[] } {
  const warn = (code: string, line: number | undefined, cause: string): void =>
    context.report('warning', code, { file: table.source, line }, cause);
  const titles = table.rows[header.at];
  const columns = columnsOf(table, header, known, answer);
  for (const { code, line, cause } of table.warnings ?? []) warn(code, line, cause);
  const unread = unreadTitles(titles, header, known);
  const noun = unread.length > 1 ? 'columns' : 'column';
  if (unread.length > 0) warn('data-column', titles.line, `not read: the ${noun} ${listNames(unread.map(quote))}`);
  const untitled = new Set<number>();
  const rows = table.rows.slice(header.at + 1).filter((row) => {
    // A row with a `target` was entered on a grid's row, and so is no header.
    const again = row.target === undefined ? headerIn(row, header, known) : undefined;
    // Printed lists and joined files repeat their header.
    if (again && layoutOf(again) === layoutOf(header)) return false;
    const cause = again
      ? `it is a second header, with other columns than that on line ${titles.line}. Give each table by itself`
      : misfit(row, titles, columns, table.delimiter);
    if (cause) {
      context.report('error', 'data-row', { file: table.source, line: row.line }, cause);
      return false;
    }
    row.cells.forEach((cell, index) => {
      if (cell === '' || (titles.cells[index] ?? '') !== '' || untitled.has(index)) return;
      untitled.add(index);
      warn('data-column', row.line, `column ${index + 1} has no title, and is not read`);
    });
    return true;
  });
  return { columns, rows };
}
