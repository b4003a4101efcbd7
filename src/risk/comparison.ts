import { ModelError } from '../model/model-error';
import type { Project } from '../model/project';
import { valuesOf, type Request } from '../model/request';
import type { CaseComparison, Id } from '../model/schema';
import { targetsOf } from '../model/targets';
import { orUnknown } from '../model/values';
import { assess } from './assess';
import type { Status } from './criteria';
import { figuresOf, refuseUnsolved, soleFigure, targetsFor, type Figure, type Solve } from './figures';

export interface Alternative {
  id: Id;
  name: string;
  /** Per year. NaN where none is given. */
  cost: number;
  /** The result that is priced. */
  priced?: Figure;
  /** Against the first case. It is below 0 where the risk grows. */
  averted: number;
  /** What it costs more than the first case, for each unit averted. NaN unless something is. */
  costPerAverted: number;
  criteria: { name: string; status: Status }[];
}

export interface ComparedCases {
  cases: Alternative[];
  /** Each result, as each case has it. */
  rows: (Figure | undefined)[][];
}

/** Two solves of one result can differ by this share through rounding alone. */
const ROUNDING = 1e-12;

export function changeOf(from: number, to: number): number {
  return Math.abs(to - from) <= ROUNDING * Math.abs(from) ? 0 : to - from;
}

/** `common` holds what is asked of every case. */
export function compareCases(
  project: Project,
  { cases: ids, result }: CaseComparison,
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
    const rows = solve(project, request);
    refuseUnsolved(rows, `In case ${project.cases[id].name}`);
    const assessment = assess(project, request, rows);
    const figures = figuresOf(rows, assessment);
    const { name, cost = null } = project.cases[id];
    return {
      id,
      name,
      cost: orUnknown(() => valuesOf(project, request).of(cost)),
      priced: result === undefined ? undefined : soleFigure(project, figures, result),
      criteria: assessment.verdicts.map(({ criterion, status }) => ({ name: criterion.name, status })),
      figures: new Map(figures.map((figure) => [figure.key, figure])),
    };
  });
  const [base] = runs;
  // The design as it stands costs nothing more, unless it says so.
  const baseCost = project.cases[base.id].cost === undefined ? 0 : base.cost;
  return {
    cases: runs.map(({ id, name, cost, priced, criteria }, index) => {
      const comparable = index > 0 && priced && priced.unit === base.priced!.unit;
      const averted = comparable ? 0 - changeOf(base.priced!.value, priced.value) : NaN;
      return {
        id,
        name,
        cost,
        priced,
        criteria,
        averted,
        costPerAverted: averted > 0 ? (cost - baseCost) / averted : NaN,
      };
    }),
    rows: [...new Set(runs.flatMap(({ figures }) => [...figures.keys()]))].map((key) =>
      runs.map(({ figures }) => figures.get(key)),
    ),
  };
}
