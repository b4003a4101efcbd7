// Lists the cutsets that a result holds as diagrams, one at a time. A result's cutsets are in "groups", each of which
// has one diagram, one initiating event and one set of other factors.
import { cutsetWithin } from '../../engine/cutsets/cutset-diagram';
import { rankGroups } from '../../engine/cutsets/bundled-cutsets';
import { hasCutset } from '../../engine/cutsets/selection';
import type { Choice, Result, StartingEvent } from '../../engine/types/results';
import { withCommonCauses } from '../../model/numbers/common-cause';
import { sorted, type Project } from '../../model/core/project';
import type { Id } from '../../model/kinds/types';

export interface ListedCutset {
  /** The largest cutset has rank 1. */
  rank: number;
  initiatingEvent?: string;
  /** In the order of their names. */
  events: { id: Id; name: string; probability: number }[];
  /** In a failure frequency, this is the event whose failure completes the cutset. */
  start?: StartingEvent;
  /** The branches that its path takes at forks of split fractions. */
  choices: readonly Choice[];
  /**
   * A group can stand for several paths with one bundled choice. `choices` is then the one path of this cutset, and
   * this has the group's own choices, by which the group can be found again.
   */
  bundled?: Pick<Choice, 'branch' | 'fraction'>[];
  successModule?: number;
  /** After a stored link, these are the events of the input's cutset that this cutset continues. */
  fromInput?: Id[];
  /** The names of the cutset rules that rewrote it, if any did. */
  changedBy?: string[];
  value: number;
}

/** Gives a function that lists the cutsets of a result, the largest first, with their events named. */
export function cutsetLister(model: Project): (result: Result) => Generator<ListedCutset, void> {
  const project = withCommonCauses(model);
  // Names are compared once here, and not again for each of a million cutsets.
  const nameOrder = new Map(sorted(project.events).map(({ id }, index) => [id, index]));
  return function* (result) {
    let rank = 0;
    for (const { group, variables, choices, value } of rankGroups(result.groups)) {
      const { initiatingEvent, start, successModule, inputs, events: ids, probabilities } = group;
      const events = variables
        .toSorted((a, b) => nameOrder.get(ids[a])! - nameOrder.get(ids[b])!)
        .map((variable) => ({
          id: ids[variable],
          name: project.events[ids[variable]].name,
          probability: ids[variable] === start?.id ? start.probability : probabilities[variable],
        }));
      // The set is made only if one of the next two look-ups needs it.
      const eventIds = (inputs ?? group.changedBy) && new Set(variables.map((variable) => ids[variable]));
      const fromInput = inputs?.map((input) => cutsetWithin(input, eventIds!)).find((found) => found !== undefined);
      const rules = group.changedBy?.flatMap(({ rule, list }) => (hasCutset(list, eventIds!) ? rule : []));
      const changedBy = rules?.length ? rules : undefined;
      const bundled =
        choices === group.choices ? undefined : group.choices.map(({ branch, fraction }) => ({ branch, fraction }));
      yield {
        rank: ++rank,
        initiatingEvent,
        events,
        start,
        choices,
        bundled,
        successModule,
        fromInput,
        changedBy,
        value,
      };
    }
  };
}

/** The next `count` items. Unlike a loop that breaks, it leaves the iterator open. */
export function* take<T>(items: Iterator<T>, count: number): Generator<T, void> {
  for (let taken = 0; taken < count; taken++) {
    const next = items.next();
    if (next.done) return;
    yield next.value;
  }
}
