// From the results of a run to what decisions rest on. It only adds and compares, so the page can do it too.
import { resultKey, type ResultRow, type SequenceRow } from '../engine/results';
import { sequencesOf, type BranchPlace } from '../model/event-tree';
import { Links, originalInitiators, type Origin } from '../model/links';
import { cached, groupBy } from '../model/maps';
import { outcomeReader, type Outcome } from '../model/outcomes';
import { sorted, type Project } from '../model/project';
import { caseOf, settingsOf, valuesOf, type Request } from '../model/request';
import type { Id } from '../model/schema';
import { orUnknown } from '../model/values';
import { judge, worstStatus, type NumberOf, type Status, type Verdict } from './criteria';
import { riskOf, type Risk } from './risk';

export interface Assessment {
  risks: Risk[];
  verdicts: Verdict[];
  /** By `resultKey`: the worst status of each result that a criterion holds against a limit. */
  statuses: Map<string, Status>;
  /** The sequences and consequences that an initiating event outside the run leads to. */
  partial: ReadonlySet<Id>;
}

/** `rows` were solved from `project`, or from one that differs only in its criteria and its words. */
export function assess(project: Project, request: Request, rows: readonly ResultRow[]): Assessment {
  const values = valuesOf(project, request);
  const numberOf: NumberOf = (quantity = null, unit) =>
    orUnknown(() => (unit ? values.in(quantity, unit === 'per-year' ? 'per year' : unit) : values.of(quantity)));
  const chosen = caseOf(project, request)?.initiatingEvents;
  const measured = Object.keys(project.measures).length > 0;
  const reached = measured || chosen ? sequencesReached(project, request) : [];
  const risks = measured ? risksOf(project, reached, rows, numberOf) : [];
  const partial = new Set(
    reached
      .filter(({ origin }) => chosen && !chosen.includes(origin.id))
      .flatMap(({ id, outcome }) => [id, ...outcome.consequences, ...outcome.undecided]),
  );
  const judged = { rows, risks, numberOf, partial, cutoff: settingsOf(project, request).cutoff ?? 0 };
  const verdicts = sorted(project.criteria).flatMap((criterion) => judge(criterion, judged));
  const checks = verdicts.flatMap((verdict) => verdict.checks).filter(({ row }) => row);
  const statuses = [...groupBy(checks, ({ row }) => resultKey(row!))].map(
    ([key, own]) => [key, worstStatus(own.map(({ status }) => status))] as const,
  );
  return { risks, verdicts, statuses: new Map(statuses), partial };
}

interface Reached {
  id: Id;
  origin: Origin;
  outcome: Outcome;
}

/** Every sequence from every initiating event that leads to it, whether the run solves it or not. */
function sequencesReached(project: Project, request: Request): Reached[] {
  const read = outcomeReader(project, valuesOf(project, request));
  const outcomes = new Map<Id, Outcome>();
  const outcomeOf = (place: BranchPlace): Outcome => cached(outcomes, place.branch.id, () => read(place));
  const links = new Links(project, outcomeOf);
  return originalInitiators(project).flatMap((origin) =>
    [...links.treesFrom(origin)]
      .flatMap((tree) => sequencesOf(project.eventTrees[tree]))
      .map((place) => ({ id: place.branch.id, origin, outcome: outcomeOf(place) })),
  );
}

function risksOf(project: Project, reached: Reached[], rows: readonly ResultRow[], numberOf: NumberOf): Risk[] {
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
      return riskOf(measure, own, { amountOf: ({ target }) => amountAt(target), numberOf, partial }) ?? [];
    });
  });
}
