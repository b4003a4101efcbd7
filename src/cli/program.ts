// Declares the commands, runs the one that is asked for, and turns its errors into an exit status.
import { Command, CommanderError } from 'commander';
import { setImmediate } from 'node:timers/promises';
import { version } from '../../package.json';
import { FORMATS, WRITTEN_FORMATS } from '../formats/registry';
import { ModelError } from '../model/base/model-error';
import { repeatable, wholeNumber } from './arguments';
import { withConsequenceOption } from './model-options';
import { runQuantify, withOutputOptions } from './quantify';
import { DEFAULT_PORT, serveCommand } from './serve';
import { withSolveOptions } from './solve-options';
import { printable, written, type Terminal } from './terminal';
import { codeOf, writeFailure } from './write-failure';

const FILES_HELP = `the files of one model, or their folder or zip: ${FORMATS.map(({ name }) => name).join(', ')}`;
const OUTPUT_HELP = `its ending chooses: ${WRITTEN_FORMATS.map(({ name, ending }) => `${ending} (${name})`).join(', ')}`;
const DATA_HELP = 'event data, as CSV, TSV or XLSX with columns such as name and probability; may be repeated';

/** Runs a command, and gives its exit status. */
type Action = (command: Command, terminal: Terminal) => Promise<number>;

// These commands are loaded on demand, so that `quantify` starts sooner.
const runCheck: Action = async (...given) => (await import('./check')).runCheck(...given);
const runConvert: Action = async (...given) => (await import('./convert')).runConvert(...given);
const runReport: Action = async (...given) => (await import('./report')).runReport(...given);
const runImportReport: Action = async (...given) => (await import('./import-report')).runImportReport(...given);

/** Gives the exit status: 0 on success, 1 for a bad model or a failed analysis, and 2 for bad usage. */
export async function run(args: string[], terminal: Terminal): Promise<number> {
  const { out, err } = terminal;
  let failure: unknown;
  out.on('error', (error) => (failure ??= error));
  // If standard error is closed, the work goes on, and does not count as failed.
  err.on('error', () => undefined);
  const status = await runCommand(args, terminal);
  if (out.writableLength > 0) await written(out, '');
  // A stream reports a failed write only after the code that made it has returned.
  await setImmediate();
  // A reader such as `head` may close the pipe early, which is no failure.
  if (failure === undefined || codeOf(failure) === 'EPIPE') return status;
  err.write(printable(`error: standard output is incomplete: ${writeFailure(failure)}.\n`));
  return 1;
}

async function runCommand(args: string[], terminal: Terminal): Promise<number> {
  let status = 0;
  const program = new Command('branchpoint')
    .description('Event trees and fault trees, quantified exactly.')
    .version(version)
    .exitOverride()
    .showHelpAfterError('Run "branchpoint --help" for the commands.')
    .configureOutput({ writeOut: (text) => terminal.out.write(text), writeErr: (text) => terminal.err.write(text) });

  program
    .command('serve', { isDefault: true })
    .description('serve the editor on 127.0.0.1, and print its address')
    .option('--port <n>', 'the port; 0 takes any free one', wholeNumber(65_535), DEFAULT_PORT)
    .allowExcessArguments()
    .action(async ({ port }: { port: number }, command: Command) => {
      if (command.args.length > 0) program.error(`error: unknown command '${command.args[0]}'`);
      status = await serveCommand(port, terminal);
    });

  const modelCommand = (name: string, description: string, action: Action): Command => {
    const command = program
      .command(name)
      .description(description)
      .argument('<files...>', FILES_HELP)
      .option('--data <file>', DATA_HELP, repeatable);
    return command.action(async () => void (status = await action(command, terminal)));
  };
  const quantify = modelCommand('quantify', 'solve a model, and print a table or the results JSON', runQuantify);
  withSolveOptions(withOutputOptions(quantify));
  modelCommand('check', 'list the errors and warnings of a model', runCheck);
  const convert = modelCommand('convert', 'write a model in another format', runConvert);
  withConsequenceOption(convert).requiredOption('-o, --output <file>', OUTPUT_HELP);
  const report = modelCommand('report', 'write a report, as one HTML file', runReport);
  withSolveOptions(report.requiredOption('-o, --output <file>', 'the report (.html)'));
  modelCommand('import-report', "say what came in from another tool's files, and what did not", runImportReport)
    .option('--compare', "quantify in the other tool's way, and set its stored results beside those")
    .option('--json', 'print the report as JSON');
  const diff = program
    .command('diff')
    .description('list the changes between two models, and explain why a result moved')
    .argument('<old>', 'the file, folder or zip of the old model')
    .argument('[new]', 'that of the new model (default: the same file, for --old-version)')
    .option('--result <name>', 'add the effect of each change on this gate, consequence or measure')
    .option('--case <name>', 'solve the result in this case')
    .option(
      '--top <n>',
      'list so many sequences and cutsets that moved (default: 0, and 20 in a report)',
      wholeNumber(1e9),
    )
    .option('--old-version <name>', 'take this named version of the old project file')
    .option('--new-version <name>', 'take this named version of the new project file')
    .option('--old-with <file>', 'one more file of the old model; may be repeated', repeatable)
    .option('--new-with <file>', 'one more file of the new model; may be repeated', repeatable)
    .option('--json', 'print the changes as JSON')
    .option('-o, --output <file>', 'write a file instead, whose ending chooses: .html (a change report) or .json');
  withConsequenceOption(diff).action(
    async () => void (status = await (await import('./diff')).runDiff(diff, terminal)),
  );

  try {
    await program.parseAsync(args, { from: 'user' });
    return status;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    const message = error instanceof ModelError ? error.message : `Branchpoint failed: ${String(error)}`;
    terminal.err.write(printable(`error: ${message}\n`));
    return 1;
  }
}
