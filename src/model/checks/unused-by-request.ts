import { allLinks, isListMode, modeOf } from '../analysis/links';
import { caseOf, settingsOf, type Request, type ResolvedSettings } from '../analysis/request';
import { capitalise, listNames } from '../base/names';
import type { Project } from '../core/project';
import type { Id } from '../kinds/types';
import { isRelative } from '../numbers/distributions';
import { diagnosticAt, type Diagnostic } from './diagnostic';
import { INPUT_UNUSED } from './unused-inputs';
import { formulasOfTime } from './time-checks';

const SETTING_NAMES: Record<Exclude<keyof ResolvedSettings, 'set' | 'failureFrequency'>, string> = {
  success: 'success treatment',
  cutoff: 'cutoff',
  maxOrder: 'order limit',
  missionTime: 'mission time',
  time: 'time setting',
  boundaryCrossesLinks: 'setting for boundary conditions at links',
};

/** Finds the inputs that go unused only because of the way in which this run is asked for. */
export function unusedByRequest(project: Project, request: Request): Diagnostic[] {
  const found = formulasOfTime(project, settingsOf(project, request));
  const report = (place: Id, cause: string): void =>
    void found.push(diagnosticAt(project, place, 'warning', INPUT_UNUSED, cause));
  const runSettings = settingsOf(project, request);
  const runParameters = caseOf(project, request)?.parameters ?? {};
  for (const link of allLinks(project)) {
    const { input } = link;
    const mode = modeOf(project, link, request.linking);
    if (request.linking !== undefined && mode !== request.linking)
      report(input, `it is a list of cutsets, so it is linked as cutsets, and not in the mode ${request.linking}`);
    // A case that feeds a link keeps its own settings and values only if the link passes on a list of cutsets.
    if (!(input in project.cases) || isListMode(mode)) continue;
    const { settings = {}, parameters = {} } = project.cases[input];
    const own = settingsOf(project, { ...request, case: input });
    const lost = [
      ...(Object.keys(SETTING_NAMES) as (keyof typeof SETTING_NAMES)[])
        .filter((key) => settings[key] !== undefined && own[key] !== runSettings[key])
        .map((key) => SETTING_NAMES[key]),
      ...Object.keys(parameters)
        .filter((id) => parameters[id] !== runParameters[id])
        .map((id) => `value of ${project.parameters[id].name}`),
    ];
    const reason = `${capitalise(mode)} linking solves both sides as the main run asks`;
    if (lost.length > 0)
      report(input, `as the input of a link, it is solved without its ${listNames(lost)}. ${reason}`);
  }
  for (const id of request.sampling ? Object.keys(runParameters) : []) {
    const { uncertainty } = project.parameters[id];
    // A relative distribution takes the case's value as its mean. Any other would ignore it, and so is not sampled.
    if (uncertainty && !isRelative(uncertainty))
      report(id, `its distribution is not used, since case ${caseOf(project, request)!.name} gives it a value`);
  }
  return found;
}
