// Every expected value here is worked by hand or published.
import { describe, expect, test } from 'vitest';
import { build, cutsetsOf, failsAt, failsWith, ref, solve } from './support/build';

const top = (events, gates, settings) => solve(build({ events, gates }), { settings }, { top: 100 }).find('TOP');
const range = (count, make) => Array.from({ length: count }, (_, index) => make(index));

describe('fault tree arithmetic', () => {
  test('A·B·(C + D)', () => {
    const result = top({ A: 0.1, B: 0.1, C: 0.1, D: 0.2 }, { TOP: 'and A B G', G: 'or C D' });
    expect(result.value).toBeNear(0.0028);
    expect(result.rareEvent).toBeNear(0.003);
    expect(result.mcub).toBeNear(1 - 0.999 * 0.998);
    expect(result.cutsets.map(({ events }) => events.join(''))).toEqual(['ABD', 'ABC']);
  });

  test('A·(A + E) is A', () => {
    const result = top({ A: 0.1, E: 0.2 }, { TOP: 'and A G', G: 'or A E' });
    expect(result.value).toBeNear(0.1);
    expect(cutsetsOf(result)).toEqual(['A']);
  });

  test('the flood alarm, doubled as a whole and part by part', () => {
    const events = Object.fromEntries(['A1', 'B1', 'C1', 'A2', 'B2', 'C2'].map((name) => [name, 1e-3]));
    const gates = {
      ONE: 'or A1 B1 C1',
      OTHER: 'or A2 B2 C2',
      TWO: 'and ONE OTHER',
      PARTS: 'or A B C',
      A: 'and A1 A2',
      B: 'and B1 B2',
      C: 'and C1 C2',
    };
    const { results } = solve(build({ events, gates }), { targets: ['ONE', 'TWO', 'PARTS'] });
    expect(results.map(({ value }) => value.toExponential(3))).toEqual(['2.997e-3', '8.982e-6', '3.000e-6']);
  });

  test('headings X + Y and X·Z both fail with the one cutset XZ', () => {
    const trees = { T: { headings: { FIRST: failsWith('G1'), SECOND: failsWith('G2') } } };
    const result = solve(
      build({ events: { X: 0.1, Y: 0.2, Z: 0.3 }, gates: { G1: 'or X Y', G2: 'and X Z' }, trees }),
    ).find(4);
    expect(cutsetsOf(result)).toEqual(['XZ']);
    expect(result.value).toBeNear(0.03);
  });
});

describe('faults known from other tools', () => {
  test('(A + B)·(A + C) counts A once', () => {
    expect(top({ A: 0.1, B: 0.1, C: 0.1 }, { TOP: 'and G H', G: 'or A B', H: 'or A C' }).value).toBeNear(0.109);
  });

  test('2 of 3', () => {
    expect(top({ A: 0.2, B: 0.2, C: 0.2 }, { TOP: 'at-least:2 A B C' }).value).toBeNear(0.104);
  });

  test('A + ¬A has one empty cutset, and A·¬A none', () => {
    expect(top({ A: 0.3 }, { TOP: 'or A ~A' })).toMatchObject({
      value: 1,
      mcub: 1,
      cutsetCount: 1,
      cutsets: [{ events: [], value: 1 }],
    });
    expect(top({ A: 0.3 }, { TOP: 'and A ~A' })).toMatchObject({ value: 0, mcub: 0, cutsetCount: 0, cutsets: [] });
  });

  test('tiny probabilities keep their digits, under a negation too', () => {
    const result = top({ A: 1e-18, B: 1e-18 }, { TOP: 'or A B' });
    for (const figure of ['value', 'rareEvent', 'mcub']) expect(result[figure]).toBeNear(2e-18);
    expect(top({ A: 1e-18, B: 1e-18 }, { TOP: 'nand ~A ~B' }).value).toBeNear(2e-18);
  });

  test('an AND of 30 two-input ORs has 2^30 cutsets', () => {
    const events = Object.fromEntries(range(60, (i) => [`E${i}`, i % 2 ? 0.1 : 0.2]));
    const gates = Object.fromEntries(range(30, (i) => [`G${i}`, `or E${2 * i} E${2 * i + 1}`]));
    const project = build({ events, gates: { ...gates, TOP: `and ${Object.keys(gates).join(' ')}` } });
    const result = solve(project, {}, { top: 32 }).find('TOP');
    expect(result.cutsetCount).toBe(2 ** 30);
    expect(result.value).toBeNear(0.28 ** 30);
    expect(result.rareEvent).toBeNear(0.3 ** 30);
    expect([0, 1, 30, 31].map((rank) => result.cutsets[rank].value / 0.2 ** 30).map((x) => x.toFixed(9))).toEqual([
      '1.000000000',
      '0.500000000',
      '0.500000000',
      '0.250000000',
    ]);

    // Only those with at most two of the less likely events pass, the last of them by a tie.
    const cut = solve(project, { settings: { cutoff: 0.2 ** 28 * 0.1 ** 2 } }, { top: 0 }).find('TOP');
    expect(cut.cutsetCount).toBe(1 + 30 + 435);
    expect(cut.value).toBe(result.value);
  });

  test('a frequency multiplies the probability, and is not part of it', () => {
    const trees = { T: { headings: { H: failsWith('G') } } };
    const result = solve(
      build({ events: { A: 0.5, B: 0.5 }, gates: { G: 'or A B' }, trees, initiators: { IE: { frequency: 10 } } }),
    ).find(2);
    expect(result).toMatchObject({ value: 7.5, rareEvent: 10, unit: 'per-year' });
    expect(result.mcub).toBeNear(7.5);
  });

  test('exclusive branches to one consequence add', () => {
    const headings = { H: { a: { fraction: 0.3 }, b: { fraction: 0.4 }, c: { fraction: 'remainder' } } };
    const result = solve(build({ trees: { T: { headings, paths: ['H', { a: 'X', b: 'X', c: '' }] } } })).find('X');
    expect(result.value).toBeNear(0.7);
    expect(result.mcub).toBeNear(0.7);
  });

  test('fractions that depend on the path do not absorb each other', () => {
    const second = (fraction) => ['F', { success: '', failure: { onward: 'X', override: { fraction } } }];
    const tree = {
      headings: { H: failsWith('A'), F: failsAt(null) },
      paths: ['H', { success: second(0.1), failure: second(0.9) }],
    };
    const result = solve(build({ events: { A: 0.5 }, trees: { T: tree } })).find('X');
    expect(result.value).toBeNear(0.5);
    expect(result.cutsets).toMatchObject([
      {
        events: ['A'],
        branches: [{ eventTree: 'T', fork: 3, heading: 'F', state: 'failure', fraction: 0.9 }],
        value: 0.45,
      },
      { events: [], branches: [{ fork: 2, fraction: 0.1 }], value: 0.1 },
    ]);
  });

  test('a tested component with λτ = 1e-9', () => {
    expect(top({ A: { type: 'tested', rate: 1e-11, interval: 100 } }, { TOP: 'or A' }).value).toBeNear(5e-10, 1e-9);
  });

  test('the failure branches of a fork, in another order, give the same results', () => {
    const states = { ok: { logic: 'others' }, one: { logic: [ref('A'), ref('~B')] }, two: { logic: [ref('B')] } };
    const [a, b] = [
      ['ok', 'one', 'two'],
      ['two', 'ok', 'one'],
    ].map((order) => {
      const paths = ['H', Object.fromEntries(order.map((state) => [state, state]))];
      return solve(build({ events: { A: 0.1, B: 0.2 }, trees: { T: { headings: { H: states }, paths } } }));
    });
    for (const [name, value, cutsets] of [
      ['ok', 0.72, ['']],
      ['one', 0.08, ['A']],
      ['two', 0.2, ['B']],
    ]) {
      for (const solved of [a, b]) {
        expect(solved.find(name).value).toBeNear(value);
        expect(cutsetsOf(solved.find(name))).toEqual(cutsets);
      }
    }
  });
});

describe('success treatments', () => {
  test.each([
    ['or A B', 'or A C', { ignore: 0.37, logical: 0.3, quantitative: 0.216, exact: 0.216 }],
    ['and A B', 'or A', { ignore: 0.1, logical: 0.1, quantitative: 0.098, exact: 0.08 }],
  ])('%s succeeds and %s fails', (FIRST, SECOND, values) => {
    const trees = { T: { headings: { H1: failsWith('FIRST'), H2: failsWith('SECOND') } } };
    const project = build({ events: { A: 0.1, B: 0.2, C: 0.3 }, gates: { FIRST, SECOND }, trees });
    for (const [success, value] of Object.entries(values)) {
      const result = solve(project, { settings: { success } }).find(2);
      expect(result.value).toBeNear(value);
      expect(result.method).toBe(success === 'exact' ? 'exact' : 'mcub');
    }
  });

  test('¬¬A has no logical cutset, and says so', () => {
    const solved = solve(build({ events: { A: 0.1 }, gates: { TOP: 'not ~A' } }), { settings: { success: 'logical' } });
    expect(solved.find('TOP').cutsetCount).toBe(0);
    expect(solved.warnings).toMatchObject([{ code: 'no-cutsets', result: 'TOP' }]);
  });
});
