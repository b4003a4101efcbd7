// A request says what a run is to solve. This file resolves its settings from the request, the case and the project.
import { HOURS_PER_YEAR, type Project } from '../core/project';
import type { AnalysisCase, Id, LinkMode, Sampling, Settings, Uncertainty } from '../kinds/types';
import { groupOf } from '../numbers/common-cause';
import { isRelative } from '../numbers/distributions';
import { Values } from '../numbers/values';
import { setForRun } from './set-for-run';

/** What to solve. With nothing given, it is the whole model as drawn. */
export interface Request {
  case?: Id;
  /** Solve only these gates, event trees, sequences or consequences. They override the case's targets. */
  targets?: Id[];
  /** With the whole model, also solve the top gate of each fault tree and the gates under it, for the drawings. */
  faultTreeTops?: boolean;
  /** It overrides the mode of every link. */
  linking?: LinkMode;
  /** They override the case's, which override the project's. */
  settings?: Settings;
  /** In seconds. Answers stop improving after this long. */
  timeLimit?: number;
  importance?: boolean;
  /** With this, the results are kept in a form that can be sampled. */
  sampling?: Sampling;
  /**
   * The project is a temporary variant, solved for one what-if question. Its run does not replace the last real one.
   */
  whatIf?: boolean;
}

/** The settings of a run, with the defaults filled in. `set` lists what `--set` changed, such as "PUMP-A = true". */
export type ResolvedSettings = Pick<Settings, 'cutoff' | 'maxOrder' | 'failureFrequency'> &
  Required<Pick<Settings, 'success' | 'missionTime' | 'time' | 'boundaryCrossesLinks'>> & { set?: string[] };

export function caseOf(project: Project, request: Request): AnalysisCase | undefined {
  return request.case === undefined ? undefined : project.cases[request.case];
}

export function settingsOf(project: Project, request: Request): ResolvedSettings {
  const pick = <K extends keyof Settings>(key: K): Settings[K] =>
    request.settings?.[key] ?? caseOf(project, request)?.settings?.[key] ?? project.settings[key];
  return {
    success: pick('success') ?? 'exact',
    cutoff: pick('cutoff'),
    maxOrder: pick('maxOrder'),
    missionTime: pick('missionTime') ?? HOURS_PER_YEAR,
    time: pick('time') ?? 'mean',
    ...(pick('failureFrequency') && { failureFrequency: true }),
    boundaryCrossesLinks: pick('boundaryCrossesLinks') ?? true,
    ...setForRun(project),
  };
}

export function valuesOf(project: Project, request: Request): Values {
  return new Values(project, settingsOf(project, request).missionTime, caseOf(project, request)?.parameters);
}

/** Each setting is taken from `given`, or else from the case, the project or the defaults. */
export function samplingOf(project: Project, request: Request, given: Partial<Sampling> = {}): Sampling {
  const stored = caseOf(project, request)?.settings?.sampling ?? project.settings.sampling;
  return {
    samples: given.samples ?? stored?.samples ?? 10_000,
    seed: given.seed ?? stored?.seed ?? 1,
    method: given.method ?? stored?.method ?? 'plain',
  };
}

/**
 * The distribution to sample for an element. A member of a common cause group has none of its own. If the case gives a
 * parameter a value, only a relative distribution is used, which takes that value as its mean.
 */
export function uncertaintyOf(project: Project, request: Request, id: Id): Uncertainty | undefined {
  const element =
    project.parameters[id] ?? project.events[id] ?? project.commonCauseGroups[id] ?? project.initiatingEvents[id];
  const uncertainty = element && 'uncertainty' in element && !groupOf(project, id) ? element.uncertainty : undefined;
  const overridden = caseOf(project, request)?.parameters?.[id] !== undefined;
  return uncertainty && overridden && !isRelative(uncertainty) ? undefined : uncertainty;
}
