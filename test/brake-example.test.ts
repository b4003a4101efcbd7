import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { readModel } from '../src/formats/read-model';
import { solve } from './support/build';
import { brakeSequences } from './support/brake-binomial';

const { project } = readModel([{ name: 'brake-rate.json', bytes: readFileSync('public/examples/brake-rate.json') }]);
const solved = solve(project);
const sequences = solved.results.filter(({ kind }) => kind === 'sequence');

describe('the emergency brake rate example', () => {
  test('has 105 sequences that add up to 59.11 a year, and warns only of its two tested valves', () => {
    expect(sequences.map(({ name }) => Number(name))).toEqual(Array.from({ length: 105 }, (_, index) => index + 1));
    expect(sequences.reduce((sum, { value }) => sum + value, 0)).toBeNear(59.11);
    expect(solved.codes).toEqual(['mean-of-tested']);
  });

  test('matches a binomial calculation in every sequence', () => {
    brakeSequences().forEach(({ frequency, rate }, index) => {
      expect(sequences[index]).toMatchObject({ unit: 'per-year', method: 'exact' });
      expect(sequences[index].value).toBeNear(frequency, 1e-11);
      expect(sequences[index].measures['brake-rate']).toBeCloseTo(rate, 12);
    });
  });

  test.each([
    [39, [4, 2, 0], 2.91, 4.49e-10, 3.3e11],
    [43, [4, 0, 2], 2.53, 9.19e-5, 1.61e6],
    [46, [3, 4, 2], 4.82, 2.3e-4, 6.45e5],
    [49, [3, 3, 2], 4.15, 8.33e-7, 1.78e8],
    [53, [3, 2, 1], 3, 2.04e-12, 7.28e13],
  ])("meets Ho's sequence %i", (number, working, rate, conditional, hours) => {
    const sequence = solved.find(number);
    expect(sequence.path.map(({ state }) => Number.parseInt(state))).toEqual(working);
    expect(Math.abs(sequence.measures['brake-rate'] - rate)).toBeLessThan(0.01);
    expect(sequence.value / 59.11).toBeNear(conditional, 0.01);
    expect(8760 / sequence.value).toBeNear(hours, 0.01);
  });

  test('is below 2.5 mph/s 7.22e-4 times a year with two valves, and 3.29e-6 with three', () => {
    expect(solved.find('LOW-RATE').value.toPrecision(3)).toBe('0.000722');
    expect(solve(project, { case: 'two-valve' }).find('LOW-RATE').value).toBe(solved.find('LOW-RATE').value);
    expect(solve(project, { case: 'three-valve' }).find('LOW-RATE').value.toPrecision(3)).toBe('0.00000329');
  });
});
