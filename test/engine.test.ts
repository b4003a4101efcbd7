import { describe, expect, test } from 'vitest';
import { build, cutsetsOf, failsAt, failsWith, ref, solve } from './support/build';

const range = (count, make) => Array.from({ length: count }, (_, index) => make(index));

describe('numbers', () => {
  test('an event of probability 0 is false, and is named', () => {
    const solved = solve(build({ events: { A: 0, B: 0.1, C: 0.2 }, gates: { TOP: 'or G C', G: 'and A B' } }));
    expect(cutsetsOf(solved.find('TOP'))).toEqual(['C']);
    expect(solved.zeroProbabilityEvents).toEqual(['A']);
    expect(solved.codes).toEqual(['zero-probability']);
  });

  test('an event with no number yet keeps its cutsets, even under a cutoff, and gives no value', () => {
    const project = build({
      events: { A: null, B: 0.1, C: 1e-9 },
      gates: { TOP: 'or G C', G: 'and A B', OTHER: 'or B' },
    });
    const solved = solve(project, { settings: { cutoff: 1e-3 } });
    expect(solved.find('TOP')).toMatchObject({
      value: null,
      mcub: null,
      cutsets: [{ events: ['A', 'B'], value: null }],
    });
    expect(solved.find('OTHER').value).toBe(0.1);
    expect(solved.codes).toEqual(['number-missing']);
  });

  test('reliability models', () => {
    const events = {
      M: { type: 'mission', rate: 1e-4, probability: 0.01 },
      T: { type: 'tested', rate: 1e-3, interval: 500 },
      S: { type: 'tested', rate: 1e-3, interval: 90 },
      R: { type: 'repairable', rate: 1e-3, repairRate: 9e-3, time: 50 },
      L: { type: 'repairable', rate: 1e-3, repairRate: 9e-3, longRun: true },
    };
    const solved = solve(build({ events, gates: { TOP: 'or M T S R L' } }), { settings: { missionTime: 1000 } });
    expect(solved.events.M.probability).toBeNear(1 - 0.99 * Math.exp(-0.1));
    expect(solved.events.T.probability).toBeNear(1 - (1 - Math.exp(-0.5)) / 0.5);
    expect(solved.events.S.probability).toBeNear(1 - (1 - Math.exp(-0.09)) / 0.09);
    expect(solved.events.R.probability).toBeNear(0.1 * (1 - Math.exp(-0.5)));
    expect(solved.events.L.probability).toBeNear(0.1);
  });

  test('a case overrides parameters, and those defined from them follow', () => {
    const project = build({
      parameters: { p: 0.1, q: '2 * {p}' },
      events: { A: '{q}' },
      gates: { TOP: 'or A' },
      cases: { worse: { parameters: { p: 0.3 } } },
    });
    expect(solve(project).find('TOP').value).toBeNear(0.2);
    expect(solve(project, { case: 'worse' }).find('TOP').value).toBeNear(0.6);
  });

  test('MCUB of many large cutsets, and of many small ones beside a large one', () => {
    const mcub = (probabilities) => {
      const events = Object.fromEntries(probabilities.map((p, index) => [`E${index}`, p]));
      return solve(build({ events, gates: { TOP: `or ${Object.keys(events).join(' ')}` } }), {}, { top: 0 }).find('TOP')
        .mcub;
    };
    expect(mcub(range(500, () => 0.5))).toBe(1);
    expect(mcub([0.6, ...range(20, () => 0.09), 0.1])).toBeNear(1 - 0.4 * 0.91 ** 20 * 0.9);
  });

  test('a count past 2^53 is marked as approximate', () => {
    const events = Object.fromEntries(range(120, (i) => [`E${i}`, 0.1]));
    const gates = Object.fromEntries(range(40, (i) => [`G${i}`, `or E${3 * i} E${3 * i + 1} E${3 * i + 2}`]));
    const project = build({ events, gates: { ...gates, TOP: `and ${Object.keys(gates).join(' ')}` } });
    const result = solve(project, {}, { top: 1 }).find('TOP');
    expect(result.cutsetCount).toBeNear(3 ** 40);
    expect(result.cutsetCountApproximate).toBe(true);
    expect(() => solve(project)).toThrow(/Set a cutoff/);
  });
});

describe('event trees', () => {
  const tree = { headings: { H: failsAt(0.25) }, paths: ['H', { success: '', failure: 'X' }] };

  test('frequencies add over initiating events, and conditional probabilities never do', () => {
    const initiators = { I1: { frequency: 2 }, I2: { frequency: 4 }, I3: {}, I4: {} };
    const rows = solve(build({ trees: { T: tree }, initiators })).results.filter(({ name }) => name === 'X');
    expect(rows).toMatchObject([
      { unit: 'per-year', value: 1.5, byInitiatingEvent: { I1: 0.5, I2: 1 }, cutsetCount: 2 },
      { unit: 'probability', value: 0.25, initiatingEvent: 'I3' },
      { unit: 'probability', value: 0.25, initiatingEvent: 'I4' },
    ]);
  });

  test('the cutoff includes the frequency', () => {
    const project = build({ trees: { T: tree }, initiators: { I1: { frequency: 2 }, I2: { frequency: 4 } } });
    expect(solve(project, { settings: { cutoff: 1 } }).find('X')).toMatchObject({
      value: 1.5,
      rareEvent: 1,
      cutsets: [{ initiatingEvent: 'I2' }],
    });
  });

  test('a branch that is left out does not grow the remainder', () => {
    const solved = solve(build({ trees: { T: { ...tree, paths: ['H', { success: '' }] } } }));
    expect(solved.find(1).value).toBe(0.75);
    expect(solved.warnings).toMatchObject([
      { code: 'fork-incomplete', message: expect.stringContaining('add up to 0.75') },
    ]);
  });

  test('fractions are never rescaled', () => {
    const headings = { H: { a: { fraction: 0.7 }, b: { fraction: 0.6 } } };
    const solved = solve(build({ trees: { T: { headings, paths: ['H', { a: 'X', b: 'X' }] } } }));
    expect(solved.find('X').value).toBeNear(1.3);
    expect(solved.codes).toEqual(['fork-overlap']);
  });

  test('a state that cannot happen on its path may be left out with no warning', () => {
    const paths = ['H1', { success: '', failure: ['H2', { failure: '' }] }];
    const trees = { T: { headings: { H1: failsWith('A'), H2: failsWith('G') }, paths } };
    expect(solve(build({ events: { A: 0.1, B: 0.2 }, gates: { G: 'or A B' }, trees })).warnings).toEqual([]);
  });

  test('a measure is the sequence’s own, else its consequence’s, else the sum of its branches', () => {
    const states = (a, b) => ({
      up: { fraction: 0.5, contributions: { m: a } },
      down: { fraction: 0.5, contributions: { m: b } },
    });
    const own = { onward: '', sequence: { consequences: ['X'], measures: { m: 9 } } };
    const paths = [
      'H1',
      { up: ['H2', { up: '', down: 'X' }], down: ['H2', { up: own, down: { onward: '', contributions: { m: 5 } } }] },
    ];
    const project = build({
      trees: { T: { headings: { H1: states(0.1, 1), H2: states(0.2, 2) }, paths } },
      measures: { m: {} },
      consequences: { X: { measures: { m: 7 } }, SMALL: { rule: { measure: 'm', comparison: '<=', threshold: 0.3 } } },
    });
    const solved = solve(project);
    expect([1, 2, 3, 4].map((number) => solved.find(number).measures.m)).toEqual([0.3, 7, 9, 6]);
    expect(solved.find('SMALL').value).toBe(0.25);
  });

  test('a fraction takes the probability of a gate as independent, with a warning where it is not', () => {
    const model = (first) =>
      build({
        events: { [first]: 0.5, A: 0.1, B: 0.2 },
        gates: { G: 'or A B' },
        trees: { T: { headings: { H1: failsWith(first), H2: failsAt('P({G}) / 2') } } },
      });
    expect(solve(model('C')).find(4).value).toBeNear(0.5 * 0.14);
    expect(solve(model('C')).warnings).toEqual([]);
    expect(solve(model('A')).find(4).value).toBeNear(0.1 * 0.14);
    expect(solve(model('A')).warnings).toMatchObject([
      { code: 'fraction-shares-events', message: expect.stringContaining('shares A with') },
    ]);
  });

  test('a fraction takes the conditional probability of another tree’s consequence, but not of its own', () => {
    const initiators = { I1: { frequency: 10 }, I2: { eventTree: 'U' } };
    expect(
      solve(build({ trees: { T: tree, U: { headings: { H: failsAt('P({X})') } } }, initiators })).find(2, {
        eventTree: 'U',
      }).value,
    ).toBe(0.25);
    const solved = solve(build({ trees: { T: { ...tree, headings: { H: failsAt('P({X})') } } } }));
    expect(solved.find('X').value).toBeNull();
    expect(solved.errors[0].message).toMatch(/P\(\) needs results of IE, which depend on it/);
  });
});

describe('a half-built model', () => {
  test('is solved as far as it can be, and no total is given for a part', () => {
    const paths = ['H1', { success: 'X', failure: ['H2', { success: 'Y', failure: 'X' }] }];
    const solved = solve(
      build({
        events: { A: 0.1 },
        gates: { G: 'or' },
        trees: { T: { headings: { H1: failsWith('A'), H2: failsWith('G') }, paths } },
      }),
    );
    expect(solved.find(1).value).toBe(0.9);
    for (const name of [2, 3, 'X', 'Y'])
      expect(solved.find(name)).toMatchObject({ value: null, unsolved: 'gate G: it has no inputs' });
    expect(solved.errors).toEqual([{ code: 'gate-incomplete', message: 'Gate G: it has no inputs.' }]);
  });

  test.each([
    [{ events: { A: 1.5 }, gates: { G: 'or A' } }, 'Event A: its probability, 1.5, is not between 0 and 1.'],
    [{ events: { A: '1 / 0' }, gates: { G: 'or A' } }, 'Event A: in its probability, 1 / 0 has no finite value.'],
    [{ events: { A: 0.1 }, gates: { G: 'at-least:2 A' } }, 'Gate G: it needs 2 of only 1 input.'],
    [
      { parameters: { p: '{q}', q: '{p}' } },
      'Parameter p: in its value, parameters are defined by each other: p → q → p.',
    ],
    [
      { trees: { T: { headings: { H: failsAt(2) } } } },
      'Heading H of T: in state failure, its fraction, 2, is not between 0 and 1.',
    ],
    [
      { trees: { T: {} }, initiators: { IE: { frequency: -1 } } },
      'Initiating event IE: its frequency, -1, is below 0.',
    ],
    [
      { trees: { T: { paths: 'X' } }, initiators: { IE: {}, L: { links: [{ input: 'X', mode: 'direct' }] } } },
      'Event tree T: it continues in itself: T → T.',
    ],
    [
      {
        events: { A: 0.1 },
        gates: { G: 'or A' },
        boundarySets: { B: { A: 'G' } },
        trees: { T: {} },
        initiators: { IE: { gate: ref('G'), boundarySet: 'B' } },
      },
      'Sequence 1 of T: a boundary condition makes a gate its own input: G → G.',
    ],
  ])('names the place and cause of an error: %#', (model, message) => {
    const solved = solve(build(model));
    expect(solved.errors[0].message).toBe(message);
    expect(solved.results.filter(({ value }) => value !== null)).toEqual([]);
  });
});

describe('size', () => {
  test.each([
    [
      'a chain',
      (count) =>
        Object.fromEntries(range(count, (i) => [i ? `G${i}` : 'TOP', `or ${i + 1 < count ? `G${i + 1} ` : ''}E${i}`])),
    ],
    ['one wide gate', (count) => ({ TOP: `or ${range(count, (i) => `E${i}`).join(' ')}` })],
  ])('%s far deeper than the call stack', (_, gates) => {
    const count = 30_000;
    const project = build({
      events: Object.fromEntries(range(count, (i) => [`E${i}`, i % 2 ? 1e-6 : 1e-8])),
      gates: gates(count),
    });
    const result = solve(project, { settings: { cutoff: 1e-7, maxOrder: 2 } }, { top: 1 }).find('TOP');
    expect(result.value).toBeNear(-Math.expm1((count / 2) * (Math.log1p(-1e-6) + Math.log1p(-1e-8))), 1e-9);
    expect(result.cutsetCount).toBe(count / 2);
  });

  test('an MCUB past the memory limit is an error, not a number', () => {
    const events = Object.fromEntries(range(40, (i) => [`E${i}`, 0.1]));
    const solved = solve(
      build({ events, gates: { TOP: `at-least:20 ${Object.keys(events).join(' ')}` } }),
      { settings: { success: 'logical' } },
      { maxNodes: 100 },
    );
    expect(solved.find('TOP')).toMatchObject({
      value: null,
      unsolved: 'none of its cutsets was found within the limits of time and memory',
    });
  });
});
