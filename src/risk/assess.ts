// From the results of a run to what decisions rest on. It only adds and compares, so the page can do it too.
import { resultKey, type ResultRow, type SequenceRow } from '../engine/types/results';
import { initiatorsOf, Links, type Initiator } from '../model/analysis/links';
import { outcomeReader, type Outcome } from '../model/analysis/outcomes';
import { caseOf, settingsOf, valuesOf, type Request } from '../model/analysis/request';
import { Routes, type RouteContext } from '../model/analysis/routes';
import { cached, groupBy } from '../model/base/maps';
import { capitalise } from '../model/base/names';
import { diagnosticAt, type Diagnostic } from '../model/checks/diagnostic';
import { fieldProblems } from '../model/checks/number-fields';
import { sequencesOf, type BranchPlace, type SequencePlace } from '../model/core/event-tree';
import { describe } from '../model/core/places';
import { sorted, type Project } from '../model/core/project';
import { usesOfElement } from '../model/core/usage';
import type { Criterion, Id } from '../model/kinds/types';
import { orUnknown, type Values } from '../model/numbers/values';
import { judge, worstStatus, type NumberOf, type Status, type Verdict, type VerdictWarning } from './criteria';
import { condense, sharesReservation } from './reservations';
import { riskOf, type Risk } from './risk';

export interface Assessment {
  risks: Risk[];
  verdicts: Verdict[];
  /** By `resultKey`: the worst status of each result that a criterion holds against a limit. */
  statuses: Map<string, Status>;
  /** The sequences and consequences that an initiating event outside the run leads to. */
  partial: ReadonlySet<Id>;
  /** A warning for each criterion that the run has no result for. */
  unjudged: Diagnostic[];
}

/** `rows` were solved from `project`, or from one that differs only in its criteria and its words. */
export function assess(project: Project, request: Request, rows: readonly ResultRow[]): Assessment {
  const values = valuesOf(project, request);
  const numberOf: NumberOf = (quantity = null, unit) =>
    orUnknown(() => (unit ? values.in(quantity, unit === 'per-year' ? 'per year' : unit) : values.of(quantity)));
  const read = outcomeReader(project, values);
  const outcomes = new Map<Id, Outcome>();
  const outcomeOf = (place: BranchPlace): Outcome => cached(outcomes, place.branch.id, () => read(place));
  const context = { project, outcomeOf, links: new Links(project, outcomeOf), linking: request.linking };
  const chosen = caseOf(project, request)?.initiatingEvents;
  const measured = Object.keys(project.measures).length > 0;
  const reached = measured || chosen ? sequencesReached(context) : [];
  const risks = measured ? risksOf(context, reached, rows, numberOf) : [];
  const partial = new Set(
    reached
      .filter(({ origin }) => chosen && !chosen.includes(origin.id))
      .flatMap(({ id, outcome }) => [id, ...outcome.consequences, ...outcome.undecided]),
  );
  const judged = { rows, risks, numberOf, partial, settings: settingsOf(project, request) };
  const criteria = sorted(project.criteria);
  const verdicts = criteria.flatMap((criterion) =>
    judge(criterion, judged, doubtsAbout(project, values, criterion, reached)),
  );
  const unjudged = criteria
    .filter((each) => !verdicts.some(({ criterion }) => criterion === each))
    .map(({ id, limit }) => {
      const subject = describe(project, limit.type === 'result' ? limit.target : limit.measure);
      return diagnosticAt(
        project,
        id,
        'warning',
        'not-judged',
        `it is not judged, since this run has no result for ${subject}`,
      );
    });
  const checks = verdicts.flatMap((verdict) => verdict.checks).filter(({ row }) => row);
  const statuses = [...groupBy(checks, ({ row }) => resultKey(row!))].map(
    ([key, own]) => [key, worstStatus(own.map(({ status }) => status))] as const,
  );
  return { risks, verdicts, statuses: new Map(statuses), partial, unjudged };
}

interface Reached {
  id: Id;
  place: SequencePlace;
  origin: Initiator;
  outcome: Outcome;
}

/** Every sequence from every initiating event that leads to it, whether the run solves it or not. */
function sequencesReached({ project, links, outcomeOf }: RouteContext): Reached[] {
  return initiatorsOf(project).flatMap((origin) =>
    [...links.treesFrom(origin)]
      .flatMap((tree) => sequencesOf(project.eventTrees[tree]))
      .map((place) => ({ id: place.branch.id, place, origin, outcome: outcomeOf(place) })),
  );
}

/** What the model alone says against a verdict: a bad number in the criterion, or shares that its target's rule reads. */
function doubtsAbout(project: Project, values: Values, criterion: Criterion, reached: Reached[]): VerdictWarning[] {
  const own = fieldProblems(project, values, criterion.id, usesOfElement('criteria', criterion));
  const { limit } = criterion;
  const ruledBy = limit.type === 'result' ? project.consequences[limit.target]?.rule?.measure : undefined;
  const ofShares = reached.flatMap(({ place, outcome }) => {
    const shares = outcome.distributions.get(ruledBy ?? '');
    return shares
      ? sharesReservation(`sequence ${place.name} of ${place.tree.name}`, project.measures[ruledBy!], shares)
      : [];
  });
  return [...own.map(({ cause }) => ({ message: `${capitalise(cause)}.`, mayBeHigh: true })), ...condense(ofShares)];
}

function risksOf(context: RouteContext, reached: Reached[], rows: readonly ResultRow[], numberOf: NumberOf): Risk[] {
  const { project } = context;
  const routes = new Map(initiatorsOf(project).map((origin) => [origin.id, new Routes(context, origin)]));
  const outcomes = new Map(reached.map(({ id, outcome }) => [id, outcome]));
  const solved = new Set(rows.map(resultKey));
  const unsolved = reached.filter(({ id, origin }) => !solved.has(resultKey({ target: id, initiator: origin })));
  const sequences = rows.filter((row): row is SequenceRow => row.kind === 'sequence');
  const scopes = groupBy(sequences, ({ unit, initiator }) => (unit === 'per-year' ? '' : initiator!.id));
  return sorted(project.measures).flatMap((measure) => {
    const amountAt = (id: Id): number | number[] | undefined =>
      outcomes.get(id)?.measures.get(measure.id) ?? outcomes.get(id)?.distributions.get(measure.id);
    return [...scopes].flatMap(([scope, own]) => {
      const partial = unsolved.some(
        ({ id, origin }) => (origin.frequency === undefined ? origin.id : '') === scope && amountAt(id) !== undefined,
      );
      return (
        riskOf(measure, own, {
          amountOf: ({ target }) => amountAt(target),
          numberOf,
          partial,
          routesOf: (id) => routes.get(id)!,
        }) ?? []
      );
    });
  });
}
