import { readFileSync } from 'node:fs';
import { produce } from 'immer';
import { describe, expect, test } from 'vitest';
import { exported, readText } from '../conformance/round-trip';
import { writeProjectFile } from '../src/formats/project/write';
import { readModel } from '../src/formats/read-model';
import { quantify, readModel as readForLibrary } from '../src/index';
import { sorted } from '../src/model/core/project';
import { periodicTest } from '../src/model/expression/periodic-test';
import { build, solve } from './support/build';
import { branchpoint } from './support/command-line';
import { named } from './support/fixtures';
import { resultsSchema } from '../src/formats/results/schema';

const read = (name) => readModel([{ name, bytes: readFileSync(name) }]).project;
const digits = (value) => Number(value.toPrecision(7));
const withoutAttributes = (text) => text.replaceAll(/<attribute name="branchpoint-.*?\/>/g, '');
const STORED = 'test/fixtures/format-2/time.json';
const [SAFETY, COOLING] = ['safety-function', 'cooling-water'].map((name) => `public/examples/${name}.json`);

test('a stored project keeps every field of time, frequencies and evidence', () => {
  const byId = (list) => (Array.isArray(list) ? list.toSorted((a, b) => a.name.localeCompare(b.name)) : list);
  const [stored, written] = [readFileSync(STORED, 'utf8'), writeProjectFile(read(STORED))].map((text) =>
    JSON.parse(text),
  );
  for (const [field, value] of Object.entries(stored)) expect(byId(written[field])).toEqual(byId(value));
});

test.each([
  (draft) => (draft.settings.time = 'mean'),
  (draft) => (draft.events.A.enabler = true),
  (draft) => (draft.events.A.reliability.coverage = 0.5),
  (draft) => (draft.criteria.C.limit.sil = { level: 1, demand: 'low' }),
])('only a project that uses a new field needs version 2 (%#)', (change) => {
  const criteria = { C: { limit: { type: 'result', target: 'G', value: null } } };
  const plain = build({ events: { A: { type: 'tested', rate: 1e-6, interval: 720 } }, gates: { G: 'or A' }, criteria });
  const versions = [plain, produce(plain, (draft) => void change(draft))].map(
    (each) => JSON.parse(writeProjectFile(each)).version,
  );
  expect(versions).toEqual([1, 2]);
});

test("SAPHSOLVE's frequency events are frequencies", () => {
  const { results, warnings } = solve(read('test/fixtures/dialects/frequency-events.JSInp'));
  const [sequence] = results;
  expect(sequence.value).toBeNear(0.013);
  expect([sequence.unit, sequence.cutsets.map(({ events }) => events.join()), warnings]).toEqual([
    'per-year',
    ['FILTER-BLOCKS,SPARE-FAILS', 'RUNNING-FAN-TRIPS,SPARE-FAILS'],
    [],
  ]);
});

describe('Open-PSA', () => {
  const withTest = (...numbers) =>
    readText(
      `<opsa-mef><model-data><define-basic-event name="A"><periodic-test>${numbers.map((value) => `<float value="${value}"/>`).join('')}<system-mission-time/></periodic-test></define-basic-event></model-data></opsa-mef>`,
    );
  const modelOf = (project, name = 'A') => named(project.events, name).reliability;

  test.each([
    [[1e-5, 720, 360], { type: 'tested', rate: 1e-5, interval: 720, firstTest: 360 }],
    [[1e-5, 0.125, 720, 720], { type: 'tested', rate: 1e-5, interval: 720, firstTest: 720, repairTime: 8 }],
  ])('a periodic test of %j comes in and goes out as such', (numbers, model) => {
    expect(modelOf(withTest(...numbers))).toEqual(model);
    expect(modelOf(readText(withoutAttributes(exported(withTest(...numbers)).text)))).toEqual(model);
  });

  test('a periodic test whose tests take time stays a formula', () => {
    expect(modelOf(withTest(1e-5, 0, 0.1, 720, 360, 0, 2, 1, 1, 0)).type).toBe('fixed');
  });

  test('other tools get the whole tested model at the mission time, and the posterior', () => {
    const { text, notes } = exported(read(STORED));
    const { events } = solve(
      produce(
        readText(withoutAttributes(text)),
        (draft) =>
          void (draft.gates.G = {
            id: 'G',
            name: 'G',
            type: 'or',
            inputs: [{ id: named(draft.events, 'PROOFED').id }],
          }),
      ),
    );
    const rate = 2.5 / 1.5e5;
    expect(events.PROOFED.probability).toBeNear(
      1 - ((1 - periodicTest(0.9 * rate, 1 / 8, 20, 10, 8760)) * Math.exp(-0.1 * rate * 8760)) / 1.0008,
      1e-9,
    );
    for (const words of [
      'no frequency events',
      'its posterior',
      'non-staggered',
      'give initiating events their frequencies',
      'the time average',
    ])
      expect(notes.join(' ')).toContain(words);
  });

  test('and all of it comes back', () => {
    const [before, after] = [read(STORED), readText(exported(read(STORED)).text)];
    const fieldsOf = (element) => Object.keys(JSON.parse(JSON.stringify(element))).toSorted();
    for (const collection of ['parameters', 'events', 'commonCauseGroups', 'initiatingEvents', 'criteria'])
      expect(sorted(after[collection]).map(fieldsOf)).toEqual(sorted(before[collection]).map(fieldsOf));
    expect(solve(after, { targets: [named(after.gates, 'UPSET').id] }).find('UPSET').value).toBe(
      solve(before, { targets: ['upset'] }).find('UPSET').value,
    );
  });
});

describe('the safety function example', () => {
  const project = read(SAFETY);
  const verdicts = (request) =>
    solve(project, request).criteria.map(({ name, status, sil }) => [name, status, sil.reached]);

  test('has the values that its note gives', () => {
    const values = [undefined, 'together', 'staggered', 'partial-test'].map((id) =>
      digits(solve(project, { case: id }).find('SIF').value),
    );
    expect(values).toEqual([6.88036e-4, 6.88036e-4, 4.369323e-4, 2.010523e-3]);
    expect(digits(solve(project).find('SIF-CCF').value)).toBe(1.057705e-3);
  });

  test('reaches only SIL 2 with common causes, and gets no SIL from mean probabilities', () => {
    expect(verdicts({})).toEqual([
      ['SIL3-SIF', 'pass', 3],
      ['SIL3-SIF-CCF', 'fail', 2],
    ]);
    expect(verdicts({ settings: { time: 'mean' } }).map(([, status]) => status)).toEqual(['unknown', 'unknown']);
  });

  test('is judged in high demand by its failure frequency', () => {
    const high = produce(project, (draft) => void (draft.criteria['sil-sif'].limit.sil = { level: 2, demand: 'high' }));
    expect(solve(high).criteria[0]).toMatchObject({
      status: 'unknown',
      doubt: expect.stringContaining('turn on the failure frequency'),
    });
    // Nothing is repaired within the year, so the function fails as often as it has failed by its end.
    const [{ status, checks }] = solve(high, { settings: { failureFrequency: true } }).criteria;
    expect([status, digits(checks[0].value), checks[0].limit]).toEqual(['pass', 1.999877e-3, 8.76e-3]);
  });

  test('says on the command line what each value is', async () => {
    const [average, mean] = await Promise.all(
      [[], ['--time', 'mean', '--failure-frequency']].map((more) => branchpoint('quantify', SAFETY, ...more)),
    );
    expect(average.out).toMatch(/SIF +6\.880E-4 +probability +exact, time average +2\.000E-3/);
    expect(average.out).toContain('only the numerical part of IEC 61508');
    expect(average.out).toContain('cutsets (3), from mean probabilities');
    expect(mean.out).toMatch(/SIF +5\.2\d+E-4 +probability +exact, mean probabilities, may be too low/);
    expect(mean.out).toContain('Failures per year');
  });
});

test.each([SAFETY, COOLING])('the schema of the results has every field that %s gives', (name) => {
  const {
    find: _,
    codes: __,
    ...results
  } = solve(read(name), { settings: { time: 'average', failureFrequency: true }, importance: true });
  expect(resultsSchema.parse(results)).toEqual(results);
});

test('the library solves the cooling water example, and takes both options', async () => {
  const model = await readForLibrary([{ name: COOLING, content: readFileSync(COOLING) }]);
  const { results } = await quantify(model, { time: 'average' });
  expect(results.filter(({ kind }) => kind === 'consequence').map(({ value }) => digits(value))).toEqual([
    8.978452e-4, 4.286838e-3,
  ]);
  const [pumps] = (await quantify(model, { gate: 'PUMPS', failureFrequency: true })).results;
  expect(digits(pumps.failureFrequency)).toBe(4.184689e-3);
});
