// What a block that is pasted on a grid, or a cell that is typed in one, would do. With a header of its own, a block is
// read exactly as a file is. Without one, the grid supplies the header, and the rows go the same way from there.
import type { Project } from '../../model/core/project';
import type { Id } from '../../model/kinds/types';
import { FileError } from '../files/file-error';
import { keyOf, type HeaderColumn } from './header';
import type { KindName } from './kind';
import type { DataPlan, PlanOptions } from './plan';
import { hasHeader, kindsOf, planTables } from './plan-tables';
import { Planner } from './planner';
import { isFilled, readCsv } from './read-csv';
import { splitText } from '../tables/split-text';
import { cleanText, quote, textOf, type ReadRow, type Remark } from '../tables/table';

export const CLIPBOARD = 'The clipboard';
/** A title with no letters in it, which is passed over without a warning of its own. */
const WORKED_OUT = '–';

export interface GridColumn {
  title: string;
  /** The field that it shows. A column that is worked out has none. */
  field?: string;
}

/** The part of a grid from the first marked cell, right and down. */
export interface GridPlace {
  kind: KindName;
  columns: GridColumn[];
  rows: Id[];
  /** How much of that is marked. */
  marked: { rows: number; columns: number };
}

/** A block fills a marked range that holds it a whole number of times, as in a spreadsheet. */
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

function planRows(project: Project, rows: ReadRow[], place: GridPlace, options: PlanOptions, typed = false): DataPlan {
  const kind = kindsOf(project, options)[place.kind];
  const covered = place.columns.slice(0, widthOf(rows));
  const columns = covered.flatMap(({ title, field }, index): HeaderColumn[] =>
    field === undefined ? [] : [{ field, definition: kind.titles.fields[field], index, title }],
  );
  if (columns.length === 0)
    throw new FileError({ file: CLIPBOARD }, `the column ${quote(covered[0].title)} is worked out, and cannot be set`);
  const remarks = covered
    .filter(({ field }, index) => field === undefined && rows.some(({ cells }) => (cells[index] ?? '') !== ''))
    .map(({ title }): Remark => ({
      code: 'data-column',
      cause: `the column ${quote(title)} is worked out, and is not set`,
    }));
  const titles = { line: 0, cells: covered.map(({ title, field }) => (field === undefined ? WORKED_OUT : title)) };
  const table = { source: CLIPBOARD, rows: [titles, ...rows], remarks };
  const planner = new Planner(project, options, typed);
  planner.read([{ table, header: { at: 0, columns }, kind }]);
  return planner.finish(place.kind, [CLIPBOARD]);
}

/** Throws a `FileError` where the block cannot be read at all. */
export function planPaste(project: Project, pasted: string, place: GridPlace, options: PlanOptions = {}): DataPlan {
  const text = pasted.replace(/^\uFEFF/, '').replaceAll(/\r\n?/g, '\n');
  const table = readCsv({ name: CLIPBOARD, text });
  // A header whose other titles are all unknown gets the import's refusal, and is not taken for a row.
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
  if (place.columns[0].field === 'name' && place.kind !== 'sequences') return planRows(project, block, place, options);

  const rows = tiled(block, place).map((row, index) => ({ ...row, target: place.rows.at(index) }));
  const extra = rows.slice(place.rows.length).find(isFilled);
  if (extra) throw new FileError({ file: CLIPBOARD, line: extra.line }, 'the table has no row for it');
  return planRows(project, rows, place, options);
}

/** Unlike a pasted one, a typed cell that is empty empties its field, and one in the column of names renames its row. */
export function planTyped(project: Project, text: string, place: GridPlace, options: PlanOptions = {}): DataPlan {
  return planRows(project, [{ line: 1, cells: [cleanText(text)], target: place.rows[0] }], place, options, true);
}
