// The one path by which gates, event trees and consequences are taken from the store, or else solved and stored.
import type { Diagnostic } from '../../model/checks/diagnostic';
import type { Fingerprints } from '../../model/compare/fingerprint';
import { groupBy } from '../../model/base/maps';
import { attempt, ModelError } from '../../model/base/model-error';
import type { Id } from '../../model/kinds/types';
import type { Start } from '../quantify/context';
import { solveWithFallbacks, type Quantify } from '../quantify/fallbacks';
import type { Quantified } from '../quantify/quantified';
import { unsolvedBy } from '../quantify/term-groups';
import type { ForkDefect } from '../sequences/fork-checks';
import { TreeSolver } from '../sequences/tree-solver';
import { jobLogicOf, type TermSet } from '../sequences/walked-tree';
import type { CompiledModel } from './compiled-model';
import { Step, type Plan } from './steps';

/** What is solved and stored for one task. It is plain data. */
export interface Entry {
  /** The results by their target, which for a sequence is its last branch. */
  results: [Id, Quantified][];
  /** The exact probabilities for a drawing: those of the branches of a tree, or that of a gate. */
  probabilities?: [Id, number][];
  forkDefects?: ForkDefect[];
  warnings?: Diagnostic[];
}

/** A gate, or an event tree or a consequence for one initiating event. */
export interface Task {
  id: Id;
  targets: Id[];
  fingerprint: (fingerprints: Fingerprints) => string;
  /** Tasks that name the same job are solved together, and share their decision diagrams. */
  job?: string;
  /** Whether the task belongs to the input of a stored link, so that its entry should outlive the process. */
  lasting?: boolean;
  plan(): Plan<TermSet[]>;
  /** `trees` is given only if the solver is exact. */
  solve(sets: TermSet[], quantify: Quantify, trees?: TreeSolver): Entry;
}

/** Returns the entry of each task by its id, and the number of results that came from the store. */
export function solveTasks(
  model: CompiledModel,
  start: Start,
  tasks: readonly Task[],
): { entries: Map<Id, Entry>; reused: number } {
  const entries = new Map<Id, Entry>();
  let reused = 0;
  const missing = tasks.flatMap((task) => {
    // Entries are stored without their functions, so they are of no use to importance and uncertainty.
    const { found, save } = model.keepsFunctions ? {} : model.lookUp<Entry>('results', task.fingerprint);
    if (!found) return [{ ...task, save }];
    entries.set(task.id, found);
    reused += found.results.length;
    return [];
  });
  for (const job of groupBy(missing, (task) => task.job).values()) {
    const solved = attempt(() => solveTogether(model, start, job));
    job.forEach(({ id, targets, save, lasting = false }, index) => {
      if (solved instanceof ModelError)
        return void entries.set(id, { results: targets.map((target) => [target, unsolvedBy(solved)]) });
      const entry = solved[index];
      entries.set(id, entry);
      const complete = entry.results.every(([, result]) => result.unsolved === undefined && !result.bounds);
      if (complete) save?.(entry, lasting);
    });
  }
  return { entries, reused };
}

function solveTogether(model: CompiledModel, start: Start, tasks: readonly Task[]): Entry[] {
  const plans = tasks.map((task) => task.plan());
  Step.solveInOrder(plans.flatMap(({ needs }) => needs));
  const sets = plans.map((plan) => plan.solve());
  return solveWithFallbacks(model, jobLogicOf(model, sets.flat()), start, (quantify, exact) => {
    const trees = exact && new TreeSolver(model, exact);
    return tasks.map((task, index) => task.solve(sets[index], quantify, trees));
  });
}
