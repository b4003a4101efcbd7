// The largest cutsets of a result, and its events with the highest Fussell-Vesely importance. They are read from its
// cutset diagrams, so nothing is solved again.
import { mcubsHolding } from '../../engine/measures/mcub-sensitivity';
import type { CutsetDiagram } from '../../engine/types/cutsets';
import type { Result } from '../../engine/types/results';
import { cached } from '../../model/base/maps';
import { byName } from '../../model/base/names';
import type { Project } from '../../model/core/project';
import type { Id } from '../../model/kinds/types';
import { withCommonCauses } from '../../model/numbers/common-cause';
import { LEADING } from '../../risk/summary';
import { cutsetLister, take } from './cutset-list';
import { reviewCutsets, type ReviewedCutset } from './cutset-review';

export interface LeadingEvent {
  id: Id;
  name: string;
  probability: number;
  fussellVesely: number;
}

export interface Leading {
  cutsets: ReviewedCutset[];
  events: LeadingEvent[];
}

/**
 * Gives at most `most` cutsets and as many events. `all` has the results of the run, to find each cutset's sequences.
 */
export function leadingOf(
  project: Project,
  all: readonly Result[],
  result: Result,
  most = LEADING,
  list = cutsetLister(project),
): Leading {
  const cutsets = [...take(reviewCutsets(project, all, result, list), most)];
  return { cutsets, events: most > 0 && result.mcub > 0 ? rankedEvents(project, result).slice(0, most) : [] };
}

/** An event's importance is the MCUB of the cutsets that hold it, as a share of the result's MCUB. */
function rankedEvents(project: Project, { groups, mcub }: Result): LeadingEvent[] {
  const { events } = withCommonCauses(project);
  const ranked = new Map<Id, LeadingEvent>();
  // The paths through a tree of split fractions are many, but share a few diagrams.
  const mcubsByDiagram = new Map<CutsetDiagram, Map<Id, number>>();
  for (const group of groups) {
    // The factor of process flags belongs inside the MCUB, so it is applied there, and divided out of `group.factor`.
    const flagFactor = group.flagFactor || 1;
    const holding =
      flagFactor === 1
        ? cached(mcubsByDiagram, group.diagram, () => mcubsHolding(group))
        : mcubsHolding(group, flagFactor);
    for (const [id, mcubHolding] of holding) {
      const newEntry = (): LeadingEvent => {
        const probability =
          id === group.start?.id ? group.start.probability : group.probabilities[group.events.indexOf(id)];
        return { id, name: events[id].name, probability, fussellVesely: 0 };
      };
      cached(ranked, id, newEntry).fussellVesely += (group.factor * mcubHolding) / flagFactor / mcub;
    }
  }
  // Twelve digits drop the noise of the sums, so that equal importances tie and are ordered by name.
  return [...ranked.values()]
    .map((each) => ({ ...each, fussellVesely: Number(Math.min(each.fussellVesely, 1).toPrecision(12)) }))
    .toSorted((a, b) => b.fussellVesely - a.fussellVesely || byName(a, b));
}
