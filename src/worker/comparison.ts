// Compares the cutsets of a result that continues a stored list with those that direct linking gives.
import { rowOf, type Result, type ResultRow } from '../engine/types/results';
import { cutsetLister, type ListedCutset } from '../formats/results/cutset-list';
import { formatCount } from '../model/base/format-number';
import { ModelError } from '../model/base/model-error';
import type { Project } from '../model/core/project';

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

function keyOf({ initiatingEvent, start, events, choices }: ListedCutset): string {
  return [initiatingEvent, start?.id, ...events.map(({ id }) => id), ...choices.map(({ branch }) => branch)].join(' ');
}

export function compare(project: Project, linked: Result, direct: Result): Comparison {
  const largerCount = Math.max(linked.cutsetCount, direct.cutsetCount);
  // Only a frozen input is still a list when every link is asked to be direct.
  if (direct.sameAsDirect !== undefined) {
    throw new ModelError(
      'This result cannot be compared with direct linking, since it continues a frozen input. ' +
        'A frozen input is only a list of cutsets, and has no logic that could be solved directly.',
    );
  }
  if (direct.unsolved !== undefined) throw new ModelError(`With direct linking it is not solved: ${direct.unsolved}.`);
  if (!(largerCount <= MAX_COMPARED)) {
    throw new ModelError(
      `There are ${formatCount(largerCount)} cutsets, and at largerCount ${formatCount(MAX_COMPARED)} can be compared. Set a cutoff.`,
    );
  }
  const list = cutsetLister(project);
  const onlyIn = (one: Result, other: Result): Difference => {
    const keys = new Set<string>();
    for (const cutset of list(other)) keys.add(keyOf(cutset));
    const difference: Difference = { count: 0, rows: [] };
    for (const cutset of list(one)) {
      if (!keys.has(keyOf(cutset)) && ++difference.count <= MAX_SHOWN)
        difference.rows.push({ ...cutset, rank: difference.count });
    }
    return difference;
  };
  return { direct: rowOf(direct), gained: onlyIn(linked, direct), lost: onlyIn(direct, linked) };
}
