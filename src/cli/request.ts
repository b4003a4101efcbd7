// The options that say what is solved, and how.
import { Option, type Command } from 'commander';
import { ModelError } from '../model/model-error';
import { compareNames, listNames } from '../model/names';
import { MAX_SAMPLES, type Project } from '../model/project';
import { samplingOf, type Request } from '../model/request';
import type { Described, Id, LinkMode, Sampling, SuccessTreatment } from '../model/schema';
import { amount, wholeNumber } from './arguments';

export interface RequestOptions {
  case?: string;
  gate?: string[];
  success?: SuccessTreatment;
  linking?: LinkMode;
  cutoff?: number;
  maxOrder?: number;
  missionTime?: number;
  importance?: boolean;
  samples?: number;
  seed?: number;
  sampling?: Sampling['method'];
}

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

export function requestOf(project: Project, options: RequestOptions): Request {
  const { success, cutoff, maxOrder, missionTime, samples, seed, sampling: method } = options;
  const request: Request = {
    case: options.case === undefined ? undefined : idOf(project.cases, options.case, 'case'),
    targets: options.gate?.map((name) => idOf(project.gates, name, 'gate')),
    linking: options.linking,
    settings: { success, cutoff, maxOrder, missionTime },
    importance: options.importance,
  };
  if ((samples ?? seed ?? method) === undefined) return request;
  return { ...request, sampling: samplingOf(project, request, { samples, seed, method }) };
}

function idOf(elements: Record<Id, Described>, name: string, noun: string): Id {
  const all = Object.values(elements);
  const found = all.find((element) => element.name === name);
  if (found) return found.id;
  const names = all.map((element) => element.name).toSorted(compareNames);
  const near = names.filter((each) => each.toLowerCase().includes(name.toLowerCase()));
  const hint = names.length === 0 ? '' : ` It has ${listNames(near.length > 0 ? near : names, 8)}.`;
  throw new ModelError(`The model has no ${noun} named ${name}.${hint}`);
}
