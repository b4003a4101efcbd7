// Warns of histograms, which are ambiguous. The Open-PSA standard makes a bin's second number its value, and SCRAM
// makes it a weight. A file does not say which it means.
import { distributionOf } from '../../../model/numbers/distributions';
import { reachable } from '../../../model/base/graph';
import { formatNumber } from '../../../model/base/format-number';
import type { Expression } from '../../../model/kinds/types';
import { orUnknown, Values } from '../../../model/numbers/values';
import { annotationOf } from '../common/annotations';
import type { Symbols } from './symbols';

/** Warns of each histogram, with its mean under both readings. Branchpoint's own exports are known to mean weights. */
export function warnOfHistograms(symbols: Symbols): void {
  if (symbols.histograms.size === 0) return;
  const values = new Values(symbols.project);
  const valueOf = (expression: Expression): number => values.of(expression);
  const annotated = symbols.definitions
    .map(({ element }) => element)
    .filter((element) => annotationOf(element, 'form') ?? annotationOf(element, 'helper'));
  const exported = reachable(annotated, ({ children }) => children);
  for (const [element, { owner, histogram }] of symbols.histograms) {
    if (exported.has(element)) continue;
    const asWeights = orUnknown(() => distributionOf(histogram, NaN, valueOf).mean);
    const asValues = orUnknown(() => {
      const ends = [histogram.min, ...histogram.bins.map(({ max }) => max)].map(valueOf);
      const area = histogram.bins.reduce((sum, { weight }, at) => sum + valueOf(weight) * (ends[at + 1] - ends[at]), 0);
      return area / (ends.at(-1)! - ends[0]);
    });
    symbols.warn(
      element,
      `the histogram of ${owner} is read as SCRAM reads it, with each bin's second number as its weight, ` +
        `which gives a mean of ${formatNumber(asWeights, 4)}. The Open-PSA text makes that number the bin's value, ` +
        `which gives a mean of ${formatNumber(asValues, 4)}. Check which was meant`,
    );
  }
}
