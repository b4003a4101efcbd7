// A group of cutsets whose choices hold a bundle stands for one list for each path of that bundle.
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

/** Puts the choices on top of a group's diagram as further variables, so that ranking picks the paths too. */
function withChoices(
  group: CutsetGroup,
): Pick<CutsetGroup, 'diagram' | 'probabilities'> & { added: (Choice | undefined)[] } {
  const nodes = Array.from(group.diagram);
  const probabilities = [...group.probabilities];
  const added: (Choice | undefined)[] = [];
  const add = (weight: number, low: number, high: number, choice?: Choice): number => {
    added.push(choice);
    return nodes.push(probabilities.push(weight) - 1, low, high) / 3 - 1;
  };
  // The group's factor has the fractions of its own choices already, so only those inside its bundles weigh anything.
  const above = (choices: readonly Choice[], below: number, isOwn: boolean): number =>
    choices.reduceRight((rest, choice) => {
      const { bundle, fraction } = choice;
      if (!bundle) return add(isOwn ? 1 : fraction, 0, rest, choice);
      const weight = isOwn && fraction > 0 ? 1 / fraction : 1;
      return bundle.paths.reduceRight((later, path) => add(weight, later, above(path, rest, false)), 0);
    }, below);
  above(group.choices, rootOf(group.diagram), true);
  return { diagram: Int32Array.from(nodes), probabilities, added };
}

/** Yields the cutsets of all the groups, largest first. */
export function* rankGroups(groups: readonly CutsetGroup[]): Generator<RankedCutset, void> {
  const sources = groups.map((group) => {
    const { diagram, probabilities, factor, choices } = group;
    const isBundled = choices.some(({ bundle }) => bundle);
    return { group, factor, ...(isBundled ? withChoices(group) : { diagram, probabilities, added: undefined }) };
  });
  for (const { source, variables, value } of rankCutsets(sources)) {
    const { group, added } = source;
    const { length } = group.probabilities;
    yield added
      ? {
          group,
          variables: variables.filter((variable) => variable < length),
          choices: variables.toReversed().flatMap((variable) => added[variable - length] ?? []),
          value,
        }
      : { group, variables, choices: group.choices, value };
  }
}
