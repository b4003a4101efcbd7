// Turns the options of the command line and the library, which name elements, into a request.
import { ModelError } from '../base/model-error';
import { compareNames, listNames } from '../base/names';
import type { Project } from '../core/project';
import type { Described, Id, LinkMode, Sampling, Settings } from '../kinds/types';
import { samplingOf, type Request } from './request';

export interface RequestOptions extends Omit<Settings, 'sampling' | 'boundaryCrossesLinks'> {
  case?: string;
  gate?: string[];
  linking?: LinkMode;
  timeLimit?: number;
  importance?: boolean;
  samples?: number;
  seed?: number;
  sampling?: Sampling['method'];
}

export function requestOf(project: Project, options: RequestOptions): Request {
  const { success, cutoff, maxOrder, missionTime, time, failureFrequency, samples, seed, sampling: method } = options;
  const request: Request = {
    case: options.case === undefined ? undefined : idOf(project.cases, options.case, 'case'),
    targets: options.gate?.map((name) => idOf(project.gates, name, 'gate')),
    linking: options.linking,
    settings: { success, cutoff, maxOrder, missionTime, time, failureFrequency },
    timeLimit: options.timeLimit,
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
