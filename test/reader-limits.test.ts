import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { exported, readText } from '../conformance/round-trip';
import { FileError } from '../src/formats/files/file-error';
import { writeProjectFile } from '../src/formats/project/write';
import { readModel } from '../src/formats/read-model';
import { attempt } from '../src/model/base/model-error';
import { solve } from './support/build';
import { scratch } from './support/command-line';
import { forRandom } from './support/random-models';
import { FAILS, solveFile, WORKS } from './support/saphsolve';

const fixture = (name) => readFileSync(`test/fixtures/${name}`, 'utf8');
const repeat = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const tree = (headings, body, more = '') =>
  `<opsa-mef><define-event-tree name="T">${repeat(headings, (i) => `<define-functional-event name="F${i}"/>`).join('')}<define-sequence name="S"/>${body}</define-event-tree>${more}</opsa-mef>`;
const project = (fields) => JSON.stringify({ format: 'branchpoint-project', version: 1, name: 'Large', ...fields });

describe('a file past a limit is refused', () => {
  test('for its size', () =>
    expect(() => readModel([{ name: 'big', bytes: new Uint8Array(500 * 2 ** 20 + 1) }])).toThrow(
      'big: it has over 500 MB',
    ));

  const doubling = repeat(40, (i) => {
    const next = i < 39 ? `<branch name="B${i + 1}"/>` : '<sequence name="S"/>';
    return `<define-branch name="B${i}"><fork functional-event="F${i}"><path state="a">${next}</path><path state="b">${next}</path></fork></define-branch>`;
  });
  const rules = (count, times) =>
    repeat(
      count,
      (i) =>
        `<define-rule name="R${i}">${(i + 1 < count ? `<rule name="R${i + 1}"/>` : '<block/>').repeat(times)}</define-rule>`,
    ).join('');
  const ruled = '<initial-state><rule name="R0"/><sequence name="S"/></initial-state>';
  const leaves = { heading: 'H', branches: repeat(100_001, (i) => ({ id: `b${i}` })) };

  test.each([
    ['nested XML', () => `<opsa-mef>${'<and>'.repeat(1e5)}`, 'nested more than 1000 deep'],
    [
      'a nested project',
      () => project({}).replace('}', `,"gates":${'['.repeat(1e5)}${']'.repeat(1e5)}}`),
      'nested more than 1000 deep',
    ],
    [
      'a nested SAPHSOLVE file',
      () => `{"saphiresolveinput":${'['.repeat(1e5)}${']'.repeat(1e5)}}`,
      'nested more than 1000 deep',
    ],
    [
      'named branches that double',
      () => tree(40, `${doubling.join('')}<initial-state><branch name="B0"/></initial-state>`),
      'over 100,000 sequences',
    ],
    ['rules that double', () => tree(0, ruled, rules(60, 2)), 'over 5,000,000 elements'],
    ['rules in rules', () => tree(0, ruled, rules(5000, 1)), 'over 1,000 rules and blocks'],
    ['headings', () => tree(1001, ''), 'over 1,000 headings'],
    [
      'sequences in a project',
      () => project({ eventTrees: [{ id: 'T', name: 'T', headings: [], root: { id: 'r', fork: leaves } }] }),
      'over 100,000 sequences',
    ],
    ['sequences in a SAPHSOLVE file', () => solveFile(repeat(100_001, () => [])), 'over 100,000 sequences'],
  ])('for %s', (_, make, cause) => {
    const error = attempt(() => readText(make()));
    expect(error).toBeInstanceOf(FileError);
    expect(error.message).toContain(cause);
  });
});

test('an XML entity is neither expanded nor fetched', () => {
  const secret = scratch()('secret.txt', 'SECRET');
  const declarations = `<!DOCTYPE opsa-mef [<!ENTITY inner "text"><!ENTITY outer SYSTEM "file://${secret}">]>\n`;
  const labelled = (label) => readText(`${declarations}<opsa-mef><label>${label}</label></opsa-mef>`);
  for (const entity of ['&inner;', '&outer;']) expect(() => labelled(entity)).toThrow(/line 2: it uses an XML entity/);
  expect(labelled('A &amp; &#252;').note).toBe('A & ü');
});

const LINKED = readFileSync('public/examples/level-1-and-2.json', 'utf8');

test.each([
  ['Open-PSA', fixture('tank.xml')],
  ['Open-PSA, with instructions', fixture('instructions.xml')],
  ['exported Open-PSA', exported(readText(LINKED)).text],
  ['project', writeProjectFile(readText(fixture('instructions.xml')))],
  ['SAPHSOLVE', solveFile({ 1: [WORKS + 1, FAILS + 2], 2: [FAILS + 1] })],
])('a damaged file (%s) ends in a model or in an error that names the file', (_, text) => {
  const ends = new Set();
  forRandom(200, ({ int, pick }) => {
    // Whole lines, and whole values, more often leave a file that gets past its parser.
    const pieces = text.split(pick([/(?<=[>,\n"])/, /(?<=\n)/, /(?<=")|(?=")/]));
    const at = int(0, pieces.length - 1);
    const alike = pieces.filter((piece) => /^\w/.test(piece) === /^\w/.test(pieces[at]));
    const put = pick([[], [pick(alike)], [pick(alike)], ['null'], ['-1'], ['constructor'], ['1e999']]);
    const outcome = attempt(() => solve(readText(pieces.toSpliced(at, pick([0, 1, 1, 1, 2]), ...put).join(''))));
    expect(outcome instanceof FileError ? outcome.message : outcome.format).toMatch(
      /^export\.xml|^branchpoint-results$/,
    );
    ends.add(outcome instanceof FileError);
  });
  expect(ends.size).toBe(2);
});
