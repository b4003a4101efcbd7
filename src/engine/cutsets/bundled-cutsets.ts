// Counts and ranks the cutsets of groups whose paths may be bundled (see `Choice`). Such a group stands for one copy of
// its cutsets for each path of the bundle.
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
  const add = (weight: number, low: number, high: number, choice?: Choice): number => {
    addedChoices.push(choice);
    return nodes.push(probabilities.push(weight) - 1, low, high) / 3 - 1;
  };
  // The group's factor already includes the outermost fractions. So an outermost branch weighs 1, and an outermost
  // bundle divides its sum out again, to leave the fractions of the path that is picked.
  const putAbove = (choices: readonly Choice[], below: number, isOutermost: boolean): number =>
    choices.reduceRight((rest, choice) => {
      const { bundle, fraction } = choice;
      if (!bundle) return add(isOutermost ? 1 : fraction, 0, rest, choice);
      const weight = isOutermost && fraction > 0 ? 1 / fraction : 1;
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
