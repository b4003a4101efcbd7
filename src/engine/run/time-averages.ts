// Under the setting `average`, this replaces each value that was solved with mean probabilities by its time average.
// Cutsets, and their rare event sum and minimal cutset upper bound (MCUB), keep the mean probabilities.
//
// Nothing is solved again. A result's `function` gives its value for any probabilities of the events, and is evaluated
// at many times. It is a list of summands ("addends"), each the product of a frequency, some split fractions, and the
// probability of a BDD or the MCUB of some cutsets.
import { groupBy, sumOf } from '../../model/base/maps';
import { attempt, ModelError } from '../../model/base/model-error';
import { diagnosticAt, type Diagnostic } from '../../model/checks/diagnostic';
import { placesOf, type BranchPlace } from '../../model/core/event-tree';
import type { Id } from '../../model/kinds/types';
import { ForkFractions, forksIn } from '../measures/fork-fractions';
import { overTime } from '../measures/time-curves';
import type { ForkDefect } from '../sequences/fork-checks';
import type { Addend, ForkBranch } from '../types/result-function';
import type { Analysis, Result } from '../types/results';
import type { CompiledModel } from './compiled-model';

type Solved = Pick<
  Analysis,
  'results' | 'diagnostics' | 'initiatingEvents' | 'branchProbabilities' | 'gateProbabilities'
>;
type Sequence = Extract<Result, { kind: 'sequence' }>;

/** A further function of a result that has to be averaged, and what to do with its average. */
type ExtraAverage = [addends: readonly Addend[], take: (average: number) => void];

export function addTimeAverages(model: CompiledModel, solved: Solved, defects: readonly ForkDefect[]): void {
  const { results, diagnostics } = solved;
  const averaged = results.filter((result) => result.function && !result.bounds);
  const failure = attempt(() => average(model, solved, averaged));
  if (failure instanceof ModelError) {
    const unsolved = `its time average cannot be found: ${failure.message}`;
    for (const result of averaged) Object.assign(result, { value: NaN, unsolved, function: undefined });
  }
  for (const result of results) {
    if (!result.bounds) result.basis = 'average';
    if (result.kind === 'sequence' && Number.isNaN(result.value)) result.conditional = NaN;
    if (result.kind === 'consequence' && Number.isNaN(result.value))
      result.byInitiatingEvent = result.byInitiatingEvent.map(([name]) => [name, NaN]);
    if (result.kind === 'gate' && result.method === 'exact' && result.unit === 'probability')
      solved.gateProbabilities.set(result.target, result.value);
    diagnostics.push(...warningsOf(model, result));
  }
  const sequences = results.filter((result) => result.kind === 'sequence');
  const faultyForks = new Set(defects.map(({ branch }) => branch));
  const byInitiator = groupBy(sequences, ({ initiator }) => initiator!.id);
  for (const [id, probabilities] of solved.branchProbabilities)
    for (const own of groupBy(byInitiator.get(id) ?? [], ({ eventTree }) => eventTree.id).values())
      averageBranches(model, own, probabilities, faultyForks);
}

function average(model: CompiledModel, { results, initiatingEvents }: Solved, averaged: Result[]): void {
  const initiators = new Map(initiatingEvents.map((each) => [each.id, each]));
  const addsMcubs = results.some(({ method }) => method === 'mcub');
  const extras = averaged.flatMap((result): ExtraAverage[] => {
    const { addends, mcubAddends } = result.function!;
    if (result.kind === 'consequence') {
      const parts = groupBy(addends, ({ initiator }) => initiators.get(initiator!)!.name);
      // Each part is the name of an initiating event and what it adds, which is replaced in place.
      return result.byInitiatingEvent.map((part) => [parts.get(part[0]) ?? [], (value) => (part[1] = value)]);
    }
    if (result.kind === 'gate') return [];
    const own: ExtraAverage[] = [];
    // A total that includes a result with only an MCUB adds the MCUBs of all its results. So a sequence with an exact
    // value then needs the average of its MCUB too.
    if (addsMcubs && result.method !== 'mcub') own.push([mcubAddends, (value) => (result.averageMcub = value)]);
    // The conditional value is usually the average divided by the frequency. If that is 0, it is found instead by
    // averaging again with a frequency of 1.
    if (initiators.get(result.initiator!.id)!.frequency === 0)
      own.push([addends.map((each) => ({ ...each, frequency: 1 })), (value) => (result.conditional = value)]);
    return own;
  });
  for (const result of averaged) {
    // The value before the cutset rules, if they changed it.
    const { addendsBefore } = result.function!;
    if (addendsBefore) extras.push([addendsBefore, (value) => (result.beforeRules = value)]);
  }
  const functions = [...averaged.map((result) => result.function!.addends), ...extras.map(([addends]) => addends)];
  const { averages, curves } = overTime(model.mission, functions, averaged.length);
  averaged.forEach((result, index) => {
    Object.assign(result, { value: averages[index], ...curves[index] });
    if (result.kind === 'sequence')
      result.conditional = result.value / (initiators.get(result.initiator!.id)!.frequency ?? 1);
    if (result.kind === 'gate' && result.unit === 'per-year' && model.settings.failureFrequency)
      result.failureFrequency = result.value;
  });
  extras.forEach(([, take], index) => take(averages[averaged.length + index]));
}

function warningsOf({ project, compiler }: CompiledModel, result: Result): Diagnostic[] {
  const warn = (cause: string): Diagnostic[] => [
    { ...diagnosticAt(project, result.target, 'warning', 'not-averaged', cause), result: result.name },
  ];
  if (result.bounds)
    return warn(
      'it has only bounds, which are for mean probabilities and not for its time average. The logical success treatment with a cutoff gives the average of its MCUB',
    );
  const addends = result.function?.addends ?? [];
  const forks = new ForkFractions(project, compiler.values);
  // A list of cutsets that a tree continues from can bring factors that are known only as numbers. One is `listModule`,
  // the probability of the successes on its path. The others are split fractions that the project cannot work out again
  // (`isFixed`), which matters only if they should vary with time. Two kinds do: the frequency of an event that starts
  // a failure (`start`), and a fraction whose formula takes the probability of a gate, sequence or consequence with P()
  // (`pUses`). A list exported from another project has no `pUses`, so any of its fractions may vary.
  const mayVary = ({ start, pUses }: ForkBranch): boolean => start !== undefined || !pUses || pUses.length > 0;
  const hasFixedFactors =
    addends.some(({ listModule = 1 }) => listModule !== 1) ||
    forksIn(addends).some((fork) => mayVary(fork) && forks.isFixed(fork));
  return hasFixedFactors ? warn('its stored list has factors that are fixed numbers, and those are not averaged') : [];
}

/**
 * Replaces the branch probabilities of one tree. The numbers along a path must multiply to its time average, so a
 * branch gets the sum of its own sequences divided by the sum of its fork's. If a fork has gaps or overlaps, its
 * branches get no number, and the NaN of its sum takes the numbers from the forks before it too.
 */
function averageBranches(
  { project }: CompiledModel,
  sequences: Sequence[],
  probabilities: Map<Id, number>,
  faultyForks: ReadonlySet<Id>,
): void {
  const isConstant = ({ curve, beforeRules }: Sequence): boolean =>
    beforeRules === undefined && curve !== undefined && curve.values.every((value) => value === curve.values[0]);
  if (sequences.every(isConstant)) return;
  const tree = project.eventTrees[sequences[0].eventTree.id];
  // Branch probabilities are those before the cutset rules. Only ratios matter, so a sequence's frequency can stand in
  // for its conditional probability, unless the initiating event's frequency is 0.
  const changedByRules = sequences.some(({ beforeRules }) => beforeRules !== undefined);
  const weightOf = (each: Sequence): number => (changedByRules ? (each.beforeRules ?? each.value) : each.conditional);
  const values = new Map(sequences.map((each) => [each.target, each.method === 'exact' ? weightOf(each) : NaN]));
  const sumBelow = ({ branch, children }: BranchPlace): number => {
    if (!branch.fork) return values.get(branch.id) ?? NaN;
    const parts = children.map(sumBelow);
    const sum = branch.fork.partial || faultyForks.has(branch.id) ? NaN : sumOf(parts);
    children.forEach((child, index) =>
      sum > 0 ? probabilities.set(child.branch.id, parts[index] / sum) : probabilities.delete(child.branch.id),
    );
    return sum;
  };
  sumBelow(placesOf(tree).get(tree.root.id)!);
}
