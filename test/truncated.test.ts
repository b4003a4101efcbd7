// The solver that needs no exact diagram, and answers that improve stage by stage.
import { describe, expect, test } from 'vitest';
import { endlessTree, range } from '../bench/models';
import { analyse } from '../src/engine/run/analyse';
import { analysisOf } from '../src/engine/run/pool';
import { methodOf } from '../src/formats/labels/results';
import { readModel } from '../src/formats/read-model';
import { writeResults } from '../src/formats/results/write';
import { build, failsWith, solve } from './support/build';
import { forRandom, randomLinkedPlant, randomLogic, randomPlant, randomSettings } from './support/random-models';
import { holds, showCutset, TruthTable } from './support/truth-table';

const NO_EXACT_DIAGRAM = { stages: [{ exact: 0, search: 1 / 16 }] };
const TREATMENTS = ['exact', 'logical', 'quantitative', 'ignore'];
const listOf = ({ cutsets }) => cutsets.map(showCutset).toSorted();

describe('without the exact diagram', () => {
  test('the cutsets of random fault trees are those of their truth tables', () => {
    let several = 0;
    forRandom(400, (random) => {
      const project = build(randomLogic(random, { negations: random.pick([0, 0.1, 0.3]), most: 8 }));
      const settings = randomSettings(random);
      const table = new TruthTable(project);
      for (const result of solve(project, { settings, targets: Object.keys(project.gates) }, NO_EXACT_DIAGRAM)
        .results) {
        const path = { parts: [{ failure: table.formula({ id: result.name }) }], choices: [] };
        const expected = table.result([path], settings);
        expect(result.method).toBe(settings.success === 'exact' ? 'bounded' : 'mcub');
        expect(listOf(result)).toEqual(expected.cutsets.toSorted());
        expect(result.mcub).toBeCloseTo(expected.mcub, 11);
        if (result.cutsetCount > 2) several++;
      }
    });
    expect(several).toBeGreaterThan(200);
  });

  test('linked plants have the lists and the warnings of the exact solver, under every treatment and link mode', () => {
    const compared = Object.fromEntries(TREATMENTS.map((name) => [name, 0]));
    forRandom(250, (random) => {
      const project = randomLinkedPlant(random, { mode: 'any' });
      const request = { case: 'MAIN', settings: randomSettings(random, TREATMENTS) };
      const [exact, truncated] = [solve(project, request), solve(project, request, NO_EXACT_DIAGRAM)];
      exact.results.forEach((expected, index) => {
        const result = truncated.results[index];
        expect(result.unsolved).toBe(expected.unsolved);
        if (expected.unsolved) return;
        expect(listOf(result)).toEqual(listOf(expected));
        expect(result.mcub).toBeCloseTo(expected.mcub, 11);
        expect(result.lower ?? result.value).toBeLessThanOrEqual(expected.value + 1e-12);
        expect(result.upper ?? result.value).toBeGreaterThanOrEqual(expected.value - 1e-12);
        if (result.cutsetCount > 1) compared[request.settings.success]++;
      });
      expect(truncated.codes.filter((code) => code !== 'bounded')).toEqual(exact.codes);
    });
    expect(Math.min(...Object.values(compared))).toBeGreaterThan(30);
  });
});

describe('in stages', () => {
  const stages = [2 ** -20, 2 ** -13, 2 ** -8].map((search) => ({ exact: 0, search }));
  /** The results of each stage, with the exact one last. */
  const stagesOf = (project) => {
    const analyses = [];
    const onStage = (slice) => analyses.push(analysisOf(project, {}, [slice], 0));
    analyses.push(analyse(project, {}, { stages: [...stages, { exact: 1, search: 0 }], onStage }));
    return analyses.map((each) => JSON.parse([...writeResults(project, each, { top: Infinity })].join('')).results);
  };

  test('the bounds of each stage hold the truth, and its cutsets are complete down to its cutoff', () => {
    const loose = [0, 0, 0];
    forRandom(150, (random) => {
      const project = randomPlant(random);
      const table = new TruthTable(project);
      const paths = table.paths(project.initiatingEvents.IE);
      const all = stagesOf(project);
      all.at(-1).forEach((last, index) => {
        const own = paths.filter((path) =>
          last.kind === 'sequence'
            ? path.tree === last.eventTree && path.name === last.name
            : path.consequences.includes(last.name),
        );
        const truth =
          last.kind === 'gate'
            ? table.expected((failed) => holds(table.formula({ id: last.name }), failed))
            : 2.5 * table.probability(own);
        expect(last.method).toBe('exact');
        all.slice(0, -1).forEach(({ [index]: result }, stage) => {
          expect(result.lower ?? result.value).toBeLessThanOrEqual(truth + 1e-14);
          expect(result.upper ?? result.value).toBeGreaterThanOrEqual(truth - 1e-14);
          const above = ({ cutsets }) => ({
            cutsets: cutsets.filter(({ value }) => value >= Number(result.cutoff) * (1 + 1e-10)),
          });
          expect(listOf(above(result))).toEqual(listOf(above(last)));
          expect(listOf(last)).toEqual(expect.arrayContaining(listOf(result)));
          loose[stage] += Number(result.upper > result.lower * 1.001);
        });
      });
    });
    expect(loose[0]).toBeGreaterThan(loose[1]);
    expect(loose[1]).toBeGreaterThan(loose[2]);
  });

  test('a model that is solved exactly at once has no earlier stage', () => {
    const early = [];
    analyse(
      build({ events: { A: 0.1, B: 0.2 }, gates: { TOP: 'or A B' } }),
      {},
      { onStage: (each) => early.push(each) },
    );
    expect(early).toEqual([]);
  });
});

describe('a tree whose exact diagram is far too large', () => {
  // It is the OR of 500 ANDs, each of three events of probability 0.01.
  const { project } = readModel([{ name: 'endless.xml', bytes: Buffer.from(endlessTree()) }]);

  test('has all its cutsets under the logical treatment', () => {
    const { results, codes } = solve(project, { settings: { success: 'logical', cutoff: 1e-10 } });
    const [{ method, cutsetCount, rareEvent, cutsets }] = results;
    expect([method, codes]).toEqual(['mcub', []]);
    expect(cutsetCount).toBeGreaterThan(490);
    expect(rareEvent).toBeNear(cutsets.reduce((sum, { events }) => sum + 0.01 ** events.length, 0));
  });

  test('has bounds no higher than its MCUB once the time is up, and the importance of that MCUB', () => {
    const [result] = solve(project, { timeLimit: 0, importance: true }, { maxNodes: 2 ** 21 }).results;
    expect(result).toMatchObject({ method: 'bounded', cutoff: 0, measuresMethod: 'mcub' });
    expect(result.upper).toBeLessThanOrEqual(result.mcub * (1 + 1e-11));
    const [{ event, fussellVesely, fractionalContribution }] = result.importance;
    const share = result.cutsets.filter(({ events }) => events.includes(event)).length / result.cutsetCount;
    expect(fussellVesely).toBeNear(share, 1e-2);
    expect(fractionalContribution).toBeNear(share, 1e-2);
  });
});

describe('with too little memory for anything', () => {
  const events = { SINGLE: 0.5, ...Object.fromEntries(range(40).map((i) => [`E${i}`, 0.1])) };
  const gates = { VOTE: `at-least:20 ${Object.keys(events).slice(1).join(' ')}`, TOP: 'or SINGLE VOTE' };

  test('an MCUB states the cutoff that it has reached, and decides no criterion that it passes', () => {
    const project = build({ events, gates, criteria: { C: { limit: { type: 'result', target: 'TOP', value: 0.9 } } } });
    const [request, options] = [{ settings: { success: 'logical' } }, { stages: [{ exact: 0, search: 2 ** -14 }] }];
    const { results, codes, criteria } = solve(project, request, options);
    expect(results[0]).toMatchObject({ method: 'mcub', value: 0.5, cutsetCount: 1 });
    // Each of the other cutsets has the probability 1e-20.
    expect(results[0].cutoff).toBeGreaterThan(1e-20);
    expect([codes, criteria[0].status]).toEqual([['cutoff-raised'], 'unknown']);
    expect(methodOf(analyse(project, request, options).results[0])).toBe('MCUB, the cutoff was not reached');
  });

  test('a bounded result says how far down its cutsets go', () => {
    const [result] = analyse(build({ events, gates }), {}, { stages: [{ exact: 0, search: 2 ** -14 }] }).results;
    expect(methodOf(result)).toMatch(/^bounded, .* to .*, cutsets down to 1\.00\dE-\d+$/);
  });

  test('a fork that cannot be checked says so', () => {
    const loose = { up: { logic: [{ id: 'VOTE', negated: true }] }, down: { logic: [{ id: 'TOP' }] } };
    const codesWith = (H) => {
      const trees = {
        T: { headings: { H }, paths: ['H', Object.fromEntries(Object.keys(H).map((state) => [state, '']))] },
      };
      return solve(build({ events, gates, trees }), {}, { maxNodes: 300 }).codes;
    };
    expect(codesWith(loose)).toContain('fork-unchecked');
    expect(codesWith(failsWith('TOP'))).not.toContain('fork-unchecked');
  });
});
