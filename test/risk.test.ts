import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { analyse } from '../src/engine/run/analyse';
import { readProjectFile } from '../src/formats/project/read';
import { compareCases } from '../src/risk/comparison';
import { sweepParameter } from '../src/risk/sweep';
import { build, failsAt, failsWith, solve } from './support/build';

const example = (name) => readProjectFile({ name, text: readFileSync(`public/examples/${name}.json`, 'utf8') });
const ends = (sequence) => ({ onward: '', sequence });
const lives = (value, consequences = []) =>
  ends({ consequences, measures: value === undefined ? {} : { lives: value } });
const fork = (fraction, success, failure) => ({
  headings: { H: failsAt(fraction) },
  paths: ['H', { success, failure }],
});

describe('risk', () => {
  const two = {
    trees: { T: fork(0.1, lives(1), lives(10)), U: fork(0.2, lives(), lives(10)) },
    initiators: { I: { eventTree: 'T', frequency: 2 }, J: { eventTree: 'U', frequency: 0.5 } },
    measures: { lives: { threshold: 5 } },
  };

  const valued = { ...two, trees: { ...two.trees, U: fork(0.2, lives(0), lives(10)) } };

  test('adds frequency times value, by sequence, by initiating event and in total', () => {
    const [risk] = solve(build(two)).risk;
    expect(risk.sequences.map((each) => each.risk)).toEqual([1.8, 2, 1]);
    expect(risk).toMatchObject({ value: 4.8, byInitiatingEvent: { I: 3.8, J: 1 }, method: 'exact', unit: 'per-year' });
    expect(risk.hoursBetween).toBeNear(8760 / 0.3);
    expect(risk.curve).toEqual([
      { value: 10, frequency: expect.closeTo(0.3, 14) },
      { value: 1, frequency: 2.1 },
    ]);
    expect(risk.remarks).toEqual(['1 sequence with no value is not counted.']);
  });

  test('conditional probabilities are never added to each other, or to frequencies', () => {
    const initiators = { ...two.initiators, K: { eventTree: 'T' }, L: { eventTree: 'U' } };
    const risks = solve(build({ ...two, initiators })).risk;
    expect(risks.map(({ initiatingEvent, value }) => [initiatingEvent, value])).toEqual([
      [undefined, 4.8],
      ['K', 1.9],
      ['L', 2],
    ]);
  });

  test('a total of MCUBs says so, and one of some sequences too', () => {
    expect(solve(build(two), { settings: { success: 'logical' } }).risk[0].method).toBe('mcub');
    expect(solve(build({ ...two, cases: { K: { targets: ['U'] } } }), { case: 'K' }).risk[0]).toMatchObject({
      value: 1,
      partial: true,
    });
  });

  test('a total that holds an MCUB takes its exact sequences by their MCUB too', () => {
    const [risk] = solve(
      build({
        events: { A: 0.5, B: 0.5, C: 0.5 },
        gates: { G: 'or AB AC', AB: 'and A B', AC: 'and A C' },
        trees: {
          EXACT: { headings: { H: failsWith('G') }, paths: ['H', { success: lives(0), failure: lives(10) }] },
          INPUT: fork(0.5, lives(0), 'ON'),
          LISTED: { paths: lives(1) },
        },
        initiators: {
          I: { frequency: 1 },
          J: { eventTree: 'INPUT', frequency: 1 },
          NEXT: { eventTree: 'LISTED', links: [{ input: 'ON', mode: 'cutsets' }] },
        },
        measures: { lives: {} },
      }),
    ).risk;
    // G is exactly 0.375, and its MCUB is 1 − 0.75² = 0.4375.
    expect([risk.method, risk.value]).toEqual(['mcub', expect.closeTo(10 * 0.4375 + 0.5, 12)]);
  });

  test('a distribution gives the frequency of each class, and a risk once each class has a value', () => {
    const classed = (values) =>
      build({
        trees: { T: fork(0.1, 'MILD', ends({ distributions: { lives: { few: 0.25, many: 0.75 } } })) },
        initiators: { IE: { frequency: 10 } },
        consequences: { MILD: { distributions: { lives: { none: 0.5, few: 0.5 } } } },
        measures: {
          lives: { classes: ['none', 'few', 'many'].map((id, index) => ({ id, name: id, value: values[index] })) },
        },
      });
    const [risk] = solve(classed([0, 2, 20])).risk;
    expect(risk).toMatchObject({ classes: { none: 4.5, few: 4.75, many: 0.75 }, value: 24.5 });
    expect(risk.sequences[1].classes).toEqual({ none: 0, few: 0.25, many: 0.75 });
    expect(risk.curve.map(({ frequency }) => frequency)).toEqual([0.75, 5.5, 10]);
    expect(solve(classed([])).risk[0]).toMatchObject({ classes: { many: 0.75 }, value: null, curve: [] });
  });

  describe('across a link, a measure counts once on each path', () => {
    const linked = ([a, b], [c, d]) =>
      solve(
        build({
          trees: { T: fork(0.5, lives(a, ['ON']), lives(b, ['ON'])), U: fork(0.1, lives(c), lives(d)) },
          initiators: { IE: { frequency: 1 }, NEXT: { eventTree: 'U', links: [{ input: 'ON', mode: 'exact' }] } },
          consequences: { ON: {} },
          measures: { lives: {} },
        }),
      ).risk[0];

    test('at the last sequence that has it', () => {
      expect(linked([2, 4], [10, 100]).value).toBeNear(19);
      expect(linked([2, 4], []).value).toBeNear(3);
      expect(linked([2, 2], [undefined, 100]).value).toBeNear(0.9 * 2 + 10);
    });

    test('or there is no total, where the paths into a sequence without one differ', () => {
      expect(linked([2, 4], [undefined, 100])).toMatchObject({
        value: null,
        unsolved: expect.stringContaining('sequence 1 of U has no value'),
      });
    });
  });

  test.each([
    [{ type: 'total', measure: 'lives', threshold: 5, value: 0.3 }, undefined, 'pass'],
    [{ type: 'total', measure: 'lives', threshold: 5, value: 0.29 }, undefined, 'fail'],
    [{ type: 'total', measure: 'lives', threshold: 10, value: 1e-9 }, undefined, 'pass'],
    [{ type: 'total', measure: 'lives', threshold: 5, value: null }, undefined, 'unknown'],
    [{ type: 'each-sequence', measure: 'lives', threshold: 5, value: 0.29 }, undefined, 'pass'],
    [{ type: 'each-sequence', measure: 'lives', threshold: 5, value: 0.29 }, 2, 'near'],
    [{ type: 'result', target: 'T-b2', value: 0.1 }, 2, 'fail'],
    // F = 4 / N is 0.4 at 10 lives, and F = 2.5 / N is 0.25 there.
    [
      {
        type: 'line',
        measure: 'lives',
        points: [
          { at: 1, frequency: 4 },
          { at: 100, frequency: 0.04 },
        ],
      },
      undefined,
      'pass',
    ],
    [
      {
        type: 'line',
        measure: 'lives',
        points: [
          { at: 1, frequency: 2.5 },
          { at: 100, frequency: 0.025 },
        ],
      },
      undefined,
      'fail',
    ],
    // No point of the curve lies under this line, but the curve is at 0.3 all along it.
    [
      {
        type: 'line',
        measure: 'lives',
        points: [
          { at: 2, frequency: 1 },
          { at: 8, frequency: 0.25 },
        ],
      },
      undefined,
      'fail',
    ],
  ])('the criterion %j with the margin %s gives %s', (limit, margin, status) => {
    expect(solve(build({ ...valued, criteria: { C: { limit, margin } } })).criteria).toMatchObject([{ status }]);
  });

  describe('a criterion is not passed on numbers that may lack something', () => {
    const total = (value) => ({ C: { limit: { type: 'total', measure: 'lives', threshold: 5, value } } });
    const ending = {
      trees: { T: fork(0.1, '', 'END'), U: fork(0.2, '', 'END') },
      initiators: two.initiators,
      criteria: { C: { limit: { type: 'result', target: 'END', value: 0.25 } } },
    };

    test.each([
      ['only some of the sequences', { ...valued, criteria: total(0.2), cases: { K: { targets: ['U'] } } }],
      ['1 sequence has no value of lives', { ...two, criteria: total(1), cases: { K: {} } }],
      ['leaves out an initiating event', { ...ending, cases: { K: { initiatingEvents: ['I'] } } }],
      ['has no frequency', { ...ending, initiators: { ...two.initiators, J: { eventTree: 'U' } }, cases: { K: {} } }],
      ['cutoff', { ...ending, cases: { K: { settings: { success: 'logical', cutoff: 0.5 } } } }],
    ])('%s', (doubt, model) => {
      expect(solve(build(model), { case: 'K' }).criteria).toMatchObject([
        { status: 'unknown', doubt: expect.stringContaining(doubt) },
      ]);
    });

    test('but it fails on them', () => {
      expect(solve(build({ ...two, criteria: total(0.2) })).criteria[0].status).toBe('fail');
    });

    test('and its limit is converted from its own unit', () => {
      const criteria = { C: { limit: { type: 'result', target: 'END', value: '{goal}' } } };
      const project = build({ ...ending, criteria, parameters: { goal: 1e-4 } });
      project.parameters.goal.unit = 'per hour';
      expect(solve(project).criteria).toMatchObject([
        { status: 'pass', checks: [{ limit: expect.closeTo(0.876, 12) }] },
      ]);
    });

    test('a comparison says what a case leaves out, and is refused if one is not solved', () => {
      const cases = { ALL: {}, SOME: { initiatingEvents: ['I'] }, BAD: { parameters: { p: 2 } } };
      const project = build({
        ...ending,
        trees: { ...ending.trees, T: fork('{p}', '', 'END') },
        parameters: { p: 0.1 },
        cases,
      });
      const compare = (...ids) => compareCases(project, { cases: ids, result: 'END' }, {}, analyse);
      expect(compare('ALL', 'SOME').cases.map(({ priced }) => priced.caveat)).toEqual([
        undefined,
        'some initiating events only',
      ]);
      expect(() => compare('ALL', 'BAD')).toThrow('In case BAD, it is not solved');
    });
  });

  describe('the value of a sequence', () => {
    const classes = [2, 20].map((value) => ({ id: `c${value}`, name: `c${value}`, value }));
    const of = (failure, consequences) =>
      solve(
        build({
          trees: { T: fork(0.1, lives(0), failure) },
          initiators: { IE: { frequency: 1 } },
          consequences,
          measures: { lives: { classes } },
        }),
      );
    const spread = { distributions: { lives: { c2: 0.5, c20: 0.5 } } };

    test('is the worst that its consequences give, be that a value or a distribution', () => {
      const both = (value) => of(ends({ consequences: ['A', 'B'] }), { A: { measures: { lives: value } }, B: spread });
      expect(both(2).risk[0].value).toBeNear(1.1);
      expect(both(20).risk[0].value).toBeNear(2);
    });

    test('meets a rule if all of its classes do, and leaves it open if only some do', () => {
      const above = (threshold) =>
        of(ends(spread), { BAD: { rule: { measure: 'lives', comparison: '>', threshold } } }).find('BAD');
      expect(above(1).value).toBeNear(0.1);
      expect(above(50).value).toBe(0);
      expect(above(5).value).toBeNull();
    });

    test('is 0 on a path that adds nothing, where others do', () => {
      const project = build({
        trees: { T: fork(0.1, '', '') },
        initiators: { IE: { frequency: 1 } },
        measures: { rate: { worse: 'less', threshold: 1 } },
      });
      project.eventTrees.T.headings[0].states[0].contributions = { rate: 3 };
      expect(solve(project).risk[0].value).toBeNear(0.1);
    });
  });
});

test('the oil spill F-N curve has the published points', () => {
  const { curve } = solve(example('oil-spill')).risk[0];
  for (const [gallons, frequency] of [
    [16_920, 4e-5],
    [2190, 0.05667],
    [48, 0.17617],
    [1, 3.49617],
  ])
    expect(curve.find(({ value }) => value === gallons).frequency).toBeNear(frequency, 1e-9);
});

describe("Ho's study", () => {
  const project = example('brake-rate');

  test('no sequence below 2.5 mph/s fails, and sequence 43 sets the guaranteed rate at 2.53', () => {
    const {
      criteria: [verdict],
      risk: [risk],
    } = solve(project, { case: 'two-valve' });
    expect(verdict).toMatchObject({
      status: 'pass',
      guaranteed: { value: expect.closeTo(2.53, 2), setBy: { name: '43' } },
    });
    expect(risk.value).toBeNear(7.22e-4, 1e-3);
    const low = risk.sequences.filter(({ value }) => value < 3.4).toSorted((a, b) => b.frequency - a.frequency);
    expect(low.slice(0, 4).map(({ name }) => name)).toEqual(['13', '43', '28', '15']);
  });

  test('the third valve leaves 3.29e-6 a year, and adhesion then caps the rate at 3.2', () => {
    const { cases, rows } = compareCases(project, project.comparisons['valve-designs'], {}, analyse);
    expect(cases[0].priced.value).toBeNear(7.22e-4, 1e-3);
    expect(cases[1].priced.value).toBeNear(3.29e-6, 2e-3);
    // The first cost is spread over 30 years at 5%, over which 1 a year is worth 15.372 now.
    expect(cases[1].costPerAverted).toBeNear((8000 + 150_000 / 15.372) / (7.22e-4 - 3.29e-6), 1e-3);
    expect(cases[0].costPerAverted).toBeNaN();
    expect(rows.find(([first]) => first.kind === 'guarantee')[1].value).toBe(3.2);
    expect(rows.filter(([first]) => first.kind === 'sequence')).toHaveLength(105);
  });
});

test('a sweep follows the closed form, with the limit on its result, whatever the case overrides', () => {
  const project = build({
    parameters: { interval: 720 },
    events: { A: { type: 'tested', rate: 1e-4, interval: '{interval}' } },
    trees: { T: { headings: { H: failsWith('A') }, paths: ['H', { success: '', failure: 'END' }] } },
    cases: { K: { parameters: { interval: 5 } } },
    criteria: { GOAL: { limit: { type: 'result', target: 'END', value: 0.01 } } },
  });
  const sweep = { parameter: 'interval', from: 10, to: 1000, points: 3, scale: 'log', result: 'END', case: 'K' };
  const { points, limits, own } = sweepParameter(project, sweep, {}, analyse);
  expect(points.map(({ at, figure }) => [at, figure.status])).toEqual([
    [10, 'pass'],
    [100, 'pass'],
    [1000, 'fail'],
  ]);
  for (const { at, figure } of points)
    expect(figure.value).toBeNear(1 - (1 - Math.exp(-1e-4 * at)) / (1e-4 * at), 1e-8);
  expect([limits, own]).toEqual([[{ name: 'GOAL', points: [10, 100, 1000].map((at) => ({ at, value: 0.01 })) }], 5]);
  expect(() => sweepParameter(project, { ...sweep, from: -1, scale: 'linear' }, {}, analyse)).toThrow(
    'With interval at -1, it is not solved',
  );
});

describe('a study of one fraction', () => {
  const model = { trees: { T: fork('{p}', '', 'END') }, initiators: { IE: { frequency: '{f}' } } };

  test('prices what a case averts by what it costs more than the first case', () => {
    const cases = { OLD: { cost: 100 }, NEW: { cost: 250, parameters: { p: 0.1 } } };
    const project = build({ ...model, parameters: { p: 0.4, f: 1 }, cases });
    const [, { averted, costPerAverted }] = compareCases(
      project,
      { cases: ['OLD', 'NEW'], result: 'END' },
      {},
      analyse,
    ).cases;
    expect(averted).toBeNear(0.3);
    expect(costPerAverted).toBeNear(150 / 0.3);
  });

  test('converts an end of a sweep to the unit of the parameter that is swept', () => {
    const parameters = { p: 0.5, f: { value: 1, unit: 'per year' }, most: { value: 2, unit: 'per day' } };
    const sweep = { parameter: 'f', from: 10, to: '{most}', points: 2, scale: 'linear', result: 'END' };
    const { points } = sweepParameter(build({ ...model, parameters }), sweep, {}, analyse);
    expect(points.map(({ at, figure }) => [at, figure.value])).toEqual([
      [10, 5],
      [730, 365],
    ]);
  });
});
