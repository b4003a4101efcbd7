// The words that go with a number, wherever it is shown.
import type { ResultRow } from '../engine/results';
import type { ResolvedSettings } from '../model/request';

export const METHOD_NAMES: Record<ResultRow['method'], string> = { exact: 'exact', mcub: 'MCUB' };
export const UNIT_NAMES: Record<ResultRow['unit'], string> = { 'per-year': 'per year', probability: 'probability' };

export function resultTitle(result: ResultRow): string {
  const from = result.initiator ? `, from ${result.initiator.name}` : '';
  if (result.kind === 'sequence') return `Sequence ${result.name} of ${result.eventTree.name}${from}`;
  return `${result.kind === 'gate' ? 'Gate' : 'Consequence'} ${result.name}${from}`;
}

export function describeSettings({ success, cutoff, maxOrder }: ResolvedSettings): string {
  return [
    `${success} success treatment`,
    cutoff ? `cutoff ${cutoff.toExponential()}` : 'no cutoff',
    maxOrder === undefined ? 'no order limit' : `order limit ${maxOrder}`,
  ].join(', ');
}
