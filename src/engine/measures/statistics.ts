// The mean, standard deviation, percentiles and histogram of a result's samples.
import type { Spread } from '../types/results';

const BINS = 40;
/** The histogram leaves out this share at each end, since one far sample would squeeze all the rest into a bin. */
const TAIL = 0.001;

/** Interpolates linearly between the two nearest samples. */
function percentile(sorted: Float64Array, share: number): number {
  const at = (sorted.length - 1) * share;
  const [below, above] = [sorted[Math.floor(at)], sorted[Math.ceil(at)]];
  return below + (above - below) * (at - Math.floor(at));
}

function histogramOf(sorted: Float64Array): Spread['histogram'] {
  const [from, to] = [percentile(sorted, TAIL), percentile(sorted, 1 - TAIL)];
  const differByMoreThanRounding = to > from * (1 + 1e-9);
  if (!differByMoreThanRounding) return undefined;
  const log = from > 0 && to > from * 10;
  const edges = Array.from({ length: BINS + 1 }, (_, index) =>
    log ? from * (to / from) ** (index / BINS) : from + ((to - from) * index) / BINS,
  );
  const counts = Array.from({ length: BINS }, () => 0);
  let bin = 0;
  for (const value of sorted) {
    if (value < from || value > to) continue;
    while (bin < BINS - 1 && value >= edges[bin + 1]) bin++;
    counts[bin]++;
  }
  return { log, edges, counts };
}

/** Sorts `samples` in place, and returns their statistics. */
export function spreadOf(samples: Float64Array): Spread {
  const sorted = samples.sort();
  const median = percentile(sorted, 0.5);
  // The sum is taken about the median, so that equal samples have exactly their own value as the mean.
  const mean = median + sorted.reduce((sum, value) => sum + (value - median), 0) / sorted.length;
  const squares = sorted.reduce((sum, value) => sum + (value - mean) ** 2, 0);
  return {
    mean,
    standardDeviation: Math.sqrt(squares / (sorted.length - 1)),
    p05: percentile(sorted, 0.05),
    median,
    p95: percentile(sorted, 0.95),
    histogram: histogramOf(sorted),
  };
}
