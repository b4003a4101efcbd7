// Reads a table of data from delimited text, and finds its delimiter.
import { FileError } from '../files/file-error';
import type { TextFile } from '../files/text';
import { EVENT_TITLES } from './event-fields';
import { countTitles } from './header';
import { PARAMETER_TITLES } from './parameter-fields';
import { SEQUENCE_TITLES } from './sequence-fields';
import { occurrences, splitText } from '../tables/split-text';
import { checkCellCount, type ReadRow, type ReadTable } from '../tables/table';

const DELIMITERS = ['\t', ';', ',', '|'];
/** This many characters are enough to hold the header. */
const HEAD = 1 << 16;

export function isFilled({ cells }: ReadRow): boolean {
  return cells.some((cell) => cell !== '');
}

/** The delimiter is the one that gives the best header, so that a title or a decimal comma cannot mislead. */
export function readCsv({ name, text }: TextFile): ReadTable {
  const titleCounts = DELIMITERS.map((each) => {
    const rows = splitText(text.slice(0, HEAD), each).rows.filter(isFilled);
    return Math.max(...[EVENT_TITLES, PARAMETER_TITLES, SEQUENCE_TITLES].map((titles) => countTitles(rows, titles)));
  });
  const delimiter = DELIMITERS[titleCounts.indexOf(Math.max(...titleCounts))];
  checkCellCount({ file: name }, occurrences(text, delimiter) + occurrences(text, '\n'));
  const { rows, warnings, brokenLine } = splitText(text, delimiter);
  if (brokenLine !== undefined) {
    throw new FileError(
      { file: name, line: brokenLine },
      'a cell opens with a quotation mark, and does not end with one. Inside such a cell, write each quotation mark twice',
    );
  }
  return { source: name, delimiter, rows: rows.filter(isFilled), warnings };
}
