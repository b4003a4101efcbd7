// Writes sheets as an Excel workbook.
import writeExcelFile, { type Cell as ExcelCell } from 'write-excel-file/universal';
import { formatCount } from '../../model/base/format-number';
import { ModelError } from '../../model/base/model-error';
import type { Cell } from '../columns/column';
import type { Sheet } from './sheet';

/** Excel's own limits. The header takes a row. */
const MAX_ROWS = 1_048_575;
const MAX_TEXT = 32_767;
const LONGEST_SHEET_NAME = 31;
/** A workbook is put together in memory. */
const MAX_CELLS = 10_000_000;
/** The widths of columns are in characters, and are fitted to the first rows. */
const WIDTH = { ofNumber: 12, most: 60, margin: 2 };
const MEASURED_ROWS = 200;

function checkSize(sheets: readonly Sheet[]): void {
  const tooLarge = (cause: string): ModelError =>
    new ModelError(`${cause}. Export it as CSV, or shorten it with a cutoff or an order limit.`);
  const long = sheets.find(({ count }) => count > MAX_ROWS);
  if (long) {
    const size = `The table of ${long.name.toLowerCase()} has ${formatCount(long.count)} rows`;
    throw tooLarge(`${size}, and an Excel sheet holds ${formatCount(MAX_ROWS)}`);
  }
  const cells = sheets.reduce((sum, { count, header }) => sum + count * header.length, 0);
  if (cells <= MAX_CELLS) return;
  throw tooLarge(
    `The workbook would have ${formatCount(cells)} cells, and at most ${formatCount(MAX_CELLS)} can be written`,
  );
}

/** Text is stored as text, so it needs no guard against being run. */
function excelCell(cell: Cell): ExcelCell {
  if (cell === undefined || cell === '' || Number.isNaN(cell)) return null;
  if (typeof cell === 'number') return Number.isFinite(cell) ? cell : String(cell);
  if (cell.length > MAX_TEXT) {
    throw new ModelError(
      `The text that starts "${cell.slice(0, 30)}" is longer than the ${formatCount(MAX_TEXT)} characters of an Excel cell. Export it as CSV.`,
    );
  }
  // Excel would read _x0041_ as the letter A.
  return cell.replaceAll(/_(?=x[\dA-Fa-f]{4}_)/g, '_x005F_');
}

function widthOf(rows: ExcelCell[][], column: number, title: string): number {
  // A narrow column would show 1.2E-7 as 0.
  const lengths = rows.map(({ [column]: cell }) => (typeof cell === 'string' ? cell.length : WIDTH.ofNumber));
  return Math.min(WIDTH.most, Math.max(title.length, ...lengths)) + WIDTH.margin;
}

/** Large sheets are packed by a worker from a blob, which the page's content policy forbids: call it in a worker. */
export function writeXlsx(sheets: readonly Sheet[]): Promise<Blob> {
  checkSize(sheets);
  return writeExcelFile(
    sheets.map(({ name, header, rows }) => {
      const data = Array.from(rows, (row) => row.map(excelCell));
      const columns = header.map((title, column) => ({ width: widthOf(data.slice(0, MEASURED_ROWS), column, title) }));
      data.unshift(header.map((title) => ({ value: excelCell(title) as string, fontWeight: 'bold' })));
      const sheet = name.replaceAll(/[[\]/\\:*?']/g, ' ').slice(0, LONGEST_SHEET_NAME);
      return { sheet, data, columns, stickyRowsCount: 1 };
    }),
  ).toBlob();
}
