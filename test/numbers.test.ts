import { describe, expect, test } from 'vitest';
import { AmbiguousNumber, readExpression, readFraction, showExpression } from '../src/model/numbers/typed-numbers';
import { formatCount, formatNumber, formatScientific } from '../src/model/base/format-number';
import { attempt } from '../src/model/base/model-error';
import { Values } from '../src/model/numbers/values';
import { build } from './support/build';

const project = build({ parameters: { pump: 3, 'pump-rate': 0.5, rate: 2 } });
const valueOf = (text) => new Values(project).of(readExpression(project, text));

describe('a typed number', () => {
  test.each([
    ['1e-4', 1e-4],
    ['1.0E-04', 1e-4],
    ['1,0E-04', 1e-4],
    ['0,001', 0.001],
    ['1/8760', 1 / 8760],
    ['1/2000', 0.0005],
    ['1/24/365', 1 / 24 / 365],
    ['1-0.25', 0.75],
    ['=1/2/2024', 1 / 4048],
    ['5%', 0.05],
    [' =2 × 3 ', 6],
    ['1,234,567.5', 1_234_567.5],
    ['1.234,5', 1234.5],
    ['1e−3', 0.001],
    ['-2^2', -4],
    ['pump-rate', 0.5],
    ['pump - rate', 1],
    ['min(1, 2) + missionTime()', 8761],
    ['1 - exp(-1e-18)', 1e-18],
  ])('%s is %d', (text, value) => expect(valueOf(text)).toBe(value));

  test.each([
    ['valve', 'there is no parameter named valve'],
    ['1e-400', 'too small'],
    ['2 3', '"3" is out of place'],
    ['(1', 'a ")" is missing'],
    ['log(10)', 'write ln() or log10()'],
    ['max(1,5)', 'unclear in a function'],
    ['1/0', 'no finite value'],
  ])('%s is refused', (text, cause) => expect(() => valueOf(text)).toThrow(cause));

  test.each(['1/2/2024', '2024-01-02', '2024/1/2', '31-12-99', '1.2.2024', '01/02', '2024-11', '1/2/2024 08:30'])(
    '%s is a date, and is not worked out',
    (text) => expect(() => readExpression(project, text)).toThrow(`"${text}" is a date, not a number`),
  );

  test('that reads two ways gives both readings', () => {
    const error = attempt(() => readExpression(project, '1 / 2,190'));
    expect(error).toBeInstanceOf(AmbiguousNumber);
    expect(error.readings).toEqual(['1 / 2190', '1 / 2.190']);
  });

  test('is shown again with every digit', () => {
    for (const stored of [0.1 + 0.2, 1e-18, 0.999_999_999_999_999_9, 1e21, '{pump-rate} / 2', '5%', '1/2/24', null]) {
      expect(readExpression(project, showExpression(project, stored))).toBe(stored);
    }
  });

  test('for a fraction lies between 0 and 1, or is the remainder', () => {
    expect(readFraction(project, 'Remainder')).toBe('remainder');
    for (const text of ['120%', '-0.1', '3/2'])
      expect(() => readFraction(project, text)).toThrow('not between 0 and 1');
  });
});

test('display never rounds to 1 or to 0', () => {
  expect([0.999_985, 1e-18, 0.25, 59.11, 1, 0, NaN].map((value) => formatNumber(value))).toEqual([
    '0.999985',
    '1.00E-18',
    '0.25',
    '59.1',
    '1',
    '0',
    '–',
  ]);
  expect(formatScientific(0.999_999_99)).toBe('9.9999999E-1');
  expect([2 ** 30, 2 ** 60].map(formatCount)).toEqual(['1,073,741,824', '≈ 1.153E+18']);
});
