// Reliability models and distributions, in words.
import { reliabilityFields, type FailureData } from '../../model/kinds/failure-data';
import { DEFAULT_LEVEL, DISTRIBUTION_NAMES } from '../../model/numbers/distributions';
import { showExpression } from '../../model/numbers/typed-numbers';
import { listNames, plural } from '../../model/base/names';
import type { Project } from '../../model/core/project';
import type { Expression, Uncertainty } from '../../model/kinds/types';

/** Such as "probability 0.01 (Lognormal, error factor 10)". */
export function describeFailureData(project: Project, { reliability, uncertainty }: FailureData): string {
  const numbers = reliabilityFields(reliability).map(
    ({ name, quantity }) => `${name} ${showExpression(project, quantity) || 'not given'}`,
  );
  const distribution = describeUncertainty(project, uncertainty);
  return listNames(numbers) + (distribution && ` (${distribution})`);
}

/** Every distribution but the lognormal, whose error factor is shown in a way of its own. */
export type OtherDistribution = Exclude<Uncertainty, { type: 'lognormal' }>;

/**
 * The names of each distribution's numbers by field, in the order that tables and Open-PSA give them. They are always
 * named, since a gamma's second number is a scale to some programs and a rate to others.
 */
export const NUMBER_NAMES: Record<OtherDistribution['type'], Record<string, string>> = {
  normal: { standardDeviation: 'standard deviation' },
  uniform: { min: 'from', max: 'to' },
  beta: { alpha: 'alpha', beta: 'beta' },
  gamma: { shape: 'shape', scale: 'scale' },
  histogram: { min: 'from' },
};
/** A histogram goes on with these two numbers for each bin. */
export const BIN_NAMES = ['to', 'weight'];

export function namedNumbersOf(uncertainty: OtherDistribution): (readonly [name: string, number: Expression])[] {
  const fields = uncertainty as unknown as Record<string, Expression>;
  const numbers = Object.entries(NUMBER_NAMES[uncertainty.type]).map(([key, name]) => [name, fields[key]] as const);
  if (uncertainty.type === 'histogram')
    for (const { max, weight } of uncertainty.bins) numbers.push([BIN_NAMES[0], max], [BIN_NAMES[1], weight]);
  return numbers;
}

export function describeUncertainty(project: Project, uncertainty: Uncertainty | undefined): string {
  if (!uncertainty) return '';
  const show = (value: Expression): string => showExpression(project, value);
  const details = (): string => {
    if (uncertainty.type === 'uniform') return `${show(uncertainty.min)} to ${show(uncertainty.max)}`;
    if (uncertainty.type === 'histogram')
      return `${plural(uncertainty.bins.length, 'bin')} from ${show(uncertainty.min)}`;
    if (uncertainty.type !== 'lognormal')
      return namedNumbersOf(uncertainty)
        .map(([name, value]) => `${name} ${show(value)}`)
        .join(', ');
    const { errorFactor, level = DEFAULT_LEVEL } = uncertainty;
    return `error factor ${show(errorFactor)}${level === DEFAULT_LEVEL ? '' : ` at level ${show(level)}`}`;
  };
  return `${DISTRIBUTION_NAMES[uncertainty.type]}, ${details()}`;
}
