// Warnings follow their results into verdicts, comparisons and sweeps.
import { produce } from 'immer';
import { describe, expect, test } from 'vitest';
import { analyse } from '../src/engine/run/analyse';
import { showCell } from '../src/formats/columns/column';
import { methodOf } from '../src/formats/labels/results';
import { solveAlike } from '../src/model/compare/fingerprint';
import { alternativesTable } from '../src/report/tables/comparison-tables';
import { compareCases } from '../src/risk/comparison';
import { sweepParameter } from '../src/risk/sweep';
import { build, failsAt, failsWith, solve } from './support/build';
import { named, pitfallModel } from './support/fixtures';

const fork = (heading, success, failure) => ({ headings: { H: heading }, paths: ['H', { success, failure }] });
const limitOn = (target, value, more = {}) => ({ C: { limit: { type: 'result', target, value }, ...more } });
const verdictOf = (model, request?) => solve(build(model), request).criteria[0];
const undecided = (reason) => ({ status: 'unknown', doubt: expect.stringContaining(reason) });

describe('a comparison of outages', () => {
  const project = pitfallModel('outage.json');
  const compared = (linking) => compareCases(project, named(project.comparisons, 'OPTIONS'), { linking }, analyse);

  test('fails the outage under exact linking', () => {
    // S fails both HPI and SPRAY. With B out, every demand ends in core damage.
    const risk = (damage) => 0.1 * (0.02 * 29 + (damage - 0.02) * (0.3 * 29 + 0.7));
    const [base, outage] = compared('exact').cases;
    expect([base.priced.value, outage.priced.value]).toEqual(
      [risk(1 - 0.98 * 0.9 * 0.8), risk(1)].map((each) => expect.toBeNear(each)),
    );
    expect(outage).toMatchObject({ undecided: undefined, criteria: [{ status: 'fail' }] });
  });

  test('is undecided where the conditions do not cross the link', () => {
    const { cases, warnings } = compared('cutsets');
    expect(cases[1]).toMatchObject({
      averted: NaN,
      undecided: expect.stringContaining("without the main case's condition on B"),
      criteria: [{ status: 'unknown' }],
    });
    expect(warnings).toContainEqual(expect.stringMatching(/^In cases OUTAGE and NEW-PUMP: .*condition on B/));
  });

  test('shows a cost with the digits that it was typed with', () => {
    const costly = produce(project, (draft) => void (named(draft.cases, 'OUTAGE').cost = 123456));
    const { columns, rows } = alternativesTable(
      compareCases(costly, named(project.comparisons, 'OPTIONS'), {}, analyse),
      'EUR',
    );
    const at = columns.findIndex(({ title }) => title === 'Cost, EUR per year');
    expect(showCell(columns[at], rows[1].cells[at])).toBe('123,456');
    expect(solveAlike(project, costly)).toBe(true);
  });
});

describe('class shares that do not add up to 1', () => {
  const model = (shares, limit) => ({
    measures: { lives: { classes: [1, 100].map((value) => ({ id: `N${value}`, name: `N${value}`, value })) } },
    trees: { T: { paths: { onward: '', sequence: { distributions: { lives: shares } } } } },
    initiators: { I: { frequency: 0.01 } },
    consequences: { MANY: { rule: { measure: 'lives', comparison: '>', threshold: 50 } } },
    criteria: { C: { limit } },
  });
  const line = (frequency) => ({
    type: 'line',
    measure: 'lives',
    points: [
      { at: 1, frequency },
      { at: 100, frequency: 1e-4 },
    ],
  });

  test('leave an F-N criterion undecided that would otherwise pass', () => {
    expect(verdictOf(model({ N1: 0.9, N100: 0.1 }, line(0.1))).status).toBe('fail');
    expect(verdictOf(model({ N1: 0.9 }, line(0.1)))).toMatchObject(
      undecided('add up to 0.9, not 1, in sequence 1 of T'),
    );
  });

  test('leave a fail standing only if they are too low', () => {
    expect(verdictOf(model({ N1: 0.9 }, line(0.001))).status).toBe('fail');
    expect(verdictOf(model({ N1: 0.9, N100: 0.2 }, line(0.1)))).toMatchObject(undecided('add up to 1.1'));
  });

  test('leave undecided a limit on a consequence whose rule reads them', () => {
    expect(verdictOf(model({ N1: 0.9 }, limitOn('MANY', 1e-4).C.limit))).toMatchObject(undecided('add up to 0.9'));
  });
});

describe('a limit on a consequence is undecided', () => {
  const open = { success: { fraction: 0.8 }, failure: { fraction: 0.1 } };

  test('where a fork on the way leaves paths out, even in an earlier tree', () => {
    const model = {
      trees: { L1: fork(open, '', 'CD'), L2: fork(failsAt(0.5), '', 'X') },
      initiators: { I: {}, NEXT: { eventTree: 'L2', links: [{ input: 'CD', mode: 'exact' }] } },
      criteria: limitOn('X', 0.06),
    };
    expect(verdictOf(model)).toMatchObject(undecided('the fractions add up to 0.9, not 1'));
    expect(methodOf(analyse(build(model)).results.at(-1))).toBe('exact, a fork leaves paths out');
  });

  test('where the branches of a fork overlap, even if it is past the limit, since it may be counted too high', () => {
    const overlapping = { success: { fraction: 0.8 }, failure: { fraction: 0.3 } };
    const verdictWith = (heading) => verdictOf({ trees: { T: fork(heading, '', 'X') }, criteria: limitOn('X', 0.05) });
    expect(verdictWith(overlapping)).toMatchObject(undecided('the fractions add up to 1.1, not 1'));
    // Paths that are left out could only add to it.
    expect(verdictWith(open).status).toBe('fail');
  });

  test('where an order limit may have cut its MCUB short', () => {
    const model = {
      events: { A: 0.5, B: 0.5 },
      gates: { G: 'and A B' },
      trees: { T: fork(failsWith('G'), '', 'X') },
      criteria: limitOn('X', 0.1),
    };
    expect(verdictOf(model, { settings: { success: 'logical', maxOrder: 1 } })).toMatchObject(
      undecided('order limit of 1'),
    );
    expect(verdictOf(model, { settings: { maxOrder: 1 } }).status).toBe('fail');
  });

  test('where the treatment loses its cutsets', () => {
    const model = {
      events: { A: 0.5 },
      gates: { N: 'not A', G: 'not N' },
      trees: { T: fork(failsWith('G'), '', 'X') },
      criteria: limitOn('X', 0.1),
    };
    expect(verdictOf(model, { settings: { success: 'logical' } })).toMatchObject(undecided('has no cutset'));
  });

  test.each([
    [limitOn('X', '1/0'), 'In its limit, 1 / 0 has no finite value'],
    [limitOn('X', -1), 'Its limit, -1, is below 0'],
    [limitOn('X', 1, { margin: 0.5 }), 'Its margin, 0.5, is below 1'],
    [limitOn('X', null), 'A number that it needs is missing'],
  ])('where it is %j', (criteria, reason) => {
    expect(verdictOf({ trees: { T: fork(failsAt(0.1), '', 'X') }, criteria })).toMatchObject(undecided(reason));
  });
});

test('a total with lives below 0 in it passes nothing', () => {
  const model = {
    measures: { lives: {} },
    trees: { T: { paths: { onward: '', sequence: { measures: { lives: -5 } } } } },
    criteria: { C: { limit: { type: 'total', measure: 'lives', threshold: 1, value: 0.1 } } },
  };
  expect(verdictOf(model)).toMatchObject(undecided('The value of lives is below 0 in sequence 1 of T'));
});

test('a criterion that the run has no result for is named', () => {
  const { warnings } = solve(
    build({ events: { A: 0.1 }, gates: { G: 'or A', TOP: 'or G' }, criteria: limitOn('G', 0.01) }),
  );
  expect(warnings).toEqual([
    { code: 'not-judged', message: 'Criterion C: it is not judged, since this run has no result for gate G.' },
  ]);
});

test('a sweep says at which points a warning holds, and passes none of those', () => {
  const project = build({
    parameters: { p: 0.1 },
    trees: { T: fork({ success: { fraction: 0.9 }, failure: { fraction: '{p}' } }, '', 'X') },
    criteria: limitOn('X', 0.5),
  });
  const sweep = { parameter: 'p', from: 0.05, to: 0.1, points: 2, scale: 'linear', result: 'X' };
  const { points, warnings } = sweepParameter(project, sweep, {}, analyse);
  expect(points.map(({ figure }) => [figure.status, figure.caveat])).toEqual([
    ['unknown', 'a fork leaves paths out'],
    ['pass', undefined],
  ]);
  expect(warnings).toContainEqual(expect.stringMatching(/^With p at 0.05: Heading H of T: .*add up to 0.95/));
});

describe('a verdict is undecided where a value of a measure may be too low, since', () => {
  const ends = (sequence) => ({ onward: '', sequence });
  const deadAbove50 = { C: { limit: { type: 'total', measure: 'dead', threshold: 50, value: 1e-5 } } };
  const linked = (input) => ({ I: { frequency: 1 }, NEXT: { eventTree: 'L2', links: [{ input, mode: 'exact' }] } });

  test.each(['BIG', 'X'])('a rule passes over a sequence that has none, for a limit on %s', (target) => {
    const model = (second) => ({
      measures: { size: {} },
      consequences: { BIG: { rule: { measure: 'size', comparison: '>', threshold: 5 } } },
      trees: {
        L1: fork(failsAt(0.01), ends(second), ends({ measures: { size: 10 } })),
        L2: fork(failsAt(0.5), '', 'X'),
      },
      initiators: linked('BIG'),
      criteria: limitOn(target, 0.1),
    });
    expect(verdictOf(model({}))).toMatchObject(undecided('no value of size: sequence 1 of L1'));
    expect([0, 10].map((size) => verdictOf(model({ measures: { size } })).status)).toEqual(['pass', 'fail']);
  });

  test('contributions in level 2 replace the value of level 1', () => {
    const level1 = fork(
      failsAt(0.1),
      ends({ measures: { dead: 0 } }),
      ends({ consequences: ['CD'], measures: { dead: 100 } }),
    );
    const model = (failure) => ({
      measures: { dead: {} },
      trees: { L1: level1, L2: fork(failsAt(0.5), '', failure) },
      initiators: linked('CD'),
      criteria: deadAbove50,
    });
    expect(verdictOf(model('')).status).toBe('fail');
    expect(verdictOf(model({ onward: '', contributions: { dead: 1 } }))).toMatchObject(
      undecided('replaces the value of sequence 2 of L1'),
    );
  });

  test("a consequence with a worse mean hides another's tail", () => {
    const model = (dead) => ({
      measures: { dead: { classes: [0, 100].map((value) => ({ id: `N${value}`, name: `N${value}`, value })) } },
      consequences: { REL: { distributions: { dead: { N0: 0.99, N100: 0.01 } } }, X: { measures: { dead } } },
      trees: { T: { paths: 'REL X' } },
      initiators: { I: { frequency: 0.1 } },
      criteria: deadAbove50,
    });
    expect(verdictOf(model(2))).toMatchObject(undecided('more likely to reach a bad value'));
    expect(solve(build(model(100))).codes).not.toContain('tail-hidden');
  });
});

test('a cutoff that removes many small cutsets passes no limit and averts nothing', () => {
  const events = Object.fromEntries(Array.from({ length: 50 }, (_, index) => [`E${index}`, 1e-5]));
  const project = build({
    events,
    gates: { G: `or ${Object.keys(events).join(' ')}` },
    criteria: limitOn('G', 1e-4),
    cases: { ALL: {}, CUT: { settings: { success: 'logical', cutoff: 2e-5 } } },
  });
  expect(compareCases(project, { cases: ['ALL', 'CUT'], result: 'G' }, {}, analyse).cases).toMatchObject([
    { criteria: [{ status: 'fail' }] },
    { criteria: [{ status: 'unknown' }], averted: NaN, undecided: expect.stringContaining('below the cutoff of 2e-5') },
  ]);
});
