// The options that say what is solved, and how.
import { Option, type Command } from 'commander';
import { MAX_SAMPLES } from '../model/kinds/analysis-case';
import { amount, wholeNumber } from './arguments';

export function withRequestOptions(command: Command): Command {
  return command
    .option('--case <name>', 'one analysis case')
    .option('--gate <name>', 'this gate alone; may be repeated', (name, names?: string[]) => [...(names ?? []), name])
    .addOption(
      new Option('--success <treatment>', 'success treatment').choices(['exact', 'logical', 'quantitative', 'ignore']),
    )
    .addOption(
      new Option('--linking <mode>', 'the mode of every link').choices(['direct', 'cutsets', 'temporal', 'exact']),
    )
    .option('--cutoff <x>', 'keep cutsets whose value, frequency included, is at least this', amount)
    .option('--max-order <n>', 'keep cutsets with at most this many events', wholeNumber(1e9))
    .option('--mission-time <hours>', "the mission time (default: the model's, else 8760)", amount)
    .option('--importance', 'add importance measures')
    .option(
      '--samples <n>',
      "add uncertainty, from this many samples (default: the model's, else 10000)",
      wholeNumber(MAX_SAMPLES, 2),
    )
    .option(
      '--seed <s>',
      "add uncertainty, with this seed (default: the model's, else 1)",
      wholeNumber(Number.MAX_SAFE_INTEGER),
    )
    .addOption(
      new Option('--sampling <method>', 'add uncertainty, sampled in this way').choices(['plain', 'latin-hypercube']),
    );
}
