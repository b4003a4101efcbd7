// The manual's links, its abbreviations, and the editor's ways into it. manual-samples.test.ts runs its samples.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { marked } from 'marked';
import { expect, test } from 'vitest';
import { manualPaths, readPage, resolveLink } from '../scripts/manual';
import { withHelp } from '../src/app/features/help/rank';
import { columnEntry, KIND_LINKS, linkOf, PANEL_LINKS } from '../src/app/features/help/topics';

const PAGES = ['../README.md', ...manualPaths()];
const read = (page) => readFileSync(`docs/${page}`, 'utf8');
const entries = manualPaths().flatMap((path) => readPage(path).entries);

/** What the first group of `pattern` matches in the source under `folders`. */
function inSource(pattern, ...folders) {
  const texts = folders.flatMap((folder) =>
    readdirSync(folder, { recursive: true, encoding: 'utf8' })
      .filter((path) => /\.tsx?$/.test(path))
      .map((path) => readFileSync(`${folder}/${path}`, 'utf8')),
  );
  const found = new Set(texts.flatMap((text) => [...text.matchAll(pattern)].map((match) => match[1])));
  expect(found.size).toBeGreaterThan(5);
  return [...found];
}

/** Only headings count as anchors, since no others work outside the editor. */
function leadsSomewhere(link) {
  const [path, anchor] = link.split('#');
  if (anchor === undefined) return existsSync(`docs/${path}`);
  return entries.some((entry) => entry.kind === 'section' && entry.link === link);
}

function linksOn(page) {
  const links = [];
  void marked.walkTokens(marked.lexer(read(page)), ({ type, href }) => {
    if ((type === 'link' || type === 'image') && !href.startsWith('https:'))
      links.push(posix.relative('docs', `docs/${resolveLink(page, href)}`));
  });
  return links;
}

test.each(PAGES)('every link of %s leads somewhere', (page) => {
  expect(linksOn(page).filter((link) => !leadsSomewhere(link))).toEqual([]);
});

test('the contents list every page, and no page leads out of the manual', () => {
  expect(linksOn('README.md').toSorted()).toEqual(manualPaths().filter((path) => path !== 'README.md'));
  const links = manualPaths().flatMap(linksOn);
  expect(links.filter((link) => link.startsWith('..') || !/\.(?:md|png)(?:#|$)/.test(link))).toEqual([]);
});

test('every link from the editor leads somewhere', () => {
  const links = inSource(/['"`]([\w/-]+\.md(?:#[\w-]+)?)['"`]/g, 'src');
  expect(links).toEqual(expect.arrayContaining([...Object.values(KIND_LINKS), ...Object.values(PANEL_LINKS)]));
  expect(links.filter((link) => !leadsSomewhere(link))).toEqual([]);
});

test('every warning and error is explained', () => {
  const codes = inSource(
    /(?:\b(?:warn|warning|warningAbout|error|report)\(\s*[\w.[\]]+,\s*|\bwarn(?:ingAbout)?\(\s*|'(?:warning|error)',\s*|\bcode: )'([a-z]+(?:-[a-z]+)+)'/g,
    'src',
  );
  expect(codes.length).toBeGreaterThan(60);
  expect(codes.filter((code) => !linkOf(`code:${code}`, entries).includes('#'))).toEqual([]);
});

test('every result column is explained', () => {
  const titles = inSource(
    /\b(?:text|number|sequence|ratio|note|sample)Column(?:<\w+>)?\(\s*['`]([A-Z\d][^'`$]*)/g,
    'src/formats/columns',
    'src/report/tables',
    'src/report/changes',
    'src/app/features',
  );
  expect(titles.filter((title) => !columnEntry(title, entries))).toEqual([]);
  expect(columnEntry('Share of the result', entries).text).toContain('passes through');
  expect(columnEntry('Costa', entries)).toBeUndefined();
});

test('Search puts an element before the help on its name, and finds commands under the words of other tools', () => {
  const option = (label) => ({ label, run: () => label });
  const commands = ['Add a heading', 'New case', 'New consequence'].map(option);
  const search = (text, found = []) => withHelp({ text, commands, found }, entries, () => {}).map(({ label }) => label);
  expect(search('CUTOFF', [option('CUTOFF')]).slice(0, 2)).toEqual(['CUTOFF', 'Help: Cutoff']);
  expect(search('End-States').slice(0, 2)).toEqual(['New consequence', 'Help: Consequence']);
  expect(search('add function event')[0]).toBe('Add a heading');
  expect(search('fork-overlap')[0]).toBe('Help: fork-overlap');
  expect(search('hypercube')).toContain('Help: Sampling');
  expect(search('zzz')).toEqual([]);
  expect(search('*')).toEqual([]);
});

const SPELLED_OUT = {
  BDD: 'binary decision diagram',
  CCF: 'common cause failure',
  'F-N': 'frequency',
  FIT: 'failures in time',
  IEC: 'International Electrotechnical Commission',
  'MAR-D': 'Models and Results Database',
  MCUB: 'minimal cutset upper bound',
  MHTGR: 'modular high-temperature gas-cooled reactor',
  PSA: 'probabilistic safety assessment',
  PWR: 'pressurised water reactor',
  RAW: 'risk achievement worth',
  RRW: 'risk reduction worth',
  SIL: 'safety integrity level',
  THERP: 'Technique for Human Error Rate Prediction',
};
/** Gates, programs, file formats, licences and units, which go by these names. The glossary explains the formats. */
const NAMES = `AND OR NOT NAND NOR XOR SAPHIRE SAPHSOLVE CAFTA SCRAM XFTA RAVEN AMD EPYC
  CSV TSV XLSX JSON XML HTML SVG PNG PDF UTF SHA FFFF FFFD MIT CC BY SA MB GB`.split(/\s+/);

/** The paragraphs, items and rows of a page, without code and without the other tools' words of the glossary. */
function proseOf(page) {
  const text = read(page).replaceAll(/```[^]*?```|`[^`]*`|\]\([^)]*\)|Open-PSA/g, '');
  return text.split('\n').map((line) => (page === 'glossary.md' ? line.replace(/\|[^|]*\|$/, '') : line));
}

test.each(PAGES)('%s spells out each abbreviation where it first uses it', (page) => {
  const lines = proseOf(page);
  const used = new Set(lines.join('\n').match(/\b(?:F-N|MAR-D|[A-Z]{2,})\b/g));
  const isSpelledOut = (word) => {
    const first = lines.findIndex((line) => new RegExp(`\\b${word}\\b`).test(line));
    const upToThere = lines.slice(0, first + 1).join(' ');
    return word in SPELLED_OUT && upToThere.toLowerCase().includes(SPELLED_OUT[word].toLowerCase());
  };
  expect([...used].filter((word) => !NAMES.includes(word) && !isSpelledOut(word))).toEqual([]);
});
