import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { version } from '../../package.json';
import { ModelError } from '../model/model-error';
import { checkCommand } from './check';
import { quantifyCommand, type QuantifyOptions } from './quantify';
import { DEFAULT_PORT, serveCommand } from './serve';
import { printable, type Terminal } from './terminal';

function amount(text: string): number {
  if (/^(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i.test(text) && Number.isFinite(Number(text))) return Number(text);
  throw new InvalidArgumentError('It must be a number from 0, such as 1e-12.');
}

function wholeNumber(most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from 0 to ${most}.`);
  };
}

/** Gives the exit status: 0 on success, 1 for a bad model or a failed analysis, and 2 for bad usage. */
export async function run(args: string[], terminal: Terminal): Promise<number> {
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

  program
    .command('quantify')
    .description('solve a model, and print a table or the results JSON')
    .argument('<files...>', 'a project file, or the Open-PSA or SAPHSOLVE files of one model')
    .option('--json', 'print the results JSON')
    .option('--case <name>', 'one analysis case')
    .option('--gate <name>', 'this gate alone; may be repeated', (name, names?: string[]) => [...(names ?? []), name])
    .addOption(
      new Option('--success <treatment>', 'success treatment').choices(['exact', 'logical', 'quantitative', 'ignore']),
    )
    .addOption(
      new Option('--linking <mode>', 'the mode of every link').choices(['direct', 'cutsets', 'temporal', 'exact']),
    )
    .option('--cache <dir>', 'keep the stored results of links in this folder, between runs')
    .option('--cutoff <x>', 'keep cutsets whose value, frequency included, is at least this', amount)
    .option('--max-order <n>', 'keep cutsets with at most this many events', wholeNumber(1e9))
    .option(
      '--top <n|all>',
      'cutsets listed for each result',
      (text) => (text === 'all' ? Infinity : wholeNumber(1e9)(text)),
      10,
    )
    .option('--mission-time <hours>', "the mission time (default: the model's, else 8760)", amount)
    .action(async (paths: string[], options: QuantifyOptions) => {
      status = await quantifyCommand(paths, options, terminal);
    });

  program
    .command('check')
    .description('list the errors and warnings of a model')
    .argument('<files...>', 'a project file, or the Open-PSA or SAPHSOLVE files of one model')
    .action((paths: string[]) => {
      status = checkCommand(paths, terminal);
    });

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
