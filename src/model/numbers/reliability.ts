// The probability and the failure intensity that each reliability model gives a basic event.
import { ModelError } from '../base/model-error';
import { HOURS_PER_YEAR } from '../core/project';
import { hasTestDetails } from '../kinds/failure-data';
import type { Quantity, Reliability } from '../kinds/types';
import { Curve, meanBetweenTests, type CurveNumbers, type Tests } from './curve';
import type { FieldUnit } from './units';

export const RELIABILITY_NAMES: Record<Reliability['type'], string> = {
  fixed: 'Fixed probability',
  mission: 'Mission',
  tested: 'Periodically tested',
  repairable: 'Repairable',
  frequency: 'Frequency',
};

type ValueOf = (quantity: Quantity, unit: FieldUnit) => number;

export function nonNegative(value: number, what: string): number {
  if (value < 0) throw new ModelError(`its ${what}, ${value}, is below 0`);
  return value;
}

export function asProbability(value: number, what: string): number {
  if (value < 0 || value > 1) throw new ModelError(`its ${what}, ${value}, is not between 0 and 1`);
  return value;
}

function testsOf(model: Extract<Reliability, { type: 'tested' }>, valueOf: ValueOf): Tests {
  const rate = nonNegative(valueOf(model.rate, 'per hour'), 'failure rate');
  const interval = nonNegative(valueOf(model.interval, 'hours'), 'test interval');
  if (interval === 0 && hasTestDetails(model)) throw new ModelError('its test interval must be above 0');
  return {
    rate,
    interval,
    firstTest: nonNegative(valueOf(model.firstTest ?? interval, 'hours'), 'first test'),
    coverage: asProbability(valueOf(model.coverage ?? 1, 'probability'), 'test coverage'),
    repairTime: nonNegative(valueOf(model.repairTime ?? 0, 'hours'), 'repair time'),
    detectedRate: nonNegative(valueOf(model.detectedRate ?? 0, 'per hour'), 'detected failure rate'),
  };
}

/** The curve `base` + `rise`·(1 − e^(−`rate`·t)) of a mission or repairable model. */
function riseOf(
  model: Extract<Reliability, { type: 'mission' | 'repairable' }>,
  valueOf: ValueOf,
): Exclude<CurveNumbers, Tests> {
  const rate = nonNegative(valueOf(model.rate, 'per hour'), 'failure rate');
  if (model.type === 'mission') {
    const base = asProbability(valueOf(model.probability ?? 0, 'probability'), 'probability');
    return { base, rise: 1 - base, rate };
  }
  const total = rate + nonNegative(valueOf(model.repairRate, 'per hour'), 'repair rate');
  return { base: 0, rise: total === 0 ? 0 : rate / total, rate: total };
}

/**
 * The point probability of a reliability model, such as the mean of a tested event. The formulas use expm1, to keep the
 * digits of rare failures.
 */
export function failureProbability(model: Reliability, valueOf: ValueOf, missionTime: number): number {
  if (model.type === 'fixed') return asProbability(valueOf(model.probability, 'probability'), 'probability');
  // A frequency event takes no time, so its probability is 0. NaN says that it has no number yet.
  if (model.type === 'frequency') return Number.isNaN(intensityOf(model, valueOf)) ? NaN : 0;
  if (model.type === 'tested') {
    const tests = testsOf(model, valueOf);
    if (!hasTestDetails(model)) return meanBetweenTests(tests.rate * tests.interval);
    return Object.values(tests).some(Number.isNaN) ? NaN : new Curve(tests).average(missionTime);
  }
  const { base, rise, rate } = riseOf(model, valueOf);
  const time = nonNegative(valueOf(model.time ?? missionTime, 'hours'), 'time');
  return model.type === 'repairable' && model.longRun ? rise : base - rise * Math.expm1(-rate * time);
}

/** Whether the probability changes during the mission. With its own time, or in the long run, it does not. */
export function changesWithTime(model: Reliability): boolean {
  if (model.type === 'fixed' || model.type === 'frequency') return false;
  return model.type === 'tested' || (model.time === undefined && !(model.type === 'repairable' && model.longRun));
}

/** The curve of a model's probability. One that is constant, or still lacks a number, has none. */
export function curveOf(model: Reliability, valueOf: ValueOf): CurveNumbers | undefined {
  if (model.type === 'fixed' || model.type === 'frequency' || !changesWithTime(model)) return undefined;
  const numbers = model.type === 'tested' ? testsOf(model, valueOf) : riseOf(model, valueOf);
  const isFlat = numbers.rate === 0 || ('interval' in numbers && numbers.interval === 0);
  return isFlat || Object.values(numbers).some(Number.isNaN) ? undefined : numbers;
}

/**
 * The conditional failure intensity: failures per year, given that the component works. It is 0 for a fixed
 * probability.
 */
export function intensityOf(model: Reliability, valueOf: ValueOf): number {
  if (model.type === 'fixed') return 0;
  if (model.type === 'frequency') return nonNegative(valueOf(model.frequency, 'per year'), 'frequency');
  const detected = model.type === 'tested' ? valueOf(model.detectedRate ?? 0, 'per hour') : 0;
  return (valueOf(model.rate, 'per hour') + detected) * HOURS_PER_YEAR;
}
