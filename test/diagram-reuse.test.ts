import { readdirSync, readFileSync } from 'node:fs';
import { expose } from 'comlink';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { analyse } from '../src/engine/run/analyse';
import { analysisOf } from '../src/engine/run/pool';
import { Workbench } from '../src/engine/run/workbench';
import { readModel } from '../src/formats/read-model';
import { SolverPool } from '../src/worker/solver-pool';
import { build, failsWith } from './support/build';

const WHOLE = { faultTreeTops: true };
const SAMPLING = { samples: 10, seed: 1, method: 'plain' };

/** Each event's Birnbaum importance in each result, without the last digits, which depend on the variable order. */
const birnbaums = ({ results }) =>
  results.map(({ name, importance = [] }) => [
    name,
    Object.fromEntries(importance.map(({ event, birnbaum }) => [event.name, Number(birnbaum.toPrecision(8))])),
  ]);

test.each(readdirSync('public/examples'))('importance and sampling build no diagram after a run of %s', (name) => {
  const { project } = readModel([{ name, bytes: readFileSync(`public/examples/${name}`) }]);
  const workbench = new Workbench();
  const run = { ...WHOLE, linking: 'direct' };
  const { results } = workbench.analyse(project, run);
  // A second run takes its results from the store, and must not lose track of the diagrams.
  workbench.analyse(structuredClone(project), run);
  const built = workbench.cache.builds;
  expect(built).toBeGreaterThan(0);
  const someOf = (kind) =>
    results.filter((result) => result.kind === kind).filter((_, index, { length }) => [0, length - 1].includes(index));
  for (const { target } of ['sequence', 'consequence', 'gate'].flatMap(someOf)) {
    const request = { linking: 'direct', targets: [target], importance: true };
    expect(birnbaums(workbench.analyse(structuredClone(project), request))).toEqual(
      birnbaums(analyse(project, request)),
    );
  }
  workbench.analyse(structuredClone(project), { ...run, sampling: SAMPLING });
  expect(workbench.cache.builds).toBe(built);
  // A time average is never stored, and is found again from the diagrams.
  expect(workbench.analyse(project, run).reusedResults > 0).toBe(project.settings.time !== 'average');
});

test('importance after an edit has the new numbers, and still builds no diagram', () => {
  const [before, after] = [0.1, 0.3].map((A) => build({ events: { A, B: 0.2 }, gates: { TOP: 'and A B' } }));
  const workbench = new Workbench();
  workbench.analyse(before, WHOLE);
  expect(birnbaums(workbench.analyse(after, { importance: true }))).toEqual([['TOP', { A: 0.2, B: 0.3 }]]);
  expect(workbench.cache.builds).toBe(1);
});

describe("the editor's solver workers", () => {
  /** Large enough for two slices. Its gates differ in shape, so each has a diagram of its own. */
  const names = Array.from({ length: 1400 }, (_, index) => `G${index}`);
  const tops = [2, 3, 4, 5, 6, 7];
  const project = build({
    events: Object.fromEntries(names.map((name) => [`E${name}`, 1e-4])),
    gates: {
      ...Object.fromEntries(names.map((name) => [name, `or E${name}`])),
      ...Object.fromEntries(tops.map((top) => [`TOP${top}`, `or ${names.slice(top).join(' ')}`])),
    },
    trees: { T: { headings: { H: failsWith('G0') }, paths: ['H', { success: '', failure: 'END' }] } },
    initiators: { I: { frequency: 1 } },
  });
  const importanceOf = (target) => ({ targets: [target], importance: true });
  const workers = [];

  /** A stand-in for a solver worker. While `hangs` says so, it never answers. */
  function poolOf(size, hangs = (_request) => false) {
    return new SolverPool(size, () => {
      const { port1, port2 } = new MessageChannel();
      const workbench = new Workbench();
      const solve = (model, request, slice) =>
        hangs(request) ? new Promise(() => undefined) : workbench.solveSlice(model, request, { slice });
      expose({ solve }, port2);
      const worker = Object.assign(port1, { workbench, terminate: vi.fn<() => void>(() => port1.close()) });
      workers.push(worker);
      return worker;
    });
  }
  const builds = () => workers.map(({ workbench }) => workbench.cache.builds);
  const study = (pool, target) => pool.solveForStudy('importance', project, importanceOf(target), () => undefined);

  afterEach(() => workers.splice(0).forEach((worker) => worker.close()));

  test('send each study to the worker that built its diagram', async () => {
    const pool = poolOf(2);
    await pool.run(project, WHOLE);
    const built = builds();
    expect(built.map(Boolean)).toEqual([true, true]);
    for (const target of ['TOP2', 'TOP7', 'END']) {
      const { results } = analysisOf(project, importanceOf(target), await study(pool, target), 0);
      expect(results.map(({ name, importance }) => [name, importance.length > 0])).toEqual([[target, true]]);
    }
    expect(builds()).toEqual(built);
  });

  test('are ended when a study that hangs is cancelled, and not when the study has finished', async () => {
    const pool = poolOf(1, ({ targets }) => targets[0] === 'TOP2');
    await study(pool, 'END');
    await pool.cancelStudies('importance');
    const hanging = study(pool, 'TOP2');
    await pool.cancelStudies('uncertainty');
    expect(workers[0].terminate).not.toHaveBeenCalled();
    await pool.cancelStudies('importance');
    expect(await hanging).toBeUndefined();
    expect(workers[0].terminate).toHaveBeenCalledOnce();
  });

  test('put a run before a study, which is told to solve for itself', async () => {
    const pool = poolOf(1, ({ importance }) => importance);
    const hanging = study(pool, 'END');
    const run = pool.run(project, { targets: ['END'] });
    expect(await study(pool, 'TOP2')).toBeUndefined();
    expect(await hanging).toBeUndefined();
    expect((await run).results[0].value).toBeNear(1e-4, 1e-12);
  });

  test('do not start a run that is cancelled while it waits for a study', async () => {
    const pool = poolOf(1, ({ importance }) => importance);
    void study(pool, 'END');
    const run = pool.run(project, WHOLE);
    pool.cancelRun();
    expect(await run).toBeUndefined();
    expect(workers).toHaveLength(1);
  });
});
