// A table as HTML that fits the width of a page, however many columns it has.
import { textWidth, wrap } from '../../drawing/text';
import { showCell } from '../../formats/columns/column';
import type { DataTable } from '../tables/data-table';
import { markup, type Content } from './markup';

/** The print of a table, the padding of its cells and the width between the margins of A4 paper, all in pixels. */
const [FONT, BOLD, PADDING, PAGE_WIDTH] = [{ size: 11.2 }, { size: 11.2, bold: true }, 14, 670];
/** A cell of at most so many characters, such as a name or a unit, stays on one line. */
const LONGEST_UNBROKEN = 18;
/** A word that is wider than this may be broken. */
const WIDEST_WORD = 135;
/** Running text is hard to read in a narrower column. */
const PROSE_WIDTH = 110;
/** No shorter word can be too wide, or wider than running text. */
const LONG_WORD = /(\S{12,})/g;
const WBR = markup`<wbr>`;
const MOST_ON_ONE_PAGE = 12;

/** A column as it is printed. */
interface Printed {
  title: string;
  cells: string[];
  numeric: boolean;
  /** The least that it can be read in. */
  width: number;
  key?: boolean;
  joined?: boolean;
  below?: boolean;
}

/** Text with a place to break in each word that is too wide. */
function breakable(content: string): Content {
  // Split on a group, the long words are at the odd places.
  return content
    .split(LONG_WORD)
    .map((part, index) =>
      index % 2 === 0 ? part : wrap(part, WIDEST_WORD, BOLD).map((piece, at) => [at > 0 && WBR, piece]),
    );
}

function widestPiece(content: string, font: typeof FONT): number {
  return Math.min(
    content.split(/\s+/).reduce((most, word) => Math.max(most, textWidth(word, font)), 0),
    WIDEST_WORD,
  );
}

function widthOf(cell: string): number {
  if (cell.length <= LONGEST_UNBROKEN) return textWidth(cell, FONT);
  const longWords = cell.match(LONG_WORD)?.join(' ') ?? '';
  return Math.max(widestPiece(longWords, FONT), PROSE_WIDTH);
}

function printedColumns({ columns, rows }: DataTable, most: number): Printed[] {
  const keyed = columns.some(({ key }) => key);
  return columns.map((column, index) => {
    const cells = rows.slice(0, most).map((row) => showCell(column, row.cells[index]));
    const least = [...new Set(cells)].reduce((widest, cell) => Math.max(widest, widthOf(cell)), 0);
    // Beside the column that it is about, a title need not name that again.
    const about = column.joined && index > 0 ? `, ${columns[index - 1].title}` : undefined;
    const title = about && column.title.endsWith(about) ? column.title.slice(0, -about.length) : column.title;
    const width = Math.max(least, widestPiece(title, BOLD)) + PADDING;
    return {
      ...column,
      title,
      key: keyed ? column.key : index === 0,
      cells,
      numeric: column.format !== undefined,
      width,
    };
  });
}

const totalWidth = (columns: readonly Printed[]): number => columns.reduce((sum, { width }) => sum + width, 0);

/** As few parts as fit the page, of about one size. Each repeats the columns that name the rows. */
function split(columns: readonly Printed[]): Printed[][] {
  const keys = columns.filter(({ key }) => key);
  const groups: Printed[][] = [];
  for (const column of columns.filter(({ key }) => !key)) {
    if (column.joined && groups.length > 0) groups.at(-1)!.push(column);
    else groups.push([column]);
  }
  const fill = (room: number): Printed[][] => {
    const parts: Printed[][] = [[]];
    for (const group of groups) {
      if (parts.at(-1)!.length > 0 && totalWidth([...keys, ...parts.at(-1)!, ...group]) > room) parts.push([]);
      parts.at(-1)!.push(...group);
    }
    return parts;
  };
  const fewest = fill(PAGE_WIDTH);
  const even = [0.6, 0.7, 0.8, 0.9]
    .map((share) => fill(share * PAGE_WIDTH))
    .find(({ length }) => length === fewest.length);
  return (even ?? fewest).map((part) => columns.filter((column) => column.key || part.includes(column)));
}

/** The columns of running text, from the right, that have to go under their rows for the rest to fit. None if that would not do. */
function proseToLower(columns: readonly Printed[]): Printed[] {
  const prose = columns.filter(
    ({ key, joined, numeric, cells }) =>
      !key && !joined && !numeric && cells.some(({ length }) => length > LONGEST_UNBROKEN),
  );
  const lowered: Printed[] = [];
  while (totalWidth(columns) - totalWidth(lowered) > PAGE_WIDTH) {
    if (prose.length === 0) return [];
    lowered.unshift(prose.pop()!);
  }
  return lowered;
}

function partMarkup(caption: Content, columns: readonly Printed[], below: readonly Printed[]): Content {
  const kind = ({ numeric }: Printed): string => (numeric ? 'number' : 'text');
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
  const short = rows.length * (below.length > 0 ? 3 : 1) <= MOST_ON_ONE_PAGE;
  return markup`<table class="${short ? 'short' : 'long'}">${caption}<thead><tr>${head}</tr></thead><tbody>\n${rows}</tbody></table>\n`;
}

/**
 * At most `most` rows, and a line that says so where there are more. Of a table that is too wide, words that are the
 * same in every row move to the caption. Then running text moves under its row, or else the columns are shared out
 * between several tables.
 */
export function tableMarkup(table: DataTable, most = Infinity, titled = true): Content {
  const { title, rows, about } = table;
  if (rows.length === 0) return undefined;
  const all = printedColumns(table, most);
  if (all.length === 1 && rows.length <= most) return markup`<p><b>${title}:</b> ${all[0].cells.join('; ')}.</p>\n`;
  const [across, below] = [all.filter((column) => !column.below), all.filter((column) => column.below)];
  const isConstant = ({ key, numeric, cells }: Printed): boolean =>
    !key && !numeric && cells.length > 1 && new Set(cells).size === 1;
  const constant = totalWidth(across) > PAGE_WIDTH ? across.filter(isConstant) : [];
  const notes = [
    ...Object.entries(about).map(([key, value]) => `${key}: ${value}.`),
    ...constant.map(({ title: own, cells }) => `${own}, in every row: ${cells[0]}.`),
    ...(rows.length > most
      ? [`The first ${most.toLocaleString('en')} of ${rows.length.toLocaleString('en')} rows.`]
      : []),
  ];
  const varying = across.filter((column) => !constant.includes(column));
  const lowered = proseToLower(varying);
  const parts = split(varying.filter((column) => !lowered.includes(column)));
  return parts.map((columns, index) => {
    const name = parts.length > 1 ? `${title}, part ${index + 1} of ${parts.length}` : titled && title;
    const caption =
      (name || notes.length > 0) && markup`<caption>${name && markup`<b>${name}</b> `}${notes.join(' ')}</caption>`;
    return partMarkup(caption, columns, index === parts.length - 1 ? [...lowered, ...below] : []);
  });
}
