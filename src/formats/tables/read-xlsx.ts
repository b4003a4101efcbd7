import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import readExcelFile, { type CellValue } from 'read-excel-file/universal';
import { formatCount } from '../../model/base/format-number';
import { ModelError } from '../../model/base/model-error';
import { listNames } from '../../model/base/names';
import { FileError } from '../files/file-error';
import {
  checkCellCount,
  cleanText,
  MAX_UNPACKED_BYTES,
  type ReadCell,
  type ReadRow,
  type ReadTable,
  type Remark,
} from './table';
import { hiddenColumns, isHidden, percentStyles, sheetParts } from './xlsx-display';

const WORKBOOK = 'xl/workbook.xml';
/** No XML can hold it, so no text of a workbook starts with it. */
const FAULT = '\uFFFF';
/** Follows that mark where the cell is a number that is shown as a percentage. */
const SHARE = `${FAULT}%`;
const ROW_OR_CELL =
  /<((?:\w+:)?)(row|c)(\s[^<>]*?)?(\/?)>(?:\s*(<\1f\b[^<>]*(?:\/>|>[^<]*<\/\1f>))?\s*(?:<\1v\s*\/>|<\1v>([^<]*)<\/\1v>)?\s*<\/\1c>)?/g;

function unpack(file: string, bytes: Uint8Array): Record<string, Uint8Array> {
  let size = 0;
  const parts = unzipSync(bytes, {
    filter: ({ name, originalSize }) => {
      if (!/^xl\/.*\.xml(?:\.rels)?$/.test(name)) return false;
      if ((size += originalSize) <= MAX_UNPACKED_BYTES) return true;
      const most = formatCount(MAX_UNPACKED_BYTES / 1e6);
      throw new FileError({ file }, `it unpacks to over ${most} MB, which is the most that can be read`);
    },
  });
  if (WORKBOOK in parts) return parts;
  throw new FileError({ file }, 'it is not an Excel workbook. Save it as XLSX or CSV');
}

function columnName(column: number): string {
  return column === 0 ? '' : columnName(Math.floor((column - 1) / 26)) + String.fromCodePoint(65 + ((column - 1) % 26));
}

interface PreparedSheet {
  xml: string;
  cells: number;
  hiddenRows: Set<number>;
}

/**
 * The library reads an error, or a formula that was never worked out, as an empty cell, and does not say which numbers
 * are shown as percentages, so all of these become marked text.
 * It also needs every cell's address, and fills the whole rectangle that the cells span, which is given as `cells`.
 */
function prepareSheet(xml: string, uncalculated: boolean, percent: Set<string>): PreparedSheet {
  const hiddenRows = new Set<number>();
  let [row, column, rows, columns] = [0, 0, 0, 1];
  const prepared = xml.replaceAll(ROW_OR_CELL, (whole, ...groups: (string | undefined)[]) => {
    const [prefix, tag, attributes = '', closed, formula, value = ''] = groups;
    const [address, letters = '', digits] = /\sr=["']([A-Z]{0,9})(\d+)["']/.exec(attributes) ?? [];
    if (address === undefined && /\sr\s*=/.test(attributes)) throw new Error('An address is not valid');
    row = digits === undefined ? row + Number(tag === 'row') : Number(digits);
    rows = Math.max(rows, row);
    column =
      address || tag === 'row' ? Array.from(letters).reduce((n, l) => n * 26 + l.charCodeAt(0) - 64, 0) : column + 1;
    if (tag === 'row') {
      if (isHidden(attributes)) hiddenRows.add(row);
      return whole;
    }
    if (!closed) columns = Math.max(columns, column);
    const start = `<${prefix}c r="${columnName(column)}${row}"`;
    const type = /\st=["'](\w+)/.exec(attributes)?.[1];
    // Programs that write formulas without working them out leave nothing, or 0 and a request to recalculate.
    const unknown = formula && (value === '' ? type !== 'str' : uncalculated && value === '0');
    const fault = type === 'e' ? `the error ${value}` : unknown && 'a formula that was saved without its value';
    const style = /\ss=["'](\d+)/.exec(attributes)?.[1] ?? '0';
    const isShare = (type ?? 'n') === 'n' && value !== '' && percent.has(style) && Number.isFinite(Number(value));
    const marked = fault ? FAULT + fault : isShare && SHARE + value;
    if (marked && whole.endsWith(`</${prefix}c>`))
      return `${start} t="str"><${prefix}v>${marked}</${prefix}v></${prefix}c>`;
    return address ? whole : start + whole.slice(`<${prefix}c`.length);
  });
  return { xml: prepared, cells: rows * columns, hiddenRows };
}

function cellOf(value: CellValue | null): ReadCell {
  if (typeof value === 'string' && value.startsWith(SHARE)) return Number(value.slice(SHARE.length));
  if (typeof value === 'number') return value;
  if (typeof value === 'string') return value.startsWith(FAULT) ? { fault: value.slice(1) } : cleanText(value);
  return typeof value === 'boolean' ? String(value) : value ? { fault: 'a date or a time of day' } : '';
}

function rowsOf(data: (CellValue | null)[][]): ReadRow[] {
  return data.flatMap((row, index) => {
    const cells = row.some((cell) => cell !== null) ? row.map(cellOf) : [];
    if (cells.every((cell) => cell === '')) return [];
    const shares = row.flatMap((cell, at) => (typeof cell === 'string' && cell.startsWith(SHARE) ? [at] : []));
    return [{ line: index + 1, cells, ...(shares.length > 0 && { shares }) }];
  });
}

/** A filter that was left on hides rows that are still meant, so they are read, and the analyst is told. */
function hiddenRemarks(rows: ReadRow[], { xml, hiddenRows }: PreparedSheet): Remark[] {
  const width = rows.at(0)?.cells.length ?? 0;
  const hidden = {
    row: rows.flatMap(({ line }) => (hiddenRows.has(line) ? [String(line)] : [])),
    column: hiddenColumns(xml, width)
      .filter((column) => rows.some(({ cells }) => cells[column - 1] !== ''))
      .map(columnName),
  };
  return Object.entries(hidden)
    .filter(([, names]) => names.length > 0)
    .map(([noun, names]) => ({
      code: 'data-hidden',
      cause: `${names.length > 1 ? `${noun}s ${listNames(names)} are` : `${noun} ${names[0]} is`} hidden, and read like any other`,
    }));
}

export async function readXlsx(file: string, bytes: Uint8Array): Promise<ReadTable[]> {
  try {
    const parts = unpack(file, bytes);
    const textAt = (path: string): string => (path in parts ? strFromU8(parts[path]) : '');
    const uncalculated = /fullCalcOnLoad=["'](?:1|true)/.test(textAt(WORKBOOK));
    const percent = percentStyles(textAt('xl/styles.xml'));
    const listed = sheetParts(textAt(WORKBOOK), textAt('xl/_rels/workbook.xml.rels'));
    const prepared = new Map<string, PreparedSheet>();
    let cells = 0;
    for (const path of Object.keys(parts)) {
      const text = textAt(path);
      if (!text.includes('sheetData')) continue;
      const sheet = prepareSheet(text, uncalculated, percent);
      checkCellCount({ file }, (cells += sheet.cells));
      parts[path] = strToU8(sheet.xml);
      prepared.set(path, sheet);
    }
    // Stored as they are, the parts need none of the workers with which the library would unpack them.
    const sheets = await readExcelFile(zipSync(parts, { level: 0 }).buffer);
    return sheets.map(({ sheet, data }) => {
      // A sheet that is a chart has no data.
      const rows = rowsOf(data ?? []);
      const { path = '', hidden } = listed.get(sheet) ?? {};
      const remarks = prepared.has(path) ? hiddenRemarks(rows, prepared.get(path)!) : [];
      return { source: sheets.length > 1 ? `${file}, sheet ${sheet}` : file, sheet, rows, hidden, remarks };
    });
  } catch (error) {
    if (error instanceof ModelError) throw error;
    const cause = (error as Error).message.split('\n')[0].slice(0, 120);
    throw new FileError({ file }, `the workbook is damaged (${cause}). Save it again as XLSX or CSV`);
  }
}
