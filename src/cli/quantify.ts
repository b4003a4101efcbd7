import { analyse, type Progress } from '../engine/analyse';
import { checkListable, writeResults } from '../formats/results-file';
import { isError } from '../model/diagnostic';
import { ModelError } from '../model/model-error';
import { compareNames, listNames } from '../model/names';
import type { Project } from '../model/project';
import type { Request } from '../model/request';
import type { Described, Id, LinkMode, SuccessTreatment } from '../model/schema';
import { folderStore } from './cache';
import { loadModel } from './load';
import { writeTables } from './tables';
import { printable, showDiagnostic, writeAll, type Terminal } from './terminal';

export interface QuantifyOptions {
  json?: boolean;
  case?: string;
  gate?: string[];
  success?: SuccessTreatment;
  linking?: LinkMode;
  cache?: string;
  cutoff?: number;
  maxOrder?: number;
  missionTime?: number;
  top: number;
}

export async function quantifyCommand(
  paths: string[],
  options: QuantifyOptions,
  { out, err }: Terminal,
): Promise<number> {
  const started = performance.now();
  const model = loadModel(paths);
  const readSeconds = (performance.now() - started) / 1000;
  const { project } = model;
  const status = (text: string): void => {
    if (err.isTTY) err.write(`\r\u001B[K${printable(text)}`);
  };
  const onProgress = ({ done, total, current }: Progress): void =>
    status(`Solving ${current} (${done + 1} of ${total})`);
  const analysis = analyse(project, requestOf(project, options), {
    onProgress,
    store: options.cache === undefined ? undefined : folderStore(options.cache),
  });
  status('');
  const errors = analysis.diagnostics.filter(isError);
  const shown = errors.length > 0 || options.json ? errors : analysis.diagnostics;
  for (const diagnostic of shown) err.write(showDiagnostic(model, diagnostic));
  if (errors.length > 0) return 1;
  checkListable(analysis.results, options.top);
  const { top } = options;
  await writeAll(
    out,
    options.json ? writeResults(project, analysis, { top, readSeconds }) : writeTables(project, analysis, top),
  );
  return 0;
}

function requestOf(project: Project, options: QuantifyOptions): Request {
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
