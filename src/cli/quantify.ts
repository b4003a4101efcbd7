import type { Command } from 'commander';
import { checkListable, writeResults } from '../formats/results-file';
import { wholeNumber } from './arguments';
import { loadModel, modelCommand } from './load';
import { solveModel, withSolveOptions, type SolveOptions } from './solve';
import { writeTables } from './tables';
import { showDiagnostic, writeAll, type AddCommand, type Terminal } from './terminal';

interface QuantifyOptions extends SolveOptions {
  json?: boolean;
  top: number;
}

export const addQuantify: AddCommand = (program, terminal, exit) => {
  const command = modelCommand(program, 'quantify', 'solve a model, and print a table or the results JSON')
    .option('--json', 'print the results JSON')
    .option(
      '--top <n|all>',
      'cutsets listed for each result',
      (text) => (text === 'all' ? Infinity : wholeNumber(1e9)(text)),
      10,
    );
  withSolveOptions(command).action(async () => exit(await quantify(command, terminal)));
};

async function quantify(command: Command, terminal: Terminal): Promise<number> {
  const options = command.opts<QuantifyOptions>();
  const started = performance.now();
  const model = await loadModel(command);
  const readSeconds = (performance.now() - started) / 1000;
  const analysis = await solveModel(model, options, terminal);
  if (!analysis) return 1;
  const { json, top } = options;
  if (!json) for (const diagnostic of analysis.diagnostics) terminal.err.write(showDiagnostic(model, diagnostic));
  checkListable(analysis.results, top);
  const { project } = model;
  await writeAll(
    terminal.out,
    json ? writeResults(project, analysis, { top, readSeconds }) : writeTables(project, analysis, top),
  );
  return 0;
}
