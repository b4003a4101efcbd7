// What a release has stored must open in every later one. The fixtures of a released version are never changed.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readProjectFile } from '../src/formats/project/read';
import { writeProjectFile } from '../src/formats/project/write';
import { readFrozenList, resultTitlesIn } from '../src/model/analysis/frozen-file';
import { branchpoint } from './support/command-line';

const PROJECT = 'test/fixtures/format-1/project.json';
const OPTIONS = ['--json', '--top', 'all', '--importance', '--samples', '200'];
const results = readFileSync('test/fixtures/format-1/results.json', 'utf8');

const matcherFor = (key, value) =>
  ['seconds', 'product', 'fingerprint', 'message'].includes(key)
    ? anything
    : typeof value === 'number' && value !== 0
      ? near(value)
      : value;
const anything = expect.anything();
const near = (value) => expect.toBeNear(value, 1e-9);

test.each([1, 2])('a project of version %d opens whole, and is saved in that version again', (version) => {
  const name = `test/fixtures/format-${version}/project.json`;
  const text = readFileSync(name, 'utf8');
  expect(JSON.parse(writeProjectFile(readProjectFile({ name, text })))).toMatchObject({ ...JSON.parse(text), version });
});

test('results of version 1 load as frozen inputs', () => {
  const counts = resultTitlesIn(results).map(
    (title) => [...readFrozenList(results, title).groups.values()].flat().flatMap(({ cutsets }) => cutsets).length,
  );
  expect(counts).toEqual(JSON.parse(results).results.map(({ cutsetCount }) => cutsetCount));
});

test('a program that read results of version 1 finds each field again, with its figure', async () => {
  // Ties may come in either order.
  const nameOf = ({ event, events, branches = [], heading, state }) =>
    [event, events, heading, state, branches.map(nameOf)].join();
  const inOrder = (key, value) =>
    ['cutsets', 'importance', 'branchImportance'].includes(key)
      ? value.toSorted((a, b) => nameOf(a).localeCompare(nameOf(b)))
      : value;
  const before = JSON.parse(results, (key, value) => matcherFor(key, inOrder(key, value)));
  const now = JSON.parse((await branchpoint('quantify', PROJECT, ...OPTIONS)).out, inOrder);
  // A later version may add kinds of warning. The first release did not have these.
  const added = ['input-unused', 'rule-without-value', 'mission-short', 'mean-of-tested'];
  const warnings = now.warnings.filter(({ code }) => !added.includes(code));
  expect({ ...now, warnings }).toMatchObject(before);
});

test('the built program gives the same samples with any number of workers', () => {
  const [one, three] = ['1', '3'].map((workers) => {
    const args = ['dist/node/branchpoint.js', 'quantify', PROJECT, '--json', '--samples', '2000', '--workers', workers];
    return JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8' })).results.map(
      ({ uncertainty }) => uncertainty,
    );
  });
  expect(one.some(({ standardDeviation }) => standardDeviation > 0)).toBe(true);
  expect(three).toEqual(one);
});
