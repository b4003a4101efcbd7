// The words that say how a result was found, such as its method and its settings, wherever it is shown.
import type { Analysis, ResultRow } from '../../engine/types/results';
import { formatBound } from '../../model/base/format-number';
import { groupBy } from '../../model/base/maps';
import { listNames, plural } from '../../model/base/names';
import { pathTo, showSteps, type BranchPlace } from '../../model/core/event-tree';
import { elementOf, type Project } from '../../model/core/project';
import type { ResolvedSettings } from '../../model/analysis/request';
import type { Sampling } from '../../model/kinds/types';
import { BASIS_NAMES, basisOf, caveatOf, riskCaveat, type Figure } from '../../risk/figures';
import type { Risk } from '../../risk/risk';

export const METHOD_NAMES: Record<ResultRow['method'], string> = { exact: 'exact', mcub: 'MCUB', bounded: 'bounded' };

function depthOf(cutoff: number): string {
  return cutoff === Infinity ? 'no cutset found yet' : `cutsets down to ${formatBound(cutoff, 'up')}`;
}

/** A result's method, with its bounds, the outcome of the linking guidelines and any reservation. */
export function methodOf(row: ResultRow): string {
  return methodWith(row, basisOf(row));
}

/** The method and its basis, such as a time average, without bounds or reservations. */
export function briefMethod({ method, basis }: Pick<ResultRow, 'method' | 'basis'>): string {
  return methodOfFigure({ method, caveat: basis && BASIS_NAMES[basis] });
}

/** Like `methodOf`, but with the caller's own words for the basis, such as "time average". A false one is left out. */
export function methodWith(
  { method, bounds, measuredByMcub, sameAsDirect, reservations }: ResultRow,
  basis: (string | false)[],
): string {
  const range = bounds && `${formatBound(bounds.lower, 'down')} to ${formatBound(bounds.upper, 'up')}`;
  const caveat = caveatOf(
    reservations,
    range ?? false,
    bounds !== undefined && bounds.cutoff > 0 && depthOf(bounds.cutoff),
    ...basis,
    measuredByMcub === true && 'importance and uncertainty by MCUB',
    sameAsDirect === true && 'same cutsets as direct linking',
  );
  return methodOfFigure({ method, caveat });
}

/**
 * The method behind a result's importance and its samples. `otherwise` is the text if that is the result's own method.
 */
export function methodOfMeasures(row: ResultRow, otherwise = methodOf(row)): string {
  if (!row.measuredByMcub) return otherwise;
  const cutoff = row.bounds!.cutoff;
  return `MCUB of its cutsets${cutoff > 0 ? ` down to ${formatBound(cutoff, 'up')}` : ''}, as it has only bounds`;
}

export function methodOfFigure({ method, caveat }: Pick<Figure, 'method' | 'caveat'>): string {
  return METHOD_NAMES[method] + (caveat ? `, ${caveat}` : '');
}

export function methodOfRisk(risk: Risk): string {
  return methodOfFigure({ method: risk.method, caveat: riskCaveat(risk) });
}

/** Such as "Reused the stored input DAMAGE." Empty where there is no stored link. */
export function describeInputs(project: Project, inputs: Analysis['storedInputs']): string {
  const sentence = (opening: string, reused: boolean): string[] => {
    const groups = groupBy(
      inputs.filter((each) => each.reused === reused),
      ({ input }) => input,
    );
    const names = [...groups].map(([id, own]) => {
      // An input can be reused for some initiating events, and solved for the others.
      const isPartly = inputs.some((each) => each.input === id && each.reused !== reused);
      const initiators = own.map(({ initiatingEvent }) => initiatingEvent);
      return elementOf(project, id)!.name + (isPartly ? ` from ${listNames(initiators, 3)}` : '');
    });
    return names.length === 0 ? [] : [`${opening} input${names.length > 1 ? 's' : ''} ${listNames(names)}.`];
  };
  return [...sentence('Reused the stored', true), ...sentence('Solved and stored the', false)].join(' ');
}

/** Such as "PUMP: works; VALVE: fails". */
export function showPath(place: BranchPlace): string {
  return showSteps(pathTo(place));
}

export function describeSettings({ time, success, cutoff, maxOrder, set }: ResolvedSettings): string {
  return [
    ...(time === 'average' ? ['time average'] : []),
    `${success} success treatment`,
    cutoff ? `cutoff ${cutoff.toExponential()}` : 'no cutoff',
    maxOrder === undefined ? 'no order limit' : `order limit ${maxOrder}`,
    ...(set ? [`with ${listNames(set, Infinity)}`] : []),
  ].join(', ');
}

/** The case, the settings and the sampling that a run was solved with. */
export function describeRun({
  caseName,
  settings,
  sampling,
}: Pick<Analysis, 'caseName' | 'settings' | 'sampling'>): string {
  const parts = [describeSettings(settings), `mission time ${settings.missionTime} hours`];
  if (sampling) parts.push(describeSampling(sampling));
  return (caseName === undefined ? parts : [`case ${caseName}`, ...parts]).join(', ');
}

export function describeSampling({ samples, seed, method }: Sampling): string {
  return `${plural(samples, method === 'plain' ? 'sample' : 'Latin hypercube sample')} with seed ${seed}`;
}
