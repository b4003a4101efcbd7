import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { analyse } from '../src/engine/run/analyse';
import { readProjectFile } from '../src/formats/project/read';
import { costChart, designCharts } from '../src/report/plots/design-charts';
import { matrixTable, measuresTable } from '../src/report/tables/comparison-tables';
import { compareCases } from '../src/risk/comparison';
import { cheapestPoint, sweepParameter } from '../src/risk/sweep';
import { build } from './support/build';

const near = (value, tolerance = 1e-10) => expect.toBeNear(value, tolerance);
const model = build({
  parameters: { q: 0.1, interval: 100 },
  events: { A: '{q}', B: 0.2, STORM: false, W: 0.5, TESTED: '{interval} * 1e-4' },
  gates: { TOP: 'or PAIR WIND', PAIR: 'and A B', WIND: 'and STORM W', LATE: 'or TESTED' },
  boundarySets: { SINGLE: { B: true }, STORMY: { STORM: true } },
  cases: {
    single: { boundarySet: 'SINGLE' },
    double: { firstCost: 1000, cost: 100 },
    better: { parameters: { q: 0.01 }, firstCost: 5000 },
    storm: { boundarySet: 'STORMY' },
    worn: { parameters: { q: 0.3 } },
  },
  criteria: { GOAL: { limit: { type: 'result', target: 'TOP', value: 0.07 } } },
});
const compare = (fields) =>
  compareCases(model, { cases: ['single', 'double', 'better'], result: 'TOP', ...fields }, {}, analyse);

test('a life-cycle cost is the first cost and the discounted yearly costs', () => {
  // 100 / 1.1 + 100 / 1.21 = 173.5537, and 1,000 spread over two years is 576.1905 a year.
  const { cases } = compare({ life: 2, discountRate: 0.1 });
  expect(cases.map(({ lifeCycleCost }) => lifeCycleCost)).toEqual([0, near(1173.5537, 1e-7), 5000]);
  expect(cases[1].costPerAverted).toBeNear(676.1905 / 0.08, 1e-7);
  expect(compare({ life: 10 }).cases[1].lifeCycleCost).toBe(2000);
  expect(() => compare({ life: 10, discountRate: 5 })).toThrow('5% or 0.05');
  expect(() => compare({ life: 0 })).toThrow('above 0');
});

test('without a life, a first cost is not passed over', () => {
  const { cases, warnings } = compare({});
  expect(cases[1].costPerAverted).toBeNaN();
  expect(warnings.join()).toContain('Give the comparison a life');
});

test('a matrix solves each design under each condition, and says where both set the same thing', () => {
  const compared = compare({ conditions: ['storm', 'worn'] });
  expect(matrixTable(compared).rows.map(({ cells }) => cells)).toEqual([
    ['single', near(0.1), '✕ fail', near(0.55), '✕ fail', near(0.3), '✕ fail'],
    ['double', near(0.02), '✓ pass', near(0.51), '✕ fail', near(0.06), '✓ pass'],
    ['better', near(0.002), '✓ pass', near(0.501), '✕ fail', near(0.06), '✓ pass'],
  ]);
  expect(compared.warnings).toContain('In case better under worn: Both cases set q. What worn sets is used.');
});

test('a priced sweep finds the cheapest point that meets the limits', () => {
  // 100 / x is spent, and 400 × x / 10,000 is lost, so the total is least at x = 50.
  const sweep = {
    name: 'S',
    parameter: 'interval',
    from: 10,
    to: 100,
    points: 10,
    scale: 'linear',
    result: 'LATE',
    cost: '100 / {interval}',
    resultCost: 400,
  };
  expect(cheapestPoint(sweepParameter(model, sweep, {}, analyse))).toMatchObject({
    at: 50,
    costs: { spent: 2, loss: near(2), total: near(4) },
  });
  const limited = {
    ...model,
    criteria: { L: { id: 'L', name: 'L', limit: { type: 'result', target: 'LATE', value: 0.0035 } } },
  };
  expect(cheapestPoint(sweepParameter(limited, sweep, {}, analyse)).at).toBe(30);
  expect(() => sweepParameter(model, { ...sweep, cost: '50 - {interval}' }, {}, analyse)).toThrow(
    'With interval at 60',
  );
});

test('the brake example has its designs on one plot and in one table, and a priced sweep, with made-up costs', () => {
  const brake = readProjectFile({ name: 'brake', text: readFileSync('public/examples/brake-rate.json', 'utf8') });
  const [comparison, sweep] = [brake.comparisons['valve-designs'], brake.sweeps['test-interval']];
  const compared = compareCases(brake, comparison, {}, analyse);
  // Over 30 years at 5%, 1 a year is worth 15.372451 now.
  expect(compared.cases.map(({ lifeCycleCost }) => Math.round(lifeCycleCost))).toEqual([0, 272_980, 578_036]);
  expect(designCharts(compared)[0].table.rows).toHaveLength(3 * 105);
  expect(measuresTable(compared).rows[1].cells).toEqual([
    'three-valve',
    '✓ pass',
    near(3.29e-6, 2e-3),
    3.2,
    near(3.29e-6, 2e-3),
    expect.stringContaining('exact'),
  ]);
  expect(costChart(brake, sweep, sweepParameter(brake, sweep, {}, analyse)).caption).toMatch(
    /the cheapest is valve_test_interval at [\d.]+ hours/,
  );
  for (const { note } of [brake, comparison, sweep]) expect(note).toContain('made up');
});
