import { withCommonCauses } from '../model/numbers/common-cause';
import { diagnose } from '../model/checks/diagnose';
import type { Diagnostic } from '../model/checks/diagnostic';
import type { Project } from '../model/core/project';
import { caseOf, valuesOf, type Request } from '../model/analysis/request';
import type { Id } from '../model/kinds/types';
import { targetsOf, type Targets } from '../model/analysis/targets';
import { CompiledModel } from './compiled-model';
import { borrows } from './event-trees/borrowing';
import { readFunctions } from './functions/read-functions';
import { joinGathered, type Gathered } from './gathered';
import type { Analysis, Result } from './results';
import { Run } from './run';
import { sliceOf, type Slice } from './slices';
import { DiagramCache } from './solving/diagram-cache';
import { DEFAULT_MAX_NODES } from './solving/race';
import type { ResultStore } from './store';

export interface Progress {
  /** Initiating events and gates. */
  done: number;
  total: number;
  current: string;
  /** The initiating event or gate. */
  target: Id;
  /** The size of the diagrams so far, once they are large. */
  nodes?: number;
}

export interface AnalysisOptions {
  onProgress?: (progress: Progress) => void;
  /** Is given the sequences of each initiating event, and each gate, as they are solved. */
  onResults?: (results: Result[]) => void;
  maxNodes?: number;
  slice?: Slice;
  /** Both can be kept from one run to the next, for any project. */
  store?: ResultStore;
  cache?: DiagramCache;
}

/** Enough for the initiating events of one run that come close together to share their diagrams. */
const NODES_KEPT_IN_A_RUN = 1 << 22;

export function compile(project: Project, request: Request, options: AnalysisOptions): CompiledModel {
  const { maxNodes = DEFAULT_MAX_NODES, cache = new DiagramCache(NODES_KEPT_IN_A_RUN), store } = options;
  const keepsFunctions = Boolean(request.importance) || request.sampling !== undefined;
  // A stored input holds what its P() took only as a number.
  const usable = keepsFunctions && borrows(project) ? undefined : store;
  const resources = { maxNodes, cache, store: usable, solvedInputs: new Set<string>(), keepsFunctions };
  return new CompiledModel(withCommonCauses(project), request, resources);
}

/** Solves what can be solved. A result that cannot be says why, and the diagnostics hold an error. */
export function analyse(project: Project, request: Request = {}, options: AnalysisOptions = {}): Analysis {
  const started = performance.now();
  const model = compile(project, request, options);
  return finishAnalysis(project, model, [solveSlice(project, model, options)], started);
}

function startRun(project: Project, model: CompiledModel, targets: Targets): Run {
  return new Run(model, targets, {
    ...joinGathered([]),
    diagnostics: diagnose(project, valuesOf(project, model.request)),
  });
}

/** Without `options.slice`, all of the run. */
export function solveSlice(project: Project, model: CompiledModel, options: AnalysisOptions): Gathered {
  const targets = sliceOf(project, targetsOf(project, model.request), options.slice);
  const run = startRun(project, model, targets);
  const jobs = [
    ...targets.initiators.map((origin) => ({ ...origin, solve: () => run.solveOrigin(origin, false) })),
    ...targets.gates.map((gate) => ({ ...gate, solve: () => run.solveGate(gate) })),
  ];
  jobs.forEach(({ id, name, solve }, done) => {
    const progress = { done, total: jobs.length, current: name, target: id };
    model.resources.onRound = (nodes) => options.onProgress?.({ ...progress, nodes });
    options.onProgress?.(progress);
    const results = solve();
    options.onResults?.(results);
  });
  return run.gathered;
}

export function finishAnalysis(
  project: Project,
  model: CompiledModel,
  slices: readonly Gathered[],
  started: number,
): Analysis {
  const { request } = model;
  const solved = new Run(model, targetsOf(project, request), joinGathered(slices)).finish();
  if (model.resources.keepsFunctions) readFunctions(model, solved);
  return { ...solved, caseName: caseOf(project, request)?.name, seconds: (performance.now() - started) / 1000 };
}

/** The diagnostics of the model, with those that need its diagrams: the fork checks. */
export function check(project: Project): Diagnostic[] {
  const model = compile(project, {}, {});
  const targets = { ...targetsOf(project, {}), sequences: new Set<Id>(), consequences: [] };
  const run = startRun(project, model, targets);
  for (const origin of targets.initiators) run.solveOrigin(origin, true);
  return run.finish().diagnostics;
}
