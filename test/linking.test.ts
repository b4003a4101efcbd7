// The cases of Bäckström and others, with formulas rebuilt from the paper's text, and our own on conditions and settings.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { writeProjectFile } from '../src/formats/project/write';
import { applyEdit } from '../src/model/edits/apply';
import { addFrozenInput } from '../src/model/edits/frozen-inputs';
import { build, cutsetsOf, failsWith, solve } from './support/build';
import { branchpoint, scratch } from './support/command-line';

const EVENTS = { A: 0.1, B: 0.2, C: 0.3, D: 0.4, P: 0.01, Q: 0.02, R: 0.03 };
const MODES = ['direct', 'exact', 'cutsets', 'temporal'];
const oneHeading = (gate, end) => ({ headings: { H: failsWith(gate) }, paths: ['H', { success: '', failure: end }] });

/** The gate IN leads to DAMAGE, and from there the gate OUT leads to RELEASE. */
function linked(gates, { input = 'DAMAGE', mode = 'direct', start, next, ...rest } = {}) {
  return build({
    events: { ...EVENTS, HOUSE: false },
    gates,
    trees: { INPUT: oneHeading('IN', 'DAMAGE'), MAIN: oneHeading('OUT', 'RELEASE') },
    initiators: { START: { ...start }, NEXT: { eventTree: 'MAIN', links: [{ input, mode }], ...next } },
    ...rest,
  });
}

const release = (project, request) => {
  const solved = solve(project, request);
  const warnings = solved.warnings.filter(({ result }) => result === 'RELEASE');
  return {
    ...solved.find('RELEASE'),
    sets: cutsetsOf(solved.find('RELEASE')).join(' '),
    warnings,
    codes: warnings.map(({ code }) => code),
  };
};

const SIX = 'ABP ABQ ABR CP CQ CR';
const PRODUCT = { AB: 'and A B', IN: 'or AB C', OUT: 'or P Q R' };

describe.each([
  ['the product', PRODUCT, [SIX, SIX, SIX], SIX, 0.314 * (1 - 0.99 * 0.98 * 0.97), false],
  ['example 1', { G: 'and A ~B', IN: 'or G C', OUT: 'or B' }, ['BC', 'AB BC', 'BC'], 'AB BC', 0.06, true],
  [
    'example 2',
    { G: 'and A B ~C', K: 'and A B D', IN: 'or G K', OUT: 'or C' },
    ['ABCD', 'ABC', 'ABCD'],
    'ABC',
    0.0024,
    true,
  ],
  [
    'example 3',
    { G: 'or A B', K: 'and A ~C', IN: 'and G ~K', OUT: 'or C' },
    ['AC BC', 'BC', 'BC'],
    'AC BC',
    0.084,
    true,
  ],
  [
    'a negation in the main tree',
    { IN: 'or A', G: 'and P ~A', K: 'and P Q', OUT: 'or G K' },
    ['APQ', 'APQ', 'APQ'],
    'APQ',
    2e-5,
    false,
  ],
])('%s', (_, gates, [direct, cutsets, temporal], cutsetsWhenExact, value, warns) => {
  const under = (success) => MODES.map((linking) => release(linked(gates), { linking, settings: { success } }));

  test('has these cutsets in each mode', () => {
    expect(under('logical').map(({ sets }) => sets)).toEqual([direct, direct, cutsets, temporal]);
    expect(under('exact').map(({ sets }) => sets)).toEqual([direct, direct, cutsetsWhenExact, temporal]);
  });

  test('is exact in two modes, and an MCUB in the list modes', () => {
    expect(under('exact').map(({ method }) => method)).toEqual(['exact', 'exact', 'mcub', 'mcub']);
    for (const result of under('exact').slice(0, 2)) expect(result.value).toBeNear(value);
  });

  test.each(['logical', 'exact'])(
    `is ${warns ? 'warned about' : 'vouched for'} in the list modes, under %s success`,
    (success) => {
      const listed = warns ? [['link-not-logic'], false] : [[], true];
      expect(under(success).map(({ codes, sameCutsetsAsDirect }) => [codes, sameCutsetsAsDirect])).toEqual([
        [[], undefined],
        [[], undefined],
        listed,
        listed,
      ]);
    },
  );
});

test('a warning names the events, and a cutset says which came from the input', () => {
  const { warnings, cutsets } = release(linked({ G: 'and A ~B', IN: 'or G C', OUT: 'or B' }, { mode: 'cutsets' }));
  expect(warnings[0].message).toBe(
    'Consequence RELEASE: direct linking may give other cutsets, since the main logic uses what the input negates: B.',
  );
  expect(cutsets).toMatchObject([
    { events: ['B', 'C'], fromInput: ['C'] },
    { events: ['A', 'B'], fromInput: ['A'] },
  ]);
});

describe('success modules', () => {
  const tree = (first, second, end) => ({
    headings: { ONE: failsWith(first), TWO: failsWith(second) },
    paths: ['ONE', { success: ['TWO', { success: '', failure: end }], failure: '' }],
  });
  const modules = (first) =>
    linked(
      { XY: 'or X Y' },
      {
        events: { X: 0.1, A: 0.2, Y: 0.3, P: 0.5 },
        trees: { INPUT: tree('X', 'A', 'DAMAGE'), MAIN: tree(first, 'P', 'RELEASE') },
      },
    );
  const request = { linking: 'cutsets', settings: { success: 'quantitative' } };

  test('merge into their product when they share no event', () => {
    expect(release(modules('Y'), request)).toMatchObject({
      value: expect.closeTo(0.063, 14),
      cutsets: [{ events: ['A', 'P'], successModule: expect.closeTo(0.63, 14) }],
    });
  });

  test('stop the analysis when they do, and exact linking goes on', () => {
    const stopped = solve(modules('XY'), request);
    expect(stopped.find('RELEASE').value).toBeNull();
    expect(stopped.errors).toContainEqual({
      code: 'link-success-modules',
      result: 'RELEASE',
      message: expect.stringMatching(/share X, .* exact/),
    });
    expect(release(modules('XY'), { linking: 'exact' }).value).toBeNear(0.063);
  });
});

describe('boundary conditions and settings', () => {
  const HOUSE = { IN: 'or A', G: 'and HOUSE Q', OUT: 'or P G' };
  const sets = { boundarySets: { ON: { HOUSE: true }, OFF: { C: false } } };
  test.each([
    [
      'a house event set on the input only',
      linked(HOUSE, { ...sets, start: { boundarySet: 'ON' } }),
      undefined,
      'AP AQ',
      'AP',
      ['link-boundary-conditions'],
    ],
    [
      'the same, repeated on the main tree',
      linked(HOUSE, { ...sets, start: { boundarySet: 'ON' }, next: { boundarySet: 'ON' } }),
      undefined,
      'AP AQ',
      'AP AQ',
      [],
    ],
    [
      'a condition of the main case',
      linked({ ...PRODUCT, OUT: 'or P' }, { ...sets, cases: { M: { boundarySet: 'OFF' } } }),
      'M',
      'ABP',
      'ABP CP',
      ['link-boundary-conditions'],
    ],
    [
      'an order limit on the input',
      linked(PRODUCT, { input: 'I', cases: { I: { targets: ['DAMAGE'], settings: { maxOrder: 1 } } } }),
      undefined,
      SIX,
      'CP CQ CR',
      ['link-settings'],
    ],
  ])('%s', (_, project, chosen, direct, cutsets, codes) => {
    const found = MODES.slice(0, 3).map((linking) => release(project, { case: chosen, linking }));
    expect(found.map((result) => [result.sets, result.codes])).toEqual([
      [direct, []],
      [direct, []],
      [cutsets, codes],
    ]);
  });
});

describe.each(MODES)('in the mode %s', (mode) => {
  test('a gate case starts from the initiating event that takes it', () => {
    const project = linked(PRODUCT, { input: 'I', mode, next: { frequency: 2 }, cases: { I: { targets: ['AB'] } } });
    expect(release(project)).toMatchObject({
      unit: 'per-year',
      sets: 'ABP ABQ ABR',
      rareEvent: expect.closeTo(2 * 0.02 * 0.06, 14),
    });
  });

  test('several inputs are united, and a sequence case is one of them', () => {
    const links = [
      { input: 'DAMAGE', mode },
      { input: 'I', mode },
    ];
    const project = linked({ IN: 'or A', OUT: 'or P' }, { next: { links }, cases: { I: { targets: ['INPUT-b1'] } } });
    expect(release(project).sets).toBe('P');
  });

  test('a cycle is an error that shows its path', () => {
    const project = linked(PRODUCT, { mode, start: { links: [{ input: 'RELEASE', mode }] } });
    expect(solve(project).errors).toMatchObject([
      { code: 'link-cycle', message: expect.stringContaining('INPUT → MAIN → INPUT') },
    ]);
  });
});

describe('a frozen input', () => {
  const exported = (options) => JSON.stringify(solve(linked(PRODUCT, { start: { frequency: 3 } }), {}, options));
  const main = build({
    events: { P: 0.01, C: 0.3 },
    gates: { OUT: 'or P C' },
    trees: { MAIN: oneHeading('OUT', 'RELEASE') },
  });
  const frozen = (text) =>
    applyEdit(
      main,
      (draft) =>
        (draft.initiatingEvents.IE.links = [
          { input: addFrozenInput(draft, text, 'consequence DAMAGE'), mode: 'cutsets' },
        ]),
    ).project;

  test('brings its cutsets, events and frequency, and is marked', () => {
    const { links, initiatingEvents } = solve(frozen(exported()));
    expect([links, initiatingEvents]).toMatchObject([
      [{ frozen: true, mode: 'cutsets' }],
      { 'START (frozen in DAMAGE)': { frequency: 3 } },
    ]);
    expect(release(frozen(exported()))).toMatchObject({
      sets: 'ABP C',
      sameCutsetsAsDirect: false,
      value: expect.closeTo(3 * (1 - 0.7 * (1 - 2e-4)), 14),
    });
  });

  test('that is shorter than its count is refused', () => {
    expect(() => frozen(exported({ top: 1 }))).toThrow('lists 1 of the 2 cutsets');
  });
});

test('--cache keeps an input between runs, and solves it again when it is stale or damaged', async () => {
  const path = scratch();
  const run = async (gates) => {
    const { out } = await branchpoint(
      'quantify',
      path('model.json', writeProjectFile(linked(gates))),
      '--json',
      '--linking',
      'exact',
      '--cache',
      path('cache'),
    );
    const { storedInputs, results } = JSON.parse(out);
    return [storedInputs[0].reused, Number(results.find(({ name }) => name === 'RELEASE').value.toPrecision(12))];
  };
  expect(await run({ ...PRODUCT, OUT: 'or P' })).toEqual([false, 0.00314]);
  expect(await run({ ...PRODUCT, OUT: 'or Q' })).toEqual([true, 0.00628]);
  expect(await run({ ...PRODUCT, IN: 'or C', OUT: 'or Q' })).toEqual([false, 0.006]);
  for (const name of readdirSync(path('cache'))) {
    writeFileSync(path(`cache/${name}`), readFileSync(path(`cache/${name}`), 'utf8').replaceAll('0.3', '0.9'));
  }
  expect(await run({ ...PRODUCT, IN: 'or C', OUT: 'or Q' })).toEqual([false, 0.006]);
});
