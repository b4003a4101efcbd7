// A run whose results are shown as they come, or that has a time limit, is solved in stages of rising effort. The best
// answer so far for each gate, event tree and consequence is kept in `resources.answers`, and a stage takes up only
// those that can still improve.
import type { Effort } from '../solvers/solver';
import type { CompiledModel } from './compiled-model';
import type { SliceResults } from './slice-results';

/**
 * Each stage has a share of the full budget for the `exact` value, and one for the `search` that gives bounds. A share
 * of 0 skips that method. A short try at the exact value, with rough bounds, comes first. The exact value gets its
 * whole budget before the bounds get their whole budget.
 */
const STAGES: readonly Effort[] = [
  { exact: 1 / 16, search: 1 / 128 },
  { exact: 0, search: 1 / 16 },
  { exact: 1, search: 0 },
  { exact: 0, search: 1 / 4 },
  { exact: 0, search: 1 },
];

/** A run that nobody can stop leaves out the last refinement of its bounds, which takes long and gains little. */
export const ONE_STAGE: Effort = { exact: 1, search: 1 / 4 };

export interface StageOptions {
  /** Receives the results of each stage but the last, which is returned. */
  onStage?: (results: SliceResults) => void;
  stages?: readonly Effort[];
}

/** The first stage is always finished, however short the time limit, so that every result has an answer. */
export function solveInStages(
  { resources, request: { timeLimit = Infinity } }: CompiledModel,
  { onStage, stages = onStage || timeLimit < Infinity ? STAGES : [ONE_STAGE] }: StageOptions,
  solve: () => SliceResults,
): SliceResults {
  resources.deadline = performance.now() + timeLimit * 1000;
  for (let stage = 0; ; stage++) {
    resources.effort = stages[stage];
    const results = solve();
    const isFinal = [...resources.answers.values()].every(({ final }) => final);
    if (isFinal || stage === stages.length - 1 || performance.now() > resources.deadline) return results;
    onStage?.(results);
  }
}
