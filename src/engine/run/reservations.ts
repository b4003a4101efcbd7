// Some warnings mean that a number may be wrong. This attaches each of them, as a reservation, to the results that it
// concerns, so that totals, verdicts and reports can carry it along.
import { resultsFrom } from '../../model/analysis/affected';
import type { Diagnostic } from '../../model/checks/diagnostic';
import { addTo, groupBy } from '../../model/base/maps';
import { locate } from '../../model/core/places';
import { receiversOf, sourceOf } from '../../model/analysis/links';
import type { RouteContext } from '../../model/analysis/routes';
import type { Id } from '../../model/kinds/types';
import type { Reservation, Result } from '../types/results';

interface ReservationKind extends Omit<Reservation, 'code' | 'message'> {
  /** A warning concerns one result, all that its event tree leads to, or a consequence and all that continues it. */
  reach: 'result' | 'tree' | 'consequence';
}

// Where `mayBeHigh` is false, the number can only be too low.
const LIST_LINK = { reach: 'result', summary: 'cutsets may differ from direct linking', mayBeHigh: true } as const;

const KINDS: Partial<Record<string, ReservationKind>> = {
  'link-not-logic': LIST_LINK,
  'link-boundary-conditions': LIST_LINK,
  'link-settings': LIST_LINK,
  'not-averaged': { reach: 'result', summary: 'not wholly a time average', mayBeHigh: true },
  'cutoff-raised': { reach: 'result', summary: 'the cutoff was not reached', mayBeHigh: false },
  'no-cutsets': { reach: 'result', summary: 'cutsets are lost', mayBeHigh: false },
  'rule-not-applied': { reach: 'result', summary: 'a cutset rule is not applied', mayBeHigh: true },
  'fork-incomplete': { reach: 'tree', summary: 'a fork leaves paths out', mayBeHigh: false },
  'fork-overlap': { reach: 'tree', summary: 'the branches of a fork overlap', mayBeHigh: true },
  'fraction-shares-events': { reach: 'tree', summary: 'a fraction shares events with its path', mayBeHigh: true },
  'frozen-after-rules': { reach: 'tree', summary: 'cutset rules may act twice', mayBeHigh: true },
  'frozen-overlap': { reach: 'tree', summary: 'frozen inputs overlap', mayBeHigh: true },
  'rule-without-value': {
    reach: 'consequence',
    summary: 'a rule passes over sequences with no value',
    mayBeHigh: false,
  },
};

export function withReservations(context: RouteContext, results: Result[], diagnostics: Diagnostic[]): Result[] {
  const byTarget = new Map<Id, Reservation[]>();
  const relevant = diagnostics.filter(({ code }) => code in KINDS);
  // The scope is the event tree, result or consequence that a warning starts from.
  const scopeOf = ({ code, place }: Diagnostic): Id =>
    KINDS[code]!.reach === 'tree' ? treeOf(context, place!) : place!;
  for (const [scope, warnings] of groupBy(relevant, scopeOf)) {
    const direct = scope in context.project.eventTrees ? resultsFrom(context, [scope]) : [scope];
    for (const { code, message } of warnings) {
      const { reach, ...kind } = KINDS[code]!;
      const reservation = { code, message, ...kind };
      const targets = reach === 'consequence' ? resultsFrom(context, treesTaking(context, scope)).add(scope) : direct;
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

/** The event trees that have a link whose input includes the consequence. */
function treesTaking({ project }: RouteContext, consequence: Id): Id[] {
  const receivers = receiversOf(project, (input) => sourceOf(project, input).ends.has(consequence));
  return receivers.map(({ eventTree }) => eventTree);
}
