import { readFileSync } from 'node:fs';
import { parseHTML } from 'linkedom';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { analyse } from '../src/engine/run/analyse';
import { readModel } from '../src/formats/read-model';
import { parseXml } from '../src/formats/files/xml';
import { chartsOfRun } from '../src/report/plots/charts-of-run';
import { chartSheet } from '../src/report/plots/draw';
import { writeReport } from '../src/report/report';
import { gatherReport } from '../src/report/report-data';
import { assess } from '../src/risk/assess';
import { build, failsAt } from './support/build';
import { textsOf } from './support/drawings';

const blank = () => parseHTML('<html></html>').document;
const read = (name) => readModel([{ name, bytes: readFileSync(`test/fixtures/pitfalls/${name}.json`) }]).project;

async function report(project, made?) {
  const solver = { analyse, measure: async (request) => analyse(project, request) };
  const data = await gatherReport(project, analyse(project, { faultTreeTops: true }), solver);
  const text = writeReport(project, data, blank(), made);
  const { document } = parseHTML(text);
  const all = (selector, within = document) => [...within.querySelectorAll(selector)].map((each) => each.textContent);
  /** The tables whose caption starts with `title`, each as rows of cells. */
  const tables = (title) =>
    [...document.querySelectorAll('table')]
      .filter((table) => table.querySelector('caption')?.textContent.startsWith(title))
      .map((table) => [...table.querySelectorAll('tr')].map((row) => all('th, td', row)));
  return { text, all, tables };
}

/** One heading with a state for each consequence, whose fractions grow with the number in its name. */
function consequences(count) {
  const names = Array.from({ length: count }, (_, index) => `C${index + 1}`);
  const states = names.map((name, index) => [name, { fraction: (index + 1) / ((count * (count + 1)) / 2) }]);
  const paths = ['H', Object.fromEntries(names.map((name) => [name, name]))];
  return build({
    trees: { T: { headings: { H: Object.fromEntries(states) }, paths } },
    initiators: { IE: { frequency: 1 } },
  });
}

describe('detail', () => {
  test('is given for all of fourteen consequences', async () => {
    const project = read('fourteen-consequences');
    const { all, text } = await report(project);
    const names = Object.values(project.consequences).map(({ name }) => `Consequence ${name}`);
    expect(names).toHaveLength(14);
    expect(all('#results h3')).toEqual(expect.arrayContaining(names));
    expect(text).not.toContain('Detail is given');
  });

  test('is left out for the smallest of very many, and the report says so', async () => {
    const { all } = await report(consequences(54));
    expect(all('#results h3').slice(0, -1)).toEqual(
      Array.from({ length: 50 }, (_, index) => `Consequence C${index + 5}`),
    );
    // (1 + 2 + 3 + 4) / 1485
    expect(all('#results p')[0]).toBe(
      'Detail is given for the 50 largest of 54 consequences. It is left out for the other 4, which together have 0.673% of the sum of their frequencies.',
    );
  });
});

describe('the report of five cases', async () => {
  const { tables } = await report(read('five-cases'));

  test('shares the comparison out between tables that each name their rows, and keep a case with its change', () => {
    const parts = tables('Results by case').map(([titles]) => titles);
    expect(parts.length).toBeGreaterThan(1);
    for (const titles of parts) {
      expect(titles.slice(0, 2)).toEqual(['Result', 'Unit']);
      expect(titles[2]).not.toMatch(/^Change/);
    }
    const others = ['BACKUP-POWER', 'THIRD_LPI_PUMP', 'DIVERSE_HPI_TRAIN', 'FILTERED_VENTING'];
    expect(parts.flatMap((titles) => titles.slice(2))).toEqual([
      'EXISTING',
      ...others.flatMap((name) => [name, 'Change']),
    ]);
  });

  test('gives the mean of a sequence that is valued by class', () => {
    const [[titles, ...rows]] = tables('Sequences');
    // 0.5 × 2 + 0.4 × 20 + 0.1 × 200
    expect(rows.at(-1)[titles.indexOf('lives lost, lives')]).toBe('mean 29');
  });
});

function outageByCutsets() {
  const project = structuredClone(read('outage'));
  for (const link of Object.values(project.initiatingEvents).flatMap(({ links = [] }) => links)) link.mode = 'cutsets';
  return project;
}

test('a comparison has the warnings of its cases under it', async () => {
  const { all } = await report(outageByCutsets());
  expect(all('#alternatives .caution').join(' ')).toMatch(
    /In cases OUTAGE and NEW-PUMP: .* without the main case's condition on B/,
  );
  expect(all('#alternatives td')).toContain('? undecided');
});

test('the date is that of the clock on the wall', async () => {
  vi.stubEnv('TZ', 'America/Los_Angeles');
  onTestFinished(() => void vi.unstubAllEnvs());
  const { all } = await report(consequences(2), new Date('2026-03-01T03:30Z'));
  expect(all('dd')[2]).toMatch(/on 28 February 2026 at 19:30 GMT-8$/);
});

describe('an F-N line that is crossed only at its end', () => {
  // 0.01 a year kills 100. The line allows 0.1 at N = 1, but only 0.001 at N = 50, where the curve has no corner.
  const line = {
    type: 'line',
    measure: 'lives',
    points: [
      { at: 1, frequency: 0.1 },
      { at: 50, frequency: 0.001 },
    ],
  };
  const project = build({
    trees: { T: { headings: { H: failsAt(0.01) }, paths: ['H', { success: 'OK', failure: 'LOSS' }] } },
    initiators: { IE: { frequency: 1 } },
    consequences: { OK: { measures: { lives: 0 } }, LOSS: { measures: { lives: 100 } } },
    measures: { lives: {} },
    criteria: { FN: { limit: line } },
  });

  test('is marked there in the plot', () => {
    const { results } = analyse(project, {});
    const chart = chartsOfRun(results, assess(project, {}, results))[0].make();
    const { document } = parseHTML(chartSheet(chart, '', blank()).svg);
    const crosses = [...document.querySelectorAll('g[stroke-width="2.5"] title')].map((each) => each.textContent);
    expect(crosses).toEqual(['50: 1.000E-2 per year']);
  });

  test('is marked there in the table, which the report has', async () => {
    const [[, ...rows]] = (await report(project)).tables('F-N curve');
    expect(rows.map((cells) => cells.slice(0, 4))).toEqual([
      ['100', '1.000E-2', '–', ''],
      ['50', '1.000E-2', '1.00E-3', '✕ fail'],
      ['1', '1.000E-2', '1.00E-1', '✓ pass'],
      ['0', '1.000E+0', '–', ''],
    ]);
  });
});

describe('every figure is XML', () => {
  const figuresOf = (text) => [...text.matchAll(/<figure[^>]*>(.*?)<\/figure>/gs)].map(([, svg]) => ({ svg }));

  test('with U+FFFF in a label', async () => {
    expect(figuresOf((await report(read('uffff'))).text).flatMap(textsOf)).toContain('a\uFFFDb');
  });

  test.each(['\u0000', '\u001B', '\uD800', '\uDFFF', '\uFFFE', '\uFFFF', '<', '\u00A0'])(
    'with %j in every name',
    async (character) => {
      const project = structuredClone(read('five-cases'));
      for (const key of ['events', 'gates', 'measures', 'criteria', 'consequences', 'eventTrees', 'initiatingEvents'])
        for (const element of Object.values(project[key]))
          Object.assign(element, { name: `${element.name}${character}x`, note: `x${character}x` });
      const figures = figuresOf((await report(project)).text);
      expect(figures.length).toBeGreaterThan(6);
      for (const { svg } of figures) {
        expect(parseXml({ name: 'figure.svg', text: svg }).tag).toBe('svg');
        expect(svg.isWellFormed()).toBe(true);
      }
    },
  );
});

test('a bar chart wraps a long name, and says when it shows only the largest', () => {
  const project = structuredClone(consequences(20));
  const name = 'Loss of all feedwater with late recovery of offsite power, and the relief valve stuck open';
  for (const { sequence } of project.eventTrees.T.root.fork.branches) sequence.consequences = ['C1'];
  project.eventTrees.T.root.fork.branches.at(-1).sequence.name = name;
  const { results } = analyse(project, {});
  const { svg } = chartSheet(chartsOfRun(results, assess(project, {}, results))[0].make(), '', blank());
  const { document } = parseHTML(svg);
  expect([...document.querySelectorAll('tspan')].map((line) => line.textContent).join(' ')).toBe(`Sequence ${name}`);
  expect(svg).toContain('(the largest 15 of 20)');
});

test('a drawing carries the warning of its results', async () => {
  const { text } = await report(outageByCutsets());
  const legends = [...text.matchAll(/<figure[^>]*>(.*?)<\/figure>/gs)]
    .map(([, svg]) => svg)
    .filter((svg) => svg.includes('Event tree L2'));
  expect(legends.map((svg) => textsOf({ svg }).join(' '))).toEqual([
    expect.stringContaining('with a warning: cutsets may differ from direct linking'),
  ]);
});

test('the plot of a consequence says when an accident is in several of its sequences', () => {
  const tree = (fraction) => ({
    headings: { H: failsAt(fraction) },
    paths: ['H', { success: 'OK', failure: 'DAMAGE LOSS' }],
  });
  const project = build({
    trees: { L1: tree(0.1), L2: { ...tree(0.5), paths: ['H', { success: 'OK', failure: 'LOSS' }] } },
    initiators: { IE: { frequency: 1 }, ON: { eventTree: 'L2', links: [{ input: 'DAMAGE', mode: 'direct' }] } },
  });
  const { results } = analyse(project, {});
  const captions = Object.fromEntries(
    chartsOfRun(results, assess(project, {}, results)).map(({ target, make }) => [target, make().caption]),
  );
  // Both sequences of LOSS, of 0.1 and 0.05, lie on the one path of 0.1.
  expect(captions.LOSS).toMatch(/^LOSS: 1\.00E-1 per year.*Some accidents are in more than one of them/);
  expect(captions.DAMAGE).not.toContain('Some accidents');
});
