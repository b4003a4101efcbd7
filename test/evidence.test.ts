import { produce } from 'immer';
import { expect, test } from 'vitest';
import { sample } from '../src/engine/measures/sampling-run';
import { analyse } from '../src/engine/run/analyse';
import { valuesOf } from '../src/model/analysis/request';
import { diagnose } from '../src/model/checks/diagnose';
import { withModelOptions } from '../src/model/edits/run-options';
import { tabulate } from '../src/model/numbers/evidence';
import { build, solve } from './support/build';

const modelWith = (fields, more = {}) =>
  produce(
    build({ events: { A: 'min({p}, 1)' }, gates: { G: 'or A' }, parameters: { p: 1e-5, n: 2 }, ...more }),
    (draft) => {
      Object.assign(draft.parameters.p, fields);
    },
  );
const meanOf = (fields) => solve(modelWith(fields)).find('G').value;
const HOURS = { failures: 2, hours: 1e5 };
const GAMMA = { type: 'gamma', shape: 0.5, scale: 2e-5 };
const LOGNORMAL = { type: 'lognormal', errorFactor: 10 };

test.each([
  [{ uncertainty: GAMMA, evidence: HOURS }, 1.666667e-5],
  [
    { value: 5e-3, uncertainty: { type: 'beta', alpha: 0.5, beta: 99.5 }, evidence: { failures: 1, demands: 200 } },
    5e-3,
  ],
  [{ uncertainty: LOGNORMAL, evidence: HOURS }, 1.444052e-5],
  [{ uncertainty: LOGNORMAL, evidence: { ...HOURS, failures: '{n}' } }, 1.444052e-5],
  // A uniform prior is a beta distribution with both numbers 1.
  [{ value: 0.5, uncertainty: { type: 'uniform', min: 0, max: 1 }, evidence: { failures: 3, demands: 38 } }, 0.1],
  // Far from 0, a normal prior times e^(−xt) is the same normal, moved down by its variance times t.
  [{ uncertainty: { type: 'normal', standardDeviation: 1e-6 }, evidence: { failures: 0, hours: 1e6 } }, 9e-6],
])('the posterior mean of %j is %d', (fields, mean) => {
  expect(Number(meanOf(fields).toPrecision(7))).toBe(mean);
});

test.each([
  [0.3, 0, 10],
  [0.5, 2, 1e5],
  [40, 1e6, 1e12],
])(
  'quadrature agrees with the closed form for a gamma of shape %d, and %d failures in %d hours',
  (shape, failures, exposure) => {
    const { mean } = tabulate(
      { type: 'gamma', shape, scale: 2e-5, mean: NaN },
      { failures, exposure, perDemand: false },
    );
    expect(mean).toBeNear((shape + failures) / (1 / 2e-5 + exposure), 1e-7);
  },
);

test("hours are converted to the parameter's unit", () => {
  const project = modelWith({
    value: 0.5,
    unit: 'per year',
    uncertainty: { ...GAMMA, scale: 1 },
    evidence: { failures: 1, hours: 17_520 },
  });
  expect(valuesOf(project, {}).parameter('p')).toBeNear(0.5);
});

test.each([
  [GAMMA, 2.5 / 1.5e5, Math.sqrt(2.5) / 1.5e5],
  [{ type: 'uniform', min: 0, max: 1e-3 }, 3e-5, Math.sqrt(3) / 1e5],
])('samples of %j come from the posterior', async (uncertainty, mean, deviation) => {
  const project = modelWith({ uncertainty, evidence: HOURS });
  const sampling = { samples: 2000, seed: 1, method: 'latin-hypercube' };
  const [{ uncertainty: spread }] = (await sample(project, analyse(project, { sampling }))).results;
  expect(spread.mean).toBeNear(mean, 2e-3);
  expect(spread.standardDeviation).toBeNear(deviation, 1e-2);
});

test('a value that a case or the run gives is taken as it is', () => {
  const project = modelWith({ uncertainty: GAMMA, evidence: HOURS }, { cases: { C: { parameters: { p: 0.25 } } } });
  expect(solve(project, { case: 'C' }).find('G').value).toBe(0.25);
  expect(solve(withModelOptions(project, { set: [['p', 0.5]] }).project).find('G').value).toBe(0.5);
});

test.each([
  [{ evidence: { failures: -1, hours: 10 } }, 'the number of failures, -1, is below 0'],
  [{ evidence: { failures: 5, demands: 3 } }, '5 failures cannot happen in 3 demands'],
  [{ evidence: { failures: 1 } }, 'give either the hours or the demands'],
  [{ unit: 'per hour', evidence: { failures: 1, demands: 3 } }, 'demands cannot update a rate (per hour)'],
  [
    { uncertainty: { type: 'uniform', min: 2, max: 3 }, evidence: { failures: 1, demands: 3 } },
    'cannot happen with any value',
  ],
  [{ uncertainty: undefined, evidence: HOURS }, 'its evidence is not used'],
  [{ evidence: { failures: null, hours: 10 } }, 'it has no value yet'],
  [{ evidence: { failures: '{p}', hours: 10 } }, 'in its number of failures, parameter p has an error'],
])('%j gets a problem', (fields, cause) => {
  const problems = diagnose(modelWith({ uncertainty: GAMMA, ...fields })).filter(({ place }) => place === 'p');
  expect(problems.map(({ message }) => message)).toContainEqual(expect.stringContaining(cause));
});
