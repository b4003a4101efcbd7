// The entry points of the engine, which take a project to its results.
import { withCommonCauses } from '../../model/numbers/common-cause';
import { diagnose } from '../../model/checks/diagnose';
import type { Diagnostic } from '../../model/checks/diagnostic';
import type { Initiator } from '../../model/analysis/links';
import { attempt, ModelError } from '../../model/base/model-error';
import type { Project } from '../../model/core/project';
import { settingsOf, valuesOf, type Request } from '../../model/analysis/request';
import type { Id } from '../../model/kinds/types';
import { targetsOf } from '../../model/analysis/targets';
import { unsolved } from '../quantify/quantified';
import { usesP } from '../sequences/p-function';
import { DiagramCache } from '../solvers/diagram-cache';
import type { Analysis, Progress, Result } from '../types/results';
import type { ResultStore } from '../types/store';
import { CompiledModel } from './compiled-model';
import { finishAnalysis } from './finish';
import { solveGate } from './gate-results';
import { solveInitiator, type RunTargets } from './initiator-results';
import { Planner } from './planner';
import { RowBuilder } from './rows';
import { joinSlices, type SliceResults } from './slice-results';
import { sliceOf, type Slice } from './slices';
import { ONE_STAGE, solveInStages, type StageOptions } from './stages';
import { frequencyFromGate, perOccurrence, withFailureFrequency } from './frequency-results';

export interface AnalysisOptions extends StageOptions {
  onProgress?: (progress: Progress) => void;
  /** Receives the sequences of each initiating event, and each gate, as they are solved. */
  onResults?: (results: Result[]) => void;
  /** The most nodes that one diagram may hold. */
  maxNodes?: number;
  /**
   * If more paths than this cross a link from one event tree to the next, those that have the same logic and exclude
   * each other go on as one "bundle", whose split fraction is the sum of theirs.
   */
  bundlesAbove?: number;
  /** The share of the run's initiating events and gates that this worker is to solve. */
  slice?: Slice;
  /** The store holds results and the cache holds diagrams. Both can be kept from run to run, for any project. */
  store?: ResultStore;
  cache?: DiagramCache;
}

/** A diagram of this many nodes, with the passes over it, takes about 1 GB. */
const DEFAULT_MAX_NODES = 1 << 24;
/** With no more paths than this, solving them one by one is quicker than bundling them. */
const DEFAULT_BUNDLES_ABOVE = 24;
/** This is enough for the neighbouring initiating events of one run to share their diagrams. */
const NODES_CACHED_IN_A_RUN = 1 << 22;

/**
 * Sets up a run, and solves nothing yet. `earlier` is a model with the same project, case and settings, whose logic and
 * diagrams are to be reused.
 */
export function compile(
  project: Project,
  request: Request,
  options: AnalysisOptions,
  earlier?: CompiledModel,
): Planner {
  const { maxNodes = DEFAULT_MAX_NODES, cache = new DiagramCache(NODES_CACHED_IN_A_RUN) } = options;
  // Importance, sampling and time averages need each result as a function of the model's numbers, and not only its
  // value.
  const keepsFunctions =
    Boolean(request.importance) || request.sampling !== undefined || settingsOf(project, request).time === 'average';
  // A split fraction can use `P(x)`, the probability of a gate, a sequence or a consequence. What the store keeps of an
  // earlier event tree has such a probability only as a number. A function that was built on it would not follow the
  // events behind `x`, so the store is not used then.
  const store = keepsFunctions && usesP(project) ? undefined : options.store;
  const resources = {
    maxNodes,
    cache,
    store,
    keepsFunctions,
    bundlesAbove: options.bundlesAbove ?? DEFAULT_BUNDLES_ABOVE,
    // Logic may then be answered from the diagrams that the earlier run built for more logic that includes it.
    reusesJobs: !!earlier,
    solvedInputs: new Set<string>(),
    effort: ONE_STAGE,
    deadline: Infinity,
    answers: new Map(),
  };
  return new Planner(new CompiledModel(earlier?.project ?? withCommonCauses(project), request, resources, earlier));
}

/** Solves all that can be solved. An unsolved result gives its reason, and the diagnostics then hold an error. */
export function analyse(project: Project, request: Request = {}, options: AnalysisOptions = {}): Analysis {
  const started = performance.now();
  const planner = compile(project, request, options);
  return finishAnalysis(planner.model, targetsOf(project, request), [solveSlice(project, planner, options)], started);
}

/** Solves `options.slice`, or the whole run if no slice is given. */
export function solveSlice(project: Project, planner: Planner, options: AnalysisOptions): SliceResults {
  const targets = sliceOf(project, planner.model.request, options.slice);
  return solveInStages(planner.model, options, () => solveTargets(project, planner, targets, options));
}

/** The diagnostics of the model, including the fork checks, which need its decision diagrams. */
export function check(project: Project): Diagnostic[] {
  const planner = compile(project, {}, {});
  // No result is asked for, so the event trees are solved only as far as checking their forks needs.
  const targets = { ...targetsOf(project, {}), sequences: new Set<Id>(), consequences: [] };
  const slice = solveTargets(project, planner, { ...targets, gates: [], everyFork: true }, {});
  return finishAnalysis(planner.model, targets, [slice], 0).diagnostics;
}

function solveTargets(project: Project, planner: Planner, targets: RunTargets, options: AnalysisOptions): SliceResults {
  const { model } = planner;
  const emptySlice = joinSlices([]);
  const slice = { ...emptySlice, diagnostics: diagnose(project, valuesOf(project, model.request)) };
  // An invalid input could change any number, so it leaves every result unsolved.
  const blocker = slice.diagnostics.find(({ code }) => code === 'input-invalid')?.message;
  const ofInitiator = (initiator: Initiator): Result[] => {
    const { id, name } = initiator;
    // `frequencyOf` is the gate whose failure frequency is that of the initiating event, if there is one.
    let fromGate: number | undefined;
    if (initiator.frequencyOf !== undefined) fromGate = blocker ? NaN : frequencyFromGate(model, initiator);
    const frequency = fromGate ?? (initiator.frequency === undefined ? undefined : model.startOf(initiator).frequency);
    slice.initiatingEvents.push({ id, name, frequency });
    // The event trees that the initiating event leads to.
    const reached = blocker === undefined ? attempt(() => model.reachedBy(initiator)) : new ModelError(blocker);
    // A frequency from a gate is part of the sequences' conditional values, until `perOccurrence` divides it out.
    if (!(reached instanceof ModelError))
      return perOccurrence(solveInitiator(planner, initiator, targets, slice), fromGate);
    const quantified = unsolved(`initiating event ${name}: ${reached.message}`);
    for (const each of targets.consequences) slice.contributions.push({ consequence: each.id, initiator, quantified });
    return [];
  };
  const rows = new RowBuilder(model, slice.diagnostics);
  const ofGate = (gate: RunTargets['gates'][number]): Result => {
    const quantified = blocker === undefined ? solveGate(model, gate.id, slice) : unsolved(blocker);
    return withFailureFrequency(model, rows.gate(gate, quantified), slice);
  };
  const all = [...targets.initiators, ...targets.gates];
  all.forEach((target, done) => {
    const progress = { done, total: all.length, current: target.name };
    model.resources.onGrowth = (nodes) => options.onProgress?.({ ...progress, nodes });
    options.onProgress?.(progress);
    const results = 'eventTree' in target ? ofInitiator(target) : [ofGate(target)];
    for (const result of results) slice.results.push(result);
    // The setting `mean` uses one probability for each event, so these results are complete. Under `average`, they are
    // averaged over time only once all is solved, and so cannot be reported yet.
    if (model.settings.time === 'mean') options.onResults?.(results);
  });
  return slice;
}
