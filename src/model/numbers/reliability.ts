import { ModelError } from '../base/model-error';
import type { Quantity, Reliability } from '../kinds/types';
import type { FieldUnit } from './units';

export const RELIABILITY_NAMES: Record<Reliability['type'], string> = {
  fixed: 'Fixed probability',
  mission: 'Mission',
  tested: 'Periodically tested',
  repairable: 'Repairable',
  frequency: 'Frequency',
};

/** The failure probability of a reliability model. The formulas use expm1, to keep the digits of rare failures. */
export function failureProbability(
  model: Reliability,
  valueOf: (quantity: Quantity, unit: FieldUnit) => number,
  missionTime: number,
): number {
  const nonNegative = (quantity: Quantity, what: string): number => {
    const value = valueOf(quantity, what === 'frequency' ? 'per year' : what.endsWith('rate') ? 'per hour' : 'hours');
    if (value < 0) throw new ModelError(`its ${what}, ${value}, is below 0`);
    return value;
  };
  if (model.type === 'fixed') return asProbability(valueOf(model.probability, 'probability'), 'probability');
  if (model.type === 'frequency') return 0 * nonNegative(model.frequency, 'frequency');
  const rate = nonNegative(model.rate, 'failure rate');
  if (model.type === 'tested') {
    asProbability(valueOf(model.coverage ?? 1, 'probability'), 'test coverage');
    nonNegative(model.firstTest ?? 0, 'first test');
    nonNegative(model.repairTime ?? 0, 'repair time');
    nonNegative(model.detectedRate ?? 0, 'detected failure rate');
  }
  if (model.type === 'tested') return meanBetweenTests(rate * nonNegative(model.interval, 'test interval'));
  const time = nonNegative(model.time ?? missionTime, 'time');
  if (model.type === 'mission') {
    const onDemand = asProbability(valueOf(model.probability ?? 0, 'probability'), 'probability');
    return onDemand - (1 - onDemand) * Math.expm1(-rate * time);
  }
  const total = rate + nonNegative(model.repairRate, 'repair rate');
  if (total === 0) return 0;
  return (rate / total) * (model.longRun ? 1 : -Math.expm1(-total * time));
}

export function asProbability(value: number, what: string): number {
  if (value < 0 || value > 1) throw new ModelError(`its ${what}, ${value}, is not between 0 and 1`);
  return value;
}

/** The mean unavailability, 1 − (1 − e^−x) / x. A series is used for small x, where the closed form loses digits. */
function meanBetweenTests(x: number): number {
  if (!(x < 0.1)) return 1 + Math.expm1(-x) / x;
  let sum = 0;
  for (let k = 1, term = x / 2; k <= 12; term *= -x / (++k + 1)) sum += term;
  return sum;
}
