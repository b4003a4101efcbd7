import { rankCutsets } from '../engine/cutsets/ranking';
import type { Analysis, Choice, Result } from '../engine/results';
import { byName } from '../model/names';
import type { Project } from '../model/project';
import type { ModelEvent } from '../model/schema';

export interface ListedCutset {
  initiatingEvent?: string;
  /** In the order of their names. */
  events: { event: ModelEvent; probability: number }[];
  choices: readonly Choice[];
  successModule?: number;
  value: number;
}

/** Lists the cutsets of an analysis, largest first, in the terms of its project. */
export function cutsetLister(project: Project, analysis: Analysis): (result: Result) => Generator<ListedCutset, void> {
  const { probabilities } = analysis;
  // Names are compared once here, and not again for each of a million cutsets.
  const ranked = [...analysis.events]
    .map(([variable, id]) => ({ variable, event: project.events[id], probability: probabilities[variable] }))
    .toSorted((a, b) => byName(a.event, b.event));
  const ranks = new Map(ranked.map(({ variable }, rank) => [variable, rank]));
  return function* (result) {
    for (const { source, variables, value } of rankCutsets(result.groups, probabilities)) {
      const events = variables
        .map((variable) => ranks.get(variable)!)
        .toSorted((a, b) => a - b)
        .map((rank) => ranked[rank]);
      const { initiatingEvent, choices, successModule } = source;
      yield { initiatingEvent, events, choices, successModule, value };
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
