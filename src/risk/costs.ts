// What a design costs over its life.
import { valuesOf } from '../model/analysis/request';
import { ModelError } from '../model/base/model-error';
import type { ElementOf, Project } from '../model/core/project';
import type { Id } from '../model/kinds/types';
import { orUnknown } from '../model/numbers/values';

/** The life in years, and the discount rate for each year. */
export interface LifeCycle {
  life: number;
  rate: number;
}

/** Each is NaN where the case does not give what it needs. */
export interface Costs {
  /** Per year. */
  cost: number;
  firstCost: number;
  /** The first cost, and the present value of the yearly cost over the life. */
  lifeCycleCost: number;
  /** The yearly cost, with the first cost spread over the life. */
  equivalentCost: number;
}

/** The present value of 1 that is paid at the end of each year of the life. */
export function annuity({ life, rate }: LifeCycle): number {
  // This is (1 − (1 + rate)^−life) / rate, in a form that keeps its digits for a small rate.
  return rate === 0 ? life : -Math.expm1(-life * Math.log1p(rate)) / rate;
}

export function lifeCycleOf(
  project: Project,
  { life, discountRate = 0 }: ElementOf<'comparisons'>,
): LifeCycle | undefined {
  if (life === undefined) return undefined;
  const values = valuesOf(project, {});
  const cycle = { life: values.of(life), rate: values.of(discountRate) };
  if (!(cycle.life > 0)) throw new ModelError('The life must be a number of years above 0.');
  if (!(cycle.rate >= 0 && cycle.rate < 1))
    throw new ModelError('The discount rate must be at least 0 and below 1. Write five per cent as 5% or 0.05.');
  return cycle;
}

/** The costs of one case. If it gives none, they are unknown, except for the baseline, which is the existing design. */
export function costsOf(project: Project, id: Id, cycle: LifeCycle | undefined, isBaseline: boolean): Costs {
  const own = project.cases[id];
  const values = valuesOf(project, { case: id });
  const [cost, firstCost] = [own.cost, own.firstCost].map((each) => orUnknown(() => values.of(each ?? null)));
  if ((own.cost ?? own.firstCost) === undefined && !isBaseline)
    return { cost, firstCost, lifeCycleCost: NaN, equivalentCost: NaN };
  const [yearly, first] = [own.cost === undefined ? 0 : cost, own.firstCost === undefined ? 0 : firstCost];
  const factor = cycle ? annuity(cycle) : NaN;
  return {
    cost,
    firstCost,
    lifeCycleCost: first + yearly * factor,
    // Without a life the factor is NaN, which must not spoil a case that has no first cost.
    equivalentCost: yearly + (first === 0 ? 0 : first / factor),
  };
}
