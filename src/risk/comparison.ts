// Solves several cases, such as design alternatives, and compares the results and costs of each with those of the
// first, which is the baseline. A figure is one number of a run, and its reservations are warnings that it may be
// wrong.
import type { ResultRow, SequenceRow } from '../engine/types/results';
import type { Request } from '../model/analysis/request';
import { targetsOf } from '../model/analysis/targets';
import { ModelError } from '../model/base/model-error';
import { capitalise, listNames } from '../model/base/names';
import type { ElementOf, Project } from '../model/core/project';
import type { Criterion, Id } from '../model/kinds/types';
import { assess, type Assessment } from './assess';
import { combineCases } from './combined-case';
import { costsOf, lifeCycleOf, type Costs, type LifeCycle } from './costs';
import type { Status } from './criteria';
import {
  figuresOf,
  mergeWarnings,
  refuseUnsolved,
  resultTitle,
  riskCaveat,
  soleFigure,
  targetsFor,
  warningsOf,
  type Figure,
  type Solve,
} from './figures';
import type { Risk } from './risk';

interface ProfilePoint {
  value: number;
  frequency: number;
  /** The sequence of the point. On the F-N curve, it is the likeliest one with that value. */
  title: string;
  subject: Pick<ResultRow, 'target' | 'initiator'>;
}

/** What the plots show of one risk in one case. */
export interface RiskProfile extends Pick<Risk, 'measure' | 'unit' | 'method' | 'initiator'> {
  caveat?: string;
  scatter: ProfilePoint[];
  curve: ProfilePoint[];
  /** The limits that criteria set. An F-N line has its corners, and any other limit one point, at its threshold. */
  limits: { name: string; type: Criterion['limit']['type']; points: { at: number; frequency: number }[] }[];
}

export interface Alternative extends Costs {
  id: Id;
  name: string;
  /** The comparison's chosen result, whose fall is weighed against the cost. */
  priced?: Figure;
  /** How much lower the priced result is than the baseline's. It is below 0 where the risk grows. */
  averted: number;
  /** The extra equivalent cost over the baseline for each unit averted, or NaN if nothing is averted. */
  costPerAverted: number;
  /** Says why the amount averted cannot be told. */
  undecided?: string;
  criteria: { name: string; status: Status }[];
  /** It is absent from a comparison that an earlier release has stored. */
  profiles?: RiskProfile[];
}

export interface ComparedCases {
  cases: Alternative[];
  /** One row for each result, with its figure under each case. */
  rows: (Figure | undefined)[][];
  lifeCycle?: LifeCycle;
  /** For each operating condition, the outcome of each case under it. */
  matrix?: { condition: string; cells: Pick<Alternative, 'priced' | 'criteria'>[] }[];
  /** The warnings of all the cases, as whole sentences. */
  warnings: string[];
}

/** Two solves of one result can differ by this share through rounding alone. */
const ROUNDING = 1e-12;

/** `to` − `from`, or 0 if they differ only by rounding. */
export function changeOf(from: number, to: number): number {
  return Math.abs(to - from) <= ROUNDING * Math.abs(from) ? 0 : to - from;
}

/**
 * These warnings say that a link may not pass on what differs between two cases, so that equal results prove nothing.
 */
const HIDE_A_CHANGE = ['link-boundary-conditions', 'link-settings'];

/** Says why the change between two figures cannot be told. A reservation that both figures share is no reason. */
export function whyChangeUndecided(from: Figure, to: Figure): string | undefined {
  const unsolved = to.unsolved ?? from.unsolved;
  if (unsolved !== undefined) return `${capitalise(unsolved)}.`;
  const shared = (code: string): boolean =>
    !HIDE_A_CHANGE.includes(code) &&
    [from, to].every(({ reservations }) => reservations.some((each) => each.code === code));
  return [...to.reservations, ...from.reservations].find(({ code }) => !shared(code))?.message;
}

function profilesOf({ risks, verdicts }: Assessment): RiskProfile[] {
  const pointOf = (value: number, frequency: number, row: SequenceRow): ProfilePoint[] =>
    Number.isNaN(value + frequency)
      ? []
      : [{ value, frequency, title: resultTitle(row), subject: { target: row.target, initiator: row.initiator } }];
  return risks.map((risk) => ({
    measure: risk.measure,
    unit: risk.unit,
    method: risk.method,
    initiator: risk.initiator,
    caveat: riskCaveat(risk),
    scatter: risk.sequences
      .flatMap(({ points }) => points)
      .flatMap(({ value, frequency, row }) => pointOf(value, frequency, row)),
    curve: risk.curve.flatMap(({ value, frequency, largest }) => pointOf(value, frequency, largest)),
    limits: verdicts
      .filter((verdict) => verdict.risk === risk)
      .map(({ criterion, line, threshold = NaN, limit = NaN }) => ({
        name: criterion.name,
        type: criterion.limit.type,
        points: line ?? [{ at: threshold, frequency: limit }],
      })),
  }));
}

interface SolvedCase extends Pick<Alternative, 'id' | 'name' | 'priced' | 'criteria' | 'profiles'> {
  warnings: string[];
  figures: Map<string, Figure>;
}

function solveCase(project: Project, id: Id, result: Id | undefined, common: Request, solve: Solve): SolvedCase {
  const { name, targets } = project.cases[id];
  const { gates, sequences, consequences } = targetsOf(project, { case: id });
  // A case without targets solves every event tree. The priced result is always solved.
  const trees = targets ? [...sequences] : Object.keys(project.eventTrees);
  const others = [...gates, ...consequences].map((each) => each.id);
  const request = {
    ...common,
    case: id,
    targets: [...others, ...trees, ...(result ? targetsFor(project, result) : [])],
  };
  const solved = solve(project, request);
  refuseUnsolved(solved, `In case ${name}`);
  const assessment = assess(project, request, solved.results);
  const figures = figuresOf(solved.results, assessment);
  return {
    id,
    name,
    priced: result === undefined ? undefined : soleFigure(project, figures, result),
    criteria: assessment.verdicts.map(({ criterion, status }) => ({ name: criterion.name, status })),
    profiles: profilesOf(assessment),
    warnings: warningsOf(solved, assessment),
    figures: new Map(figures.map((figure) => [figure.key, figure])),
  };
}

/** Solves each case, and compares it with the first. `common` holds the options that apply to every case. */
export function compareCases(
  project: Project,
  comparison: ElementOf<'comparisons'>,
  common: Request,
  solve: Solve,
  onProgress?: (done: number, total: number) => void,
): ComparedCases {
  const { cases: ids, result, conditions = [] } = comparison;
  if (ids.length === 0) throw new ModelError('Add the cases that are to be compared.');
  const lifeCycle = lifeCycleOf(project, comparison);
  let done = 0;
  const run = (model: Project, id: Id): SolvedCase => {
    onProgress?.(done++, ids.length * (1 + conditions.length));
    return solveCase(model, id, result, common, solve);
  };
  const runs = ids.map((id) => run(project, id));
  const underConditions = conditions.map((condition) =>
    ids.map((id) => {
      const combined = combineCases(project, project.cases[id], project.cases[condition]);
      const solved = run(combined.project, combined.id);
      return combined.conflict === undefined
        ? solved
        : { ...solved, warnings: [combined.conflict, ...solved.warnings] };
    }),
  );
  const [base] = runs;
  const costs = ids.map((id, index) => costsOf(project, id, lifeCycle, index === 0));
  const lacksLife =
    !lifeCycle && (comparison.discountRate !== undefined || costs.some(({ firstCost }) => firstCost > 0));
  return {
    cases: runs.map(({ id, name, priced, criteria, profiles }, index) => {
      const own = { id, name, priced, criteria, profiles };
      const comparable = index > 0 && priced && priced.unit === base.priced!.unit;
      const undecided = comparable ? whyChangeUndecided(base.priced!, priced) : undefined;
      // Subtracting from 0 gives 0 for no change, where a minus sign would give −0.
      const averted = comparable && undecided === undefined ? 0 - changeOf(base.priced!.value, priced.value) : NaN;
      const extra = costs[index].equivalentCost - costs[0].equivalentCost;
      return { ...own, ...costs[index], averted, undecided, costPerAverted: averted > 0 ? extra / averted : NaN };
    }),
    rows: [...new Set(runs.flatMap(({ figures }) => [...figures.keys()]))].map((key) =>
      runs.map(({ figures }) => figures.get(key)),
    ),
    lifeCycle,
    matrix: underConditions.map((cells, index) => ({
      condition: project.cases[conditions[index]].name,
      cells: cells.map(({ priced, criteria }) => ({ priced, criteria })),
    })),
    warnings: [
      ...(lacksLife
        ? ['A first cost and a discount rate count only over a life. Give the comparison a life in years.']
        : []),
      ...mergeWarnings(
        [...runs, ...underConditions.flat()].map(({ name, warnings }) => ({ label: name, warnings })),
        (names) => `In ${names.length > 1 ? 'cases' : 'case'} ${listNames(names)}`,
      ),
    ],
  };
}
