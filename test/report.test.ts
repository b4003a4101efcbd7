import { readdirSync, readFileSync } from 'node:fs';
import { parseHTML } from 'linkedom';
import { expect, test } from 'vitest';
import { writeProjectFile } from '../src/formats/project/write';
import { parseXml } from '../src/formats/files/xml';
import { modelFingerprint } from '../src/model/compare/fingerprint';
import { build, failsWith } from './support/build';
import { branchpoint, scratch } from './support/command-line';

async function report(path, ...options) {
  const output = scratch()('report.html');
  const { status, err } = await branchpoint('report', path, '-o', output, '--workers', '1', ...options);
  // Two examples multiply the means of tested events, and are warned of that.
  expect([status, err.replaceAll(/.*\[(?:mean-of-tested|mission-short)\]\n/g, '')]).toEqual([0, '']);
  const text = readFileSync(output, 'utf8');
  const { document } = parseHTML(text);
  return { text, document, section: (id) => document.querySelector(`#${id}`).textContent };
}

const model = {
  parameters: { p: 0.1 },
  events: { A: '{p}', B: 0.2 },
  gates: { G: 'or A B' },
  trees: { T: { headings: { H: failsWith('G') }, paths: ['H', { success: 'OK', failure: 'END' }] } },
  initiators: { IE: { frequency: 10 } },
  consequences: { END: { measures: { lives: 3 } } },
  measures: { lives: { unit: 'people' } },
  cases: { K: { parameters: { p: 0.5 } } },
  criteria: { GOAL: { limit: { type: 'result', target: 'END', value: 1 } } },
};

test.each(readdirSync('public/examples'))('the report of %s stands alone, and has no broken number', async (name) => {
  const { text, document } = await report(`public/examples/${name}`);
  expect(document.querySelectorAll('script, link, img, iframe, [src]')).toHaveLength(0);
  expect(text).not.toMatch(/NaN|undefined|\[object|Infinity/);
  expect(document.querySelectorAll('#drawings svg').length).toBeGreaterThan(0);
  // Each figure is also what the editor exports as a file, so it has to be XML.
  for (const [, svg] of text.matchAll(/<figure[^>]*>(.*?)<\/figure>/gs))
    expect(parseXml({ name, text: svg }).tag).toBe('svg');
});

test('it gives the results of its case with their method, a failed criterion and the fingerprint', async () => {
  const project = build(model);
  const path = scratch()('model.json', writeProjectFile(project));
  const { text, section } = await report(path, '--case', 'K');
  // 10 × (1 − 0.5 × 0.8) a year, and 3 lives each time.
  expect(section('summary')).toMatch(/END.*6\.000E\+0per yearexact/);
  expect(section('summary')).toContain('1.80E+1people per yearexact');
  expect(section('summary')).toContain('Not met: GOAL.');
  expect(text).toContain(modelFingerprint(project));
  expect(section('data')).toContain(
    "p0.5Caution: The model's own value (0.1) is not used, since case K gives another.",
  );
  const approximate = await report(path, '--success', 'logical');
  expect(approximate.section('summary')).not.toContain('exact');
  expect(approximate.section('method')).toContain('is an approximation');
});

test('text stays text, in its tables, its plots and its drawings', async () => {
  const project = build(model);
  const nasty = (name) => `<script>${name}</script>"'&amp;<img src=x>`;
  for (const collection of Object.values(project).filter((each) => typeof each === 'object')) {
    for (const element of Object.values(collection))
      Object.assign(element, { name: nasty(element.name), label: nasty(''), note: nasty(''), source: nasty('') });
  }
  Object.assign(project, { name: nasty('P'), note: nasty(''), recommendations: nasty('R') });
  project.measures.lives.unit = nasty('unit');
  const { document, section } = await report(scratch()('model.json', writeProjectFile(project)));
  expect(document.querySelectorAll('script, img')).toHaveLength(0);
  expect(section('recommendations')).toContain(nasty('R'));
  expect(section('risk')).toContain(`N: ${nasty('lives')}, ${nasty('unit')}`);
});

test('a model with an error gives no report, and a wrong ending is bad usage', async () => {
  const file = scratch();
  const path = file('model.json', writeProjectFile(build({ ...model, parameters: { p: 2 } })));
  expect(await branchpoint('report', path, '-o', file('report.html'))).toMatchObject({
    status: 1,
    err: expect.stringContaining('is not between 0 and 1'),
  });
  expect(readdirSync(file(''))).toEqual(['model.json']);
  expect((await branchpoint('report', path, '-o', path)).status).toBe(2);
});

test('it names the link mode that was solved, not the one that is drawn', async () => {
  const { text, section } = await report('public/examples/level-1-and-2.json', '--linking', 'direct');
  expect(text).toContain('every link as direct');
  expect(section('data')).toContain('(direct link, in place of exact)');
  expect(section('drawings')).toContain('(direct)');
});
