// Writes a tested event as Open-PSA's periodic test, which other tools evaluate at the mission time.
import type { Expression, Reliability } from '../../../model/kinds/types';
import type { FieldUnit } from '../../../model/numbers/units';
import type { XmlNode } from '../../files/xml';
import { node, wrap } from './markup';

interface Parts {
  /** The failure rate, in a form that may be written twice. */
  rate: XmlNode;
  float: (value: number) => XmlNode;
  field: (expression: Expression, unit: FieldUnit) => XmlNode;
  valueOf: (expression: Expression) => number;
}

export function periodicTestOf(
  model: Extract<Reliability, { type: 'tested' }>,
  { rate, float, field, valueOf }: Parts,
): XmlNode {
  const { interval, firstTest = interval, coverage, repairTime = 0, detectedRate } = model;
  const time = node('system-mission-time');
  const complement = (probability: XmlNode): XmlNode => wrap('sub', float(1), probability);
  const found = coverage === undefined ? undefined : field(coverage, 'probability');
  const repair = valueOf(repairTime) > 0 ? field(repairTime, 'hours') : undefined;
  const repairRate = repair && (typeof repairTime === 'number' ? float(1 / repairTime) : wrap('div', float(1), repair));
  const tests = [field(interval!, 'hours'), field(firstTest!, 'hours'), time];
  // SCRAM wants a rate that cannot be 0, which it cannot tell of a product.
  const covered = found ? wrap('max', float(1e-300), wrap('mul', found, rate)) : rate;
  const ways = [wrap('periodic-test', covered, ...(repairRate ? [repairRate] : []), ...tests)];
  if (found) ways.push(wrap('exponential', wrap('mul', complement(found), rate), time));
  if (repair && detectedRate !== undefined) {
    const down = wrap('mul', field(detectedRate, 'per hour'), repair);
    ways.push(wrap('div', down, wrap('add', float(1), down)));
  }
  return ways.length === 1 ? ways[0] : complement(wrap('mul', ...ways.map(complement)));
}
