// Turns the cutsets of a frozen list (one read from an exported results file) into diagrams, and finds out what their
// factors mean. A group is the cutsets with the same initiating event, split fractions and factor.
//
// The factor f stands for a sequence's successes, and the file has one field, `successModule`, for two kinds. A true
// success module multiplies the whole minimal cutset upper bound (MCUB), which gives f·(1 − Π(1 − p)). The factor of
// process flags multiplies each cutset, which gives 1 − Π(1 − f·p). The file's own MCUB shows which was meant.
import type { FrozenGroup, FrozenList } from '../../model/analysis/frozen-file';
import { perObject, sumOf } from '../../model/base/maps';
import { extract } from '../cutsets/cutset-diagram';
import { summarise, withFlagFactor } from '../cutsets/summary';
import { NONE, UNIT, Zbdd } from '../diagrams/zbdd';
import { times } from '../types/arithmetic';
import type { CutsetDiagram } from '../types/cutsets';

/** Two MCUBs count as the same if they differ by less than this share. */
const TOLERANCE = 1e-9;

/** The variables of the diagram are `events`, by name. */
export function diagramOf({ cutsets }: FrozenGroup, events: readonly string[]): CutsetDiagram {
  const levels = new Map(events.map((name, level) => [name, level]));
  const zbdd = new Zbdd();
  // A family is a set of cutsets in the ZBDD. Each cutset starts as one of its own, built from its last level up.
  const families = cutsets.map((names) =>
    [...new Set(names)]
      .map((name) => levels.get(name)!)
      .toSorted((a, b) => b - a)
      .reduce((rest, level) => zbdd.node(level, NONE, rest), UNIT),
  );
  // The families are united in pairs, so that no large family is copied once for each cutset. Each union joins the end
  // of the queue, so the last entry has them all.
  for (let at = 0; at + 1 < families.length; at += 2) families.push(zbdd.union(families[at], families[at + 1]));
  return extract(zbdd, zbdd.minimal(families.at(-1) ?? NONE), new Int32Array(zbdd.table.size));
}

export function fractionOf({ branches }: FrozenGroup): number {
  return branches.reduce((product, { fraction }) => times(product, fraction), 1);
}

/**
 * Whether the factors of a list are those of process flags, and whether its cutsets then give the MCUB in its file.
 * They do not if a factor is both a module and flags, or if two paths have the same factor, since those become one
 * group.
 */
export const factorsOf = perObject((list: FrozenList): { areFlags: boolean; giveMcub: boolean } => {
  const all = [...list.groups].flatMap(([initiator, groups]) => groups.map((group) => ({ initiator, group })));
  if (all.every(({ group }) => (group.successModule ?? 1) === 1)) return { areFlags: false, giveMcub: true };
  const events = [...list.events.keys()];
  const probabilities = [...list.events.values()].map(({ probability }) => probability);
  const parts = all.map(({ initiator, group }) => {
    const { successModule: factor = 1 } = group;
    const summary = summarise({ diagram: diagramOf(group, events), events }, probabilities);
    const share = (list.frequencies.get(initiator ?? '') ?? 1) * fractionOf(group) * factor;
    // `withFlagFactor` gives its MCUB divided by the factor, so the factor in `share` is not counted twice.
    return { asModule: share * summary.mcub, asFlags: share * withFlagFactor(summary, factor).mcub };
  });
  const givesMcub = (areFlags: boolean): boolean => {
    const mcub = sumOf(parts.map(({ asModule, asFlags }) => (areFlags ? asFlags : asModule)));
    // While a number is missing, nothing speaks against either reading.
    return !(Math.abs(mcub - list.mcub) > TOLERANCE * list.mcub);
  };
  // The list's own success treatment is tried first. It can mislead, since a factor may have come through a link.
  for (const areFlags of [list.appliesFlags, !list.appliesFlags])
    if (givesMcub(areFlags)) return { areFlags, giveMcub: true };
  return { areFlags: list.appliesFlags, giveMcub: false };
});
