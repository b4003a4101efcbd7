// Ties the warnings that put a number in doubt to the results that they concern, so that they go wherever those go.
import type { Diagnostic } from '../model/checks/diagnostic';
import { sequencesOf } from '../model/core/event-tree';
import { reachable } from '../model/base/graph';
import { addTo, groupBy } from '../model/base/maps';
import { locate } from '../model/core/places';
import type { RouteContext } from '../model/analysis/routes';
import type { Id } from '../model/kinds/types';
import type { Reservation, Result } from './results';

interface Bearing extends Omit<Reservation, 'code' | 'message'> {
  /** It concerns the one result that it is about, or all that its event tree leads to. */
  reach: 'result' | 'tree';
}

const LIST_LINK: Bearing = { reach: 'result', summary: 'cutsets may differ from direct linking', mayBeHigh: true };

const BEARINGS: Partial<Record<string, Bearing>> = {
  'link-not-logic': LIST_LINK,
  'link-boundary-conditions': LIST_LINK,
  'link-settings': LIST_LINK,
  'no-cutsets': { reach: 'result', summary: 'cutsets are lost', mayBeHigh: false },
  'fork-incomplete': { reach: 'tree', summary: 'a fork leaves paths out', mayBeHigh: false },
  'fork-overlap': { reach: 'tree', summary: 'the branches of a fork overlap', mayBeHigh: true },
  'fraction-shares-events': { reach: 'tree', summary: 'a fraction shares events with its path', mayBeHigh: true },
  'frozen-overlap': { reach: 'tree', summary: 'frozen inputs overlap', mayBeHigh: true },
};

export function withReservations(context: RouteContext, results: Result[], diagnostics: Diagnostic[]): Result[] {
  const byTarget = new Map<Id, Reservation[]>();
  const bearing = diagnostics.filter(({ code }) => code in BEARINGS);
  const scopeOf = ({ code, place }: Diagnostic): Id =>
    BEARINGS[code]!.reach === 'tree' ? treeOf(context, place!) : place!;
  for (const [scope, own] of groupBy(bearing, scopeOf)) {
    const targets = scope in context.project.eventTrees ? resultsFrom(context, scope) : [scope];
    for (const { code, message } of own) {
      const { summary, mayBeHigh } = BEARINGS[code]!;
      const reservation = { code, message, summary, mayBeHigh };
      for (const target of targets) addTo(byTarget, target, reservation);
    }
  }
  return results.map((result) =>
    byTarget.has(result.target) ? { ...result, reservations: byTarget.get(result.target) } : result,
  );
}

/** `place` is a branch, or an initiating event that starts a tree. */
function treeOf({ project }: RouteContext, place: Id): Id {
  const found = locate(project, place)!;
  return found.kind === 'branch' ? found.place.tree.id : project.initiatingEvents[place].eventTree!;
}

/** The sequences of a tree and of those that continue it, and their consequences. */
function resultsFrom({ project, links, outcomeOf }: RouteContext, tree: Id): Set<Id> {
  const trees = [...reachable([tree], (each) => links.treesAfter(each))];
  const sequences = trees.flatMap((each) => sequencesOf(project.eventTrees[each]));
  return new Set(sequences.flatMap((sequence) => [sequence.branch.id, ...outcomeOf(sequence).consequences]));
}
