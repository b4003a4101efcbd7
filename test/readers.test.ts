import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { writeProjectFile } from '../src/formats/project/write';
import { readModel } from '../src/formats/read-model';
import { attempt } from '../src/model/base/model-error';
import { build, solve } from './support/build';
import { FAILS, solveFile, WORKS } from './support/saphsolve';

const TANK = readFileSync('test/fixtures/tank.xml', 'utf8');
const read = (...contents) =>
  readModel(contents.map((content, index) => ({ name: `file${index + 1}`, bytes: Buffer.from(content) }))).project;
/** The trip fails with the valve, or else with two of three sensors at 0.2. */
const TRIP = 0.5 + 0.5 * 0.104;

describe('Open-PSA', () => {
  test('is read with its private names, links and parameters', () => {
    const project = read(TANK);
    expect(Object.values(project.gates)).toContainEqual(
      expect.objectContaining({ name: 'TRIP.TOP', label: 'Füllstand trip fails' }),
    );
    const { find } = solve(project);
    expect(find(2, { eventTree: 'FILLING' })).toMatchObject({ continuesIn: 'POOL', consequences: ['SPILL'] });
    expect(find('FIRE')).toMatchObject({ value: expect.closeTo(TRIP / 4, 14), unit: 'probability', cutsetCount: 4 });
  });

  test('may be spread over several files', () => {
    const [trees, data] = TANK.split('<model-data>');
    expect(solve(read(`<opsa-mef><model-data>${data}`, `${trees}</opsa-mef>`)).find('SPILL').value).toBeNear(TRIP);
  });

  test.each([
    ['<float value="0.5"/>', '<float value="0,5"/>', /line 43: .*0,5/],
    ['<float value="0.5"/>', '<float value="1.5"/>', /line 43: .*not between 0 and 1/],
    ['<float value="0.2"/>', '<Weibull/>', /line 42: .*<Weibull>/],
    ['<model-data>', '<define-substitution/><model-data>', /line 41: a substitution needs a <hypothesis>/],
    ['<basic-event name="S1"/>', '<gate name="TOP"/>', /line \d+: .*its own input/],
    ['name="S2"><', 'name="S1"><', /line 45: .*S1/],
    ['</or>', '', /line 39: .*<or>, opened on line 35, is not closed/],
    ['Füllstand', '&secret;', /line 34: .*entity/],
  ])('with %s changed to %s is refused by line', (from, to, message) =>
    expect(() => read(TANK.replace(from, to))).toThrow(message),
  );
});

describe('a project file', () => {
  const text = writeProjectFile(build({ events: { A: 0.1, B: 0.2 }, gates: { G: 'and A B' } }));

  test.each([
    ['"type": "and"', '"type": "und"', 'gates["G"].type'],
    ['"probability": 0.2', '"probabilty": 0.2', 'events["B"].reliability'],
    ['"probability": 0.2', '"probability": 0.2, "probability": 0.3', 'the key "probability" is given twice'],
    ['"probability": 0.2', '"probability": "2 *"', 'it ends where a number should come'],
    ['"probability": 0.2', '"probability": 0.2,', 'a comma stands before "}"'],
    ['"probability": 0.2', '"probability": 0.2 // new', 'it has a comment'],
    ['"probability": 0.2', '"probability": NaN', 'at NaN'],
    ['"probability": 0.2', '"probability": 2e-400', '2e-400 is too small'],
    ['"id": "B"', '"id": "A"', 'the id "A" is used twice'],
    ['"version": 1', '"version": 3', 'from a newer Branchpoint'],
  ])('with %s changed to %s is refused', (from, to, cause) => {
    const { message } = attempt(() => read(text.replace(from, to)));
    expect(message).toMatch(/^file1, line \d+: /);
    expect(message).toContain(cause);
  });

  test('is told apart from other files', () => {
    expect(() => read('')).toThrow('file1: it is empty.');
    expect(() => read('name,probability')).toThrow('none of the formats');
    expect(() => read('{"format": "branchpoint-results"}')).toThrow('it holds exported results');
    expect(() => read(text, TANK)).toThrow('cannot be combined');
  });
});

const LOCA = solveFile({ 1: [WORKS + 1, FAILS + 2], 2: [FAILS + 1] }, { tree: 'Kühlung', flags: { FLAG: 'T' } });

describe.each([
  ['an Open-PSA file', TANK],
  ['a project file', writeProjectFile(read(TANK))],
  ['a SAPHSOLVE file', LOCA],
])('%s', (_, text) => {
  test.each([
    ['with a byte order mark and CRLF', Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`)],
    ['with the line ends of an old Mac', text.replaceAll('\n', '\r')],
    ['as UTF-16', Buffer.from(`\uFEFF${text}`, 'utf16le')],
    ['as big-endian UTF-16 with no mark', Buffer.from(text, 'utf16le').swap16()],
    ['as Windows-1252', Buffer.from(text, 'latin1')],
    ['with blank lines around it, and Ctrl+Z', `\n \n${text}\n\n\u001A`],
  ])('is the same %s', (_, bytes) => expect(read(bytes)).toEqual(read(text)));
});

describe('a SAPHSOLVE file', () => {
  test.each([
    ['keys in capitals', LOCA.replaceAll(/"\w+":/g, (key) => key.toUpperCase())],
    ['one key in capitals', LOCA.replaceAll('"calctype"', '"CalcType"')],
    ['numbers as text', LOCA.replaceAll(/(?<= )\d[\d.e-]*(?=,?$)/gm, '"$&"')],
    ['its accents apart', LOCA.normalize('NFD')],
  ])('is the same with %s', (_, text) => {
    expect(text).not.toBe(LOCA);
    expect(read(text)).toEqual(read(LOCA));
  });

  test.each([
    ['"value": 0.1, "value": 0.2', 'the key "value" is given twice'],
    ['"value": 0.1, "Value": 0.2', 'the key "Value" is given twice'],
    ['"value": "0,1"', 'eventlist["A"].value'],
    ['"value": 1e-400', 'too small'],
  ])('with %s is refused by line', (to, cause) => {
    const { message } = attempt(() => read(LOCA.replace('"value": 0.1', to)));
    expect(message).toMatch(/^file1, line \d+: /);
    expect(message).toContain(cause);
  });
});
