// From the results of a run to what decisions rest on. It only adds and compares, so the page can do it too.
import { resultKey, type ResultRow, type SequenceRow } from '../engine/results';
import { sequencesOf } from '../model/event-tree';
import { Links, originalInitiators } from '../model/links';
import { cached, groupBy } from '../model/maps';
import { outcomeReader, type Outcome } from '../model/outcomes';
import { sorted, type Project } from '../model/project';
import { valuesOf, type Request } from '../model/request';
import type { Id, Quantity } from '../model/schema';
import { orUnknown } from '../model/values';
import { judge, worstStatus, type Status, type Verdict } from './criteria';
import { riskOf, type Risk } from './risk';

export interface Assessment {
  risks: Risk[];
  verdicts: Verdict[];
  /** By `resultKey`: the worst status of each result that a criterion holds against a limit. */
  statuses: Map<string, Status>;
}

/** `rows` were solved from `project`, or from one that differs only in its criteria and its words. */
export function assess(project: Project, request: Request, rows: readonly ResultRow[]): Assessment {
  const values = valuesOf(project, request);
  const numberOf = (quantity: Quantity | undefined): number => orUnknown(() => values.of(quantity ?? null));
  const risks = Object.keys(project.measures).length > 0 ? risksOf(project, request, rows, numberOf) : [];
  const verdicts = sorted(project.criteria).flatMap((criterion) => judge(criterion, rows, risks, numberOf));
  const checks = verdicts.flatMap((verdict) => verdict.checks).filter(({ row }) => row);
  const statuses = [...groupBy(checks, ({ row }) => resultKey(row!))].map(
    ([key, own]) => [key, worstStatus(own.map(({ status }) => status))] as const,
  );
  return { risks, verdicts, statuses: new Map(statuses) };
}

function risksOf(
  project: Project,
  request: Request,
  rows: readonly ResultRow[],
  numberOf: (quantity: Quantity | undefined) => number,
): Risk[] {
  const read = outcomeReader(project, valuesOf(project, request));
  const places = new Map(
    Object.values(project.eventTrees)
      .flatMap(sequencesOf)
      .map((place) => [place.branch.id, place]),
  );
  const outcomes = new Map<Id, Outcome>();
  const outcomeOf = (id: Id): Outcome => cached(outcomes, id, () => read(places.get(id)!));
  const links = new Links(project, ({ branch }) => outcomeOf(branch.id));
  const solved = new Set(rows.map(resultKey));
  const unsolved = originalInitiators(project).flatMap((origin) =>
    [...links.treesFrom(origin)]
      .flatMap((tree) => sequencesOf(project.eventTrees[tree]))
      .filter(({ branch }) => !solved.has(resultKey({ target: branch.id, initiator: origin })))
      .map(({ branch }) => ({ id: branch.id, scope: origin.frequency === undefined ? origin.id : '' })),
  );
  const sequences = rows.filter((row): row is SequenceRow => row.kind === 'sequence');
  const scopes = groupBy(sequences, ({ unit, initiator }) => (unit === 'per-year' ? '' : initiator!.id));
  return sorted(project.measures).flatMap((measure) => {
    const amountAt = (id: Id): number | number[] | undefined =>
      outcomeOf(id).measures.get(measure.id) ?? outcomeOf(id).distributions.get(measure.id);
    return [...scopes].flatMap(([scope, own]) => {
      const partial = unsolved.some((each) => each.scope === scope && amountAt(each.id) !== undefined);
      return riskOf(measure, own, { amountOf: ({ target }) => amountAt(target), numberOf, partial }) ?? [];
    });
  });
}
