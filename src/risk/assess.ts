// Works out the risk of each measure, and the verdict of each acceptance criterion, from the results of a run. It
// solves nothing, so the page can do it too. A measure is a size of harm, such as fatalities, and a reservation is a
// warning that a number may be wrong or incomplete.
import { resultKey, type Reservation, type ResultRow, type SequenceRow } from '../engine/types/results';
import { initiatorsOf, Links, type Initiator } from '../model/analysis/links';
import { outcomeReader, type Outcome } from '../model/analysis/outcomes';
import { caseOf, settingsOf, valuesOf, type Request, type ResolvedSettings } from '../model/analysis/request';
import { Routes, type RouteContext } from '../model/analysis/routes';
import { cached, groupBy } from '../model/base/maps';
import { capitalise } from '../model/base/names';
import { diagnosticAt, type Diagnostic } from '../model/checks/diagnostic';
import { measureGaps } from '../model/checks/measure-gaps';
import { fieldProblems } from '../model/checks/number-checks';
import { sequencesOf, type BranchPlace, type SequencePlace } from '../model/core/event-tree';
import { describe } from '../model/core/places';
import { sorted, type Project } from '../model/core/project';
import { usesOfElement } from '../model/core/usage';
import type { Criterion, Id, Measure } from '../model/kinds/types';
import { orUnknown, type Values } from '../model/numbers/values';
import { judge, worstStatus, type NumberOf, type Status, type Verdict, type VerdictWarning } from './criteria';
import { condense, sharesReservation, tooLow } from './reservations';
import { riskOf, type Risk } from './risk';
import { hasFrequency } from '../model/analysis/frequency-gates';

export interface Assessment {
  risks: Risk[];
  verdicts: Verdict[];
  /** By `resultKey`, the worst status of each result that a criterion sets a limit on. */
  statuses: Map<string, Status>;
  /** The sequences and consequences that an initiating event outside the run leads to. */
  partial: ReadonlySet<Id>;
  /** A warning for each criterion that the run has no result for. */
  unjudged: Diagnostic[];
  settings: ResolvedSettings;
}

/** One sequence, as one initiating event reaches it. */
interface Reached {
  id: Id;
  place: SequencePlace;
  initiator: Initiator;
  outcome: Outcome;
}

interface Context extends RouteContext {
  values: Values;
  numberOf: NumberOf;
  /** Every sequence from every initiating event, whether the run solves it or not. */
  reached: Reached[];
}

/** `rows` were solved from `project`, or from a project that differs only in what affects no result. */
export function assess(project: Project, request: Request, rows: readonly ResultRow[]): Assessment {
  // A case that lists no initiating events solves them all.
  const chosenInitiators = caseOf(project, request)?.initiatingEvents;
  const needsSequences = chosenInitiators !== undefined || Object.keys(project.measures).length > 0;
  const context = contextOf(project, request, needsSequences);
  const risks = sorted(project.measures).flatMap((measure) => risksOf(context, measure, rows));
  const partial = new Set(
    context.reached
      .filter(({ initiator }) => chosenInitiators && !chosenInitiators.includes(initiator.id))
      .flatMap(({ id, outcome }) => [id, ...outcome.consequences, ...outcome.undecided]),
  );
  const settings = settingsOf(project, request);
  const run = { rows, risks, partial, settings, numberOf: context.numberOf };
  const criteria = sorted(project.criteria);
  const verdicts = criteria.flatMap((criterion) => judge(criterion, run, warningsAbout(context, criterion)));
  const unjudged = criteria
    .filter((each) => !verdicts.some(({ criterion }) => criterion === each))
    .map(({ id, limit }) => {
      const subject = describe(project, limit.type === 'result' ? limit.target : limit.measure);
      const cause = `it is not judged, since this run has no result for ${subject}`;
      return diagnosticAt(project, id, 'warning', 'not-judged', cause);
    });
  const checks = verdicts.flatMap((verdict) => verdict.checks).filter(({ row }) => row);
  const statuses = [...groupBy(checks, ({ row }) => resultKey(row!))].map(
    ([key, own]) => [key, worstStatus(own.map(({ status }) => status))] as const,
  );
  return { risks, verdicts, statuses: new Map(statuses), partial, unjudged, settings };
}

/** Listing the sequences of a plant takes time, so it is done only if `needsSequences`. */
function contextOf(project: Project, request: Request, needsSequences: boolean): Context {
  const values = valuesOf(project, request);
  const numberOf: NumberOf = (quantity = null, unit) =>
    orUnknown(() => (unit ? values.in(quantity, unit === 'per-year' ? 'per year' : unit) : values.of(quantity)));
  const [read, outcomes] = [outcomeReader(project, values), new Map<Id, Outcome>()];
  const outcomeOf = (place: BranchPlace): Outcome => cached(outcomes, place.branch.id, () => read(place));
  const links = new Links(project, outcomeOf);
  const reached = (needsSequences ? initiatorsOf(project) : []).flatMap((initiator) =>
    [...links.treesFrom(initiator)]
      .flatMap((tree) => sequencesOf(project.eventTrees[tree]))
      .map((place) => ({ id: place.branch.id, place, initiator, outcome: outcomeOf(place) })),
  );
  return { project, outcomeOf, links, linking: request.linking, values, numberOf, reached };
}

/**
 * The model's warnings that a measure may be too low, as reservations. That about a consequence's rule is left out,
 * since the engine attaches it to the results of that consequence.
 */
function gapsOf({ project, values, links }: Context, measure: Measure): Reservation[] {
  return measureGaps(project, values, links, measure)
    .filter(({ code }) => code !== 'rule-without-value')
    .map(({ code, message }) => tooLow(code, 'a value may be too low', message));
}

/**
 * Finds the reasons to doubt a verdict that show without results: a bad number in the criterion, or in the measure that
 * the rule of its consequence reads.
 */
function warningsAbout(context: Context, criterion: Criterion): VerdictWarning[] {
  const { project, values, reached } = context;
  const { id, limit } = criterion;
  const own = fieldProblems(project, values, id, usesOfElement('criteria', criterion)).map(({ cause }) => ({
    message: `${capitalise(cause)}.`,
    mayBeHigh: true,
  }));
  const rule = limit.type === 'result' ? project.consequences[limit.target]?.rule : undefined;
  if (!rule) return own;
  const measure = project.measures[rule.measure];
  const ofShares = reached.flatMap(({ place, outcome }) => {
    const shares = outcome.distributions.get(measure.id);
    return shares ? sharesReservation(`sequence ${place.name} of ${place.tree.name}`, measure, shares) : [];
  });
  return [...own, ...condense([...ofShares, ...gapsOf(context, measure)])];
}

/** The scope of the one risk that all frequencies add up to. Any other scope is the id of an initiating event. */
const ALL_FREQUENCIES = '';

/** All frequencies add up to one risk. Each initiating event without a frequency has a risk of its own. */
function risksOf(context: Context, measure: Measure, rows: readonly ResultRow[]): Risk[] {
  const { project, reached, numberOf } = context;
  const routes = new Map(initiatorsOf(project).map((initiator) => [initiator.id, new Routes(context, initiator)]));
  const amounts = new Map(
    reached.map(({ id, outcome }) => [id, outcome.measures.get(measure.id) ?? outcome.distributions.get(measure.id)]),
  );
  const solved = new Set(rows.map(resultKey));
  // A risk is partial if one of its sequences has the measure, and was not solved.
  const partialScopes = new Set(
    reached
      .filter(({ id, initiator }) => amounts.get(id) !== undefined && !solved.has(resultKey({ target: id, initiator })))
      .map(({ initiator }) => (hasFrequency(initiator) ? ALL_FREQUENCIES : initiator.id)),
  );
  const sequences = rows.filter((row): row is SequenceRow => row.kind === 'sequence');
  const gaps = gapsOf(context, measure);
  return [
    ...groupBy(sequences, ({ unit, initiator }) => (unit === 'per-year' ? ALL_FREQUENCIES : initiator!.id)),
  ].flatMap(
    ([scope, own]) =>
      riskOf(measure, own, {
        amountOf: ({ target }) => amounts.get(target),
        routesOf: (id) => routes.get(id)!,
        partial: partialScopes.has(scope),
        numberOf,
        gaps,
      }) ?? [],
  );
}
