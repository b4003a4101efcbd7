import { describe, expect, test } from 'vitest';
import { analyse } from '../src/engine/run/analyse';
import { Sampler } from '../src/engine/measures/sampler';
import { sample } from '../src/engine/measures/sampling-run';
import { Stream } from '../src/engine/measures/stream';
import { diagnose } from '../src/model/checks/diagnose';
import { build, failsAt, failsWith, solve } from './support/build';
import { forRandom, randomLinkedPlant } from './support/random-models';

const Z90 = 1.2815515655446004;
const Z95 = 1.6448536269514722;
const LATIN = { samples: 20_000, seed: 7, method: 'latin-hypercube' };
const PLAIN = { ...LATIN, method: 'plain' };

/** `uncertain` gives parameters, events and initiating events their distributions. */
function uncertainModel(model, uncertain) {
  const project = build(model);
  for (const [id, uncertainty] of Object.entries(uncertain))
    (project.parameters[id] ?? project.events[id] ?? project.initiatingEvents[id]).uncertainty = uncertainty;
  return project;
}

async function sampled(project, sampling = LATIN, request = {}, options = {}) {
  const analysis = await sample(project, analyse(project, { ...request, sampling }), options);
  const spread = (name) => analysis.results.find((result) => result.name === name).uncertainty;
  return { ...analysis, spread, codes: analysis.diagnostics.map(({ code }) => code) };
}

const near = (value) => (value === null ? null : expect.closeTo(value, 11));
const lognormal = (errorFactor) => ({ type: 'lognormal', errorFactor });
const sigmaOf = (errorFactor) => Math.log(errorFactor) / Z95;

describe('against closed forms', () => {
  const median = 1e-3 * Math.exp(-(sigmaOf(3) ** 2) / 2);
  const bins = [
    { max: 0.2, weight: 3 },
    { max: 0.6, weight: 1 },
  ];
  test.each([
    [lognormal(3), 1e-3, [1e-3, 1e-3 * Math.sqrt(Math.exp(sigmaOf(3) ** 2) - 1), median / 3, median, median * 3]],
    [{ type: 'normal', standardDeviation: 0.02 }, 0.3, [0.3, 0.02, 0.3 - 0.02 * Z95, 0.3, 0.3 + 0.02 * Z95]],
    [{ type: 'uniform', min: 0.1, max: 0.3 }, 0.2, [0.2, 0.2 / Math.sqrt(12), 0.11, 0.2, 0.29]],
    // Beta(1, 9) has the quantile 1 − (1 − p)^(1/9), and a gamma of shape 1 is exponential.
    [
      { type: 'beta', alpha: 1, beta: 9 },
      0.1,
      [0.1, Math.sqrt(9 / 1100), ...[0.95, 0.5, 0.05].map((q) => 1 - q ** (1 / 9))],
    ],
    [
      { type: 'gamma', shape: 1, scale: 0.01 },
      0.01,
      [0.01, 0.01, ...[0.95, 0.5, 0.05].map((q) => -0.01 * Math.log(q))],
    ],
    [{ type: 'histogram', min: 0, bins }, 0.175, [0.175, Math.sqrt(0.16 / 3 - 0.175 ** 2), 0.04 / 3, 0.4 / 3, 0.52]],
  ])('%j', async (uncertainty, point, expected) => {
    const project = uncertainModel({ events: { A: point }, gates: { TOP: 'or A' } }, { A: uncertainty });
    for (const [sampling, tolerance] of [
      [LATIN, 0.01],
      [PLAIN, 0.08],
    ]) {
      const { spread, codes } = await sampled(project, sampling);
      const { mean, standardDeviation, p05, median: middle, p95 } = spread('TOP');
      [mean, standardDeviation, p05, middle, p95].forEach((found, index) =>
        expect(found).toBeNear(expected[index], tolerance),
      );
      expect(codes).toEqual([]);
    }
  });

  test('an error factor at the level 0.9 is the ratio of the 90th percentile to the median', async () => {
    const project = uncertainModel(
      { events: { A: 1e-3 }, gates: { TOP: 'or A' } },
      { A: { ...lognormal(3), level: 0.9 } },
    );
    const { p95, median: middle } = (await sampled(project)).spread('TOP');
    expect(p95 / middle).toBeNear(3 ** (Z95 / Z90), 0.01);
  });

  test('events that share a parameter move together, and others do not', async () => {
    const model = {
      parameters: { p: 1e-3, q: 1e-3 },
      events: { A: '{p}', B: '{p}', C: '{q}' },
      gates: { SHARED: 'and A B', APART: 'and A C' },
    };
    const { spread } = await sampled(uncertainModel(model, { p: lognormal(3), q: lognormal(3) }));
    // The square of a lognormal has the mean m²·e^(σ²) and the error factor 3², and a product of two has 3^√2.
    expect(spread('SHARED').mean).toBeNear(1e-6 * Math.exp(sigmaOf(3) ** 2), 0.02);
    expect(spread('SHARED').p95 / spread('SHARED').median).toBeNear(9, 0.01);
    expect(spread('APART').mean).toBeNear(1e-6, 0.02);
    expect(spread('APART').p95 / spread('APART').median).toBeNear(3 ** Math.SQRT2, 0.03);
  });

  test.each(['direct', 'exact', 'cutsets'])(
    'a frequency, a fraction and a failure rate are sampled, across a %s link',
    async (mode) => {
      const project = uncertainModel(
        {
          parameters: { f: 0.2 },
          events: { A: { type: 'mission', rate: 1e-9, time: 100 } },
          trees: {
            T: { headings: { H: failsAt('{f}') }, paths: ['H', { success: '', failure: 'ON' }] },
            U: { headings: { H: failsWith('A') }, paths: ['H', { success: '', failure: 'END' }] },
          },
          initiators: { IE: { frequency: 5 }, NEXT: { eventTree: 'U', links: [{ input: 'ON', mode }] } },
        },
        { IE: lognormal(2), f: lognormal(1.5), A: lognormal(3) },
      );
      const { mean, median: middle, p95 } = (await sampled(project)).spread('END');
      expect(mean).toBeNear(5 * 0.2 * 1e-7, 0.02);
      expect(Math.log(p95 / middle)).toBeNear(Math.hypot(Math.log(2), Math.log(1.5), Math.log(3)), 0.02);
    },
  );
});

test('a sample equals a solve with its numbers, whatever the links and the treatment', async () => {
  const cases = [];
  forRandom(80, (random) => cases.push(randomLinkedPlant(random, { mode: 'any' })));
  let compared = 0;
  for (const plant of cases) {
    // A distribution with no width, at another value, makes each sample known. Limits would move with the numbers.
    const [moved, uncertain] = [structuredClone(plant), structuredClone(plant)];
    for (const project of [moved, uncertain])
      for (const { settings } of Object.values(project.cases)) delete settings.cutoff;
    for (const { id, reliability } of Object.values(moved.events).filter((event) => event.reliability?.probability)) {
      reliability.probability *= 0.7;
      uncertain.events[id].uncertainty = {
        type: 'uniform',
        min: reliability.probability,
        max: reliability.probability,
      };
    }
    for (const project of [moved, uncertain]) {
      for (const state of Object.values(project.eventTrees).flatMap(({ headings }) =>
        headings.flatMap(({ states }) => states),
      ))
        if (typeof state.fraction === 'number') state.fraction = `${state.fraction} * {k}`;
    }
    moved.parameters.k = { id: 'k', name: 'k', value: 0.9 };
    uncertain.parameters.k = { id: 'k', name: 'k', value: 1, uncertainty: { type: 'uniform', min: 0.9, max: 0.9 } };
    const expected = solve(moved, { case: 'MAIN' }, { top: 0 }).results;
    const { results } = await sampled(uncertain, { ...PLAIN, samples: 2 }, { case: 'MAIN' });
    // A result that has no value has no samples either.
    expect(results.map(({ uncertainty }) => uncertainty?.mean ?? null)).toEqual(
      expected.map(({ value }) => near(value)),
    );
    compared += results.filter(({ value, uncertainty }) => Math.abs(value - uncertainty?.mean) > 1e-6).length;
  }
  expect(compared).toBeGreaterThan(300);
});

describe('sampling', () => {
  const model = { parameters: { p: 0.1 }, events: { A: '{p}', B: 0.2 }, gates: { TOP: 'or A B' } };
  const project = uncertainModel(model, { p: lognormal(2), B: { type: 'beta', alpha: 2, beta: 8 } });

  test.each([PLAIN, LATIN])(
    'the same seed gives the same numbers however the work is shared out: $method',
    async (given) => {
      const sampling = { ...given, samples: 3000 };
      const alone = (await sampled(project, sampling)).spread('TOP');
      for (const count of [2, 5]) {
        const startHelpers = (job) => Array.from({ length: count }, () => new Sampler(structuredClone(job)));
        expect((await sampled(project, sampling, {}, { startHelpers, helpAboveMs: 0 })).spread('TOP')).toEqual(alone);
      }
      expect((await sampled(project, { ...sampling, seed: 8 })).spread('TOP').mean).not.toBe(alone.mean);
    },
  );

  test('a Latin hypercube has one sample in each stratum, and its columns are unrelated', () => {
    const sampling = { ...LATIN, samples: 1000 };
    const [a, b] = ['a', 'b'].map((name) => {
      const stream = new Stream(sampling, name);
      return Array.from({ length: 1000 }, (_, index) => stream.at(index));
    });
    expect(new Set(a.map((p) => Math.floor(p * 1000))).size).toBe(1000);
    // A correlation of independent columns has the standard deviation 1/√1000.
    expect(Math.abs(a.reduce((sum, p, index) => sum + (p - 0.5) * (b[index] - 0.5), 0) * 0.012)).toBeLessThan(0.12);
  });

  test('a probability past 1 is moved there, with a warning', async () => {
    const wide = uncertainModel(
      { events: { A: 0.5 }, gates: { TOP: 'or A' } },
      { A: { type: 'uniform', min: -0.5, max: 1.5 } },
    );
    const { spread, diagnostics } = await sampled(wide, { ...LATIN, samples: 1000 });
    expect(spread('TOP')).toMatchObject({ p05: 0, p95: 1 });
    expect(diagnostics).toMatchObject([{ code: 'samples-clipped', message: expect.stringContaining('500 of 1,000') }]);
  });

  test('with no distribution, it says so', async () => {
    const { spread, codes } = await sampled(build(model), { ...PLAIN, samples: 10 });
    expect(spread('TOP').standardDeviation).toBe(0);
    expect(codes).toEqual(['no-distributions']);
  });

  test("a case's value is the mean of a lognormal, and replaces a distribution that would ignore it", async () => {
    const cased = { ...model, gates: { TOP: 'or A' }, cases: { LOW: { parameters: { p: 0.01 } } } };
    const spreadWith = async (p) => (await sampled(uncertainModel(cased, { p }), LATIN, { case: 'LOW' })).spread('TOP');
    const { mean, median, p95 } = await spreadWith(lognormal(2));
    expect(mean).toBeNear(0.01, 0.01);
    expect(p95 / median).toBeNear(2, 0.01);
    expect(await spreadWith({ type: 'uniform', min: 0, max: 0.2 })).toMatchObject({ p05: 0.01, p95: 0.01 });
  });

  test('a fraction follows the events behind its P()', async () => {
    const trees = { T: { headings: { H: failsAt('P({G})') }, paths: ['H', { success: '', failure: 'END' }] } };
    const borrowing = uncertainModel(
      { events: { A: 0.2 }, gates: { G: 'or A' }, trees },
      { A: { type: 'uniform', min: 0.1, max: 0.3 } },
    );
    expect((await sampled(borrowing)).spread('END').p95).toBeNear(0.29, 0.001);
  });

  test('a bad distribution is an error, and one that disagrees with its value a warning', () => {
    const messages = (p) =>
      diagnose(uncertainModel(model, { p })).map(({ severity, message }) => `${severity} ${message}`);
    expect(messages(lognormal(0.5))).toEqual([
      'error Parameter p: in its distribution, the error factor must be 1 or more.',
    ]);
    expect(messages({ type: 'uniform', min: 0, max: 1 })).toEqual([
      'warning Parameter p: its value is 0.1, and the mean of its distribution is 0.5.',
    ]);
  });
});
