import betaQuantile from '@stdlib/stats-base-dists-beta-quantile';
import gammaQuantile from '@stdlib/stats-base-dists-gamma-quantile';
import normalQuantile from '@stdlib/stats-base-dists-normal-quantile';
import { DEFAULT_LEVEL, type Distribution } from '../../model/distributions';

const USUAL_QUANTILE = normalQuantile(DEFAULT_LEVEL, 0, 1);

/** The value that a share `p` of the distribution lies below. `p` is strictly between 0 and 1. */
export function quantile(distribution: Distribution, p: number): number {
  switch (distribution.type) {
    case 'lognormal': {
      const { errorFactor, level } = distribution;
      const sigma = Math.log(errorFactor) / (level === DEFAULT_LEVEL ? USUAL_QUANTILE : normalQuantile(level, 0, 1));
      return distribution.mean * Math.exp(sigma * (normalQuantile(p, 0, 1) - sigma / 2));
    }
    case 'normal':
      return distribution.mean + distribution.standardDeviation * normalQuantile(p, 0, 1);
    case 'beta':
      return betaQuantile(p, distribution.alpha, distribution.beta);
    case 'gamma':
      return gammaQuantile(p, distribution.shape, 1) * distribution.scale;
    case 'histogram': {
      const bins = distribution.bins.filter(({ share }) => share > 0);
      let [index, rest] = [0, p];
      while (index < bins.length - 1 && rest >= bins[index].share) rest -= bins[index++].share;
      const { min, max, share } = bins[index];
      return min + (max - min) * Math.min(rest / share, 1);
    }
  }
}
