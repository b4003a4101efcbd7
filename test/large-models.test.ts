import { describe, expect, test } from 'vitest';
import { endlessTree, range, seeded } from '../bench/models';
import { analyse } from '../src/engine/run/analyse';
import { resultKey } from '../src/engine/types/results';
import { Workbench } from '../src/engine/run/workbench';
import { readModel } from '../src/formats/read-model';
import { applyEdit } from '../src/model/edits/apply';
import { formatBound } from '../src/model/base/format-number';
import { attempt, ModelError } from '../src/model/base/model-error';
import { build, failsAt, failsWith, solve } from './support/build';
import { randomEdit } from './support/random-edits';
import { forRandom, randomLogic, randomPlant } from './support/random-models';
import { holds, showCutset, TruthTable } from './support/truth-table';

describe('under a tiny memory budget', () => {
  const checkBounds = (result, truth, cutsets, counts) => {
    if (result.method !== 'bounded') return;
    counts.bounded++;
    counts.loose += Number(result.upper > result.lower * 1.001);
    expect(result.lower).toBeLessThanOrEqual(truth + 1e-15);
    expect(result.upper).toBeGreaterThanOrEqual(truth - 1e-15);
    // JSON spells out an infinite cutoff.
    const above = (list) =>
      list
        .filter(({ value }) => value >= Number(result.cutoff) * (1 + 1e-10))
        .map(showCutset)
        .toSorted();
    expect(above(result.cutsets)).toEqual(above(cutsets));
    expect(cutsets.map(showCutset)).toEqual(expect.arrayContaining(result.cutsets.map(showCutset)));
  };

  test("a gate's bounds hold its truth table's value, and its cutsets are complete down to their cutoff", () => {
    const counts = { bounded: 0, loose: 0 };
    forRandom(500, (random) => {
      const logic = randomLogic(random, { most: 8 });
      const project = build(logic);
      const table = new TruthTable(project);
      for (const result of solve(project, { targets: Object.keys(logic.gates) }, { maxNodes: random.int(3, 20) })
        .results) {
        const formula = table.formula({ id: result.name });
        const cutsets = table
          .cutsets(formula, 'exact')
          .map((set) => ({ events: table.names(set), branches: [], value: table.product(set) }));
        checkBounds(
          result,
          table.expected((failed) => holds(formula, failed)),
          cutsets,
          counts,
        );
      }
    });
    expect(counts.bounded).toBeGreaterThan(300);
  });

  test('the bounds of sequences and consequences hold the exact value, across links too', () => {
    const counts = { bounded: 0, loose: 0 };
    forRandom(300, (random) => {
      const project = randomPlant(random);
      const exact = solve(project).results;
      solve(project, {}, { maxNodes: random.int(3, 40) }).results.forEach((result, index) =>
        checkBounds(result, exact[index].value, exact[index].cutsets, counts),
      );
    });
    expect(counts.bounded).toBeGreaterThan(500);
    expect(counts.loose).toBeGreaterThan(20);
  });

  /** TOP is the OR of 16 random triples of 14 events. */
  const tangled = (seed) => {
    const next = seeded(seed + 1);
    const events = Object.fromEntries(
      range(14).map((i) => [`E${String(i).padStart(2, '0')}`, [0.02, 0.1, 0.3][next(3)]]),
    );
    const input = () => (next(8) === 0 ? '~' : '') + Object.keys(events)[next(14)];
    const terms = Object.fromEntries(range(16).map((i) => [`G${i}`, `and ${input()} ${input()} ${input()}`]));
    return { events, gates: { ...terms, TOP: `or ${Object.keys(terms).join(' ')}` } };
  };

  test('bounds on tangled trees of 14 events hold their truth tables', () => {
    const counts = { bounded: 0, loose: 0 };
    for (const seed of range(40)) {
      const project = build(tangled(seed));
      const table = new TruthTable(project);
      const formula = table.formula({ id: 'TOP' });
      const [result] = solve(project, {}, { maxNodes: 20 + seed * 8 }).results;
      checkBounds(
        result,
        table.expected((failed) => holds(formula, failed)),
        solve(project).results[0].cutsets,
        counts,
      );
    }
    expect(counts.loose).toBeGreaterThan(10);
  });

  describe('a consequence of two bounded initiating events and an exact one', () => {
    const ending = (heading) => ({ headings: { H: heading }, paths: ['H', { success: '', failure: 'END' }] });
    const model = {
      ...tangled(0),
      trees: { HARD: ending(failsWith('TOP')), EASY: ending(failsAt(0.5)) },
      initiators: { I: { frequency: 0.001 }, J: { frequency: 0.25 }, K: { eventTree: 'EASY', frequency: 4 } },
    };
    const solveBounded = (more?) => solve(build({ ...model, ...more }), {}, { maxNodes: 60 });

    test('has bounds that hold its whole frequency, and lists every cutset above its cutoff', () => {
      const table = new TruthTable(build(model));
      const top = table.formula({ id: 'TOP' });
      const cutsets = table.cutsets(top, 'exact').flatMap((set) =>
        [0.001, 0.25].map((frequency) => ({
          events: table.names(set),
          branches: [],
          value: frequency * table.product(set),
        })),
      );
      const ofEasy = { events: [], branches: [{ eventTree: 'EASY', heading: 'H', state: 'failure' }], value: 2 };
      const truth = 0.251 * table.expected((failed) => holds(top, failed)) + 2;
      const counts = { bounded: 0, loose: 0 };
      checkBounds(solveBounded().find('END'), truth, [...cutsets, ofEasy], counts);
      expect(counts).toEqual({ bounded: 1, loose: 1 });
    });

    test('is judged by its bounds, and not by the value between them', () => {
      const { lower, upper } = solveBounded().find('END');
      const verdictAt = (share) => {
        const limit = { type: 'result', target: 'END', value: lower + share * (upper - lower) };
        return solveBounded({ criteria: { C: { limit } } }).criteria[0].status;
      };
      expect([-0.1, 0.1, 0.9, 1.1].map(verdictAt)).toEqual(['fail', 'unknown', 'unknown', 'pass']);
    });
  });

  test('a tree that no order tames is labelled as bounded, with a warning', () => {
    const { project } = readModel([{ name: 'endless.xml', bytes: Buffer.from(endlessTree()) }]);
    const { results, codes } = solve(project, {}, { maxNodes: 100_000 });
    expect([results[0].method, codes]).toEqual(['bounded', ['bounded']]);
    // The union of 500 triples is no likelier than their sum, and no less likely than one of them.
    expect([results[0].lower < 500e-6, results[0].upper > 1e-6]).toEqual([true, true]);
  });

  test('a bound is shown rounded outwards', () => {
    expect([
      formatBound(1.234_56e-5, 'down'),
      formatBound(1.234_41e-5, 'up'),
      formatBound(0.5, 'up'),
      formatBound(0, 'down'),
    ]).toEqual(['1.234E-5', '1.235E-5', '5.000E-1', '0']);
  });
});

test('values from kept diagrams equal a solve from nothing, whatever the edit', () => {
  let early = 0;
  forRandom(80, (random) => {
    let project = randomPlant(random);
    const workbench = new Workbench();
    workbench.analyse(project, {});
    for (let step = 0; step < 15; step++) {
      const applied = attempt(() =>
        applyEdit(
          project,
          randomEdit(project, random, step % 3 ? /setEventNumber|setParameter|addElement/ : undefined).change,
        ),
      );
      if (applied instanceof ModelError) continue;
      ({ project } = applied);
      const fresh = new Map(analyse(project).results.map((result) => [resultKey(result), result.value]));
      const rows = [];
      const { results } = workbench.analyse(project, {}, { onValues: (values) => rows.push(...values) });
      early += rows.length;
      for (const row of [...rows, ...results])
        expect(row.value.toPrecision(9)).toBe(fresh.get(resultKey(row)).toPrecision(9));
    }
  });
  expect(early).toBeGreaterThan(1000);
});
