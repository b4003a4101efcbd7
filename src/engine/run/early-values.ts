// After a change of event probabilities alone, the last run's diagrams only need to be evaluated again. That gives the
// values of the sequences long before their cutsets.
import { sequencesOf } from '../../model/core/event-tree';
import { reachable } from '../../model/base/graph';
import type { Initiator } from '../../model/analysis/links';
import { attempt, ModelError } from '../../model/base/model-error';
import type { Id } from '../../model/kinds/types';
import { usedBy } from '../../model/core/usage';
import { NO_FIGURES } from '../quantify/quantified';
import { errorOf } from '../quantify/term';
import { usesP } from '../sequences/p-function';
import { TreeSolver } from '../sequences/tree-solver';
import { allSequences, jobLogicOf } from '../sequences/walked-tree';
import { solveFromCache } from '../solvers/exact';
import { times } from '../types/arithmetic';
import { rowOf, type SequenceRow } from '../types/results';
import type { CompiledModel } from './compiled-model';
import type { Planner } from './planner';
import { RowBuilder } from './rows';
import { sliceOf, type Slice } from './slices';
import { Step } from './steps';
import { elementDigest } from '../../model/compare/part-digests';
import { elementsIn } from '../../model/core/project';

/** The exact values of the sequences whose diagrams are cached. It changes the numbers in `before`, which is then spent. */
export function earlyValues(before: Planner, now: CompiledModel, slice?: Slice): SequenceRow[] {
  const { project, request, treatment } = before.model;
  // Neither a time average nor the frequency of a gate follows from the probabilities alone.
  if (now.settings.time === 'average' || elementsIn(project.initiatingEvents).some(({ frequencyOf }) => frequencyOf))
    return [];
  // Rules work on the cutsets, and the variables of an exclusive group do not have their events' probabilities.
  if (now.rules.rules.length > 0 || elementsIn(project.exclusiveGroups).length > 0) return [];
  const probabilities = treatment.method === 'exact' ? newProbabilities(before.model, now) : undefined;
  if (!probabilities) return [];
  const { initiators, sequences } = sliceOf(project, request, slice);
  return initiators
    .map((initiator) => attempt(() => evaluateAgain(before, initiator, probabilities)))
    .flatMap((rows) => (rows instanceof ModelError ? [] : (rows ?? [])))
    .filter(({ target }) => sequences.has(target));
}

/** The new probability of each event, or undefined if anything else has changed too. */
function newProbabilities(before: CompiledModel, now: CompiledModel): Map<Id, number> | undefined {
  const rest = ({ project, request }: CompiledModel): string =>
    JSON.stringify([
      request,
      { ...project, events: Object.keys(project.events), parameters: Object.keys(project.parameters) },
    ]);
  // A fraction that uses P() has taken its number from the old probabilities.
  if (rest(before) !== rest(now) || usesP(now.project)) return undefined;
  const { project } = now;
  const changed = Object.keys(project.parameters).filter(
    (id) => elementDigest(project.parameters[id]) !== elementDigest(before.project.parameters[id]),
  );
  const affected = reachable(changed, (id) => (id in project.parameters ? usedBy(project, id) : []));
  if ([...affected].some((id) => !(id in project.parameters || id in project.events))) return undefined;
  const probabilities = new Map<Id, number>();
  for (const id of Object.keys(project.events)) {
    const [was, is] = [before, now].map(({ project: { events }, compiler }) => {
      const event = events[id];
      return event.type === 'house' ? event.value : attempt(() => compiler.values.probability(event));
    });
    // A house event, a probability of 0 and an error are all part of the logic.
    if (typeof was === 'number' && typeof is === 'number' && was !== 0 && is !== 0) probabilities.set(id, is);
    else if (was !== is) return undefined;
  }
  return probabilities;
}

function evaluateAgain(
  planner: Planner,
  initiator: Initiator,
  probabilities: ReadonlyMap<Id, number>,
): SequenceRow[] | undefined {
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
  const { frequency } = model.startOf(initiator);
  return solveFromCache(model, jobLogicOf(model, sets), (solver) => {
    const trees = new TreeSolver(model, solver);
    return sets.flatMap((set, index) => {
      const disjoint = set.terms.every(({ taken }) => taken.length === 0) || trees.areDisjoint([set]);
      return sequencesOf(model.project.eventTrees[reached.trees[index]]).flatMap((place, number) => {
        const { terms } = set.from!.sequences[number];
        if (errorOf(terms) !== undefined) return [];
        const conditional = model.union.probability(solver, terms, disjoint);
        const quantified = { ...NO_FIGURES, conditional, value: times(frequency, conditional) };
        return rowOf(new RowBuilder(model, []).sequence(initiator, place, quantified)) as SequenceRow;
      });
    });
  });
}
