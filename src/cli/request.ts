// The options that say what is solved, and how.
import { Option, type Command } from 'commander';
import { ModelError } from '../model/model-error';
import { compareNames, listNames } from '../model/names';
import type { Project } from '../model/project';
import type { Request } from '../model/request';
import type { Described, Id, LinkMode, SuccessTreatment } from '../model/schema';
import { amount, wholeNumber } from './arguments';

export interface RequestOptions {
  case?: string;
  gate?: string[];
  success?: SuccessTreatment;
  linking?: LinkMode;
  cutoff?: number;
  maxOrder?: number;
  missionTime?: number;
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
    .option('--mission-time <hours>', "the mission time (default: the model's, else 8760)", amount);
}

export function requestOf(project: Project, options: RequestOptions): Request {
  const { success, cutoff, maxOrder, missionTime } = options;
  return {
    case: options.case === undefined ? undefined : idOf(project.cases, options.case, 'case'),
    targets: options.gate?.map((name) => idOf(project.gates, name, 'gate')),
    linking: options.linking,
    settings: { success, cutoff, maxOrder, missionTime },
  };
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
