// What holds for the files of any format: folders, zips, other ways of saving text, and damage.
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { shownFindings } from '../src/formats/labels/import-report';
import { openModel } from '../src/formats/open-model';
import { writeProjectFile } from '../src/formats/project/write';
import { FORMATS } from '../src/formats/registry';
import { ModelError } from '../src/model/base/model-error';
import { diagnose } from '../src/model/checks/diagnose';
import { branchpoint, scratch } from './support/command-line';
import { filesOf, kindsOf, LEAK, read, reportOf, SITE } from './support/other-tools';
import { forRandom } from './support/random-models';

const mapped = (texts, change) => Object.fromEntries(Object.entries(texts).map(([name, text]) => [name, change(text)]));
const modelOf = (project) => ({ ...project, importReports: undefined });
const zipOf = (texts, folder = '') =>
  zipSync(Object.fromEntries(filesOf(texts).map(({ name, bytes }) => [folder + name, bytes])));
const openZip = async (bytes) => (await openModel([{ name: 'site.zip', bytes }])).project;

const RULED = {
  ...SITE,
  'SITE.ETR': 'SITE, RESP=\nif /SPRAY then\n eventree(RESP) = flag(WET);\nendif\n^EOS\n',
  'SITE.ETY': 'SITE, FIRE=\nif BUS then\n DeleteRoot;\nendif\n^EOS\n',
};
const TABLED = { ...LEAK, 'events.csv': 'NAME,Prob,DESC,DIST,PARM2(EF)\nBUS,0.02,Bus at 40 °C,L,3\n' };
const SAMPLES = [
  ['MAR-D', RULED],
  ['CAFTA', TABLED],
];

test('the table in the docs has the row of each format', () => {
  const rows = readFileSync('docs/files.md', 'utf8').replaceAll(/ +/g, ' ').split('\n');
  const expected = FORMATS.map(
    ({ name, docs }) => `| [${name}](${docs.page}) | ${docs.read} | ${docs.written} | ${docs.lost} |`,
  );
  // `npm run docs:formats` rewrites the table.
  expect(expected.filter((row) => !rows.includes(row))).toEqual([]);
});

describe.each(SAMPLES)('%s', (_, texts) => {
  /** The place of a rule is part of the model, and moves with blank lines. */
  const textOf = (files) => JSON.stringify(modelOf(read(files))).replaceAll(/line \d+/g, '');
  const plain = textOf(texts);

  test.each([
    ['CR LF', (text) => text.replaceAll('\n', '\r\n')],
    ['CR', (text) => text.replaceAll('\n', '\r')],
    ['no last line end', (text) => text.trimEnd()],
    ['a byte order mark', (text) => `\uFEFF${text}`],
    ['UTF-16', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le')],
    ['Windows-1252', (text) => Buffer.from(text, 'latin1')],
    ['blank lines', (text) => `\n${text.replaceAll('\n', '\n\n \n')}`],
    ['trailing blanks', (text) => text.replaceAll('\n', ' \t \n')],
  ])('gives the same model with %s', (__, change) => {
    expect(textOf(mapped(texts, change))).toBe(plain);
  });

  test('gives the same model in lower case', () => {
    const lower = Object.fromEntries(
      Object.entries(texts).map(([name, text]) => [name.toLowerCase(), text.toLowerCase()]),
    );
    expect(textOf(lower).toLowerCase()).toBe(plain.toLowerCase());
  });

  test('is either read whole or refused with a file name, however it is damaged', () => {
    const pieces = [
      ',',
      '=',
      '\n',
      ' ',
      '-',
      '/',
      '*',
      '+',
      '0',
      '99',
      '1E999',
      '^EOS',
      '^',
      'T',
      '"',
      '__proto__',
      '\0',
      'TRAN',
    ];
    forRandom(300, ({ int, pick, times }) => {
      const name = pick(Object.keys(texts));
      let text = texts[name];
      times(1, 3, () => {
        const [at, other, length] = [int(0, text.length), int(0, text.length), pick([0, 1, 2, 12, 60])];
        text = text.slice(0, at) + pick(['', pick(pieces), text.slice(other, other + 30)]) + text.slice(at + length);
      });
      let project;
      try {
        project = read(texts, { [name]: text });
      } catch (error) {
        if (error instanceof ModelError && /^[\w.]+(?:, line \d+)?: /.test(error.message)) return;
        throw error;
      }
      diagnose(project);
      shownFindings(project, reportOf(project));
      expect(read({ 'a.json': writeProjectFile(project) })).toEqual(project);
    });
  });
});

describe('a zip', () => {
  test('gives the same model as its files, and names what it passed over', async () => {
    const project = await openZip(zipOf({ ...RULED, 'notes.pdf': '%PDF', '.DS_Store': '\0' }, '../Subs/'));
    expect(modelOf(project)).toEqual(modelOf(read(RULED)));
    expect(kindsOf(project, /1 file: notes.pdf/)).toEqual(['left-out']);
  });

  /** The size stands 24 bytes into an entry of the directory. */
  function withStatedSize(size) {
    const zip = Buffer.from(zipOf({ 'SITE.BEI': SITE['SITE.BEI'].repeat(1000) }));
    zip.writeUInt32LE(size(zip.length), zip.lastIndexOf('PK\u0001\u0002') + 24);
    return zip;
  }

  test('is refused from its directory if it unpacks to too much', async () => {
    const zip = Buffer.from(zipSync({ 'SITE.BEI': new Uint8Array(10) }, { level: 0 }));
    zip.writeUInt32LE(501 * 2 ** 20, zip.lastIndexOf('PK\u0001\u0002') + 24);
    await expect(openZip(zip)).rejects.toThrow('site.zip: unpacked, it has over 500 MB, which is the limit.');
  });

  test('is refused if it misstates a size, or is cut short', async () => {
    for (const zip of [
      withStatedSize(() => 100),
      withStatedSize((length) => 400 * length),
      zipOf(SITE).subarray(0, 900),
    ])
      await expect(openZip(zip)).rejects.toThrow('site.zip: it is a zip that is damaged');
  });
});

test('the command line reads nothing outside the files and folders that it is given', async () => {
  const file = scratch();
  mkdirSync(file('export'));
  const outside = file('SITE.FTL', SITE['SITE.FTL']);
  const list = file('export/SITE.MARD', `..\\SITE.FTL\n${outside}\n`);
  expect(await branchpoint('check', list)).toMatchObject({ status: 1, err: expect.stringContaining('were not given') });
  file('export/SITE.BEI', SITE['SITE.BEI']);
  const [{ counts, findings }] = JSON.parse((await branchpoint('import-report', file('export'), '--json')).out).imports;
  expect(counts.map(({ noun }) => noun)).not.toContain('gate');
  expect(findings[0]).toMatchObject({ message: expect.stringContaining('SITE.FTL'), affects: 'all results' });
  symlinkSync(outside, file('export/SITE.FTL'));
  expect(await branchpoint('check', file('export'))).toMatchObject({
    status: 1,
    err: expect.stringContaining('it is a link'),
  });
});

test('files that do not make one model are refused by name', () => {
  expect(() => read({ ...SITE, ...LEAK })).toThrow(
    'leak.ftp: it is CAFTA, and cannot be combined with SAPHIRE MAR-D files.',
  );
  expect(() => read({ 'a.FAY': 'if A then DeleteRoot; endif' })).toThrow('Give it together with the files of a model');
  expect(Object.keys(read({ ...LEAK, 'a.FAY': 'if BUS then DeleteRoot; endif' }).cutsetRules)).toHaveLength(1);
});
