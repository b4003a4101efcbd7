// Reads Open-PSA's <periodic-test> as the reliability model of a periodically tested event.
import type { Expression, Reliability } from '../../../model/kinds/types';
import type { FieldUnit } from '../../../model/numbers/units';
import { bracketed } from '../common/arithmetic';

export const READ_AS_TESTED =
  'A periodic test is read as a tested event. It has its average over the mission time, where other tools take its value at the end';

/**
 * The tested model for the arguments of a periodic test, all but the time. There is none for the form whose tests take
 * time, for a repair that never ends, or if the model would convert a parameter's unit.
 */
export function testedModel(
  parts: readonly Expression[],
  needsNoConversion: (expression: Expression, field: FieldUnit) => boolean,
): Reliability | undefined {
  // Three parts are the rate, the interval and the first test. Four have the repair rate in second place.
  const [rate, repairRate] = parts;
  const [interval, firstTest] = parts.slice(-2);
  const asWritten =
    needsNoConversion(rate, 'per hour') && [interval, firstTest].every((each) => needsNoConversion(each, 'hours'));
  if (!asWritten || parts.length > 4) return undefined;
  const model = { type: 'tested' as const, rate, interval, firstTest };
  if (parts.length === 3) return model;
  if (repairRate === 0) return undefined;
  return { ...model, repairTime: typeof repairRate === 'number' ? 1 / repairRate : `1 / ${bracketed(repairRate)}` };
}
