import { produce } from 'immer';
import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { changesInTrip, differencesInScram, exported, readText } from '../conformance/round-trip';
import { hasScram } from '../conformance/scram';
import { writeOpenPsa } from '../src/formats/open-psa/write/write';
import { diagnose } from '../src/model/checks/diagnose';
import { isError } from '../src/model/checks/diagnostic';
import { COLLECTIONS, sorted } from '../src/model/core/project';
import { build, failsAt, failsWith, ref, solve } from './support/build';
import { branchpoint, scratch } from './support/command-line';
import { forRandom, randomLinkedPlant, randomPlant } from './support/random-models';

const EXAMPLES = readdirSync('public/examples').filter((name) => name.endsWith('.json'));
const example = (name) => readText(readFileSync(`public/examples/${name}`, 'utf8'));
const named = (elements, name) => Object.values(elements).find((element) => element.name === name);
const warnings = (project) =>
  diagnose(project).flatMap(({ code, message }) => (code === 'not-applied' ? [message] : []));
/** What another tool sees. */
const withoutAttributes = (text) => text.replaceAll(/<attribute name="branchpoint-.*?\/>/g, '');

/** The project with names in place of the ids that no attribute needs, and that the reader so makes anew. */
function contentOf(project) {
  const names = new Map(
    COLLECTIONS.flatMap((collection) =>
      sorted(project[collection]).map(({ id, name }) => [id, `${collection} ${name}`]),
    ),
  );
  const lists = Object.fromEntries(COLLECTIONS.map((collection) => [collection, sorted(project[collection])]));
  return JSON.parse(JSON.stringify({ ...project, ...lists }), (key, value) =>
    typeof value !== 'string' || key === 'name'
      ? value
      : (names.get(value) ?? value.replaceAll(/\{([\w-]+)\}/g, (_, id) => `{${names.get(id)}}`)),
  );
}

const tripOf = (project) => readText(exported(project).text);

/** Every kind of number, with units that need converting. */
function numbersProject() {
  const events = {
    FIXED: 0.01,
    FORMULA: '2 * {q} + 1%  - -{q}/4',
    CHOICE: 'if(gt({q}, 1), 1, lt({q}, 0), 0, max({q}))',
    MISSION: { type: 'mission', rate: '{daily}' },
    DEMAND: { type: 'mission', rate: '{yearly}', probability: 0.02, time: '{week}' },
    TESTED: { type: 'tested', rate: 1e-4, interval: '{week}' },
    RARE: { type: 'tested', rate: 1e-12, interval: 1000 },
    REPAIRED: { type: 'repairable', rate: 1e-3, repairRate: 0.1, time: 10 },
    STEADY: { type: 'repairable', rate: '{yearly}', repairRate: 0.1, longRun: true },
    IDLE: { type: 'repairable', rate: 0, repairRate: 0 },
    WIDE: 0.3,
    SKEWED: 0.3,
    A: 0.5,
    B: 0.5,
    C: 0.5,
  };
  const gates = Object.fromEntries(Object.keys(events).map((name) => [`G-${name}`, `or ${name}`]));
  const project = build({
    events,
    gates: { ...gates, BOTH: 'and A B' },
    parameters: { q: 0.05, daily: 1e-3, yearly: 0.5, week: 1 },
    settings: { missionTime: 24 },
  });
  return produce(project, ({ parameters, events: own, commonCauseGroups }) => {
    parameters.daily.unit = 'per day';
    parameters.yearly.unit = '1/y';
    parameters.week.unit = 'weeks';
    parameters.q.uncertainty = { type: 'uniform', min: 0, max: 0.1 };
    parameters.yearly.uncertainty = { type: 'normal', standardDeviation: 0.3 };
    own.TESTED.uncertainty = { type: 'lognormal', errorFactor: 3 };
    own.WIDE.uncertainty = { type: 'lognormal', errorFactor: 10, level: 0.9 };
    own.SKEWED.uncertainty = { type: 'beta', alpha: 1, beta: 9 };
    own.FIXED.type = 'undeveloped';
    own.A.label = 'Pump A';
    commonCauseGroups.PUMPS = {
      id: 'PUMPS',
      name: 'PUMPS',
      type: 'multiple-greek-letter',
      members: ['A', 'B', 'C'],
      reliability: { type: 'tested', rate: '{daily}', interval: 720 },
      factors: ['{q}', 0.3],
    };
  });
}

/** Logic, then three fractions of which two lead to X. */
const windy = () =>
  build({
    events: { A: 0.1, B: 0.2 },
    gates: { G: 'or A B' },
    parameters: { north: 0.3 },
    measures: { lives: {} },
    consequences: { X: { measures: { lives: 4 } } },
    initiators: { IE: { frequency: 2 } },
    cases: { CALM: { parameters: { north: 0 } } },
    trees: {
      T: {
        headings: {
          PUMP: failsWith('G'),
          WIND: { n: { fraction: '{north}' }, e: { fraction: 0.4 }, w: { fraction: 'remainder' } },
        },
        paths: [
          'PUMP',
          { success: 'OK', failure: ['WIND', { n: 'X', e: 'X', w: { onward: 'OK', note: 'Out to sea' } }] },
        ],
      },
    },
  });

describe('a trip through Open-PSA', () => {
  test.each(EXAMPLES)('gives %s back', (name) => {
    const project = example(name);
    expect(contentOf(tripOf(project))).toEqual(contentOf(project));
  });

  test('gives back every kind of number', () => {
    const project = numbersProject();
    expect(contentOf(tripOf(project))).toEqual(contentOf(project));
  });

  test('gives the same results for random plants', () => {
    forRandom(60, (random) => {
      const project = randomLinkedPlant(random, { mode: 'any' });
      if (diagnose(project).some(isError)) return;
      expect(changesInTrip(project, exported(project).text)).toEqual([]);
    });
  });

  test('keeps names and text, and keeps them apart', () => {
    const names = [
      'V1&2',
      'V1_2',
      '%L',
      '/L',
      '_L',
      '1A',
      'A--B',
      'A-B',
      'Pumpe ü',
      '<script>',
      `"it's"`,
      'a.b',
      'b',
      '泵',
    ];
    const ids = names.map((_, index) => `E${index}`);
    const plain = build({
      events: Object.fromEntries(ids.map((id) => [id, 0.1])),
      gates: { G: `or ${ids.join(' ')}` },
    });
    const project = produce(plain, (draft) => {
      ids.forEach((id, index) =>
        Object.assign(draft.events[id], { name: names[index], label: ` ${names[index]}\n\u0001]]>` }),
      );
      draft.gates.G.name = 'FT.TOP';
      draft.gates.G.attributes = [
        { name: 'room', value: 'A&B' },
        { name: 'room', value: 'C' },
        { name: 'no name', value: '' },
      ];
      draft.name = '<b>Plant</b>';
      draft.note = 'Two\nlines\uFFFF';
    });
    const { text, notes } = exported(project);
    expect(text).not.toContain('<script');
    expect(contentOf(readText(text))).toEqual(contentOf(project));
    expect(notes.join()).toContain('1A as _1A');
    expect(solve(readText(withoutAttributes(text))).find('FT.TOP').value).toBeNear(1 - 0.9 ** names.length);
  });

  test('keeps what has no number yet', () => {
    const project = build({
      events: { A: null, B: '{p}' },
      parameters: { p: null },
      trees: { T: { headings: { H: failsAt(null) } } },
    });
    expect(contentOf(tripOf(project))).toEqual(contentOf(project));
  });

  test('is refused for a half-built model', () => {
    expect(() => writeOpenPsa(build({ gates: { G: 'and' } }))).toThrow(/cannot be written.*Gate G: it has no inputs/);
  });
});

describe('the XML alone', () => {
  test('keeps the branches of a fork exclusive', () => {
    const { text, notes } = exported(windy());
    expect(text).not.toContain('collect-expression');
    expect(notes.join()).toMatch(/written as events: WIND in T/);
    expect(solve(readText(withoutAttributes(text))).find('X').value).toBeNear(0.28 * 0.7);
  });

  test('has the numbers with their units converted', () => {
    const { find } = solve(readText(withoutAttributes(exported(numbersProject()).text)), {
      settings: { missionTime: 24 },
    });
    expect(find('G-MISSION').value).toBeNear(-Math.expm1(-1e-3));
    expect(find('G-DEMAND').value).toBeNear(1 - 0.98 * Math.exp((-0.5 * 168) / 8760));
    expect(find('G-RARE').value).toBeNear(5e-10 - 1e-18 / 6);
    expect(find('G-SKEWED').value).toBe(0.3);
  });

  test('has the number of a P()', () => {
    const project = build({
      events: { A: 0.1, B: 0.2 },
      gates: { G: 'or A B' },
      trees: { T: { headings: { H: failsAt('P({G}) / 2') }, paths: ['H', { success: 'OK', failure: 'X' }] } },
    });
    expect(solve(readText(withoutAttributes(exported(project).text))).find('X').value).toBeNear(0.14);
  });

  test('gives the same consequences for random plants', () => {
    forRandom(60, (random) => {
      const project = randomPlant(random);
      // With a wrong check, every tree counts as edited, and is read from its XML.
      const edited = readText(exported(project).text.replaceAll(/(?<=part-of" value="\d+" type=")/g, 'x'));
      const [before, after] = [solve(project), solve(edited)];
      expect(after.codes).toContain('not-applied');
      for (const name of ['X', 'Y', 'TO1']) {
        const [was, is] = [before, after].map(({ results }) => results.find((each) => each.name === name)?.value ?? 0);
        expect(is).toBeCloseTo(was, 12);
      }
    });
  });

  test.skipIf(!hasScram())('gives the same probabilities in SCRAM', async () => {
    const switched = build({
      events: { A: 0.1, B: 0.2, H: false },
      gates: { G: 'or A ON', ON: 'and H B' },
      boundarySets: { SET: { H: true } },
      initiators: { ONE: {}, TWO: { boundarySet: 'SET', gate: ref('~A') } },
      trees: { T: { headings: { PUMP: failsWith('G') } } },
    });
    expect(exported(switched).text).toContain('<set-house-event');
    const projects = [numbersProject(), windy(), switched];
    forRandom(20, (random) => void projects.push(randomPlant(random)));
    for (const project of projects) expect.soft(await differencesInScram(project)).toEqual([]);
  });
});

describe('an export that is edited', () => {
  const edit = (project, from, to) => {
    const { text } = exported(project);
    expect(text).toMatch(from);
    return readText(text.replace(from, to));
  };

  test('in a plain number keeps all else, with no warning', () => {
    const project = edit(windy(), '<float value="0.2"/>', '<float value="0.5"/>');
    expect(solve(project).find('X')).toMatchObject({ value: expect.closeTo(2 * 0.55 * 0.7, 14), unit: 'per-year' });
    expect(warnings(project)).toEqual([]);
  });

  test('in the mean of a lognormal has the new mean, with no warning', () => {
    const uncertain = produce(
      windy(),
      ({ events }) => void (events.B.uncertainty = { type: 'lognormal', errorFactor: 2 }),
    );
    const project = edit(uncertain, '<float value="0.2"/>', '<float value="0.05"/>');
    expect(named(project.events, 'B')).toMatchObject({
      reliability: { probability: 0.05 },
      uncertainty: { errorFactor: 2 },
    });
    expect(warnings(project)).toEqual([]);
  });

  test('only in its layout and spelling is not edited', () => {
    const { text } = exported(numbersProject());
    const respelt = text.replaceAll(/>\s+</g, '><').replaceAll('"0.1"', '"1.0E-1"').replaceAll('<gate ', '<event ');
    expect(contentOf(readText(respelt))).toEqual(contentOf(numbersProject()));
  });

  test('in a tree has the new logic, and keeps its frequency, cases and notes', () => {
    const project = edit(windy(), /<gate name="G"\/>/g, '<basic-event name="A"/>');
    expect(solve(project).find('X').value).toBeNear(2 * 0.1 * 0.7);
    expect(solve(project, { case: 'CALM' }).find('X').value).toBeNear(2 * 0.1 * 0.4);
    expect(solve(project).find(2).measures).toEqual({ lives: 4 });
    expect(JSON.stringify(project.eventTrees)).toContain('Out to sea');
    expect(warnings(project)).toEqual([expect.stringMatching(/line \d+: this event tree.* was edited/)]);
  });

  test.each([
    ['a fraction', /<float value="0.4"\/>/g, '<float value="0.1"/>', 2 * 0.28 * 0.4],
    ['where a path ends', '<sequence name="OK"/>', '<sequence name="X"/>', 2 * (0.72 + 0.28 * 0.7)],
    [
      'what an end state collects',
      /(<define-sequence name="X">[^]*?)(<\/define-sequence>)/,
      '$1<collect-formula><basic-event name="A"/></collect-formula>$2',
      2 * 0.1 * 0.7,
    ],
  ])('in %s has the new number', (what, from, to, expected) => {
    const project = edit(windy(), from, to);
    // The remainder is written in terms of the others, so the fork stays whole.
    expect(solve(project).find('X').value).toBeNear(expected);
    expect(warnings(project)).toHaveLength(1);
  });

  test('in a gate that was written out has the new logic', () => {
    const between = build({ events: { A: 0.1, B: 0.2 }, gates: { G: 'between:1:1 A B' } });
    const project = edit(between, /<not>[^]*<\/not>/, '<basic-event name="B"/>');
    expect(solve(project).find('G').value).toBeNear(0.2);
    expect(warnings(project)).toEqual([expect.stringMatching(/line \d+: G was edited/)]);
  });

  test('in a rate that was written out has the new number', () => {
    const project = edit(numbersProject(), /(name="TESTED-rate"[^]*?)"0.0001"/, '$1"0.01"');
    expect(solve(project).find('G-TESTED').value).toBeNear(1 - (1 - Math.exp(-1.68)) / 1.68);
  });

  test('in the unit of a parameter has the numbers as written', () => {
    const project = edit(numbersProject(), 'unit="years-1"', 'unit="hours-1"');
    expect(solve(project).find('G-DEMAND').value).toBeNear(1 - 0.98 * Math.exp((-0.5 * 168) / 8760));
  });

  test('in a name has the new name, and says what refers to the old', () => {
    const odd = produce(windy(), (draft) => void (draft.events.A.name = 'V1&2'));
    expect(named(edit(odd, /name="V1_2"/g, 'name="VALVE"').events, 'VALVE')).toBeDefined();
    const project = edit(windy(), /name="north"/g, 'name="south"');
    expect(project.cases).toEqual({});
    expect(warnings(project)).toContainEqual(expect.stringContaining('case CALM is left out'));
  });

  test('by a new initiating event solves that too', () => {
    const project = edit(windy(), '<model-data>', '<define-initiating-event name="NEW" event-tree="T"/><model-data>');
    expect(solve(project).find(1, { initiatingEvent: 'NEW' }).value).toBeNear(0.72);
  });

  test.each([
    ['frequency" value="2"', 'frequency" value="two"', /line \d+: the attribute branchpoint-frequency is damaged/],
    ['frequency" value="2"', 'frequency" value="true"', /line \d+: an attribute of IE is damaged: frequency/],
    ['version" value="1"', 'version" value="2"', /from a newer Branchpoint/],
  ])('from %s to %s is refused', (from, to, message) => expect(() => edit(windy(), from, to)).toThrow(message));
});

test('convert writes Open-PSA, and lists what other tools will not see', async () => {
  const file = scratch();
  const { status, err } = await branchpoint('convert', 'public/examples/brake-rate.json', '-o', file('brakes.XML'));
  expect(status).toBe(0);
  expect(err).toMatch(/^note: Cases are only in attributes.*three-valve/m);
  const { out } = await branchpoint('quantify', file('brakes.XML'), '--case', 'two-valve', '--json');
  // The published probability of sequence 43, at 59.11 demands a year.
  expect(JSON.parse(out).results.find(({ name }) => name === '43').value / 59.11).toBeCloseTo(9.19e-5, 6);
  expect((await branchpoint('convert', file('brakes.XML'), '-o', file('brakes.txt'))).status).toBe(2);
});
