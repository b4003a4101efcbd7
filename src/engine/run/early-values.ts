// After a change of event probabilities alone, the last run's diagrams only need to be evaluated again. That gives the
// values of the sequences long before their cutsets have been counted.
//
// The last run's cutset lists can be ranked again too. But they were cut off under the old probabilities, so they may
// lack a cutset that has since risen above the cutoff. Only above `completeAbove` are they sure to lack none. A list
// with too few cutsets above that value is called short, and is found again from the diagrams.
import type { Initiator } from '../../model/analysis/links';
import { attempt, ModelError } from '../../model/base/model-error';
import { sequencesOf, type SequencePlace } from '../../model/core/event-tree';
import type { Id } from '../../model/kinds/types';
import { rankGroups } from '../cutsets/bundled-cutsets';
import { withinNodeLimit } from '../diagrams/node-table';
import { quantifyTerms } from '../quantify/quantify-terms';
import { NO_FIGURES } from '../quantify/quantified';
import { errorOf, type Term } from '../quantify/term';
import { TreeSolver } from '../sequences/tree-solver';
import { jobLogicOf } from '../sequences/walked-tree';
import { solveFromCache } from '../solvers/exact';
import type { ExactSolver } from '../solvers/solver';
import { times } from '../types/arithmetic';
import { resultKey, rowOf, type CutsetGroup, type Result, type SequenceRow } from '../types/results';
import type { CompiledModel } from './compiled-model';
import type { Planner } from './planner';
import { probabilityChange, withNewProbabilities, type ProbabilityChange } from './probability-change';
import { RowBuilder } from './rows';
import { sliceOf, type Slice } from './slices';

/** The new cutsets, by `resultKey`, of the sequences whose old lists were short (see `LARGEST_CUTSETS`). */
export type ShortLists = [key: string, groups: CutsetGroup[]][];

export interface EarlyListeners {
  /** Receives the exact values of the sequences whose diagrams are cached. */
  onValues?: (rows: SequenceRow[]) => void;
  /** Then receives all the cutsets of each sequence whose old list cannot show which are now its largest. */
  onShortLists?: (lists: ShortLists) => void;
}

/** A list is short if fewer cutsets than this are sure to be its largest. Such a list is quick to find again. */
export const LARGEST_CUTSETS = 10;

/**
 * Calls the listeners if `now` differs from the last run, which is the first argument, in event probabilities alone.
 * `slice` is this worker's share of the run. This overwrites the probabilities in the last run's model, which must not
 * be used again.
 */
export function reportEarlyValues(
  { planner, results }: { planner: Planner; results: readonly Result[] },
  now: CompiledModel,
  { onValues, onShortLists, slice }: EarlyListeners & { slice?: Slice },
): void {
  const { model } = planner;
  const change = (onValues ?? onShortLists) && probabilityChange(model, now);
  if (!change) return;
  const { initiators, sequences } = sliceOf(model.project, model.request, slice);
  const fromCache = <T>(some: Initiator[], answer: (sequence: CachedSequence) => T[]): T[] =>
    some.flatMap((initiator) => {
      const answers = attempt(() => askCachedDiagrams(planner, initiator, change.probabilities, answer));
      return answers instanceof ModelError ? [] : answers;
    });

  const rows = new RowBuilder(model, []);
  onValues?.(
    fromCache(initiators, ({ solver, initiator, place, terms, disjoint }) => {
      if (!sequences.has(place.branch.id)) return [];
      const conditional = model.union.probability(solver, terms, disjoint);
      const value = times(model.startOf(initiator).frequency, conditional);
      return [rowOf(rows.sequence(initiator, place, { ...NO_FIGURES, conditional, value })) as SequenceRow];
    }),
  );
  if (!onShortLists) return;

  const short = results.filter((result) => isTooShort(result, change, now));
  const keys = new Set(short.map(resultKey));
  const initiatorIds = new Set(short.map(({ initiator }) => initiator?.id));
  onShortLists(
    fromCache(
      initiators.filter(({ id }) => initiatorIds.has(id)),
      ({ solver, initiator, place, terms, disjoint }): ShortLists => {
        const key = resultKey({ target: place.branch.id, initiator });
        if (!keys.has(key)) return [];
        const start = model.startOf(initiator);
        const solved = withinNodeLimit(() => quantifyTerms({ context: model, solver, start, terms, disjoint }));
        return solved && solved.unsolved === undefined ? [[key, solved.groups]] : [];
      },
    ),
  );
}

function isTooShort(result: Result, change: ProbabilityChange, { settings: { cutoff = 0 } }: CompiledModel): boolean {
  // The old list is sure to hold every cutset whose new value reaches `completeAbove`. If that is within the cutoff,
  // the list is still complete. If it is infinite, nothing is known of any list, and all wait for the run.
  if (result.kind !== 'sequence' || change.completeAbove <= cutoff || change.completeAbove === Infinity) return false;
  let certain = 0;
  for (const { value } of rankGroups(withNewProbabilities(result, change))) {
    if (!(value >= change.completeAbove)) return true;
    if (++certain === LARGEST_CUTSETS) return false;
  }
  return true;
}

interface CachedSequence {
  solver: ExactSolver;
  initiator: Initiator;
  place: SequencePlace;
  /** The ways of reaching the sequence. Each is some logic, and the branches taken at forks of split fractions. */
  terms: Term[];
  /** Whether terms that took different branches never hold together, so that their probabilities simply add. */
  disjoint: boolean;
}

/** Gives the answers for the sequences of an initiating event under new probabilities, or none if it is not cached. */
function askCachedDiagrams<T>(
  planner: Planner,
  initiator: Initiator,
  probabilities: ReadonlyMap<Id, number>,
  answer: (sequence: CachedSequence) => T[],
): T[] {
  const { model } = planner;
  const reached = model.reachedBy(initiator);
  const sets = planner.walkAll(initiator);
  if (!sets) return [];
  // The solver reads the probabilities from the compiler's variables.
  for (const variable of model.compiler.variables.values()) {
    if (variable.event === undefined) continue;
    variable.whenTrue = probabilities.get(variable.event)!;
    variable.whenFalse = 1 - variable.whenTrue;
  }
  const answers = solveFromCache(model, jobLogicOf(model, sets), (solver) => {
    const trees = new TreeSolver(model, solver);
    return sets.flatMap((set, index) => {
      // If no term has passed a fork of split fractions, none took different branches, and there is nothing to prove.
      const disjoint = set.terms.every(({ taken }) => taken.length === 0) || trees.areDisjoint([set]);
      return sequencesOf(model.project.eventTrees[reached.trees[index]]).flatMap((place, number) => {
        const { terms } = set.from!.sequences[number];
        return errorOf(terms) === undefined ? answer({ solver, initiator, place, terms, disjoint }) : [];
      });
    });
  });
  return answers ?? [];
}
