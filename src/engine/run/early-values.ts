// After a change of event probabilities alone, the last run's diagrams only need to be evaluated again. That gives the
// values of the sequences long before their cutsets have been counted.
import type { Initiator } from '../../model/analysis/links';
import { attempt, ModelError } from '../../model/base/model-error';
import { sequencesOf } from '../../model/core/event-tree';
import type { Id } from '../../model/kinds/types';
import { rankGroups } from '../cutsets/bundled-cutsets';
import { withinNodeLimit } from '../diagrams/node-table';
import { quantifyTerms } from '../quantify/quantify-terms';
import { NO_FIGURES } from '../quantify/quantified';
import { errorOf } from '../quantify/term';
import { TreeSolver } from '../sequences/tree-solver';
import { allSequences, jobLogicOf } from '../sequences/walked-tree';
import { solveFromCache } from '../solvers/exact';
import { times } from '../types/arithmetic';
import { resultKey, rowOf, type CutsetGroup, type Result, type SequenceRow } from '../types/results';
import type { CompiledModel } from './compiled-model';
import type { Planner } from './planner';
import { probabilityChange, withNewProbabilities, type ProbabilityChange } from './probability-change';
import { RowBuilder } from './rows';
import { sliceOf, type Slice } from './slices';
import { Step } from './steps';

export interface EarlyValue {
  row: SequenceRow;
  /** All the sequence's cutsets, if those of the last run are too few to be sure of its largest ones. */
  groups?: CutsetGroup[];
}

/** A list that cannot be sure of this many cutsets is short, so finding it again takes little time. */
const LARGEST_CUTSETS = 10;

/** The exact values of the sequences whose diagrams are cached. It changes the numbers in `before`, which is then spent. */
export function earlyValues(
  before: { planner: Planner; results: readonly Result[] },
  now: CompiledModel,
  slice?: Slice,
): EarlyValue[] {
  const { project, request } = before.planner.model;
  const change = probabilityChange(before.planner.model, now);
  if (!change) return [];
  const short = new Set(before.results.filter((result) => isTooShort(result, change, now)).map(resultKey));
  const { initiators, sequences } = sliceOf(project, request, slice);
  return initiators
    .map((initiator) => attempt(() => evaluateAgain(before.planner, initiator, change.probabilities, short)))
    .flatMap((values) => (values instanceof ModelError ? [] : (values ?? [])))
    .filter(({ row }) => sequences.has(row.target));
}

function isTooShort(result: Result, change: ProbabilityChange, { settings: { cutoff = 0 } }: CompiledModel): boolean {
  if (result.kind !== 'sequence' || change.completeAbove <= cutoff || change.completeAbove === Infinity) return false;
  let sure = 0;
  for (const { value } of rankGroups(withNewProbabilities(result, change))) {
    if (!(value >= change.completeAbove)) return true;
    if (++sure === LARGEST_CUTSETS) return false;
  }
  return true;
}

/** It also finds the cutsets of the sequences whose keys are in `short`. */
function evaluateAgain(
  planner: Planner,
  initiator: Initiator,
  probabilities: ReadonlyMap<Id, number>,
  short: ReadonlySet<string>,
): EarlyValue[] | undefined {
  const { model } = planner;
  const reached = model.reachedBy(initiator);
  if (reached.trees.some((tree) => reached.startsFromStoredLink(tree))) return undefined;
  const walks = reached.trees.map((tree) => planner.walk({ initiator, sets: [] }, tree));
  Step.solveInOrder(walks);
  const sets = walks.map(({ result }) => allSequences(result));
  for (const variable of model.compiler.variables.values()) {
    if (variable.event === undefined) continue;
    variable.whenTrue = probabilities.get(variable.event)!;
    variable.whenFalse = 1 - variable.whenTrue;
  }
  const start = model.startOf(initiator);
  const rows = new RowBuilder(model, []);
  return solveFromCache(model, jobLogicOf(model, sets), (solver) => {
    const trees = new TreeSolver(model, solver);
    return sets.flatMap((set, index) => {
      const disjoint = set.terms.every(({ taken }) => taken.length === 0) || trees.areDisjoint([set]);
      return sequencesOf(model.project.eventTrees[reached.trees[index]]).flatMap((place, number) => {
        const { terms } = set.from!.sequences[number];
        if (errorOf(terms) !== undefined) return [];
        const conditional = model.union.probability(solver, terms, disjoint);
        const quantified = { ...NO_FIGURES, conditional, value: times(start.frequency, conditional) };
        const row = rowOf(rows.sequence(initiator, place, quantified)) as SequenceRow;
        const solved = short.has(resultKey(row))
          ? withinNodeLimit(() => quantifyTerms(model, solver, start, terms, disjoint))
          : undefined;
        return { row, groups: solved?.unsolved === undefined ? solved?.groups : undefined };
      });
    });
  });
}
