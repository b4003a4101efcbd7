import betaQuantile from '@stdlib/stats-base-dists-beta-quantile';
import gammaQuantile from '@stdlib/stats-base-dists-gamma-quantile';
import normalQuantile from '@stdlib/stats-base-dists-normal-quantile';
import { DEFAULT_LEVEL, type Distribution } from '../../model/numbers/distributions';

/** The standard normal quantile for the usual confidence level of an error factor. It is slow to find each time. */
const USUAL_QUANTILE = normalQuantile(DEFAULT_LEVEL, 0, 1);

/** Returns the quantile function of a distribution. Its argument must lie strictly between 0 and 1. */
export function quantilesOf(distribution: Distribution): (p: number) => number {
  const { mean } = distribution;
  switch (distribution.type) {
    case 'lognormal': {
      const { errorFactor, level } = distribution;
      const sigma = Math.log(errorFactor) / (level === DEFAULT_LEVEL ? USUAL_QUANTILE : normalQuantile(level, 0, 1));
      // The median is the mean times exp(−σ² / 2).
      return (p) => mean * Math.exp(sigma * (normalQuantile(p, 0, 1) - sigma / 2));
    }
    case 'normal':
      return (p) => mean + distribution.standardDeviation * normalQuantile(p, 0, 1);
    case 'beta':
      return (p) => betaQuantile(p, distribution.alpha, distribution.beta);
    case 'gamma':
      return (p) => gammaQuantile(p, distribution.shape, 1) * distribution.scale;
    case 'histogram': {
      const bins = distribution.bins.filter(({ share }) => share > 0);
      return (p) => {
        // `rest` becomes the part of `p` that lies in its own bin, within which the distribution is uniform.
        let [index, rest] = [0, p];
        while (index < bins.length - 1 && rest >= bins[index].share) rest -= bins[index++].share;
        const { min, max, share } = bins[index];
        return min + (max - min) * Math.min(rest / share, 1);
      };
    }
  }
}
