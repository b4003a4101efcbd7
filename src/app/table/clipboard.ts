// Blocks of cells, to and from a spreadsheet.
import Papa from 'papaparse';
import { FORMULA, withoutGuard } from '../../formats/tables/sheet';
import { AmbiguousNumber } from '../../model/expression/typed';
import { attempt, ModelError } from '../../model/model-error';
import { plural } from '../../model/names';
import type { Project } from '../../model/project';
import type { Id } from '../../model/schema';
import { edit } from '../store/document';
import { notify, sentenceOf } from '../ui/notices';
import { choose } from '../ui/overlay';
import type { Column } from './column';

export function writeBlock(cells: string[][]): string {
  return Papa.unparse(cells, { delimiter: '\t', escapeFormulae: FORMULA });
}

export function readBlock(text: string): string[][] {
  const { data } = Papa.parse<string[]>(text.replaceAll(/\r\n?/g, '\n').replace(/\n$/, ''), { delimiter: '\t' });
  return data.map((cells) => cells.map(withoutGuard));
}

export interface PasteTarget<R> {
  /** From the cell at which the block starts, right and down. */
  columns: Column<R>[];
  rows: { id: Id; row: R }[];
  /** Present where the block starts in the column of names. Each line then finds its own row, or makes it. */
  byName?: { findOrAdd: (draft: Project) => (name: string) => Id; all: Map<Id, R> };
}

/** `reading` says how to read every number such as 2,190. */
function writeCells<R>(draft: Project, block: string[][], target: PasteTarget<R>, reading?: number): void {
  const { columns, rows, byName } = target;
  const find = byName?.findOrAdd(draft);
  const seen = new Set<string>();
  block.forEach((cells, line) => {
    const fail = (cause: string): never => {
      throw new ModelError(block.length > 1 ? `Nothing was pasted. Line ${line + 1}: ${cause}` : cause);
    };
    if (find && cells.every((cell) => cell.trim() === '')) return;
    if (find && line === 0 && block.length > 1 && /^name$/i.test(cells[0].trim())) return;
    if (find && seen.size === seen.add(cells[0].trim()).size) fail(`${cells[0].trim()} is listed twice.`);
    const id = find ? attempt(() => find(cells[0])) : (rows.at(line)?.id ?? fail('the table has no row for it.'));
    if (id instanceof ModelError) return fail(id.message);
    const row = byName ? byName.all.get(id) : rows[line].row;
    cells.forEach((cell, index) => {
      const column = columns.at(index);
      const same =
        row !== undefined && column && [column.text, column.copy, column.typed].some((of) => of?.(row) === cell);
      if ((find && index === 0) || same || (!column?.write && cell.trim() === '')) return;
      if (!column?.write)
        return fail(column ? `${column.title} is worked out, and cannot be set.` : 'it is wider than the table.');
      let error = attempt(() => column.write!(draft, id, cell));
      while (error instanceof AmbiguousNumber && reading !== undefined) {
        const text = error.readings[reading];
        error = attempt(() => column.write!(draft, id, text));
      }
      if (error instanceof AmbiguousNumber) throw error;
      if (error instanceof ModelError) fail(sentenceOf(error));
    });
  });
}

/** A header line, where there is one, says which column each cell belongs to. */
function withHeader<R>(block: string[][], target: PasteTarget<R>): PasteTarget<R> {
  if (!target.byName || block.length < 2 || !/^name$/i.test(block[0][0].trim())) return target;
  const columns = block[0].map((title) => {
    const column = target.columns.find((each) => each.title.toLowerCase() === title.trim().toLowerCase());
    if (!column) throw new ModelError(`Nothing was pasted. The table has no column named "${title.trim()}".`);
    return column;
  });
  return { ...target, columns };
}

/** All of the block as one undo step, or none of it. */
export async function writeBlockTo<R>(block: string[][], given: PasteTarget<R>): Promise<void> {
  const target = withHeader(block, given);
  const single = block.length === 1 && block[0].length === 1;
  const label = single ? `Change ${target.columns[0].title}` : 'Paste';
  const unclear = attempt(() => edit(label, (draft) => writeCells(draft, block, target)));
  if (unclear instanceof AmbiguousNumber) {
    const reading = await choose({
      title: unclear.message,
      body: single ? 'Which do you mean?' : 'Your answer holds for every such number in this paste.',
      actions: unclear.readings.map((each) => `I mean ${each}`),
      noDefault: true,
    });
    if (reading === undefined) return;
    edit(label, (draft) => writeCells(draft, block, target, reading));
  } else if (unclear instanceof ModelError) throw unclear;
  if (!single) notify(`Pasted ${plural(block.length, 'line')}.`);
}
