// Bayesian updating: a parameter's distribution is the prior, and the failures seen at the plant give the posterior.
import { cached, sumOf } from '../base/maps';
import { ModelError } from '../base/model-error';
import type { Parameter, Quantity } from '../kinds/types';
import type { Distribution } from './distributions';
import { knownUnit } from './units';

export interface Evidence {
  failures: number;
  /** The number of demands, or the time in the unit that the parameter is a rate of. */
  exposure: number;
  perDemand: boolean;
}

type Histogram = Extract<Distribution, { type: 'histogram' }>;

/** Works out and checks the evidence of a parameter. NaN, which is "no number yet", passes the checks. */
export function evidenceOf(
  { evidence, unit }: Parameter,
  valueOf: (quantity: Quantity, unit?: 'hours') => number,
): Evidence {
  const { hours, demands } = evidence!;
  const refuse = (cause: string): never => {
    throw new ModelError(`in its evidence, ${cause}`);
  };
  const perDemand = demands !== undefined;
  const perHour = hours !== undefined;
  if (perDemand === perHour) refuse('give either the hours or the demands');
  const [failures, amount] = [valueOf(evidence!.failures), perDemand ? valueOf(demands) : valueOf(hours!, 'hours')];
  const noun = perDemand ? 'demands' : 'hours';
  if (failures < 0) refuse(`the number of failures, ${failures}, is below 0`);
  if (amount < 0) refuse(`the number of ${noun}, ${amount}, is below 0`);
  if (perDemand ? failures > amount : failures > 0 && amount === 0)
    refuse(`${failures} failures cannot happen in ${amount} ${noun}`);
  const known = knownUnit(unit);
  if (known && known.kind !== (perDemand ? 'probability' : 'rate'))
    refuse(`${noun} cannot update a ${known.kind} (${unit})`);
  return { failures, exposure: amount / (known?.hours ?? 1), perDemand };
}

/** Posteriors that needed quadrature, which are kept since every new `Values` asks for the same ones. */
const posteriors = new Map<string, Distribution>();
const MAX_KEPT = 5000;

/** A conjugate prior (gamma for a time, beta for demands) is updated in closed form, and any other by quadrature. */
export function posteriorOf(prior: Distribution, evidence: Evidence): Distribution {
  const { failures, exposure, perDemand } = evidence;
  const numbers = Object.values({ ...prior, ...evidence });
  // While a number is missing, the posterior is a placeholder with no mean.
  if (numbers.some(Number.isNaN)) return { type: 'normal', mean: NaN, standardDeviation: 0 };
  if (prior.type === 'gamma' && !perDemand) {
    const [shape, scale] = [prior.shape + failures, prior.scale / (1 + prior.scale * exposure)];
    return { type: 'gamma', mean: shape * scale, shape, scale };
  }
  if (prior.type === 'beta' && perDemand) {
    const [alpha, beta] = [prior.alpha + failures, prior.beta + exposure - failures];
    return { type: 'beta', mean: alpha / (alpha + beta), alpha, beta };
  }
  if (exposure === 0 || isCertain(prior)) return prior;
  if (posteriors.size > MAX_KEPT) posteriors.clear();
  return cached(posteriors, JSON.stringify(numbers), () => tabulate(prior, evidence));
}

/** Whether a distribution has only one value, which no evidence can change. */
export function isCertain(prior: Distribution): boolean {
  if (prior.type === 'lognormal') return prior.errorFactor === 1 || prior.mean === 0;
  return prior.type === 'normal' && prior.standardDeviation === 0;
}

/** Finds by bisection where a condition that holds at `inside` stops holding on the way to `outside`. */
function edgeOf(holds: (x: number) => boolean, inside: number, outside: number): number {
  for (let step = 0; step < 64; step++) {
    const middle = (inside + outside) / 2;
    if (holds(middle)) inside = middle;
    else outside = middle;
  }
  return inside;
}

/** The standard normal quantile above the median, from a series. The sampler's library is too large for the page. */
function normalQuantile(level: number): number {
  const below = (z: number): number => {
    let sum = 0;
    // The series is z + z³/3 + z⁵/(3·5) + …
    for (let k = 1, term = z; k < 400; k += 2) {
      sum += term;
      term *= (z * z) / (k + 2);
    }
    return 0.5 + (sum * Math.exp((-z * z) / 2)) / Math.sqrt(2 * Math.PI);
  };
  return edgeOf((z) => below(z) < level, 0, 8);
}

/**
 * A range in which the prior is smooth. `logDensity` is the logarithm of its density at x, up to a constant, given
 * `logX` = ln x and `logRest` = ln(1 − x).
 */
interface Stretch {
  min: number;
  max: number;
  logDensity(logX: number, logRest: number): number;
}

function stretchesOf(prior: Distribution): Stretch[] {
  const whole = (logDensity: Stretch['logDensity']): Stretch[] => [{ min: 0, max: Infinity, logDensity }];
  switch (prior.type) {
    case 'lognormal': {
      const sigma = Math.log(prior.errorFactor) / normalQuantile(prior.level);
      return whole((logX) => -(((logX - Math.log(prior.mean)) / sigma + sigma / 2) ** 2) / 2 - logX);
    }
    case 'normal':
      return whole((logX) => -(((Math.exp(logX) - prior.mean) / prior.standardDeviation) ** 2) / 2);
    case 'beta':
      return whole((logX, logRest) => (prior.alpha - 1) * logX + (prior.beta - 1) * logRest);
    case 'gamma':
      return whole((logX) => (prior.shape - 1) * logX - Math.exp(logX) / prior.scale);
    case 'histogram':
      return prior.bins.map(({ min, max, share }) => {
        // A bin without width is given a little, so that it has a density.
        const from = Math.min(min, max * (1 - 1e-7));
        return { min: from, max, logDensity: () => Math.log(share / (max - from)) };
      });
  }
}

const CELLS_PER_SIDE = 100;
/** The grid ends where the density has fallen by e to this power. */
const NEGLIGIBLE = 45;
/** The points and weights of three-point Gauss-Legendre quadrature from 0 to 1. */
const GAUSS = [
  [0.5 - Math.sqrt(0.15), 5 / 18],
  [0.5, 8 / 18],
  [0.5 + Math.sqrt(0.15), 5 / 18],
];
/** ln(1 + e^u), in a form that cannot overflow. */
const softPlus = (u: number): number => Math.max(u, 0) + Math.log1p(Math.exp(-Math.abs(u)));

/**
 * The prior times the likelihood, as a histogram of many narrow bins with the exact mean. It integrates over u, which
 * is ln x, or ln(x / (1 − x)) where x cannot pass 1. What the prior has below 0 is left out.
 */
export function tabulate(prior: Distribution, evidence?: Evidence): Histogram {
  const { failures = 0, exposure = 0, perDemand = false } = evidence ?? {};
  const bounded = perDemand || prior.type === 'beta';
  const logOf = (u: number): number => (bounded ? -softPlus(-u) : u);
  const toU = (x: number): number => {
    const u = Math.log(Math.max(x, 0)) - (bounded ? Math.log1p(-Math.min(x, 1)) : 0);
    // The limits keep e^u within the range of a double.
    return Math.min(Math.max(u, -700), bounded ? 700 : 200);
  };
  const cells = stretchesOf(prior).flatMap((stretch) => {
    // The logarithm of the integrand: the prior, times the likelihood, times dx/du.
    const logHeight = (u: number): number => {
      const [logX, logRest] = [logOf(u), bounded ? -softPlus(u) : 0];
      const logSurvival = perDemand ? (exposure - failures) * logRest : -exposure * Math.exp(logX);
      return stretch.logDensity(logX, logRest) + (failures + 1) * logX + logRest + logSurvival;
    };
    const ends = [toU(stretch.min), toU(stretch.max)];
    // The peak is where the integrand stops rising.
    const peakAt = edgeOf((u) => logHeight(u + 1e-6) > logHeight(u - 1e-6), ends[0], ends[1]);
    const peak = logHeight(peakAt);
    if (ends[0] === ends[1] || !Number.isFinite(peak)) return [];
    const [low, high] = ends.map((end) => edgeOf((u) => logHeight(u) > peak - NEGLIGIBLE, peakAt, end));
    // The cells are narrowest at the peak.
    const edge = (k: number): number => peakAt + ((k < 0 ? low : high) - peakAt) * (k / CELLS_PER_SIDE) ** 2;
    // Each cell gets its probability (`mass`) and its integral of x (`moment`), both relative to the peak.
    return Array.from({ length: 2 * CELLS_PER_SIDE }, (_, index) => {
      const [from, to] = [edge(index - CELLS_PER_SIDE), edge(index + 1 - CELLS_PER_SIDE)];
      let [mass, moment] = [0, 0];
      for (const [at, weight] of GAUSS) {
        const u = from + at * (to - from);
        const part = weight * (to - from) * Math.exp(logHeight(u) - peak);
        mass += part;
        moment += part * Math.exp(logOf(u));
      }
      return { min: Math.exp(logOf(from)), max: Math.exp(logOf(to)), mass, moment, peak };
    });
  });
  const highest = cells.reduce((most, { peak }) => Math.max(most, peak), -Infinity);
  const scaled = (field: 'mass' | 'moment'): number[] =>
    cells.map((cell) => cell[field] * Math.exp(cell.peak - highest));
  const masses = scaled('mass');
  const total = sumOf(masses);
  if (!(total > 0)) throw new ModelError('its evidence cannot happen with any value of its distribution');
  const bins = cells.map(({ min, max }, index) => ({ min, max, share: masses[index] / total }));
  return { type: 'histogram', mean: sumOf(scaled('moment')) / total, bins: bins.filter(({ share }) => share > 0) };
}
