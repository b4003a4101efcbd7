// Writes a tested event as Open-PSA's periodic test, which other tools evaluate at the mission time.
import type { Reliability } from '../../../model/kinds/types';
import type { XmlNode } from '../../files/xml';
import { float, node, wrap } from './markup';
import type { NumberWriter } from './numbers';

/** `rate` is the failure rate, in a form that may be written twice. */
export function periodicTestOf(
  numbers: NumberWriter,
  model: Extract<Reliability, { type: 'tested' }>,
  rate: XmlNode,
): XmlNode {
  const { interval, firstTest = interval, coverage, repairTime = 0, detectedRate } = model;
  const time = node('system-mission-time');
  const complement = (probability: XmlNode): XmlNode => wrap('sub', float(1), probability);
  const coveredShare = coverage === undefined ? undefined : numbers.field(coverage, 'probability');
  const repair = numbers.values.of(repairTime) > 0 ? numbers.field(repairTime, 'hours') : undefined;
  const repairRate = repair && (typeof repairTime === 'number' ? float(1 / repairTime) : wrap('div', float(1), repair));
  const tests = [numbers.field(interval!, 'hours'), numbers.field(firstTest!, 'hours'), time];
  // SCRAM wants a rate that cannot be 0, which it cannot tell of a product.
  const coveredRate = coveredShare ? wrap('max', float(1e-300), wrap('mul', coveredShare, rate)) : rate;
  // It is down from failures that tests find, from those that they miss, or while a detected one is repaired.
  const causes = [wrap('periodic-test', coveredRate, ...(repairRate ? [repairRate] : []), ...tests)];
  if (coveredShare) causes.push(wrap('exponential', wrap('mul', complement(coveredShare), rate), time));
  if (repair && detectedRate !== undefined) {
    const down = wrap('mul', numbers.field(detectedRate, 'per hour'), repair);
    causes.push(wrap('div', down, wrap('add', float(1), down)));
  }
  return causes.length === 1 ? causes[0] : complement(wrap('mul', ...causes.map(complement)));
}
