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

export function describeUncertainty(project: Project, uncertainty: Uncertainty | undefined): string {
  if (!uncertainty) return '';
  const show = (value: Expression): string => showExpression(project, value);
  const details = (): string => {
    switch (uncertainty.type) {
      case 'lognormal': {
        const { errorFactor, level = DEFAULT_LEVEL } = uncertainty;
        return `error factor ${show(errorFactor)}${level === DEFAULT_LEVEL ? '' : ` at level ${show(level)}`}`;
      }
      case 'normal':
        return `standard deviation ${show(uncertainty.standardDeviation)}`;
      case 'uniform':
        return `${show(uncertainty.min)} to ${show(uncertainty.max)}`;
      case 'beta':
        return `alpha ${show(uncertainty.alpha)}, beta ${show(uncertainty.beta)}`;
      case 'gamma':
        return `shape ${show(uncertainty.shape)}, scale ${show(uncertainty.scale)}`;
      case 'histogram':
        return `${plural(uncertainty.bins.length, 'bin')} from ${show(uncertainty.min)}`;
    }
  };
  return `${DISTRIBUTION_NAMES[uncertainty.type]}, ${details()}`;
}
