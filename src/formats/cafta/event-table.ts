// CAFTA's table of events, as a CSV file.
import { FileError, type SourcePosition } from '../files/file-error';
import { parseNumber } from '../files/model-builder';
import type { TextFile } from '../files/text';
import { withoutGuard } from '../tables/sheet';
import { splitText } from '../tables/split-text';
import { textOf, type ReadRow } from '../tables/table';

export const TITLES = ['NAME', 'Prob', 'DESC', 'DIST', 'PARM2(EF)'];

export interface TableEvent {
  name: string;
  at: SourcePosition;
  value?: number;
  label: string;
  distribution: string;
  errorFactor?: number;
}

const keyOf = (title: string): string => title.toUpperCase().replaceAll(/\s/g, '');
const keysOf = ({ cells }: ReadRow): string[] => cells.map((cell) => keyOf(textOf(cell)));

/** `otherTitles` are those of the columns that are not read. */
export function readEventTable({ name: file, text }: TextFile): { events: TableEvent[]; otherTitles: string[] } {
  const isHeader = (row: ReadRow): boolean => keysOf(row).includes('NAME');
  const delimiter = [',', ';', '\t'].find((each) => splitText(text.slice(0, 20_000), each).rows.some(isHeader));
  if (!delimiter) throw new FileError({ file }, 'a table of events needs a column with the title NAME');
  const { rows, brokenLine } = splitText(text, delimiter);
  if (brokenLine !== undefined)
    throw new FileError({ file, line: brokenLine }, 'a cell opens with a quotation mark, and does not end with one');
  const start = rows.findIndex(isHeader);
  const keys = keysOf(rows[start]);
  // The last title may also be a plain PARM2.
  const columns = TITLES.map((title) => keys.findIndex((key) => key === keyOf(title) || `${key}(EF)` === title));
  const events = rows.slice(start + 1).flatMap(({ line, cells }): TableEvent[] => {
    const [name, value, label, distribution, errorFactor] = columns.map((index) => withoutGuard(textOf(cells[index])));
    const at = { file, line };
    if (cells.slice(keys.length).some((cell) => cell !== ''))
      throw new FileError(
        at,
        `the row has more cells than the header. Put text with "${delimiter}" in quotation marks`,
      );
    if (name === '' && cells.some((cell) => cell !== '')) throw new FileError(at, 'the row has no name');
    const number = (cell: string, what: string): number | undefined =>
      cell === ''
        ? undefined
        : parseNumber(delimiter === ';' ? cell.replace(',', '.') : cell, `${what} of ${name}`, at);
    if (name === '') return [];
    return [{ name, at, label, distribution, value: number(value, 'Prob'), errorFactor: number(errorFactor, 'PARM2') }];
  });
  const otherTitles = rows[start].cells.map(textOf).filter((title, index) => title && !columns.includes(index));
  return { events, otherTitles };
}
