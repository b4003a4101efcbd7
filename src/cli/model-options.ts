// The options that change the model after it is read: `--consequence`, `--set` and `--group`.
import { InvalidArgumentError, Option, type Command } from 'commander';
import { splitPatterns } from '../model/base/wildcards';
import type { ModelOptions } from '../model/edits/run-options';

/** The names and values that a repeated option has collected. */
type Pairs<K extends 'set' | 'group'> = NonNullable<ModelOptions[K]>;

function withPair<T>(earlier: readonly (readonly [string, T])[], name: string, value: T): (readonly [string, T])[] {
  if (earlier.some(([other]) => other === name)) throw new InvalidArgumentError(`${name} is given twice.`);
  return [...earlier, [name, value]];
}

function addSetting(text: string, earlier: Pairs<'set'> = []): Pairs<'set'> {
  // The value is true, false or a decimal number. A name may itself hold "=", so the last one divides them.
  const [, name, value] = /^\s*(.*\S)\s*=\s*(true|false|-?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)\s*$/i.exec(text) ?? [];
  if (name === undefined || Math.abs(Number(value)) === Infinity)
    throw new InvalidArgumentError('Write NAME=true, NAME=false, or a name and a number such as NAME=1e-3.');
  const isTruth = Number.isNaN(Number(value));
  return withPair(earlier, name, isTruth ? value.toLowerCase() === 'true' : Number(value));
}

function addGroup(text: string, earlier: Pairs<'group'> = []): Pairs<'group'> {
  const [, name = '', list = ''] = /^([^=]*)=(.*)$/.exec(text) ?? [];
  const patterns = splitPatterns(list);
  if (name.trim() === '' || patterns.length === 0)
    throw new InvalidArgumentError('Write a name and its patterns, such as PUMPS=AFW-MDP-*,AFW-TDP-*.');
  return withPair(earlier, name.trim(), patterns);
}

export function withConsequenceOption(command: Command): Command {
  const help = 'give this consequence to every sequence that has none and feeds no link';
  return command.option('--consequence <name>', help, (name) => {
    if (name.trim() === '') throw new InvalidArgumentError('It needs a name.');
    return name;
  });
}

export function withModelChanges(command: Command): Command {
  const setHelp =
    'for this run, set an event or gate true or false, or an event or parameter to a number; may be repeated';
  const groupHelp =
    'add the importance of the events that match the patterns (with * and ?), or that have @ATTRIBUTE=VALUE; may be repeated';
  return withConsequenceOption(command)
    .option('--set <name=value>', setHelp, addSetting)
    .addOption(new Option('--group <name=patterns>', groupHelp).argParser(addGroup).implies({ importance: true }));
}
