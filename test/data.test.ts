import { describe, expect, test } from 'vitest';
import { Workbench } from '../src/engine/run/workbench';
import { diagnose } from '../src/model/checks/diagnose';
import { Fingerprints } from '../src/model/compare/fingerprint';
import { build, failsWith, solve } from './support/build';

const messagesOf = (project) => diagnose(project).map(({ message }) => message);

describe('a common cause group', () => {
  const grouped = (type, factors, more = {}) =>
    build({
      events: { A: null, B: null, C: null, D: 0.5 },
      gates: { ALL: 'and A B C', TWO: 'at-least:2 A B C', OTHER: 'or D' },
      groups: { G: { type, members: ['A', 'B', 'C'], reliability: { type: 'fixed', probability: 0.01 }, factors } },
      ...more,
    });

  /** All three fail: by all eight combinations of the pair events, with the triple and the single events. */
  const allThree = ([q1, q2, q3]) =>
    q3 + (1 - q3) * ((1 - q2) ** 3 * q1 ** 3 + 3 * q2 * (1 - q2) ** 2 * q1 + 3 * q2 ** 2 * (1 - q2) + q2 ** 3);

  // The alpha factors have the weighted sum 0.9 + 2 × 0.07 + 3 × 0.03 = 1.13.
  test.each([
    ['beta-factor', [0.1], [0.009, 0, 0.001]],
    ['multiple-greek-letter', [0.1, 0.3], [0.009, 0.00035, 0.0003]],
    ['multiple-greek-letter', [0.1], [0.009, 0.0005, 0]],
    ['alpha-factor', [0.9, 0.07, 0.03], [0.009 / 1.13, 0.0007 / 1.13, 0.0009 / 1.13]],
    ['phi-factor', [0.8, 0.15, 0.05], [0.008, 0.0015, 0.0005]],
  ])('%s of %j', (type, factors, levels) => {
    const file = solve(grouped(type, factors));
    expect(file.find('ALL').value).toBeNear(allThree(levels));
    ['[A]', '[A B]', '[A B C]'].forEach((name, level) =>
      expect(file.events[name]?.probability ?? 0).toBeNear(levels[level]),
    );
    expect(file.codes).toEqual([]);
  });

  test('its events are in the cutsets and the importance table', () => {
    const two = solve(grouped('beta-factor', [0.1]), { importance: true }).find('TWO');
    expect(two.cutsets.map(({ events }) => events.join(' ')).toSorted()).toEqual([
      '[A B C]',
      '[A] [B]',
      '[A] [C]',
      '[B] [C]',
    ]);
    expect(two.importance[0]).toMatchObject({ event: '[A B C]', raw: expect.closeTo(1 / two.value, 6) });
  });

  test('a member that a condition sets false leaves the others their common cause', () => {
    const more = { boundarySets: { S: { A: false } }, cases: { K: { boundarySet: 'S' } } };
    expect(solve(grouped('beta-factor', [0.1], more), { case: 'K' }).find('TWO').value).toBeNear(
      0.001 + 0.999 * 0.009 ** 2,
    );
  });

  test('an error in it leaves its members unsolved, and all else solved', () => {
    const file = solve(grouped('multiple-greek-letter', [0.1, 0.2, 0.3]));
    expect(file.errors).toEqual([
      { code: 'group-incomplete', message: 'Common cause group G: 3 factors are too many for 3 members.' },
    ]);
    expect(file.find('ALL').value).toBeNull();
    expect(file.find('OTHER').value).toBe(0.5);
    expect(messagesOf(grouped('beta-factor', [1.5]))).toEqual([
      'Common cause group G: its factor, 1.5, is not between 0 and 1.',
    ]);
    expect(messagesOf(grouped('alpha-factor', [0.9, 0.2]))).toEqual([
      'Common cause group G: its factors add up to 1.1, not 1.',
    ]);
  });

  test('a change of its factor makes its results stale, and no others', () => {
    const [before, after] = [0.1, 0.2].map(
      (beta) => new Fingerprints(grouped('beta-factor', ['{beta}'], { parameters: { beta } }), {}),
    );
    expect(after.of('ALL')).not.toBe(before.of('ALL'));
    expect(after.of('OTHER')).toBe(before.of('OTHER'));
  });
});

describe('units', () => {
  const parameters = {
    rate: { value: 0.876, unit: 'per year' },
    fit: { value: 1e5, unit: 'FIT' },
    time: { value: 30, unit: 'days' },
    hourly: { value: 1e-4, unit: '/h' },
  };
  const of = (event) => {
    const used = Object.entries(parameters).filter(([name]) => JSON.stringify(event).includes(`{${name}}`));
    return build({ parameters: Object.fromEntries(used), events: { A: event }, gates: { TOP: 'or A' } });
  };

  test.each(['{rate}', '{fit}', '{hourly}'])('%s is 1e-4 an hour, and 30 days are 720 hours', (rate) => {
    const file = solve(of({ type: 'mission', rate, time: '{time}' }));
    expect(file.find('TOP').value).toBeNear(1 - Math.exp(-0.072));
    expect(file.codes).toEqual([]);
  });

  // A year has 365 days, and a month is a twelfth of a year.
  test.each([
    ['seconds', 1 / 3600],
    ['minutes', 1 / 60],
    ['weeks', 168],
    ['months', 730],
    ['years', 8760],
  ])('a time in %s is multiplied by %d', (unit, hours) => {
    const project = build({
      parameters: { time: { value: 3, unit } },
      events: { A: { type: 'mission', rate: 1e-5, time: '{time}' } },
      gates: { TOP: 'or A' },
    });
    expect(solve(project).find('TOP').value).toBeNear(-Math.expm1(-3e-5 * hours));
  });

  test('a frequency is per year, and follows a change of unit alone', () => {
    const workbench = new Workbench();
    const values = ['per hour', 'per day'].map((unit) => {
      const model = {
        parameters: { f: { value: 2, unit } },
        events: { A: 0.5 },
        trees: { T: { headings: { H: failsWith('A') } } },
      };
      let early = [];
      const { results } = workbench.analyse(
        build({ ...model, initiators: { IE: { frequency: '{f}' } } }),
        {},
        { onValues: (rows) => (early = rows) },
      );
      return [...new Set([results[0].value, ...early.map(({ value }) => value)])];
    });
    expect(values).toEqual([[8760], [365]]);
  });

  test('a rate is no probability, and a time no rate', () => {
    expect(messagesOf(of('{hourly}'))).toEqual([
      'Event A: parameter hourly is a rate (/h), and a probability is needed.',
    ]);
    expect(messagesOf(of({ type: 'mission', rate: '{time}' }))).toEqual([
      'Event A: parameter time is a time (days), and a rate is needed.',
    ]);
  });

  test('a formula converts nothing, and says so where that may matter', () => {
    const file = solve(of('{hourly} * {time}'));
    expect(file.find('TOP').value).toBeNear(0.003);
    expect(file.warnings).toEqual([
      { code: 'unit-unconverted', message: 'Event A: a formula converts no units, and takes time (days) as written.' },
    ]);
    expect(messagesOf(of('{hourly} * 24'))).toEqual([]);
  });

  test('nor does an override, which says so too', () => {
    const project = build({
      parameters: { time: 30, interval: 1 },
      cases: { K: { parameters: { interval: '{time}' } } },
    });
    Object.assign(project.parameters.time, { unit: 'days' });
    Object.assign(project.parameters.interval, { unit: 'months' });
    expect(messagesOf(project)).toContain('Case K: it takes time (days) as written, and reads that as "months".');
  });
});
