// Writes a table as HTML that fits the width of a page, however many columns it has. A `key` column names the rows, a
// `joined` one stays beside the column before it, and one that is `below` is printed under its row. Only a column of
// numbers has a `format`.
import { textWidth, widestText, wrap } from '../../drawing/text';
import { showCell, type ColumnStyle } from '../../formats/columns/column';
import { formatCount } from '../../model/base/format-number';
import type { DataTable } from '../tables/data-table';
import { markup, type Content } from './markup';

/** The fonts of a table, the padding of its cells, and the width between the margins of A4 paper, all in pixels. */
const [FONT, BOLD, PADDING, PAGE_WIDTH] = [{ size: 11.2 }, { size: 11.2, bold: true }, 14, 670];
/** A cell of at most so many characters, such as a name or a unit, stays on one line. */
const LONGEST_UNBROKEN = 18;
/** A word that is wider than this may be broken. */
const WIDEST_WORD = 135;
/** Running text is hard to read in a narrower column. */
const PROSE_WIDTH = 110;
/** A shorter word than this is never too wide, nor wider than a column of running text. */
const LONG_WORD = /(\S{12,})/g;
const WBR = markup`<wbr>`;
/** A table of at most so many lines is never split over two pages. */
const MOST_ON_ONE_PAGE = 12;

interface PrintedColumn extends ColumnStyle {
  cells: string[];
  /** The least width in which the column can be read. */
  width: number;
}

/** Gives the text with a chance to break inside each word that is too wide. */
function breakable(content: string): Content {
  if (content.search(LONG_WORD) < 0) return content;
  // Splitting on a capturing group puts the long words at the odd indexes.
  return content
    .split(LONG_WORD)
    .map((part, index) =>
      index % 2 === 0 ? part : wrap(part, WIDEST_WORD, BOLD).map((piece, at) => [at > 0 && WBR, piece]),
    );
}

function widestPiece(content: string, font: typeof FONT): number {
  return Math.min(widestText(content.split(/\s+/), font), WIDEST_WORD);
}

function widthOf(cell: string): number {
  if (cell.length <= LONGEST_UNBROKEN) return textWidth(cell, FONT);
  const longWords = cell.match(LONG_WORD)?.join(' ') ?? '';
  return Math.max(widestPiece(longWords, FONT), PROSE_WIDTH);
}

function printedColumns({ columns, rows }: DataTable, most: number): PrintedColumn[] {
  const keyed = columns.some(({ key }) => key);
  return columns.map((column, index) => {
    const cells = rows.slice(0, most).map((row) => showCell(column, row.cells[index]));
    const least = [...new Set(cells)].reduce((widest, cell) => Math.max(widest, widthOf(cell)), 0);
    // A title need not repeat the name of the column that it stands beside.
    const about = column.joined && index > 0 ? `, ${columns[index - 1].title}` : undefined;
    const title = about && column.title.endsWith(about) ? column.title.slice(0, -about.length) : column.title;
    const width = Math.max(least, widestPiece(title, BOLD)) + PADDING;
    return { ...column, title, key: keyed ? column.key : index === 0, cells, width };
  });
}

const totalWidth = (columns: readonly PrintedColumn[]): number => columns.reduce((sum, { width }) => sum + width, 0);

/** Splits the columns into as few parts as fit the page, of about equal width. Each part repeats the key columns. */
function split(columns: readonly PrintedColumn[]): PrintedColumn[][] {
  const keys = columns.filter(({ key }) => key);
  const groups: PrintedColumn[][] = [];
  for (const column of columns.filter(({ key }) => !key)) {
    if (column.joined && groups.length > 0) groups.at(-1)!.push(column);
    else groups.push([column]);
  }
  const fill = (room: number): PrintedColumn[][] => {
    const parts: PrintedColumn[][] = [[]];
    for (const group of groups) {
      if (parts.at(-1)!.length > 0 && totalWidth([...keys, ...parts.at(-1)!, ...group]) > room) parts.push([]);
      parts.at(-1)!.push(...group);
    }
    return parts;
  };
  const fewest = fill(PAGE_WIDTH);
  // The narrowest room that needs no more parts than the whole page does makes them most nearly equal.
  const even = [0.6, 0.7, 0.8, 0.9]
    .map((share) => fill(share * PAGE_WIDTH))
    .find(({ length }) => length === fewest.length);
  return (even ?? fewest).map((part) => columns.filter((column) => column.key || part.includes(column)));
}

/**
 * Chooses columns of running text, from the right, to move under their rows so that the rest fit. It chooses none if
 * even that would not be enough.
 */
function proseToMoveBelow(columns: readonly PrintedColumn[]): PrintedColumn[] {
  const prose = columns.filter(
    ({ key, joined, format, cells }) =>
      !key && !joined && !format && cells.some(({ length }) => length > LONGEST_UNBROKEN),
  );
  const moved: PrintedColumn[] = [];
  while (totalWidth(columns) - totalWidth(moved) > PAGE_WIDTH) {
    if (prose.length === 0) return [];
    moved.unshift(prose.pop()!);
  }
  return moved;
}

function partMarkup(caption: Content, columns: readonly PrintedColumn[], below: readonly PrintedColumn[]): Content {
  const kind = ({ format }: PrintedColumn): string => (format ? 'number' : 'text');
  const head = columns.map(
    (column) =>
      markup`<th scope="col" class="${kind(column)}" style="min-width: ${((column.width - PADDING) / FONT.size).toFixed(1)}em">${breakable(column.title)}</th>`,
  );
  const rows = columns[0].cells.map((_, row) => {
    const cells = columns.map((column) => {
      const cell = column.cells[row];
      return cell.length <= LONGEST_UNBROKEN
        ? markup`<td class="${kind(column)} word">${cell}</td>`
        : markup`<td class="${kind(column)}">${breakable(cell)}</td>`;
    });
    const remarks = below
      .filter((column) => column.cells[row] !== '')
      .map(({ title, cells: own }) => markup`<p><i>${title}:</i> ${own[row]}</p>`);
    return remarks.length === 0
      ? markup`<tr>${cells}</tr>\n`
      : markup`<tr class="remarked">${cells}</tr><tr class="remarks"><td colspan="${columns.length}">${remarks}</td></tr>\n`;
  });
  const linesPerRow = below.length > 0 ? 3 : 1;
  const short = rows.length * linesPerRow <= MOST_ON_ONE_PAGE;
  return markup`<table class="${short ? 'short' : 'long'}">${caption}<thead><tr>${head}</tr></thead><tbody>\n${rows}</tbody></table>\n`;
}

/**
 * Writes at most `most` rows, and says so if there are more. `titled` is false where a heading already names the table.
 * If the table is too wide, text that is the same in every row moves to the caption. Then running text moves under its
 * row, or else the table is split into parts.
 */
export function tableMarkup(table: DataTable, { most = Infinity, titled = true } = {}): Content {
  const { title, rows, about } = table;
  if (rows.length === 0) return undefined;
  const all = printedColumns(table, most);
  if (all.length === 1 && rows.length <= most) return markup`<p><b>${title}:</b> ${all[0].cells.join('; ')}.</p>\n`;
  const [across, below] = [all.filter((column) => !column.below), all.filter((column) => column.below)];
  const isConstant = ({ key, format, cells }: PrintedColumn): boolean =>
    !key && !format && cells.length > 1 && new Set(cells).size === 1;
  const constant = totalWidth(across) > PAGE_WIDTH ? across.filter(isConstant) : [];
  const notes = [
    ...Object.entries(about).map(([key, value]) => `${key}: ${value}.`),
    ...constant.map(({ title: own, cells }) => `${own}, in every row: ${cells[0]}.`),
  ];
  if (rows.length > most) notes.push(`The first ${formatCount(most)} of ${formatCount(rows.length)} rows.`);
  const varying = across.filter((column) => !constant.includes(column));
  const moved = proseToMoveBelow(varying);
  const parts = split(varying.filter((column) => !moved.includes(column)));
  return parts.map((columns, index) => {
    const name = parts.length > 1 ? `${title}, part ${index + 1} of ${parts.length}` : titled && title;
    const caption =
      (name || notes.length > 0) && markup`<caption>${name && markup`<b>${name}</b> `}${notes.join(' ')}</caption>`;
    return partMarkup(caption, columns, index === parts.length - 1 ? [...moved, ...below] : []);
  });
}
