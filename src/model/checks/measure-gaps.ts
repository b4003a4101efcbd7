// A measure is a scale of harm, such as fatalities. This warns of three ways in which a sequence's value on it can make
// a result lower than the analyst expects: a hidden tail of a distribution, a value that a linked tree replaces, and a
// missing value that a consequence's rule needs.
import type { Links } from '../analysis/links';
import { measureOf } from '../analysis/outcomes';
import { reachable } from '../base/graph';
import { listNames } from '../base/names';
import { allSequences, sequenceTitle } from '../core/event-tree';
import type { Project } from '../core/project';
import type { Id, Measure } from '../kinds/types';
import type { Values } from '../numbers/values';
import { diagnosticAt, type Diagnostic } from './diagnostic';

export function measureGaps(project: Project, values: Values, links: Links, measure: Measure): Diagnostic[] {
  const sequences = allSequences(project).map((place) => ({
    id: place.branch.id,
    tree: place.tree.id,
    name: sequenceTitle(place),
    /** The linked trees in which it continues. */
    next: links.continuationsOf(place).map(({ eventTree }) => eventTree),
    ...measureOf(project, values, place, measure),
  }));
  const treesFrom = (first: Id[]): Id[] => [...reachable(first, (tree) => links.treesAfter(tree))];
  const found: Diagnostic[] = [];
  const warn = (place: Id, code: string, cause: string): void =>
    void found.push(diagnosticAt(project, place, 'warning', code, cause));
  const valued = sequences.filter(({ amount }) => amount !== undefined);

  for (const { id } of valued.filter(({ hidesTail }) => hidesTail))
    warn(
      id,
      'tail-hidden',
      `it takes ${measure.name} from the consequence with the worst mean, though another of its consequences is more likely to reach a bad value. Give the sequence shares of its own`,
    );

  // The trees in which a value is the sum of the contributions along a path.
  const summing = new Set(valued.filter(({ source }) => source === 'path').map(({ tree }) => tree));
  for (const tree of summing) {
    const earlier = valued.find(({ amount, next }) => amount !== 0 && treesFrom(next).includes(tree));
    if (earlier)
      warn(
        tree,
        'value-replaced',
        `its contributions to ${measure.name} are added up from 0, and their sum replaces the value of ${earlier.name}, which it continues. Give its sequences values of their own`,
      );
  }

  // A sequence needs no value if an earlier or a later one on its path has one.
  const inheriting = new Set(treesFrom(valued.flatMap(({ next }) => next)));
  const measuredTrees = new Set(valued.map(({ tree }) => tree));
  const lacking = sequences
    .filter(({ amount, tree }) => amount === undefined && !inheriting.has(tree))
    .filter(({ next }) => !treesFrom(next).some((tree) => measuredTrees.has(tree)))
    .map(({ name }) => name);
  for (const { id, rule } of Object.values(project.consequences))
    if (rule?.measure === measure.id && lacking.length > 0)
      warn(
        id,
        'rule-without-value',
        `its rule passes over each sequence that has no value of ${measure.name}: ${listNames(lacking, 4)}`,
      );
  return found;
}
