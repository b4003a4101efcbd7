import { produce } from 'immer';
import { describe, expect, test } from 'vitest';
import { sample } from '../src/engine/measures/sampling-run';
import { analyse } from '../src/engine/run/analyse';
import { Workbench } from '../src/engine/run/workbench';
import { diagnose } from '../src/model/checks/diagnose';
import { periodicTest } from '../src/model/expression/periodic-test';
import { Curve } from '../src/model/numbers/curve';
import { build, failsAt, failsWith, solve } from './support/build';
import { pitfallModel } from './support/fixtures';

const AVERAGE = { settings: { time: 'average' } };
const over = (missionTime) => ({ settings: { time: 'average', missionTime } });
const tested = (rate, interval, more = {}) => ({ type: 'tested', rate, interval, ...more });
const digits = (value) => Number(value.toPrecision(7));
const messages = (project) => diagnose(project).map(({ message }) => message);

describe('a safety function over time', () => {
  const plain = pitfallModel('safety-function.json');
  const changed = (fields) =>
    produce(plain, (draft) => {
      for (const [id, own] of Object.entries(fields)) Object.assign(draft.events[id].reliability, own);
    });
  const withGroups = produce(plain, (draft) => {
    for (const id of ['S', 'V']) {
      const [members, { reliability }] = [[`${id}A`, `${id}B`], plain.events[`${id}A`]];
      const group = { id: `${id}-CCF`, name: `${id}-CCF`, type: 'beta-factor', members, reliability, factors: [0.015] };
      draft.commonCauseGroups[group.id] = group;
    }
  });

  test.each([
    ['as it is', plain, 8760, 6.88036e-4, 1.999877e-3],
    ['with common causes', withGroups, 8760, 1.057705e-3, 2.715002e-3],
    ['with staggered tests', changed({ SB: { firstTest: 4380 }, VB: { firstTest: 4380 } }), 87_600, 4.369323e-4],
    [
      'with a coverage of 0.9',
      changed({ VA: { coverage: 0.9 }, VB: { coverage: 0.9 } }),
      87_600,
      2.010523e-3,
      6.538846e-3,
    ],
  ])('%s', (_, project, missionTime, average, highest) => {
    const { value, maximum, curve, basis, method } = solve(project, over(missionTime)).find('SIF');
    expect([digits(value), basis, method]).toEqual([average, 'average', 'exact']);
    expect(digits(maximum)).toBe(highest ?? digits(Math.max(...curve.map((point) => point.value))));
    expect([curve[0], curve.at(-1).time]).toEqual([{ time: 0, value: 0 }, missionTime]);
    expect(curve.map(({ time }) => time)).toEqual(curve.map(({ time }) => time).toSorted((a, b) => a - b));
  });

  test.each([
    [plain, 5.29e-4],
    [withGroups, 9.03e-4],
  ])('from mean probabilities is too low, and says so', (project, mean) => {
    const { find, warnings } = solve(project);
    expect(find('SIF')).toMatchObject({ basis: 'mean', mayBeBelowAverage: true });
    expect(Number(find('SIF').value.toPrecision(3))).toBe(mean);
    expect(warnings.find(({ code }) => code === 'mean-of-tested').message).toContain('Use the time average');
    expect(solve(project, AVERAGE).codes).toEqual([]);
  });

  test('is never served from the store under the other setting', () => {
    const bench = new Workbench();
    const valueOf = (request) => digits(bench.analyse(plain, request).results[0].value);
    const values = [{}, AVERAGE, {}, AVERAGE].map(valueOf);
    expect(values).toEqual([values[0], 6.88036e-4, values[0], 6.88036e-4]);
    expect(values[0]).toBeNear(5.29e-4, 1e-3);
  });
});

describe('a tested event', () => {
  const alone = (model, settings?) => build({ events: { A: model }, gates: { G: 'or A' }, settings });

  test.each([
    [1e-3, 24, 500, 100],
    [2e-2, 50, 30, 0],
    [0.1, 400, 20, 7],
  ])(
    "with the rate %d and the repair time %d follows Open-PSA's periodic test",
    (rate, repairTime, interval, firstTest) => {
      const curve = new Curve({ rate, interval, firstTest, repairTime, coverage: 1, detectedRate: 0 });
      for (const time of [3, 111, 617, 5003, 12]) {
        curve.moveTo(time);
        expect(curve.at(time)).toBeNear(periodicTest(rate, 1 / repairTime, interval, firstTest, time), 1e-9);
      }
    },
  );

  test('has the average of its own curve as its mean', () => {
    const [rate, coverage, repairTime, detectedRate] = [2e-4, 0.7, 36, 5e-4];
    const at = (time) =>
      1 -
      ((1 - periodicTest(coverage * rate, 1 / repairTime, 1000, 300, time)) * Math.exp(-(1 - coverage) * rate * time)) /
        (1 + detectedRate * repairTime);
    const midpoints = Array.from({ length: 9000 }, (_, step) => at((step + 0.5) / 2));
    const expected = midpoints.reduce((a, b) => a + b) / midpoints.length;
    const project = alone(tested(rate, 1000, { firstTest: 300, coverage, repairTime, detectedRate }), {
      missionTime: 4500,
    });
    const [mean, average] = [{}, AVERAGE].map((request) => solve(project, request).find('G').value);
    expect(mean).toBeNear(expected, 1e-6);
    expect(average).toBeNear(mean, 1e-8);
  });

  test('keeps its digits when it is rare', () => {
    expect(
      solve(alone(tested(1e-12, 1000, { firstTest: 1000 })), { settings: { missionTime: 5000 } }).find('G').value,
    ).toBeNear(5e-10, 1e-8);
  });

  test('in repair beside one that is as good as new is not missed between two points', () => {
    // In the second interval A is the repair's decay plus a new rise, and B is a new rise alone.
    const [rate, repair, interval] = [1e-9, 200, 8760];
    const events = { A: tested(rate, interval, { repairTime: repair }), B: tested(rate, interval) };
    const { value } = solve(build({ events, gates: { G: 'and A B' } }), over(2 * interval)).find('G');
    expect(value).toBeNear((rate ** 2 * ((2 * interval ** 3) / 3 + interval * repair ** 2)) / (2 * interval), 2e-5);
  });

  test.each([
    [{ coverage: 1.2 }, 'Event A: its test coverage, 1.2, is not between 0 and 1.'],
    [{ firstTest: -1 }, 'Event A: its first test, -1, is below 0.'],
    [{ repairTime: -8 }, 'Event A: its repair time, -8, is below 0.'],
    [{ detectedRate: -1, repairTime: 8 }, 'Event A: its detected failure rate, -1, is below 0.'],
    [{ interval: 0, coverage: 0.5 }, 'Event A: its test interval must be above 0.'],
    [{ interval: 1e-4, coverage: 0.5 }, 'Event A: its test interval gives over 1,000,000 tests in the mission time.'],
    [
      { detectedRate: 1e-6 },
      'Event A: its detected failures add nothing to its probability, since it has no repair time.',
    ],
    [{ interval: 17_520 }, 'Event A: its test interval is longer than the mission time'],
  ])('with %j gets a problem', (fields, message) => {
    expect(messages(alone(tested(1e-6, 720, fields)))).toEqual([expect.stringContaining(message)]);
  });

  test('with too many tests to integrate leaves the average unsolved', () => {
    const { find, errors } = solve(alone(tested(1e-6, 1e-4)), AVERAGE);
    expect(find('G').value).toBeNull();
    expect(errors[0].message).toContain('over 1,000,000 tests');
  });
});

describe('a time average', () => {
  const rate = 1e-4;
  const x = rate * 8760;
  /** The averages of q and of q², where q is 1 − e^(−λt). */
  const one = 1 - (1 - Math.exp(-x)) / x;
  const two = 2 * one - 1 + (1 - Math.exp(-2 * x)) / (2 * x);
  const events = { A: tested(rate, 8760), B: { type: 'mission', rate }, C: 0.1 };

  test('finds a highest point that lies between two tests', () => {
    const { maximum, maximumAt } = solve(build({ events, gates: { G: 'and A ~B' } }), AVERAGE).find('G');
    expect(maximum).toBeNear(0.25, 1e-9);
    expect(maximumAt).toBeNear(Math.LN2 / rate, 1e-4);
  });

  test('leaves an event with its own time constant, and says that a formula is too', () => {
    const constant = { A: { type: 'mission', rate, time: 24 }, B: 'exponential(1e-5, missionTime())' };
    const { find, codes } = solve(build({ events: constant, gates: { G: 'and A B' } }), AVERAGE);
    expect(find('G').value).toBeNear(Math.expm1(-24 * rate) * Math.expm1(-0.0876));
    expect([find('G').curve.length, codes]).toEqual([2, ['formula-constant']]);
  });

  test('is used for sequences, branches, consequences, P() and risk', () => {
    const project = build({
      events,
      gates: { GB: 'or B' },
      trees: {
        T: {
          headings: { H: failsWith('A'), F: failsAt('P({GB})') },
          paths: ['H', { success: 'OK', failure: ['F', { success: 'OK', failure: 'BAD' }] }],
        },
      },
      initiators: { I1: { frequency: 2 }, I2: { frequency: 3 } },
      measures: { lives: {} },
      consequences: { BAD: { measures: { lives: 10 } }, OK: { measures: { lives: 0 } } },
    });
    const { find, risk } = solve(project, AVERAGE);
    expect(find(3, { initiatingEvent: 'I1' }).value).toBeNear(2 * two, 1e-8);
    expect(find('BAD').byInitiatingEvent.I2).toBeNear(3 * two, 1e-8);
    expect(find('BAD').maximum).toBeNear(5 * Math.expm1(-x) ** 2);
    expect(risk[0].value).toBeNear(50 * two, 1e-8);
    const branches = analyse(project, AVERAGE).branchProbabilities.get('I1');
    expect(branches.get('T-b2')).toBeNear(one, 1e-8);
    expect(branches.get('T-b4')).toBeNear(two / one, 1e-8);
  });

  test('is used for the gates on a drawing', () => {
    const project = build({ events, gates: { G: 'and A B', TOP: 'and G C' } });
    const { gateProbabilities } = analyse(project, { ...AVERAGE, faultTreeTops: true });
    expect(gateProbabilities.get('G')).toBeNear(two, 1e-8);
    expect(gateProbabilities.get('TOP')).toBeNear(0.1 * two, 1e-8);
  });

  test.each(['exact', 'logical'])('is used for importance, under the %s treatment', (success) => {
    const project = build({ events, gates: { G: 'and A B C' } });
    const { importance } = solve(project, { settings: { time: 'average', success }, importance: true }).find('G');
    const [a, c] = ['A', 'C'].map((name) => importance.find(({ event }) => event === name));
    expect(a.birnbaum).toBeNear(0.1 * one, 1e-7);
    expect(a.raw).toBeNear(one / two, 1e-7);
    expect(c.birnbaum).toBeNear(two, 1e-7);
    expect(a).toMatchObject({ fractionalContribution: 1, fussellVesely: 1, rrw: 'Infinity' });
  });

  test('counts for importance the times at which the result is 0', () => {
    // A has surely failed after two days, so G is 0 from then on. Without A it would be B all year.
    const project = build({
      events: { A: { type: 'mission', rate: 1 }, B: tested(1e-6, 876) },
      gates: { G: 'and WORKS B', WORKS: 'not A' },
    });
    const settings = { time: 'average', missionTime: 8760 };
    const { importance } = solve(project, { settings, importance: true }).find('G');
    const meanOfB = 1 + Math.expm1(-8.76e-4) / 8.76e-4;
    expect(-importance.find(({ event }) => event === 'A').birnbaum).toBeNear(meanOfB, 1e-6);
  });

  test('is used for each sample', async () => {
    const project = produce(
      build({
        events: { A: tested('{r}', 8760), B: tested('{r}', 8760) },
        gates: { G: 'and A B' },
        parameters: { r: 1e-8 },
      }),
      (draft) => {
        draft.parameters.r.uncertainty = { type: 'uniform', min: 0, max: 2e-8 };
      },
    );
    const sampling = { samples: 400, seed: 1, method: 'latin-hypercube' };
    const { results } = await sample(project, analyse(project, { ...AVERAGE, sampling }));
    // The average of (λt)² is (λτ)²/3, and the mean of λ² is a third of the square of its upper end.
    expect(results[0].uncertainty.mean).toBeNear((2e-8 * 8760) ** 2 / 9, 2e-3);
  });

  test('keeps the members of an exclusive group apart, and refuses them once they add up to over 1', () => {
    const solveWith = (other) => {
      const project = build({ events: { ...events, C: other }, gates: { G: 'or A C' } });
      return solve({ ...project, exclusiveGroups: { X: { id: 'X', name: 'X', members: ['A', 'C'] } } }, AVERAGE).find(
        'G',
      );
    };
    expect(solveWith(0.1).value).toBeNear(one + 0.1, 1e-8);
    expect(solveWith(0.6).unsolved).toContain('add up to over 1');
  });

  test('is not claimed for a result that has only bounds', () => {
    const names = Array.from({ length: 12 }, (_, index) => `E${index}`);
    const project = build({
      events: Object.fromEntries(names.map((name) => [name, tested(1e-6, 720)])),
      gates: { G: `at-least:5 ${names.join(' ')}` },
    });
    const [result] = analyse(project, AVERAGE, { maxNodes: 16 }).results;
    expect(result).toMatchObject({ method: 'bounded', basis: 'mean', reservations: [{ code: 'not-averaged' }] });
  });
});

test('staggered testing gives an event of k members the probability α·Q / C(m − 1, k − 1)', () => {
  const group = {
    type: 'alpha-factor',
    members: ['A', 'B', 'C'],
    reliability: { type: 'fixed', probability: 0.01 },
    factors: [0.9, 0.07, 0.03],
    staggered: true,
  };
  const { events } = solve(
    build({ events: { A: null, B: null, C: null }, gates: { G: 'or A B C' }, groups: { CCF: group } }),
  );
  expect(events['[A]'].probability).toBeNear(0.009);
  expect(events['[A B]'].probability).toBeNear(0.00035);
  expect(events['[A B C]'].probability).toBeNear(0.0003);
});
