// Plans what a block of cells that is pasted on a grid, or a cell that is typed in one, would do. A block with a header
// of its own is read exactly as a file is. For any other block, the grid's columns serve as the header.
import type { Project } from '../../model/core/project';
import type { Id } from '../../model/kinds/types';
import { FileError } from '../files/file-error';
import { keyOf, type HeaderColumn } from './header';
import type { KindName } from './kind';
import type { DataPlan, PlanOptions } from './plan';
import { hasHeader, kindsOf, planTables } from './plan-tables';
import { Planner, type PlannerOptions } from './planner';
import { isFilled, readCsv } from './read-csv';
import { splitText } from '../tables/split-text';
import { cleanText, quote, textOf, type ReadRow, type TableWarning } from '../tables/table';

export const CLIPBOARD = 'The clipboard';
/** Stands over a calculated column. A title with no letters in it is ignored without a warning. */
const IGNORED_TITLE = '–';

interface GridColumn {
  title: string;
  /** The field that the column shows. A calculated column has none. */
  field?: string;
}

/** The part of a grid that lies to the right of and below the first selected cell, with that cell. */
export interface GridPlace {
  kind: KindName;
  columns: GridColumn[];
  rows: Id[];
  /** The size of the selection. */
  marked: { rows: number; columns: number };
}

/** As in a spreadsheet, a block is repeated to fill a selection that holds it a whole number of times. */
function tiled(block: ReadRow[], { marked }: GridPlace): ReadRow[] {
  const width = widthOf(block);
  const across = marked.columns % width === 0 ? marked.columns : width;
  const down = marked.rows % block.length === 0 ? marked.rows : block.length;
  return Array.from({ length: down }, (_, row) => {
    const { line, cells } = block[row % block.length];
    return { line, cells: Array.from({ length: across }, (__, column) => cells[column % width] ?? '') };
  });
}

function widthOf(block: ReadRow[]): number {
  return block.reduce((most, { cells }) => Math.max(most, cells.length), 1);
}

function planRows(project: Project, rows: ReadRow[], place: GridPlace, options: PlannerOptions): DataPlan {
  const kind = kindsOf(project, options)[place.kind];
  const covered = place.columns.slice(0, widthOf(rows));
  const columns = covered.flatMap(({ title, field }, index): HeaderColumn[] =>
    field === undefined ? [] : [{ field, definition: kind.titles.fields[field], index, title }],
  );
  if (columns.length === 0)
    throw new FileError({ file: CLIPBOARD }, `the column ${quote(covered[0].title)} is worked out, and cannot be set`);
  const warnings = covered
    .filter(({ field }, index) => field === undefined && rows.some(({ cells }) => (cells[index] ?? '') !== ''))
    .map(({ title }): TableWarning => ({
      code: 'data-column',
      cause: `the column ${quote(title)} is worked out, and is not set`,
    }));
  const titles = { line: 0, cells: covered.map(({ title, field }) => (field === undefined ? IGNORED_TITLE : title)) };
  const table = { source: CLIPBOARD, rows: [titles, ...rows], warnings };
  const planner = new Planner(project, options);
  planner.read([{ table, header: { at: 0, columns }, kind }]);
  return planner.finish(place.kind, [CLIPBOARD]);
}

/** Throws a `FileError` where the block cannot be read at all. */
export function planPaste(project: Project, pasted: string, place: GridPlace, options: PlanOptions = {}): DataPlan {
  const text = pasted.replace(/^\uFEFF/, '').replaceAll(/\r\n?/g, '\n');
  const table = readCsv({ name: CLIPBOARD, text });
  // A header whose other titles are all unknown is refused as an import would refuse it, and is not read as a row.
  const first = table.rows.at(0)?.cells ?? [];
  if (hasHeader(project, table) || (first.length > 1 && table.rows.length > 1 && keyOf(textOf(first[0])) === 'name'))
    return planTables(project, CLIPBOARD, [table], { ...options, kind: place.kind });

  const lines = splitText(text, '\t').rows;
  const isTitles = ({ cells }: ReadRow): boolean =>
    cells.every((cell, index) => cell !== '' && keyOf(textOf(cell)) === keyOf(place.columns.at(index)?.title ?? ''));
  const block = lines.length > 1 && isTitles(lines[0]) ? lines.slice(1) : lines;
  if (block.length === 0) throw new FileError({ file: CLIPBOARD }, 'it is empty');
  const wide = block.find(({ cells }) => cells.slice(place.columns.length).some((cell) => cell !== ''));
  if (wide) throw new FileError({ file: CLIPBOARD, line: wide.line }, 'it is wider than the table');
  // A block that starts with names is matched by them. Any other, and any of sequences, goes on the rows that it
  // covers.
  if (place.columns[0].field === 'name' && place.kind !== 'sequences') return planRows(project, block, place, options);

  const rows = tiled(block, place).map((row, index) => ({ ...row, target: place.rows.at(index) }));
  const extra = rows.slice(place.rows.length).find(isFilled);
  if (extra) throw new FileError({ file: CLIPBOARD, line: extra.line }, 'the table has no row for it');
  return planRows(project, rows, place, options);
}

/** Unlike a pasted cell, an empty typed cell clears its field, and a typed name renames its row. */
export function planTyped(project: Project, text: string, place: GridPlace, options: PlanOptions = {}): DataPlan {
  const row = { line: 1, cells: [cleanText(text)], target: place.rows[0] };
  return planRows(project, [row], place, { ...options, typed: true });
}

/** Plans one column of many rows, as if each of its cells were typed. */
export function planColumn(
  project: Project,
  kind: KindName,
  column: GridColumn,
  cells: readonly { target: Id; cell: string | number }[],
  options: PlanOptions = {},
): DataPlan {
  const rows = cells.map(({ target, cell }, index) => ({
    line: index + 1,
    cells: [typeof cell === 'string' ? cleanText(cell) : cell],
    target,
  }));
  const place = { kind, columns: [column], rows: [], marked: { rows: rows.length, columns: 1 } };
  return planRows(project, rows, place, { ...options, typed: true });
}
