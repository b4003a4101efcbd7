import Papa from 'papaparse';
import { FileError } from '../file-error';
import type { TextFile } from '../text';
import { findHeader } from './header';
import { withoutGuard } from './sheet';
import { checkCellCount, cleanText, type ReadRow, type ReadTable } from './table';

const DELIMITERS = ['\t', ';', ',', '|'];
/** Enough to hold the header. */
const HEAD = 1 << 16;

function occurrences(text: string, character: string): number {
  let count = 0;
  for (let at = text.indexOf(character); at >= 0; at = text.indexOf(character, at + 1)) count++;
  return count;
}

function parse(text: string, delimiter: string): { rows: ReadRow[]; brokenLine?: number } {
  // People type a space after the delimiter, which would keep a quotation mark from opening the cell.
  const quoted = new RegExp(`(^|[${delimiter}])[ \\u00A0]*("[^"]*(?:""[^"]*){0,9999}")[ \\u00A0]*`, 'gm');
  const rows: ReadRow[] = [];
  let [line, brokenLine] = [1, undefined as number | undefined];
  Papa.parse<string[]>(text.replaceAll(quoted, '$1$2'), {
    delimiter,
    newline: '\n',
    step: ({ data, errors }, parser) => {
      if (errors.length > 0) {
        brokenLine = line;
        return parser.abort();
      }
      const cells = data.map((cell) => withoutGuard(cleanText(cell)));
      if (cells.some((cell) => cell !== '')) rows.push({ line, cells });
      line += data.reduce((lines, cell) => lines + occurrences(cell, '\n'), 1);
    },
  });
  return { rows, brokenLine };
}

/** The delimiter is the one that gives the best header, so that a title or a decimal comma cannot mislead. */
export function readCsv({ name, text }: TextFile): ReadTable {
  const known = DELIMITERS.map((each) => findHeader(parse(text.slice(0, HEAD), each).rows)?.columns.length ?? 0);
  const delimiter = DELIMITERS[known.indexOf(Math.max(...known))];
  checkCellCount({ file: name }, occurrences(text, delimiter) + occurrences(text, '\n'));
  const { rows, brokenLine } = parse(text, delimiter);
  if (brokenLine !== undefined && known.some(Boolean)) {
    throw new FileError(
      { file: name, line: brokenLine },
      'a cell opens with a quotation mark, and does not end with one. Inside such a cell, write each quotation mark twice',
    );
  }
  return { source: name, delimiter, rows };
}
