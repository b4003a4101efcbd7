// A sensitivity study: solves one result for each of a range of values of one parameter.
import { valuesOf, type Request } from '../model/analysis/request';
import { formatNumber } from '../model/base/format-number';
import { addTo } from '../model/base/maps';
import { ModelError } from '../model/base/model-error';
import { listNames } from '../model/base/names';
import type { ElementOf, Project } from '../model/core/project';
import type { Id } from '../model/kinds/types';
import { conversionOf } from '../model/numbers/units';
import { orUnknown, tidy } from '../model/numbers/values';
import { assess } from './assess';
import { worstStatus, type Verdict } from './criteria';
import {
  figuresOf,
  mergeWarnings,
  refuseUnsolved,
  soleFigure,
  targetsFor,
  UNIT_NAMES,
  warningsOf,
  type Figure,
  type Solve,
} from './figures';
import { unitOfSil } from './sil';

interface SweptPoint {
  at: number;
  figure: Figure;
  /** Per year: what is spent, the loss that is expected from the result, and their sum. */
  costs?: { spent: number; loss: number; total: number };
}

export interface Swept {
  points: SweptPoint[];
  /** The value that the parameter has in the model. */
  own: number;
  /** The limits that criteria set on the swept result, at each point, since a limit may depend on the parameter. */
  limits: { name: string; points: { at: number; value: number }[] }[];
  /** The warnings of all the points, as whole sentences. */
  warnings: string[];
}

export function sweepValues({ points, scale }: ElementOf<'sweeps'>, from: number, to: number): number[] {
  if (Number.isNaN(from + to)) throw new ModelError('Give the sweep its two ends.');
  if (scale === 'log' && !(from > 0 && to > 0)) throw new ModelError('On a log scale, both ends must be above 0.');
  return Array.from({ length: points }, (_, index) => {
    const share = index / (points - 1);
    return tidy(scale === 'log' ? from ** (1 - share) * to ** share : from * (1 - share) + to * share);
  });
}

/**
 * The project with the parameter at one value. The parameter itself is changed, since a case's override would not reach
 * the input of a link by a cutset list.
 */
function withValue(project: Project, parameter: Id, value: number, caseId: Id | undefined): Project {
  const parameters = {
    ...project.parameters,
    // Evidence would replace the value with a posterior mean.
    [parameter]: { ...project.parameters[parameter], value, evidence: undefined },
  };
  if (caseId === undefined) return { ...project, parameters };
  const { [parameter]: _, ...overrides } = project.cases[caseId].parameters ?? {};
  return {
    ...project,
    parameters,
    cases: { ...project.cases, [caseId]: { ...project.cases[caseId], parameters: overrides } },
  };
}

/** `project` has the parameter at the point's value. */
function costsAt(project: Project, sweep: ElementOf<'sweeps'>, result: number, where: string): SweptPoint['costs'] {
  if ((sweep.cost ?? sweep.resultCost) === undefined) return undefined;
  const values = valuesOf(project, { case: sweep.case });
  const [spent, price] = [sweep.cost, sweep.resultCost].map((each) => orUnknown(() => values.of(each ?? 0)));
  if (![spent, price].every((each) => each >= 0 && each < Infinity))
    throw new ModelError(`${where}, a cost of the sweep is no number from 0 up.`);
  return { spent, loss: price * result, total: spent + price * result };
}

/** The point of the lowest total cost, among those that are known to meet the limits on the result. */
export function cheapestPoint({ points }: Swept): SweptPoint | undefined {
  const allowed = points.filter(
    ({ costs, figure: { status } }) => costs && costs.total >= 0 && status !== 'fail' && status !== 'unknown',
  );
  return allowed.toSorted((a, b) => a.costs!.total - b.costs!.total).at(0);
}

function isOnSameResult({ criterion: { limit } }: Verdict, { target }: Figure): boolean {
  return limit.type === 'result' && limit.target === target;
}

/** Whether a verdict's limit is on the very number that the sweep follows. */
function isLimitOnFigure({ criterion: { limit }, risk, threshold }: Verdict, { target, unit }: Figure): boolean {
  if (limit.type === 'result')
    return limit.target === target && (!limit.sil || unit === UNIT_NAMES[unitOfSil(limit.sil)]);
  // Where less is worse, the risk is the frequency beyond a threshold, which is what a limit on the total is on.
  return (
    limit.type === 'total' &&
    limit.measure === target &&
    risk!.measure.worse === 'less' &&
    threshold === risk!.threshold
  );
}

export function sweepParameter(
  project: Project,
  sweep: ElementOf<'sweeps'>,
  common: Request,
  solve: Solve,
  onProgress?: (done: number, total: number) => void,
): Swept {
  const { parameter, result } = sweep;
  if (parameter === undefined || result === undefined)
    throw new ModelError('Choose the parameter to sweep, and the result to follow.');
  const request = { ...common, case: sweep.case, targets: targetsFor(project, result) };
  const values = valuesOf(project, request);
  const limits = new Map<string, Swept['limits'][number]['points']>();
  const runs: { label: string; warnings: string[] }[] = [];
  const { name, unit } = project.parameters[parameter];
  const [from, to] = [sweep.from, sweep.to].map((end) => values.of(end) * conversionOf(project, end, unit));
  const points = sweepValues(sweep, from, to).map((at, done) => {
    onProgress?.(done, sweep.points);
    const changed = withValue(project, parameter, at, sweep.case);
    const solved = solve(changed, request);
    refuseUnsolved(solved, `With ${name} at ${at}`);
    const assessment = assess(changed, request, solved.results);
    const figure = soleFigure(project, figuresOf(solved.results, assessment), result);
    if (figure.unsolved !== undefined) throw new ModelError(`With ${name} at ${at}, ${figure.unsolved}.`);
    const own = assessment.verdicts.filter((verdict) => isLimitOnFigure(verdict, figure));
    const otherUnits = assessment.verdicts
      .filter((verdict) => isOnSameResult(verdict, figure) && !own.includes(verdict))
      .map(({ criterion, unit: wanted }) => {
        const [needed, found] = wanted === 'per-year' ? ['frequency', 'probability'] : ['probability', 'frequency'];
        return `Criterion ${criterion.name} is no limit here, since its SIL goes by a ${needed}, and the sweep follows a ${found}.`;
      });
    const risks = assessment.risks.filter(({ measure }) => measure.id === result);
    // A sweep moves the value away from the mean of its distribution on purpose, so that needs no warning.
    const diagnostics = solved.diagnostics.filter(({ code, place }) => code !== 'mean-differs' || place !== parameter);
    runs.push({
      label: formatNumber(at, 4),
      warnings: [...otherUnits, ...warningsOf({ ...solved, diagnostics }, { ...assessment, risks, verdicts: own })],
    });
    for (const { criterion, limit } of own) addTo(limits, criterion.name, { at, value: limit! });
    return {
      at,
      costs: costsAt(changed, sweep, figure.value, `With ${name} at ${at}`),
      figure: { ...figure, status: own.length > 0 ? worstStatus(own.map(({ status }) => status)) : undefined },
    };
  });
  const warnings = mergeWarnings(runs, (labels) => `With ${name} at ${listNames(labels, 4)}`);
  return {
    points,
    limits: [...limits].map(([criterion, along]) => ({ name: criterion, points: along })),
    warnings,
    own: orUnknown(() => values.parameter(parameter)),
  };
}
