import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { FileError } from '../src/formats/file-error';
import { writeProjectFile } from '../src/formats/project-format';
import { readModel } from '../src/formats/read-model';
import { attempt } from '../src/model/model-error';
import { build, solve } from './support/build';
import { forRandom } from './support/random-models';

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
    ['with a byte order mark and CRLF', Buffer.from(`\uFEFF${TANK.replaceAll('\n', '\r\n')}`)],
    ['as UTF-16', Buffer.from(`\uFEFF${TANK}`, 'utf16le')],
    ['as Windows-1252', Buffer.from(TANK, 'latin1')],
  ])('is the same %s', (_, bytes) => expect(read(bytes)).toEqual(read(TANK)));

  test.each([
    ['name="VALVE"/>', 'name="VALUE"/>', /line 36: .*VALUE/],
    ['<float value="0.5"/>', '<float value="0,5"/>', /line 43: .*0,5/],
    ['<float value="0.5"/>', '<float value="1.5"/>', /line 43: .*not between 0 and 1/],
    ['<float value="0.2"/>', '<Weibull/>', /line 42: .*<Weibull>/],
    ['<model-data>', '<define-substitution/><model-data>', /line 41: .*<define-substitution>/],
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
    ['"id": "B"', '"id": "A"', 'the id "A" is used twice'],
    ['"version": 1', '"version": 2', 'from a newer Branchpoint'],
  ])('with %s changed to %s is refused', (from, to, cause) => {
    const { message } = attempt(() => read(text.replace(from, to)));
    expect(message).toMatch(/^file1, line \d+: /);
    expect(message).toContain(cause);
  });

  test('is told apart from other files', () => {
    expect(() => read('')).toThrow('file1: it is empty.');
    expect(() => read('name,probability')).toThrow('it is neither');
    expect(() => read('{"format": "branchpoint-results"}')).toThrow('it holds exported results');
    expect(() => read(text, TANK)).toThrow('cannot be combined');
  });
});

test.each([
  ['Open-PSA', TANK],
  ['project', writeProjectFile(read(TANK))],
])('a damaged %s file ends in a model or in an error that names the file', (_, text) => {
  forRandom(400, ({ int, pick }) => {
    const pieces = text.split(/(?<=[>,\n"])/);
    const [at, other] = [int(0, pieces.length - 1), pick(pieces)];
    const damaged = pieces.toSpliced(at, int(0, 2), ...pick([[], [other], ['null'], ['-1']])).join('');
    const outcome = attempt(() => solve(read(damaged)));
    expect(outcome instanceof FileError ? outcome.message : outcome.format).toMatch(/^file1|^branchpoint-results$/);
  });
});
