import { produce } from 'immer';
import { describe, expect, test } from 'vitest';
import { analyse } from '../src/engine/run/analyse';
import { DiagramCache } from '../src/engine/solvers/diagram-cache';
import { MemoryStore } from '../src/engine/run/memory-store';
import { writeResults } from '../src/formats/results/write';
import { decodeStored, encodeStored } from '../src/formats/results/stored-results';
import { applyEdit } from '../src/model/edits/apply';
import { attempt, ModelError } from '../src/model/base/model-error';
import { countsTwice, solve } from './support/build';
import { ListLinks } from './support/list-links';
import { randomEdit } from './support/random-edits';
import { forRandom, randomLinkedPlant } from './support/random-models';
import { showCutset } from './support/truth-table';

const ALL_TREATMENTS = ['exact', 'exact', 'logical', 'quantitative', 'ignore'];
const near = (value) => (value === null || value === undefined ? value : expect.closeTo(value, 11));
const cutsetsOf = ({ cutsets }) => cutsets.map(showCutset).toSorted();
const figuresOf = (result, read = (value) => value) => ({
  title: [
    result.name,
    result.eventTree,
    result.initiatingEvent,
    result.method,
    result.continuesIn,
    result.unsolved !== undefined,
  ],
  numbers: [result.value, result.rareEvent, result.mcub].map(read),
  cutsets: cutsetsOf(result),
});

test('exact linking equals direct linking, in values, cutsets and warnings', () => {
  forRandom(500, (random) => {
    const project = randomLinkedPlant(random, { treatments: ALL_TREATMENTS });
    const [direct, exact] = ['direct', 'exact'].map((linking) => solve(project, { case: 'MAIN', linking }));
    expect(exact.results.map((result) => figuresOf(result))).toEqual(
      direct.results.map((result) => figuresOf(result, near)),
    );
    const [got, wanted] = [exact, direct].map(({ codes }) => new Set(codes.filter((code) => code !== 'no-cutsets')));
    expect(got).toEqual(wanted);
  });
});

describe.each(['cutsets', 'temporal'])('the mode %s', (mode) => {
  test('equals a brute-force reading of its definition', () => {
    let listed = 0;
    forRandom(400, (random) => {
      const project = randomLinkedPlant(random, { mode });
      const table = new ListLinks(project, mode);
      const paths = table.pathsUnder(project.cases.MAIN);
      for (const result of solve(project, { case: 'MAIN' }).results) {
        const own = paths.filter(({ tree, name, consequences }) =>
          result.kind === 'sequence'
            ? tree === result.eventTree && name === result.name
            : consequences.includes(result.name),
        );
        if (!own.some(({ list }) => list) || countsTwice(result)) continue;
        const { cutsets, mcub } = table.listResult(own, project.cases.MAIN);
        expect([result.name, result.method, cutsetsOf(result), result.value]).toEqual([
          result.name,
          'mcub',
          cutsets.toSorted(),
          near(mcub),
        ]);
        listed += cutsets.length;
      }
    });
    expect(listed).toBeGreaterThan(1000);
  });
});

test('a list mode gives the cutsets of direct linking whenever the check says so', () => {
  const counts = { cutsets: { vouched: 0, different: 0 }, temporal: { vouched: 0, different: 0 } };
  const withMode = (project, mode) =>
    produce(project, ({ initiatingEvents }) => {
      for (const link of Object.values(initiatingEvents).flatMap(({ links }) => links ?? [])) link.mode = mode;
    });
  forRandom(900, (random) => {
    const mixed = !random.chance(0.7);
    const project = randomLinkedPlant(random, {
      mode: mixed ? 'any' : 'cutsets',
      negations: random.pick([0, 0.05, 0.2]),
    });
    const direct = solve(project, { case: 'MAIN', linking: 'direct' });
    const compare = (linked, ...tallies) => {
      const list = solve(linked, { case: 'MAIN' });
      list.results.forEach((result, index) => {
        if (countsTwice(result) || countsTwice(direct.results[index])) return;
        const same = String(cutsetsOf(result)) === String(cutsetsOf(direct.results[index]));
        const warned = list.warnings.some(
          (warning) => warning.result === result.name && warning.code.startsWith('link-'),
        );
        expect(result.sameCutsetsAsDirect === false ? warned : same).toBe(true);
        for (const tally of tallies) {
          tally.vouched += Number(result.sameCutsetsAsDirect === true && result.cutsetCount > 0);
          tally.different += Number(!same);
        }
      });
    };
    if (mixed) return compare(project, counts.cutsets, counts.temporal);
    compare(project, counts.cutsets);
    compare(withMode(project, 'temporal'), counts.temporal);
  });
  for (const { vouched, different } of Object.values(counts)) expect(Math.min(vouched, different)).toBeGreaterThan(200);
});

test('after each random edit, what comes from the store equals a solve from nothing', () => {
  const reused = { inputs: 0, results: 0 };
  const resultsOf = (project, analysis) => JSON.parse([...writeResults(project, analysis, { top: Infinity })].join(''));
  forRandom(70, (random) => {
    let project = randomLinkedPlant(random, { treatments: ALL_TREATMENTS, mode: 'any' });
    const disk = new Map();
    const backing = {
      get: (key) => disk.has(key) && decodeStored(key, disk.get(key)),
      set: (key, value) => disk.set(key, encodeStored(key, value)),
    };
    let store = new MemoryStore({ ...backing, get: (key) => backing.get(key) || undefined });
    const cache = new DiagramCache(1e6);
    for (let step = 0; step < 30; step++) {
      const { name, change } = randomEdit(
        project,
        random,
        step % 3 ? /^set(?!Heading|Reliab|Units|EventType)|negate|Input$|Condition|rename/ : undefined,
      );
      const applied = attempt(() => applyEdit(project, change));
      if (applied instanceof ModelError) continue;
      ({ project } = applied);
      // As after a reload: only what was written out is left.
      if (random.chance(0.3)) store = new MemoryStore({ ...backing, get: (key) => backing.get(key) || undefined });
      const request = { case: random.chance(0.8) ? 'MAIN' : undefined };
      const [kept, fresh] = [analyse(project, request, { store, cache }), analyse(project, request)];
      const [got, wanted] = [kept, fresh].map((analysis) => resultsOf(project, analysis));
      expect([name, got.results.map((result) => figuresOf(result))]).toEqual([
        name,
        wanted.results.map((result) => figuresOf(result, near)),
      ]);
      expect([name, got.warnings.map(({ code }) => code).toSorted()]).toEqual([
        name,
        wanted.warnings.map(({ code }) => code).toSorted(),
      ]);
      reused.inputs += kept.storedInputs.filter((input) => input.reused).length;
      reused.results += kept.reusedResults;
    }
  });
  expect(Math.min(reused.inputs, reused.results)).toBeGreaterThan(300);
});
