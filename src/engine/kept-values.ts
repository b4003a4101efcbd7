// After a change of event probabilities alone, the last run's logic and diagrams only need evaluating again.
import { sequencesOf } from '../model/core/event-tree';
import { reachable } from '../model/base/graph';
import type { Initiator } from '../model/analysis/links';
import { attempt, ModelError } from '../model/base/model-error';
import type { Id } from '../model/kinds/types';
import { targetsOf } from '../model/analysis/targets';
import { usedBy } from '../model/core/usage';
import type { CompiledModel } from './compiled-model';
import { borrows } from './event-trees/borrowing';
import { faultOf } from './event-trees/term';
import { subjectOf, TreeSolver } from './event-trees/tree-solver';
import { times, type SequenceRow } from './results';
import { sequenceLabels } from './run';
import { sliceOf, type Slice } from './slices';
import { jobOf } from './solving/job';
import { withKeptDiagrams } from './solving/race';

/** The new probability of each event, or nothing if more than those has changed. */
function changedNumbers(before: CompiledModel, now: CompiledModel): Map<Id, number> | undefined {
  const rest = ({ project, request }: CompiledModel): string =>
    JSON.stringify([
      request,
      { ...project, events: Object.keys(project.events), parameters: Object.keys(project.parameters) },
    ]);
  // A fraction that uses P() has taken its number from the old probabilities.
  if (rest(before) !== rest(now) || borrows(now.project)) return undefined;
  const { project } = now;
  const changed = Object.keys(project.parameters).filter((id) =>
    (['value', 'unit'] as const).some((key) => project.parameters[id][key] !== before.project.parameters[id][key]),
  );
  const affected = reachable(changed, (id) => (id in project.parameters ? usedBy(project, id) : []));
  if ([...affected].some((id) => !(id in project.parameters || id in project.events))) return undefined;
  const probabilities = new Map<Id, number>();
  for (const id of Object.keys(project.events)) {
    const [was, is] = [before, now].map(({ project: { events }, compiler }) => {
      const event = events[id];
      return event.type === 'house' ? event.value : attempt(() => compiler.values.probability(event));
    });
    // A house event, a 0 and an error are all part of the logic.
    if (typeof was === 'number' && typeof is === 'number' && was !== 0 && is !== 0) probabilities.set(id, is);
    else if (was !== is) return undefined;
  }
  return probabilities;
}

/** The exact values of the sequences whose diagrams are at hand, without cutsets. `before` is of no use afterwards. */
export function keptValues(before: CompiledModel, now: CompiledModel, slice?: Slice): SequenceRow[] {
  const probabilities = before.settings.success === 'exact' ? changedNumbers(before, now) : undefined;
  if (!probabilities) return [];
  const { initiators, sequences } = sliceOf(before.project, targetsOf(before.project, before.request), slice);
  return initiators
    .flatMap((origin) => {
      const rows = attempt(() => valuesOf(before, origin, probabilities));
      return rows instanceof ModelError ? [] : rows;
    })
    .filter(({ target }) => sequences.has(target));
}

function valuesOf(model: CompiledModel, origin: Initiator, probabilities: ReadonlyMap<Id, number>): SequenceRow[] {
  const { compiler, union, settings, project, resources } = model;
  const walk = model.walkOf(origin);
  if (walk.trees.some((tree) => walk.linksInto(tree).some(({ mode }) => mode !== 'direct'))) return [];
  const feeds = walk.trees.map((tree) => ({
    from: walk.expansion(tree),
    terms: walk.expansion(tree).sequences.flatMap(({ terms }) => terms),
  }));
  for (const variable of compiler.variables.byNode.values()) {
    if (variable.event === undefined) continue;
    variable.whenTrue = probabilities.get(variable.event)!;
    variable.whenFalse = 1 - variable.whenTrue;
  }
  const { frequency } = model.startOf(origin);
  const rows = withKeptDiagrams(jobOf(compiler, subjectOf(feeds, settings)), resources.cache, (solver) => {
    const trees = new TreeSolver(compiler, union, solver);
    return feeds.flatMap((feed, index) => {
      const disjoint = feed.terms.every(({ taken }) => taken.length === 0) || trees.areDisjoint([feed]);
      return sequencesOf(project.eventTrees[walk.trees[index]]).flatMap((place, number): SequenceRow[] => {
        const { terms } = feed.from.sequences[number];
        if (faultOf(terms) !== undefined) return [];
        const conditional = union.probability(solver, terms, disjoint);
        const figures = {
          value: times(frequency, conditional),
          conditional,
          rareEvent: NaN,
          mcub: NaN,
          cutsetCount: NaN,
        };
        const unit = origin.frequency === undefined ? 'probability' : 'per-year';
        return [
          {
            ...sequenceLabels(model, origin, place),
            ...figures,
            target: place.branch.id,
            name: place.name,
            unit,
            method: 'exact',
          },
        ];
      });
    });
  });
  return rows ?? [];
}
