// Compares the cutsets of a result under two kinds of linking: a stored link, which continues the cutset list of an
// earlier event tree, and direct linking, which solves the logic of both trees together.
import { rowOf, type Result, type ResultRow } from '../engine/types/results';
import { cutsetLister, type ListedCutset } from '../formats/results/cutset-list';
import { formatCount } from '../model/base/format-number';
import { ModelError } from '../model/base/model-error';
import type { Project } from '../model/core/project';

/** The cutsets that one kind of linking gives and the other does not. */
export interface Difference {
  count: number;
  /** The largest of the cutsets. */
  rows: ListedCutset[];
}

/** `gained` are the cutsets that only the stored link gives, and `lost` are those that only direct linking gives. */
export interface Comparison {
  direct: ResultRow;
  gained: Difference;
  lost: Difference;
}

const MAX_COMPARED = 1_000_000;
const MAX_SHOWN = 500;

/** `start` is the event that initiates a gate's failure, and `choices` are the branches with split fractions. */
function cutsetKey({ initiatingEvent, start, events, choices }: ListedCutset): string {
  return [initiatingEvent, start?.id, ...events.map(({ id }) => id), ...choices.map(({ branch }) => branch)].join(' ');
}

export function compare(project: Project, linked: Result, direct: Result): Comparison {
  const largerCount = Math.max(linked.cutsetCount, direct.cutsetCount);
  // Only a result that continues a cutset list has `sameAsDirect`. Under direct linking, that list is a frozen input.
  if (direct.sameAsDirect !== undefined) {
    throw new ModelError(
      'This result cannot be compared with direct linking, since it continues a frozen input. ' +
        'A frozen input is only a list of cutsets, and has no logic that could be solved directly.',
    );
  }
  if (direct.unsolved !== undefined) throw new ModelError(`With direct linking it is not solved: ${direct.unsolved}.`);
  if (!(largerCount <= MAX_COMPARED)) {
    throw new ModelError(
      `There are ${formatCount(largerCount)} cutsets, and at most ${formatCount(MAX_COMPARED)} can be compared. Set a cutoff.`,
    );
  }
  const list = cutsetLister(project);
  const onlyIn = (one: Result, other: Result): Difference => {
    const keys = new Set<string>();
    for (const cutset of list(other)) keys.add(cutsetKey(cutset));
    const difference: Difference = { count: 0, rows: [] };
    for (const cutset of list(one)) {
      if (keys.has(cutsetKey(cutset))) continue;
      difference.count++;
      if (difference.count <= MAX_SHOWN) difference.rows.push({ ...cutset, rank: difference.count });
    }
    return difference;
  };
  return { direct: rowOf(direct), gained: onlyIn(linked, direct), lost: onlyIn(direct, linked) };
}
