// A table as it is read from a CSV file, a workbook or the clipboard.
import { formatCount } from '../../model/base/format-number';
import { FileError, type SourcePosition } from '../files/file-error';
import { UnknownFormatError } from '../files/format';

/** Text comes trimmed. Only a workbook has numbers, and cells that hold no usable value, such as #DIV/0! or a date. */
export type ReadCell = string | number | { error: string };

export interface ReadRow {
  line: number;
  cells: ReadCell[];
  /** The indexes of the cells that a workbook shows as percentages. Each is stored as a share of 1. */
  percentages?: number[];
  /** The id of the grid's row on which this row was typed or pasted. Without one, the row is matched by its name. */
  target?: string;
}

export interface TableWarning {
  code: string;
  line?: number;
  cause: string;
}

export interface ReadTable {
  /** The file, and the sheet of a workbook. */
  source: string;
  sheet?: string;
  /** Only a table that was read from text has a delimiter. */
  delimiter?: string;
  /** Empty rows are left out. */
  rows: ReadRow[];
  /** Whether it is a sheet that its workbook hides. */
  hidden?: boolean;
  /** Warnings about how it was read. */
  warnings?: TableWarning[];
}

export const MAX_BYTES = 50_000_000;
export const MAX_UNPACKED_BYTES = 250_000_000;
const MAX_CELLS = 10_000_000;

/** Empty cells count too, since they take the same room. */
export function checkCellCount(position: SourcePosition, cells: number): void {
  if (cells > MAX_CELLS)
    throw new FileError(position, `it spans over ${formatCount(MAX_CELLS)} cells, which is the most that can be read`);
}

export function cleanText(text: string): string {
  return text
    .replaceAll(/\r\n?/g, '\n')
    .replaceAll(/[\u200B\uFEFF]/g, '')
    .trim();
}

export function textOf(cell: ReadCell | undefined): string {
  return typeof cell === 'object' ? cell.error : String(cell ?? '');
}

/** Quotes text for a message, and shortens it if it is long. */
export function quote(text: string): string {
  return `"${text.length > 60 ? `${text.slice(0, 60)}…` : text}"`;
}

/**
 * Reads a model with `read`. If a file with a table's ending is in no format, the error gives `advice` on tables.
 */
export async function refuseTables<F extends { name: string }, M>(
  files: F[],
  read: (files: F[]) => Promise<M>,
  advice: string,
): Promise<M> {
  try {
    return await read(files);
  } catch (error) {
    const table = files.find(({ name }) => /\.(?:csv|tsv|xlsx)$/i.test(name));
    const isMisplaced = table && error instanceof UnknownFormatError && error.message.startsWith(table.name);
    throw isMisplaced ? new FileError({ file: table.name }, `it is a table, and not a model. ${advice}`) : error;
  }
}
