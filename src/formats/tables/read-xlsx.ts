// Reads the sheets of an Excel workbook as tables. The XML is read directly, because an import has to know about
// error cells, formulas without a value, percentages and hidden rows, and has to stop at a limit on size.
import { strFromU8, unzipSync } from 'fflate';
import { formatCount } from '../../model/base/format-number';
import { ModelError } from '../../model/base/model-error';
import { listNames } from '../../model/base/names';
import { FileError } from '../files/file-error';
import {
  checkCellCount,
  MAX_UNPACKED_BYTES,
  type ReadCell,
  type ReadRow,
  type ReadTable,
  type TableWarning,
} from './table';
import {
  decodeCellText,
  isTrue,
  readWorkbook,
  visitElements,
  WORKBOOK_PART,
  type Attributes,
  type Workbook,
} from './xlsx-parts';

function unpack(file: string, bytes: Uint8Array): Record<string, Uint8Array> {
  let size = 0;
  const parts = unzipSync(bytes, {
    filter: ({ name, originalSize }) => {
      if (!/^xl\/.*\.xml(?:\.rels)?$/.test(name)) return false;
      size += originalSize;
      if (size <= MAX_UNPACKED_BYTES) return true;
      const limit = formatCount(MAX_UNPACKED_BYTES / 1e6);
      throw new FileError({ file }, `it unpacks to over ${limit} MB, which is the most that can be read`);
    },
  });
  if (WORKBOOK_PART in parts) return parts;
  throw new FileError({ file }, 'it is not an Excel workbook. Save it as XLSX or CSV');
}

const CODE_OF_A = 65;

/** Column 1 is A, and column 27 is AA. */
function columnName(column: number): string {
  return column === 0
    ? ''
    : columnName(Math.floor((column - 1) / 26)) + String.fromCodePoint(CODE_OF_A + ((column - 1) % 26));
}

/** The row and the column of an address such as B7, both counted from 1. */
function parseAddress(address: string): [line: number, column: number] {
  const [, letters, digits] = /^([A-Z]{1,3})(\d+)$/.exec(address) ?? [];
  if (!letters) throw new Error(`${address} is not the address of a cell`);
  return [
    Number(digits),
    letters.split('').reduce((column, letter) => column * 26 + letter.charCodeAt(0) - CODE_OF_A + 1, 0),
  ];
}

const DATE = { error: 'a date or a time of day' };

/**
 * The value of a cell from its type, its style and its text, or undefined if these contradict each other. The types are
 * e (error), s (shared string), str and inlineStr (text), b (boolean), d (date) and n (number).
 */
function valueOf(
  { t: type = 'n', s: style = '0' }: Attributes,
  text: string,
  workbook: Workbook,
): ReadCell | undefined {
  if (type === 'e') return { error: `the error ${text}` };
  if (text.trim() === '') return '';
  if (type === 'str' || type === 'inlineStr') return decodeCellText(text);
  if (type === 's') return workbook.sharedStrings[Number(text)];
  if (type === 'b') return ['false', 'true'][Number(text)];
  if (type === 'd') return DATE;
  const display = workbook.displays[Number(style)];
  if (type !== 'n' || Number.isNaN(Number(text)) || (!display && style !== '0')) return undefined;
  return display === 'date' ? DATE : Number(text);
}

/** A filter that was left on hides rows that are still meant, so they are read, and the analyst is told. */
function hiddenRemarks(noun: string, names: string[]): TableWarning[] {
  if (names.length === 0) return [];
  const subject = names.length > 1 ? `${noun}s ${listNames(names)} are` : `${noun} ${names[0]} is`;
  return [{ code: 'data-hidden', cause: `${subject} hidden, and read like any other` }];
}

/** `checkSpan` is told how many cells the sheet spans so far, and throws if that is too many. */
function readSheet(
  xml: string,
  workbook: Workbook,
  checkSpan: (cells: number) => void,
): Pick<ReadTable, 'rows' | 'warnings'> {
  const rows: ReadRow[] = [];
  const hiddenRows: string[] = [];
  const hiddenColumnRanges: Attributes[] = [];
  const usedColumns = new Set<number>();
  let [line, column, width] = [0, 0, 0];
  let [isRowHidden, hasFormula] = [false, false];
  let cell: Attributes = {};

  const addCell = (text: string): void => {
    // Programs that write formulas without calculating them leave no value, or 0 and a request to calculate.
    const uncalculated = hasFormula && (text === '' ? cell.t !== 'str' : workbook.needsCalculation && text === '0');
    const value = uncalculated
      ? { error: 'a formula that was saved without its value' }
      : valueOf(cell, text, workbook);
    if (value === '') return;
    if (line > (rows.at(-1)?.line ?? 0)) {
      rows.push({ line, cells: [] });
      if (isRowHidden) hiddenRows.push(String(line));
    }
    const row = rows.at(-1);
    // A cell out of order could overwrite another unseen.
    if (value === undefined || row?.line !== line || column <= row.cells.length)
      throw new Error(`the cell ${columnName(column)}${line} is not valid`);
    width = Math.max(width, column);
    checkSpan(line * width);
    usedColumns.add(column);
    while (row.cells.length < column - 1) row.cells.push('');
    row.cells.push(value);
    if (typeof value === 'number' && workbook.displays[Number(cell.s ?? 0)] === 'percentage')
      (row.percentages ??= []).push(column - 1);
  };
  visitElements(xml, {
    // <c> is a cell, <f> is its formula, and `r` is an address. A row or a cell without an address follows the one
    // before it.
    open: (tag, attributes) => {
      if (tag === 'c') {
        cell = attributes;
        hasFormula = false;
        [line, column] = cell.r === undefined ? [line, column + 1] : parseAddress(cell.r);
      } else if (tag === 'row') {
        line = Number(attributes.r ?? line + 1);
        column = 0;
        isRowHidden = isTrue(attributes.hidden);
      } else if (tag === 'f') hasFormula = true;
      else if (tag === 'col' && isTrue(attributes.hidden)) hiddenColumnRanges.push(attributes);
    },
    close: (tag, text) => {
      if (tag === 'c') addCell(text);
    },
  });

  for (const { cells } of rows) while (cells.length < width) cells.push('');
  const hiddenColumns = [...usedColumns]
    .filter((used) => hiddenColumnRanges.some(({ min, max }) => used >= Number(min) && used <= Number(max)))
    .toSorted((a, b) => a - b);
  return {
    rows,
    warnings: [...hiddenRemarks('row', hiddenRows), ...hiddenRemarks('column', hiddenColumns.map(columnName))],
  };
}

export function readXlsx(file: string, bytes: Uint8Array): ReadTable[] {
  try {
    const parts = unpack(file, bytes);
    const partAt = (path: string): string => (path in parts ? strFromU8(parts[path]) : '');
    const workbook = readWorkbook(partAt);
    let totalSpan = 0;
    return workbook.sheets.map(({ name, hidden, path }) => {
      const xml = path ? partAt(path) : '';
      if (path && xml === '') throw new Error(`the sheet ${name} is missing`);
      const earlierSpan = totalSpan;
      const content = readSheet(xml, workbook, (span) => {
        totalSpan = earlierSpan + span;
        checkCellCount({ file }, totalSpan);
      });
      return { source: workbook.sheets.length > 1 ? `${file}, sheet ${name}` : file, sheet: name, hidden, ...content };
    });
  } catch (error) {
    if (error instanceof ModelError) throw error;
    const cause = (error as Error).message.split('\n')[0].slice(0, 120);
    throw new FileError({ file }, `the workbook is damaged (${cause}). Save it again as XLSX or CSV`);
  }
}
