import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { writeCafta } from '../src/formats/cafta/write';
import { build, solve } from './support/build';
import { branchpoint, scratch } from './support/command-line';
import { named } from './support/fixtures';
import { kindsOf, LEAK, read, SITE } from './support/other-tools';
import { forRandom, randomLogic, randomPlant } from './support/random-models';

const COOL = 1 - 0.972 * 0.98;
const leak = (change?, table?) => read(LEAK, { ...(change && { 'leak.ftp': change }), 'events.csv': table });

function roundTrip(project) {
  const { text, companions } = writeCafta(project);
  return read({ 'out.ftp': text, 'out.csv': companions[0].text });
}

const valuesOf = (project, names) =>
  solve(project, { targets: names.map((name) => named(project.gates, name).id) }).results.map(({ value }) => value);
const near = (value) => (value === 0 ? 0 : expect.toBeNear(value));

test('a file gives its targets, its cutoff, and a frequency for a sequence', () => {
  const project = leak();
  expect(project.settings.cutoff).toBe(1e-10);
  expect(solve(project, { case: named(project.cases, 'PROCESS').id }).results).toMatchObject([
    { name: 'COOL', unit: 'probability', value: near(COOL) },
    { name: 'SEQ2', unit: 'per-year', value: near(2.5 * COOL * 0.8), cutsetCount: 4 },
  ]);
});

test('the value −1 is no number, and a table of events can supply one', () => {
  const unknown = ['2.000000E-02', '-1.000000E+00'];
  expect(valuesOf(leak(unknown), ['COOL'])).toEqual([null]);
  expect(kindsOf(leak(unknown), /−1.*BUS/)).toEqual(['assumed']);
  const table = 'NAME,Prob,DESC,DIST,PARM2(EF),TYPE\nbus,2.00E-02,"Bus, main",L,3\nPURGE,0.3,,G,2\nSPARE,0.1,,,\n';
  const project = leak(unknown, table);
  expect(valuesOf(project, ['SEQ2'])).toEqual([near(2.5 * COOL * 0.8)]);
  expect(named(project.events, 'BUS')).toMatchObject({
    label: 'Bus, main',
    uncertainty: { type: 'lognormal', errorFactor: 3 },
  });
  expect(
    [/−1/, /other values.*PURGE/, /lognormal.*PURGE/, /SPARE/, /columns.*TYPE/].map((each) =>
      kindsOf(project, each).join(),
    ),
  ).toEqual(['', 'assumed', 'left-out', 'left-out', 'left-out']);
});

test('the columns of the table may come in any order, with semicolons and decimal commas', () => {
  const project = leak(['   2.000000E-02 BUS\n', ''], 'prob;name\n0,02;BUS\n');
  expect(valuesOf(project, ['COOL'])).toEqual([near(COOL)]);
});

test.each([
  [['COOL +', 'COOL &'], 'line 3: gate COOL has the operator "&".'],
  [['FANS 2', 'FANS 4'], 'line 4: gate FANS needs 4 inputs, but has only 3.'],
  [['COOL +', ' COOL +'], 'line 3: "+" is not the name of an input.'],
  [['BUS FANS', 'BUS SEQ2'], 'line 2: Gate SEQ2: it is its own input'],
  [['ENDTREE', 'COOL + BUS\nENDTREE'], 'line 6: gate COOL has other inputs here than in leak.ftp, line 3.'],
  [['PROCESS SEQ2', 'PROCESS SEQ3'], 'line 7: PROCESS names SEQ3, which is no gate.'],
  [['LEAK I', 'LEAK'], 'line 9: the probability of LEAK, 2.5, is above 1.'],
  [['2.000000E-02', '2,0E-02'], 'line 10: the value of BUS is "2,0E-02", which is not a number.'],
  ['**CHAR32\nTOP + A B\n', 'it ends before the line ENDTREE'],
])('a bad file is refused with its line and the cause: %#', (change, message) => {
  expect(() => leak(change)).toThrow(message);
});

test('random fault trees keep their values through writing and reading', () => {
  forRandom(100, (random) => {
    const logic = randomLogic(random);
    const [project, names] = [build(logic), Object.keys(logic.gates)];
    expect(valuesOf(roundTrip(project), names)).toEqual(valuesOf(project, names).map(near));
  });
});

test('the sequences of random event trees keep their values as gates', () => {
  forRandom(60, (random) => {
    const project = randomPlant(random, { count: 1 });
    const sequences = solve(project).results.filter(({ kind }) => kind === 'sequence');
    const names = sequences.map(({ initiatingEvent, name }) => `${initiatingEvent}-${name}`);
    expect(valuesOf(roundTrip(project), names)).toEqual(sequences.map(({ value }) => near(value)));
  });
});

test('names are made to fit, and stay apart', () => {
  const long = 'A-PUMP-WITH-A-NAME-THAT-IS-FAR-TOO-LONG';
  const project = structuredClone(
    build({ events: { A: 0.1, B: 0.2, C: 0.3, D: 0.4, E: 0.5 }, gates: { TOP: 'and A B C D E' } }),
  );
  const names = [`${long}-1`, `${long}-2`, '-pump 1', '_PUMP_1', 'EndTree'];
  Object.values(project.events).forEach((event, index) =>
    Object.assign(event, { name: names[index], label: `=${index}, "x"` }),
  );
  const again = roundTrip(project);
  expect(valuesOf(again, ['TOP'])).toEqual([near(0.0012)]);
  expect(Object.values(again.events).map(({ label }) => label)).toEqual(names.map((_, index) => `=${index}, "x"`));
  expect(writeCafta(project).notes).toEqual([expect.stringContaining('-pump 1 → _pump_1')]);
});

test('convert writes the table beside the file, and says what is lost', async () => {
  const file = scratch();
  const inputs = Object.entries(SITE).map(([name, text]) => file(name, text));
  const { status, err } = await branchpoint('convert', ...inputs, '-o', file('site.ftp'));
  expect([status, err]).toEqual([0, expect.stringContaining('The format has no cases')]);
  expect(readFileSync(file('site.ftp'), 'utf8')).toContain('LEAK-3-3 * LEAK COOL PURGE-HOT SPRAY\r\n');
  const { out } = await branchpoint(
    'quantify',
    file('site.ftp'),
    file('site.events.csv'),
    '--json',
    '--gate',
    'LEAK-3-3',
  );
  expect(JSON.parse(out).results).toMatchObject([{ unit: 'per-year', value: near(2.5 * COOL * 0.15) }]);
});
