// The command `quantify`.
import { InvalidArgumentError, type Command } from 'commander';
import { extname } from 'node:path';
import { checkListable, writeResults } from '../formats/results/write';
import { wholeNumber } from './arguments';
import { loadModel } from './load';
import { refuseOverwritingInput, writeOutputFile } from './output-file';
import { solveModel } from './solve';
import type { TableName, TableOptions } from './spreadsheets';
import { writeTextResults } from './text-results';
import { printDiagnostics, writeAll, type Terminal } from './terminal';

const TABLES: TableName[] = ['results', 'sequences', 'cutsets', 'importance', 'curves', 'events'];

interface QuantifyOptions extends TableOptions {
  json?: boolean;
}

const DEFAULT_TOP = 10;

function addTable(name: string, names: TableName[] = []): TableName[] {
  const table = TABLES.find((each) => each === name);
  if (!table) throw new InvalidArgumentError(`Allowed choices are ${TABLES.join(', ')}.`);
  return [...new Set([...names, table])];
}

export function withOutputOptions(command: Command): Command {
  return command
    .option('--json', 'print the results JSON')
    .option('--table <name>', `print a table as CSV: ${TABLES.join(', ')}; may be repeated for a workbook`, addTable)
    .option('-o, --output <file>', 'write a file instead, whose ending chooses: .json, .csv or .xlsx')
    .option(
      '--top <n|all>',
      `cutsets listed for each result (default: ${DEFAULT_TOP}, and all with --table cutsets)`,
      (text) => (text === 'all' ? Infinity : wholeNumber(1e9)(text)),
    );
}

/** Gives the format of the output. It refuses options that disagree, before anything is solved. */
function formatOf(command: Command): string {
  const { json, table, output, importance } = command.opts<QuantifyOptions>();
  const refuse = (cause: string): never => command.error(`error: ${cause}`);
  const printedFormat = json ? 'json' : table ? 'csv' : 'text';
  const format = output === undefined ? printedFormat : extname(output).slice(1).toLowerCase();
  if (output !== undefined) {
    if (!['json', 'csv', 'xlsx'].includes(format)) refuse('the output must end in .json, .csv or .xlsx');
    refuseOverwritingInput(command, output);
  }
  if (json && format !== 'json') refuse('with --json, the output must end in .json');
  if (table && format === 'json') refuse('--table gives CSV or XLSX, and cannot be used with JSON');
  if (table && table.length > 1 && format === 'csv')
    refuse('CSV holds one table. For several, use -o with an .xlsx file');
  if (importance && (format === 'csv' || format === 'xlsx') && !table?.includes('importance'))
    refuse('in CSV or XLSX, importance is a table of its own. Use --table importance');
  return format;
}

export async function runQuantify(command: Command, terminal: Terminal): Promise<number> {
  const options = command.opts<QuantifyOptions>();
  const format = formatOf(command);
  const started = performance.now();
  const model = await loadModel(command, terminal);
  const readSeconds = (performance.now() - started) / 1000;
  if (format === 'csv' || format === 'xlsx')
    return (await import('./spreadsheets')).exportTables(model, options, format, terminal);
  const analysis = await solveModel(model, options, terminal);
  if (!analysis) return 1;
  const { top = DEFAULT_TOP, output } = options;
  const { project, dataWarnings } = model;
  if (format === 'text') printDiagnostics(terminal.err, model, analysis.diagnostics);
  // This refuses a list of cutsets that is too long, before any of it is written.
  checkListable(analysis.results, top);
  const diagnostics = [...dataWarnings, ...analysis.diagnostics];
  const pieces =
    format === 'json'
      ? writeResults(project, { ...analysis, diagnostics }, { top, readSeconds })
      : writeTextResults(project, analysis, top);
  if (output === undefined) await writeAll(terminal.out, pieces);
  else await writeOutputFile(output, pieces);
  return 0;
}
