import { valuesOf, type Request } from '../model/analysis/request';
import { targetsOf } from '../model/analysis/targets';
import { ModelError } from '../model/base/model-error';
import { capitalise, listNames } from '../model/base/names';
import type { ElementOf, Project } from '../model/core/project';
import type { Id } from '../model/kinds/types';
import { orUnknown } from '../model/numbers/values';
import { assess } from './assess';
import type { Status } from './criteria';
import {
  figuresOf,
  mergeWarnings,
  refuseUnsolved,
  soleFigure,
  targetsFor,
  warningsOf,
  type Figure,
  type Solve,
} from './figures';

export interface Alternative {
  id: Id;
  name: string;
  /** The cost per year, or NaN if the case has none. */
  cost: number;
  /** The result that is priced. */
  priced?: Figure;
  /** How much lower the priced result is than the baseline's. It is below 0 where the risk grows. */
  averted: number;
  /** The extra cost over the baseline for each unit averted, or NaN if nothing is averted. */
  costPerAverted: number;
  /** Says why the amount averted cannot be told. */
  undecided?: string;
  criteria: { name: string; status: Status }[];
}

export interface ComparedCases {
  cases: Alternative[];
  /** One row for each result, with its figure under each case. */
  rows: (Figure | undefined)[][];
  /** The warnings of all the cases, as whole sentences. */
  warnings: string[];
}

/** Two solves of one result can differ by this share through rounding alone. */
const ROUNDING = 1e-12;

export function changeOf(from: number, to: number): number {
  return Math.abs(to - from) <= ROUNDING * Math.abs(from) ? 0 : to - from;
}

/** Under these warnings, the difference between two cases may never reach the result, so equal numbers prove nothing. */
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

/** Solves each case, and compares it with the first. `common` holds the options that apply to every case. */
export function compareCases(
  project: Project,
  { cases: ids, result }: ElementOf<'comparisons'>,
  common: Request,
  solve: Solve,
  onProgress?: (done: number, total: number) => void,
): ComparedCases {
  if (ids.length === 0) throw new ModelError('Add the cases that are to be compared.');
  const runs = ids.map((id, done) => {
    onProgress?.(done, ids.length);
    const { gates, sequences, consequences } = targetsOf(project, { case: id });
    const trees = project.cases[id].targets ? [...sequences] : Object.keys(project.eventTrees);
    const own = [...gates, ...consequences].map((each) => each.id);
    const request = {
      ...common,
      case: id,
      targets: [...own, ...trees, ...(result ? targetsFor(project, result) : [])],
    };
    const solved = solve(project, request);
    refuseUnsolved(solved, `In case ${project.cases[id].name}`);
    const assessment = assess(project, request, solved.results);
    const figures = figuresOf(solved.results, assessment);
    const { name, cost = null } = project.cases[id];
    return {
      id,
      name,
      cost: orUnknown(() => valuesOf(project, request).of(cost)),
      priced: result === undefined ? undefined : soleFigure(project, figures, result),
      criteria: assessment.verdicts.map(({ criterion, status }) => ({ name: criterion.name, status })),
      warnings: warningsOf(solved, assessment),
      figures: new Map(figures.map((figure) => [figure.key, figure])),
    };
  });
  const [base] = runs;
  // A baseline with no cost is the existing design, which costs nothing extra.
  const baseCost = project.cases[base.id].cost === undefined ? 0 : base.cost;
  return {
    cases: runs.map(({ id, name, cost, priced, criteria }, index) => {
      const comparable = index > 0 && priced && priced.unit === base.priced!.unit;
      const undecided = comparable ? whyChangeUndecided(base.priced!, priced) : undefined;
      const averted = comparable && undecided === undefined ? 0 - changeOf(base.priced!.value, priced.value) : NaN;
      return {
        id,
        name,
        cost,
        priced,
        criteria,
        averted,
        undecided,
        costPerAverted: averted > 0 ? (cost - baseCost) / averted : NaN,
      };
    }),
    rows: [...new Set(runs.flatMap(({ figures }) => [...figures.keys()]))].map((key) =>
      runs.map(({ figures }) => figures.get(key)),
    ),
    warnings: mergeWarnings(
      runs.map(({ name, warnings }) => ({ label: name, warnings })),
      (names) => `In ${names.length > 1 ? 'cases' : 'case'} ${listNames(names)}`,
    ),
  };
}
