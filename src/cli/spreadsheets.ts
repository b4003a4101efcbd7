// Writes the tables of `quantify --table` as CSV or XLSX.
import type { Analysis } from '../engine/types/results';
import type { ReadModel } from '../formats/files/format';
import { eventSheet } from '../formats/data-tables/event-sheet';
import { curveSheet, cutsetSheet, importanceSheet, resultSheet, sequenceSheet } from '../formats/tables/result-sheets';
import type { Sheet, SheetFormat } from '../formats/tables/sheet';
import { BYTE_ORDER_MARK, writeCsv } from '../formats/tables/write-csv';
import { requestOf } from '../model/analysis/named-request';
import { writeOutputFile } from './output-file';
import { solveModel, type SolveOptions } from './solve';
import { printable, printDiagnostics, writeAll, type Terminal } from './terminal';
import { ModelError } from '../model/base/model-error';

export type TableName = 'results' | 'sequences' | 'cutsets' | 'importance' | 'curves' | 'events';

export interface TableOptions extends SolveOptions {
  top?: number;
  table?: TableName[];
  output?: string;
}

/** Gives CSV plain line ends, and replaces its control characters other than tabs. */
function* forTerminal(pieces: Iterable<string>): Generator<string, void> {
  for (const piece of pieces) yield piece.replaceAll('\r\n', '\n').replaceAll(/[^\t]+/g, printable);
}

function* csvFile(sheet: Sheet): Generator<string, void> {
  yield BYTE_ORDER_MARK;
  yield* writeCsv(sheet);
}

/** Gives the exit status. */
export async function exportTables(
  model: ReadModel,
  options: TableOptions,
  format: SheetFormat,
  terminal: Terminal,
): Promise<number> {
  const { project } = model;
  const { table: names = ['results'], top = Infinity, output } = options;
  let analysis: Analysis | undefined;
  // Events need no solving, so those of a half-built model can be exported, filled in and read back.
  if (names.some((name) => name !== 'events')) {
    analysis = await solveModel(model, { ...options, importance: names.includes('importance') }, terminal);
    if (!analysis) return 1;
    if (names.includes('curves') && analysis.settings.time === 'mean')
      throw new ModelError('The table of curves needs --time average.');
    printDiagnostics(terminal.err, model, analysis.diagnostics);
  }
  const makers: Record<TableName, () => Sheet> = {
    results: () => resultSheet(project, analysis!),
    sequences: () => sequenceSheet(project, analysis!),
    cutsets: () => cutsetSheet(project, analysis!, { top }),
    importance: () => importanceSheet(analysis!),
    curves: () => curveSheet(analysis!),
    events: () => eventSheet(project, requestOf(project, options)),
  };
  const sheets = names.map((name) => makers[name]());
  if (output === undefined) await writeAll(terminal.out, forTerminal(writeCsv(sheets[0])));
  else if (format === 'csv') await writeOutputFile(output, csvFile(sheets[0]));
  else {
    const { writeXlsx } = await import('../formats/tables/write-xlsx');
    await writeOutputFile(output, new Uint8Array(await (await writeXlsx(sheets)).arrayBuffer()));
  }
  return 0;
}
