import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { compile, solveSlice } from '../src/engine/run/analyse';
import { analyseInSlices } from '../src/engine/run/pool';
import { slicesFor } from '../src/engine/run/slices';
import { writeProjectFile } from '../src/formats/project/write';
import { writeResults } from '../src/formats/results/write';
import { build, failsWith, solve } from './support/build';
import { scratch } from './support/command-line';
import { forRandom, randomLinkedPlant } from './support/random-models';

/** Without what may differ: the time, the last digits, and the order of ties and of warnings. */
const comparable = (file) =>
  JSON.parse(JSON.stringify({ ...file, seconds: 0, codes: 0 }), (key, value) => {
    if (key === 'cutsets' || key === 'warnings') return value.map((each) => JSON.stringify(each)).toSorted();
    return typeof value === 'number' ? Number(value.toPrecision(8)) : value;
  });

test('a run in slices equals the run in one piece', async () => {
  const cases = [];
  forRandom(100, (random) => {
    const project = structuredClone(randomLinkedPlant(random, { mode: 'any' }));
    for (const id of ['J', 'K', 'L'])
      project.initiatingEvents[id] = {
        id,
        name: id,
        eventTree: random.pick(['T0', 'T1']),
        ...(random.chance(0.7) && { frequency: 0.5 }),
      };
    cases.push([project, random.int(2, 6)]);
  });
  for (const [project, count] of cases) {
    const request = { case: 'MAIN' };
    const sliced = await analyseInSlices(project, request, count, (slice) =>
      structuredClone(solveSlice(project, compile(project, request, {}), { slice })),
    );
    const file = JSON.parse([...writeResults(project, sliced, { top: Infinity })].join(''));
    expect(comparable(file)).toEqual(comparable(solve(project, request)));
  }
});

test('the built program solves a large model in several threads', () => {
  const names = Array.from({ length: 1600 }, (_, index) => `G${index}`);
  const project = build({
    events: Object.fromEntries(names.map((name) => [`E${name}`, 1e-4])),
    gates: { ...Object.fromEntries(names.map((name) => [name, `or E${name}`])), TOP: `or ${names.join(' ')}` },
    trees: { T: { headings: { H: failsWith('TOP') }, paths: ['H', { success: '', failure: 'END' }] } },
    initiators: Object.fromEntries([1, 2, 3, 4, 5, 6].map((frequency) => [`I${frequency}`, { frequency }])),
  });
  expect(slicesFor(project, {}, 3)).toBe(3);
  const args = [
    'dist/node/branchpoint.js',
    'quantify',
    scratch()('model.json', writeProjectFile(project)),
    '--json',
    '--workers',
    '3',
    '--importance',
  ];
  const { results } = JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8', maxBuffer: 2 ** 26 }));
  expect(results.map(({ initiatingEvent }) => initiatingEvent)).toEqual([
    ...[1, 2, 3, 4, 5, 6].flatMap((n) => [`I${n}`, `I${n}`]),
    undefined,
  ]);
  expect(results.at(-1).value).toBeNear(21 * (1 - 0.9999 ** 1600), 1e-10);
  expect(results.at(-1).importance[0].birnbaum).toBeNear(21 * 0.9999 ** 1599, 1e-10);
});
