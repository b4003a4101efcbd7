// Works out and checks the parameters of an uncertainty distribution. The engine does the sampling.
import { sumOf } from '../base/maps';
import { ModelError } from '../base/model-error';
import type { Expression, Uncertainty } from '../kinds/types';

export const DISTRIBUTION_NAMES: Record<Uncertainty['type'], string> = {
  lognormal: 'Lognormal',
  normal: 'Normal',
  uniform: 'Uniform',
  beta: 'Beta',
  gamma: 'Gamma',
  histogram: 'Histogram',
};

/** The percentile to which an error factor refers by default. */
export const DEFAULT_LEVEL = 0.95;

/** An uncertainty with its numbers worked out. */
export type Distribution =
  | { type: 'lognormal'; mean: number; errorFactor: number; level: number }
  | { type: 'normal'; mean: number; standardDeviation: number }
  | { type: 'beta'; mean: number; alpha: number; beta: number }
  | { type: 'gamma'; mean: number; shape: number; scale: number }
  /** A uniform distribution is a histogram with one bin. The shares add up to 1. */
  | { type: 'histogram'; mean: number; bins: { min: number; max: number; share: number }[] };

/** Whether the distribution takes the point value as its mean. The other types do not depend on that value. */
export function isRelative({ type }: Uncertainty): boolean {
  return type === 'lognormal' || type === 'normal';
}

/** The distribution's parameters that have the same unit as the uncertain number. */
export function amountsIn(uncertainty: Uncertainty): Expression[] {
  if (uncertainty.type === 'normal') return [uncertainty.standardDeviation];
  if (uncertainty.type === 'uniform') return [uncertainty.min, uncertainty.max];
  if (uncertainty.type === 'gamma') return [uncertainty.scale];
  return uncertainty.type === 'histogram' ? [uncertainty.min, ...uncertainty.bins.map(({ max }) => max)] : [];
}

type Evaluate = (expression: Expression) => number;

function check(holds: boolean, what: string): void {
  if (!holds) throw new ModelError(`in its distribution, ${what}`);
}

/** Throws a model error for invalid parameters. The tests are negated so that NaN, "no number yet", passes them. */
export function distributionOf(uncertainty: Uncertainty, point: number, valueOf: Evaluate): Distribution {
  switch (uncertainty.type) {
    case 'lognormal': {
      const [errorFactor, level] = [valueOf(uncertainty.errorFactor), valueOf(uncertainty.level ?? DEFAULT_LEVEL)];
      check(!(errorFactor < 1), 'the error factor must be 1 or more');
      check(!(level <= 0.5 || level >= 1), 'the level must lie between 0.5 and 1');
      check(!(point < 0), 'a lognormal needs a mean from 0');
      return { type: 'lognormal', mean: point, errorFactor, level };
    }
    case 'normal': {
      const standardDeviation = valueOf(uncertainty.standardDeviation);
      check(!(standardDeviation < 0), 'the standard deviation cannot be below 0');
      return { type: 'normal', mean: point, standardDeviation };
    }
    case 'beta': {
      const [alpha, beta] = [valueOf(uncertainty.alpha), valueOf(uncertainty.beta)];
      check(!(alpha <= 0 || beta <= 0), 'alpha and beta must be above 0');
      return { type: 'beta', mean: alpha / (alpha + beta), alpha, beta };
    }
    case 'gamma': {
      const [shape, scale] = [valueOf(uncertainty.shape), valueOf(uncertainty.scale)];
      check(!(shape <= 0 || scale <= 0), 'the shape and the scale must be above 0');
      return { type: 'gamma', mean: shape * scale, shape, scale };
    }
    case 'uniform':
      return histogramOf(uncertainty.min, [{ max: uncertainty.max, weight: 1 }], valueOf);
    case 'histogram':
      return histogramOf(uncertainty.min, uncertainty.bins, valueOf);
  }
}

function histogramOf(from: Expression, ends: Record<'max' | 'weight', Expression>[], valueOf: Evaluate): Distribution {
  const start = valueOf(from);
  const given = ends.map(({ max, weight }) => ({ max: valueOf(max), weight: valueOf(weight) }));
  const total = sumOf(given.map(({ weight }) => weight));
  const bins = given.map(({ max, weight }, at) => ({ min: given[at - 1]?.max ?? start, max, share: weight / total }));
  check(!bins.some(({ min, max }) => max < min), 'each upper end must lie above the end before it');
  check(total !== 0 && !given.some(({ weight }) => weight < 0), 'the weights must be from 0, and not all 0');
  return { type: 'histogram', mean: sumOf(bins.map(({ min, max, share }) => (share * (min + max)) / 2)), bins };
}
