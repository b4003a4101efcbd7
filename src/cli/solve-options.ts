// The options that say what is solved, and how. `quantify` and `report` share them.
import { Option, type Command } from 'commander';
import { MAX_SAMPLES } from '../model/kinds/analysis-case';
import { nonNegativeNumber, repeatable, wholeNumber } from './arguments';
import { withModelChanges } from './model-options';

const choice = (flags: string, description: string, options: string[]): Option =>
  new Option(flags, description).choices(options);

export function withSolveOptions(command: Command): Command {
  const [parseSamples, parseSeed] = [wholeNumber(MAX_SAMPLES, 2), wholeNumber(Number.MAX_SAFE_INTEGER)];
  return withModelChanges(command)
    .option('--case <name>', 'one analysis case')
    .option('--gate <name>', 'this gate alone; may be repeated', repeatable)
    .addOption(choice('--success <treatment>', 'success treatment', ['exact', 'logical', 'quantitative', 'ignore']))
    .addOption(choice('--linking <mode>', 'the mode of every link', ['direct', 'cutsets', 'temporal', 'exact']))
    .option('--cutoff <x>', 'keep cutsets whose value, frequency included, is at least this', nonNegativeNumber)
    .option('--max-order <n>', 'keep cutsets with at most this many events', wholeNumber(1e9))
    .option('--mission-time <hours>', "the mission time (default: the model's, else 8760)", nonNegativeNumber)
    .addOption(
      choice('--time <setting>', 'multiply mean probabilities, or average the result over time', ['mean', 'average']),
    )
    .option('--failure-frequency', 'add how many times a year each gate fails')
    .option(
      '--time-limit <seconds>',
      'stop refining after this long; what is not yet exact is bounded',
      nonNegativeNumber,
    )
    .option('--importance', 'add importance measures')
    .option('--samples <n>', "add uncertainty, from this many samples (default: the model's, else 10000)", parseSamples)
    .option('--seed <s>', "add uncertainty, with this seed (default: the model's, else 1)", parseSeed)
    .addOption(choice('--sampling <method>', 'add uncertainty, sampled in this way', ['plain', 'latin-hypercube']))
    .option('--cache <dir>', 'keep the stored results of links in this folder, between runs')
    .option(
      '--workers <n>',
      'threads to work in (default: one for each core, if the work is long)',
      wholeNumber(256, 1),
    );
}
