// Counts and ranks the cutsets of groups whose paths may be bundled. A group is a ZBDD of cutsets together with a path,
// whose "choices" are the branches taken at forks of split fractions. A bundle is a choice that stands for several
// paths with the same logic, and whose fraction is their sum. Its group stands for a copy of the cutsets for each path.
import type { Choice, CutsetGroup } from '../types/results';
import { rootOf } from './cutset-diagram';
import { rankCutsets } from './ranking';

interface RankedCutset {
  group: CutsetGroup;
  variables: number[];
  /** The branches of the cutset's own path. None of them is a bundle. */
  choices: readonly Choice[];
  value: number;
}

/** The number of single paths that some choices stand for. */
export function pathCount(choices: readonly Choice[]): number {
  return choices.reduce((count, { bundle }) => count * (bundle?.count ?? 1), 1);
}

/**
 * Puts the choices on top of a group's diagram as further variables, so that ranking picks the paths too.
 * `addedChoices` has an entry for each new variable, which is undefined for one that picks a path of a bundle.
 */
function withChoices(
  group: CutsetGroup,
): Pick<CutsetGroup, 'diagram' | 'probabilities'> & { addedChoices: (Choice | undefined)[] } {
  const nodes = Array.from(group.diagram);
  const probabilities = [...group.probabilities];
  const addedChoices: (Choice | undefined)[] = [];
  // Adds a node on a new variable, and returns the node's index. A node is three numbers: its variable, the sets that
  // lack it (`low`), and the sets that hold it (`high`). Node 0 has no sets, and the last node is the root.
  const add = (weight: number, low: number, high: number, choice?: Choice): number => {
    addedChoices.push(choice);
    const variable = probabilities.push(weight) - 1;
    return nodes.push(variable, low, high) / 3 - 1;
  };
  // The group's factor already includes the outermost fractions. So an outermost branch weighs 1, and an outermost
  // bundle divides its sum out again, to leave the fractions of the path that is picked. For a bundle of the paths 0.1
  // and 0.3, the factor has 0.4, and picking the first path gives 0.4 × (1 / 0.4) × 0.1.
  const putAbove = (choices: readonly Choice[], below: number, isOutermost: boolean): number =>
    choices.reduceRight((rest, choice) => {
      const { bundle, fraction } = choice;
      if (!bundle) return add(isOutermost ? 1 : fraction, 0, rest, choice);
      const weight = isOutermost && fraction > 0 ? 1 / fraction : 1;
      // Each path gets a node, whose high child takes that path, and whose low child goes on to the later paths.
      return bundle.paths.reduceRight((later, path) => add(weight, later, putAbove(path, rest, false)), 0);
    }, below);
  putAbove(group.choices, rootOf(group.diagram), true);
  return { diagram: Int32Array.from(nodes), probabilities, addedChoices };
}

/** Yields the cutsets of all the groups, largest first. */
export function* rankGroups(groups: readonly CutsetGroup[]): Generator<RankedCutset, void> {
  const sources = groups.map((group) => {
    const { diagram, probabilities, factor, choices } = group;
    const isBundled = choices.some(({ bundle }) => bundle);
    const source = isBundled ? withChoices(group) : { diagram, probabilities, addedChoices: undefined };
    return { group, factor, ...source };
  });
  for (const { source, variables, value } of rankCutsets(sources)) {
    const { group, addedChoices } = source;
    // The added variables are numbered after the events. `variables` runs from the bottom of the diagram to its top.
    const eventCount = group.probabilities.length;
    yield addedChoices
      ? {
          group,
          variables: variables.filter((variable) => variable < eventCount),
          choices: variables.toReversed().flatMap((variable) => addedChoices[variable - eventCount] ?? []),
          value,
        }
      : { group, variables, choices: group.choices, value };
  }
}
