// Exports tables of results as spreadsheets. The worker writes them, since only it holds all the cutsets of a run.
import { resultKey, type ResultRow } from '../../engine/types/results';
import type { CutsetFilter } from '../../formats/results/cutset-filter';
import { countListed } from '../../formats/results/write';
import { plural } from '../../model/base/names';
import { resultTitle } from '../../risk/figures';
import type { RunTable } from '../../worker/finished-run';
import { engine } from './engine';
import { chooseCutsetLimit } from './export-cutsets';
import { download, whileWriting } from './download';
import type { Run } from '../state/results';
import { chooseFormat } from './export-sheet';

async function exportTable(
  run: Run,
  table: RunTable,
  count: number,
  about: string,
  resultName?: string,
): Promise<void> {
  const format = await chooseFormat(table.name, about);
  if (!format) return;
  const file = await whileWriting(count, 'row', () =>
    engine.call((remote) => remote.exportTable(run.id, table, format)),
  );
  download(file, [run.project.name, run.caseName, resultName, table.name].filter(Boolean).join(' '), `.${format}`);
}

/** `run` must be current. */
export function exportSequences(run: Run): Promise<void> {
  const count = run.rows.filter(({ kind }) => kind === 'sequence').length;
  return exportTable(run, { name: 'sequences' }, count, `${plural(count, 'sequence')}, each with its unit and method.`);
}

/**
 * Exports the cutsets of one result that pass `filter`. The result's `cutsetCount` must then be the number that pass.
 * Without `result` it exports the cutsets of every result, and `run` must be current.
 */
export async function exportCutsetTable(
  run: Run,
  result?: ResultRow,
  stale = false,
  filter?: CutsetFilter,
): Promise<void> {
  const rows = result ? [result] : run.rows;
  const limit = await chooseCutsetLimit(rows);
  if (limit === undefined) return;
  const count = countListed(rows, limit);
  const about = `${result ? resultTitle(result) : plural(rows.length, 'result')}: ${plural(count, 'cutset')}.`;
  const table: RunTable = { name: 'cutsets', top: limit, stale, filter, result: result && resultKey(result) };
  await exportTable(run, table, count, stale ? `${about} They are stale, and are marked so.` : about, result?.name);
}
