import { readFileSync } from 'node:fs';
import { strFromU8, unzipSync } from 'fflate';
import Papa from 'papaparse';
import readExcelFile from 'read-excel-file/node';
import { describe, expect, test } from 'vitest';
import { pairs } from '../bench/models';
import { writeProjectFile } from '../src/formats/project/write';
import { writeCsv } from '../src/formats/tables/write-csv';
import { writeXlsx } from '../src/formats/tables/write-xlsx';
import { build, failsAt, failsWith } from './support/build';
import { branchpoint, scratch } from './support/command-line';

const records = (text) => Papa.parse(text, { header: true, dynamicTyping: true, skipEmptyLines: true }).data;
const plant = writeProjectFile(
  build({
    events: { A: 0.1, B: 0.25 },
    gates: { G: 'and A B' },
    trees: {
      T: {
        headings: { H: failsWith('G'), F: failsAt(0.5) },
        paths: ['H', { success: 'OK', failure: ['F', { success: 'OK', failure: 'BAD' }] }],
      },
    },
    initiators: { IE: { frequency: 2 } },
  }),
);

describe('quantify --table', () => {
  test('gives each sequence its unit, method and settings', async () => {
    const { out } = await branchpoint(
      'quantify',
      scratch()('p.json', plant),
      '--table',
      'sequences',
      '--cutoff',
      '1e-9',
    );
    const each = { Unit: 'per year', Method: 'exact', Settings: expect.stringContaining('cutoff 1e-9') };
    expect(records(out)).toMatchObject([
      { ...each, Name: 1, Value: expect.closeTo(1.95, 14), Consequences: 'OK' },
      { ...each, Name: 2, Value: expect.closeTo(0.025, 14) },
      { ...each, Name: 3, Value: expect.closeTo(0.025, 14), Path: 'H: failure; F: failure' },
    ]);
  });

  test('gives importance, with an infinite measure as Infinity, and the spread of samples', async () => {
    const file = scratch()('p.json', plant);
    const { out } = await branchpoint('quantify', file, '--table', 'importance');
    const rows = records(out).filter(({ Result }) => Result === 'Consequence BAD');
    // With A certain, BAD is 2 × 0.25 × 0.5 per year. Without A, it cannot happen.
    expect(rows.find(({ Event }) => Event === 'A')).toMatchObject({
      Birnbaum: expect.closeTo(0.25, 14),
      RAW: expect.closeTo(10, 12),
      RRW: 'Infinity',
      Unit: 'per year',
      Method: 'exact',
    });
    expect(rows.at(-1)).toMatchObject({
      Branch: expect.stringContaining('F: failure'),
      'Share of the branch': expect.closeTo(1, 14),
    });
    const sampled = records((await branchpoint('quantify', file, '--table', 'results', '--samples', '5')).out);
    expect(sampled[0]).toMatchObject({
      'Sampled median': expect.closeTo(1.95, 14),
      Settings: expect.stringContaining('5 samples'),
    });
  });

  test('lists every cutset, unless --top is given', async () => {
    const file = scratch()(
      'p.xml',
      pairs(11, () => 0.5),
    );
    const cutsets = async (...args) =>
      records((await branchpoint('quantify', file, '--table', 'cutsets', ...args)).out);
    const all = await cutsets();
    expect(new Set(all.map(({ Events }) => Events)).size).toBe(2048);
    expect(all.at(-1)).toMatchObject({ 'No.': 2048, Of: 2048, Value: 1 / 2048, Unit: 'probability' });
    expect(await cutsets('--top', '1')).toMatchObject([{ 'No.': 1, Of: 2048 }]);
  });

  test('writes a workbook with a sheet for each table, whose events can be read back', async () => {
    const path = scratch();
    const [model, book] = [path('p.json', plant), path('out.XLSX')];
    await branchpoint('quantify', model, '--table', 'cutsets', '--table', 'events', '-o', book);
    const [cutsets, events] = await readExcelFile(book);
    expect([cutsets.sheet, events.sheet]).toEqual(['Cutsets', 'Events']);
    expect(cutsets.data).toContainEqual(
      expect.arrayContaining(['Consequence BAD', expect.closeTo(0.025, 14), 'per year', 'A, B', 'IE', 'F: failure']),
    );
    expect(await branchpoint('check', model, '--data', book)).toMatchObject({
      status: 0,
      out: '0 errors, 1 warning\n',
    });
  });

  test('says when a list is too long for a sheet, and writes nothing', async () => {
    const path = scratch();
    const { status, err } = await branchpoint(
      'quantify',
      path('p.xml', pairs(20)),
      '--table',
      'cutsets',
      '-o',
      path('o.xlsx'),
    );
    expect([status, err]).toEqual([1, expect.stringContaining('1,048,576 rows, and an Excel sheet holds 1,048,575')]);
    expect(() => readFileSync(path('o.xlsx'))).toThrow('ENOENT');
  });

  test.each([
    [['-o', 'out.pdf'], 'must end in .json, .csv or .xlsx'],
    [['--table', 'gates'], 'Allowed choices'],
    [['--table', 'events', '--json'], 'cannot be used with JSON'],
    [['--importance', '-o', 'out.csv'], 'Use --table importance'],
    [['--json', '-o', 'out.csv'], 'must end in .json'],
    [['--table', 'events', '--table', 'cutsets'], 'CSV holds one table'],
  ])('refuses %j', async (args, message) => {
    const outcome = await branchpoint('quantify', 'model.json', ...args);
    expect(outcome).toEqual({ status: 2, out: '', err: expect.stringContaining(message) });
  });
});

test('--data bears on every command, a later file wins, and its warnings are printed and kept', async () => {
  const path = scratch();
  const model = path(
    'p.xml',
    pairs(1, () => 0.1),
  );
  const data = [
    '--data',
    path('a.csv', 'name,probability\nE0,0.9\nE1,0.2\nE7,0'),
    '--data',
    path('b.tsv', 'name\tprobability\nE0\t0.5'),
  ];
  const { err } = await branchpoint('quantify', model, ...data, '-o', path('out.json'));
  expect(err).toMatch(/^warning: .*a.csv, line 4: the model has no event named "E7".*\[data-name-unknown]\n$/);
  expect(JSON.parse(readFileSync(path('out.json'), 'utf8'))).toMatchObject({
    results: [{ value: expect.closeTo(0.6, 14) }],
    warnings: [{ code: 'data-name-unknown' }],
  });
  await branchpoint('convert', model, ...data, '-o', path('merged.json'));
  expect((await branchpoint('quantify', path('merged.json'))).out).toContain('6.000E-1');
  expect(await branchpoint('check', model, path('a.csv'))).toMatchObject({
    status: 1,
    err: expect.stringContaining('Give it with --data'),
  });
});

describe('in a spreadsheet', () => {
  const texts = ['=SUM(A1)', '+1+1', '-1+1', '@SUM(A1)', '\t=1', ' =1', '=1\n+1', '<script>alert(1)</script>'];
  const sheet = {
    name: 'a/b',
    header: ['=1', 'b', 'c', 'd'],
    count: 8,
    rows: texts.map((text) => [text, -1.5, Infinity, NaN]),
  };

  test('no CSV cell starts as a formula does, and numbers keep their meaning', () => {
    expect(Papa.parse([...writeCsv(sheet)].join(''), { skipEmptyLines: true }).data).toEqual([
      ["'=1", 'b', 'c', 'd'],
      ...texts.map((text) => [text.startsWith('<') ? text : `'${text}`, '-1.5', 'Infinity', '']),
    ]);
  });

  test('a workbook holds text as text, and no formula', async () => {
    const bytes = Buffer.from(await (await writeXlsx([sheet])).arrayBuffer());
    const [{ data }] = await readExcelFile(bytes, { trim: false });
    expect(data.slice(1)).toEqual(texts.map((text) => [text, -1.5, 'Infinity', null]));
    expect(
      Object.values(unzipSync(bytes))
        .map((part) => strFromU8(part))
        .join(''),
    ).not.toMatch(/<(?:f|script)[ >]/);
  });
});
