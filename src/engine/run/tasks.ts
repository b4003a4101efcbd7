// The one path by which gates, event trees and consequences are taken from the store, or else solved and stored. The
// store is a cache of results from earlier runs. A run may go through its tasks in several stages, each with a larger
// budget, and keeps the best answer so far for each task.
import type { Diagnostic } from '../../model/checks/diagnostic';
import type { Fingerprints } from '../../model/compare/fingerprint';
import { groupBy, sumOf } from '../../model/base/maps';
import { attempt, ModelError } from '../../model/base/model-error';
import type { Id } from '../../model/kinds/types';
import { beforeDeadline } from '../diagrams/deadline';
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
export interface TaskEntry {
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
  /** The gate, the consequence, or the wanted sequences of the tree. */
  targets: Id[];
  /** Tells the task from others of the same run that have its id and its initiating event. */
  variant?: string;
  /** A digest of all that the task's results depend on, which is its key in the store. */
  fingerprint: (fingerprints: Fingerprints) => string;
  /** Tasks that name the same job are solved together, and share their decision diagrams. */
  job?: string;
  /**
   * Whether the task's entry should outlive the process. That is so if its results feed a stored link, by which another
   * event tree goes on from saved results and does not solve them again.
   */
  lasting?: boolean;
  /** Plans the terms that `solve` is given. A term is a path to a result, with its logic and its split fractions. */
  plan(): Plan<TermSet[]>;
  /**
   * Turns the planned terms into results. It may be called several times, as one solving method gives way to the next.
   * `trees` is absent if the job is too large for every method.
   */
  solve(sets: TermSet[], quantify: Quantify, trees?: TreeSolver): TaskEntry;
}

/** A task's entry in one run. It is `final` once more effort could not improve it. */
export interface Answer {
  entry: TaskEntry;
  final: boolean;
  fromStore?: boolean;
}

/**
 * Returns the entry of each task by its id, and the number of results that came from the store. `start` is the tasks'
 * initiating event, which for a gate is just a frequency of 1.
 */
export function solveTasks(
  model: CompiledModel,
  start: Start,
  tasks: readonly Task[],
): { entries: Map<Id, TaskEntry>; reused: number } {
  const { answers, deadline } = model.resources;
  const keyOf = ({ id, variant }: Task): string => `${id} ${start.id} ${variant}`;
  const missing = tasks.flatMap((task) => {
    if (answers.get(keyOf(task))?.final) return [];
    // Importance and uncertainty need each result as a function of the model's numbers. A stored entry lacks that, so
    // a run that keeps such functions does not use the store.
    const { found, save } = model.keepsFunctions ? {} : model.lookUp<TaskEntry>('results', task.fingerprint);
    if (!found) return [{ ...task, save }];
    answers.set(keyOf(task), { entry: found, final: true, fromStore: true });
    return [];
  });
  for (const job of groupBy(missing, (task) => task.job).values()) {
    // The deadline stops a job only if all its tasks have answers from an earlier stage.
    const canStop = job.every((task) => answers.has(keyOf(task)));
    const solved = beforeDeadline(canStop ? deadline : Infinity, () => solveTogether(model, start, job));
    // It is undefined if the deadline stopped the job.
    solved?.forEach((answer, index) => {
      const task = job[index];
      const earlier = answers.get(keyOf(task));
      // A later stage can solve less than an earlier one, since it may try only one of the methods.
      if (earlier && countUnsolved(earlier.entry) < countUnsolved(answer.entry) && !answer.final) return;
      answers.set(keyOf(task), answer);
      if (isComplete(answer.entry)) task.save?.(answer.entry, task.lasting ?? false);
    });
  }
  const found = tasks.map((task) => answers.get(keyOf(task))!);
  return {
    entries: new Map(found.map(({ entry }, index) => [tasks[index].id, entry])),
    reused: sumOf(found.map(({ entry, fromStore }) => (fromStore ? entry.results.length : 0))),
  };
}

function countUnsolved({ results }: TaskEntry): number {
  return results.filter(([, { unsolved }]) => unsolved !== undefined).length;
}

/** Whether every result has its full answer, so that the entry can be stored. */
function isComplete(entry: TaskEntry): boolean {
  return countUnsolved(entry) === 0 && entry.results.every(([, result]) => !result.bounds && !result.raisedCutoff);
}

/** Solves the tasks of one job. An error in the model leaves all their targets unsolved, with that error as cause. */
function solveTogether(model: CompiledModel, start: Start, tasks: readonly Task[]): Answer[] {
  const answers = attempt(() => {
    const plans = tasks.map((task) => task.plan());
    Step.solveInOrder(plans.flatMap(({ needs }) => needs));
    const sets = plans.map((plan) => plan.solve());
    return solveWithFallbacks(model, jobLogicOf(model, sets.flat()), start, (quantify, solver) => {
      const trees = solver && new TreeSolver(model, solver);
      const entries = tasks.map((task, index) => task.solve(sets[index], quantify, trees));
      // A larger budget can help only if no method succeeded, or if an inexact one left some answer incomplete.
      const isFinal = (entry: TaskEntry): boolean =>
        solver !== undefined && (solver.exact !== undefined || isComplete(entry));
      return entries.map((entry) => ({ entry, final: isFinal(entry) }));
    });
  });
  if (!(answers instanceof ModelError)) return answers;
  return tasks.map(({ targets }) => ({
    entry: { results: targets.map((target) => [target, unsolvedBy(answers)]) },
    final: true,
  }));
}
