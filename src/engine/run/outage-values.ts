// Gives the values of results with some events out of service, from the diagrams and cutsets of an earlier run.
// `Truths` says which events are set true or false. A slice is one worker's share of a run, and a job is the logic that
// was solved together in one set of diagrams.
import { valuesOf } from '../../model/analysis/request';
import { overriddenIn, withExcluded, type Truths } from '../../model/analysis/truths';
import { groupBy, sumOf } from '../../model/base/maps';
import { attempt, ModelError } from '../../model/base/model-error';
import type { Project } from '../../model/core/project';
import type { Id } from '../../model/kinds/types';
import { withCommonCauses } from '../../model/numbers/common-cause';
import { givenTruths } from '../cutsets/selection';
import { withCutsets } from '../cutsets/summary';
import { inCutsets, probabilitiesFor } from '../measures/given-truths';
import { errorOf } from '../quantify/term';
import { usesP } from '../sequences/p-function';
import { TreeSolver } from '../sequences/tree-solver';
import { jobLogicOf, termsIn, type TermSet } from '../sequences/walked-tree';
import { solveFromCache } from '../solvers/exact';
import { times } from '../types/arithmetic';
import type { Analysis, CutsetGroup, Result } from '../types/results';
import type { Planner } from './planner';
import { sliceOf, type Slice } from './slices';
import { frequencyEvents, frequencyTops } from '../../model/analysis/frequency-gates';

/** The value of a gate, or what one initiating event adds to a consequence. */
export interface PartValue {
  target: Id;
  initiator?: Id;
  value: number;
}

export interface OutageQuestion {
  /** Gates and consequences. */
  targets: Id[];
  /** The new probability of each event that the outage changes. */
  probabilities: Map<Id, number>;
}

/** The question to put to the diagrams of a run, or undefined if they cannot answer it exactly. */
export function questionFor(
  project: Project,
  { request }: Analysis,
  results: readonly Result[],
  truths: Truths,
): OutageQuestion | undefined {
  if (results.some(({ method, kind }) => method !== 'exact' || kind === 'sequence')) return undefined;
  // Neither a time average nor a failure frequency follows from the probabilities alone.
  if (results.some(({ curve }) => curve) || frequencyEvents(project).length + frequencyTops(project).size > 0)
    return undefined;
  // A split fraction with `P(x)`, the probability of a gate or another result, was worked out from the old numbers.
  if (usesP(project)) return undefined;
  // The analysis case that was solved may have boundary conditions on these events. Those are built into the diagrams,
  // and the outage would have to replace them.
  if (overriddenIn(project, request.case, truths).length > 0) return undefined;
  // In the diagrams, a member of an exclusive group is true if its own variable is true and that of no earlier member
  // is. Setting one such variable to false would thus make the later members likelier. That does no harm if another
  // member is set true, since all of the group's variables are then set.
  const onlyFalse = ({ members }: { members: Id[] }): boolean =>
    members.some((id) => truths.has(id)) && !members.some((id) => truths.get(id));
  if (Object.values(project.exclusiveGroups).some(onlyFalse)) return undefined;
  const values = valuesOf(withCommonCauses(project), request);
  const probabilities = probabilitiesFor(project, values, withExcluded(project, truths));
  return probabilities && { targets: [...new Set(results.map(({ target }) => target))], probabilities };
}

/** Evaluates the cached diagrams of a slice. It is undefined if any is missing. `planner` is left as it was. */
export function outageValues(
  planner: Planner,
  { targets, probabilities }: OutageQuestion,
  slice?: Slice,
): PartValue[] | undefined {
  const { model } = planner;
  const jobs = attempt(() => jobsOf(planner, targets, slice));
  if (!jobs || jobs instanceof ModelError) return undefined;
  // The solver reads the probabilities from the compiler's variables, so those are changed and then put back.
  const changed = [...model.compiler.variables.values()].filter(({ event = '' }) => probabilities.has(event));
  const before = changed.map((variable) => ({ ...variable }));
  try {
    for (const variable of changed) {
      variable.whenTrue = probabilities.get(variable.event!)!;
      variable.whenFalse = 1 - variable.whenTrue;
    }
    const found: PartValue[] = [];
    for (const { all, parts, frequency, initiator } of jobs) {
      const values = solveFromCache(model, jobLogicOf(model, all), (solver) => {
        const trees = new TreeSolver(model, solver);
        return parts.map(({ target, sets }) => {
          const terms = termsIn(sets);
          // A term is one path to the target: its logic, and the split fractions that it has `taken`. If paths with
          // different fractions can never hold together, they are `disjoint`, and their probabilities simply add.
          const disjoint = terms.every(({ taken }) => taken.length === 0) || trees.areDisjoint(sets);
          return { target, initiator, value: times(frequency, model.union.probability(solver, terms, disjoint)) };
        });
      });
      if (!values) return undefined;
      found.push(...values);
    }
    return found;
  } finally {
    changed.forEach((variable, index) => Object.assign(variable, before[index]));
  }
}

interface OutageJob {
  initiator?: Id;
  frequency: number;
  /** All the paths that the earlier run solved together. Its diagrams are cached under their logic. */
  all: TermSet[];
  /** The paths that lead to each target. */
  parts: { target: Id; sets: TermSet[] }[];
}

/**
 * The job of each gate and initiating event. It is undefined if any of their logic has an error, or if an event tree
 * starts from a link that is not `direct`, since the logic before such a link is solved apart.
 */
function jobsOf(planner: Planner, targets: readonly Id[], slice?: Slice): OutageJob[] | undefined {
  const { model } = planner;
  const { project, request } = model;
  const { initiators, gates } = sliceOf(project, request, slice);
  const jobs = gates
    .filter(({ id }) => targets.includes(id))
    .map(({ id }): OutageJob => {
      const sets = [{ terms: [model.gateTerm(id)] }];
      return { frequency: 1, all: sets, parts: [{ target: id, sets }] };
    });
  for (const initiator of initiators) {
    const [reached, scope] = [model.reachedBy(initiator), { initiator, boundarySets: [] }];
    const ends = targets.filter((id) => id in project.consequences && reached.treesEndingIn(new Set([id])).length > 0);
    if (ends.length === 0) continue;
    const all = planner.walkAll(initiator);
    if (!all) return undefined;
    jobs.push({
      initiator: initiator.id,
      frequency: model.startOf(initiator).frequency,
      all,
      parts: ends.map((target) => ({ target, sets: planner.endingIn(scope, new Set([target])).solve() })),
    });
  }
  return jobs.some(({ all }) => errorOf(termsIn(all)) !== undefined) ? undefined : jobs;
}

/**
 * Estimates each result from the cutsets that it already has. That misses the cutsets that were under the cutoff or
 * that a rule removed, so it only fills the wait for the solved value.
 */
export function estimatedValues(
  project: Project,
  { request }: Analysis,
  results: readonly Result[],
  truths: Truths,
): number[] | undefined {
  const values = valuesOf(withCommonCauses(project), request);
  // The events that are set, under the ids that they have in cutsets, each with the value true or false.
  const given = inCutsets(project, values, withExcluded(project, truths), true, false);
  if (!given || overriddenIn(project, request.case, truths).length > 0) return undefined;
  const after = (group: CutsetGroup): number => withCutsets(group, givenTruths(group, given)).mcub;
  // The MCUB (minimal cutset upper bound) can lie far above an exact value, so it is not used as the estimate. Each
  // known value is instead multiplied by the ratio of its MCUB after the outage to its MCUB before. A group is a list
  // of cutsets with one `factor`, such as a frequency times some split fractions.
  const scaled = (value: number, groups: readonly CutsetGroup[] = []): number => {
    const before = sumOf(groups.map(({ factor, mcub }) => factor * mcub));
    return before > 0 ? (value * sumOf(groups.map((group) => group.factor * after(group)))) / before : value;
  };
  return results.map((result) => {
    if (result.kind !== 'consequence') return scaled(result.value, result.groups);
    const groups = groupBy(result.groups, ({ initiatingEvent }) => initiatingEvent);
    return sumOf(result.byInitiatingEvent.map(([name, value]) => scaled(value, groups.get(name))));
  });
}
