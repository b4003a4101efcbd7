import { describe, expect, test } from 'vitest';
import { analyse } from '../src/engine/run/analyse';
import { pathTo, sequencesOf } from '../src/model/core/event-tree';
import { countsTwice, build, solve } from './support/build';
import { forRandom, randomLogic, randomPlant, randomSettings, randomTree } from './support/random-models';
import { holds, showCutset, TruthTable } from './support/truth-table';

function expectSame(actual, expected) {
  expect(actual.cutsets.map(showCutset).toSorted()).toEqual(expected.cutsets.toSorted());
  expect(actual.cutsetCount).toBe(expected.cutsets.length);
  for (const figure of ['value', 'rareEvent', 'mcub']) expect(actual[figure]).toBeCloseTo(expected[figure], 11);
  const values = actual.cutsets.map((cutset) => cutset.value);
  expect(values).toEqual(values.toSorted((a, b) => b - a));
}

describe('against a truth table', () => {
  test('random fault trees, with every gate type, negations and shared events', () => {
    let withSeveralCutsets = 0;
    forRandom(1200, (random) => {
      const project = build(randomLogic(random, { negations: random.pick([0, 0.1, 0.3]), most: 8 }));
      const settings = randomSettings(random);
      const table = new TruthTable(project);
      const solved = solve(project, { settings, gates: Object.keys(project.gates) });
      for (const result of solved.results) {
        expectSame(
          result,
          table.result([{ parts: [{ failure: table.formula({ id: result.name }) }], choices: [] }], settings),
        );
        if (result.cutsetCount > 2) withSeveralCutsets++;
      }
    });
    expect(withSeveralCutsets).toBeGreaterThan(300);
  });

  test('random linked event trees, with fractions, overrides, overlaps and boundary conditions', () => {
    let continued = 0;
    forRandom(800, (random) => {
      const project = randomPlant(random);
      const settings = randomSettings(random);
      const table = new TruthTable(project);
      const paths = table.paths(project.initiatingEvents.IE);
      const solved = solve(project, { settings });
      const sequences = solved.results.filter(({ kind }) => kind === 'sequence');
      expect(new Set(sequences.map((s) => s.eventTree + s.name))).toEqual(new Set(paths.map((p) => p.tree + p.name)));
      for (const result of solved.results.filter(({ kind }) => kind !== 'gate')) {
        const own = paths.filter((path) =>
          result.kind === 'sequence'
            ? path.tree === result.eventTree && path.name === result.name
            : path.consequences.includes(result.name),
        );
        // Only an MCUB of several paths may be refused for counting an accident twice.
        expect(!countsTwice(result) || (settings.success !== 'exact' && own.length > 1)).toBe(true);
        if (!countsTwice(result)) expectSame(result, table.result(own, settings, 2.5));
        if (result.eventTree === 'T2' && result.value > 0) continued++;
      }
    });
    expect(continued).toBeGreaterThan(100);
  });

  test('under the quantitative treatment each sequence has a success module, and a consequence adds its sequences', () => {
    forRandom(300, (random) => {
      const logic = randomLogic(random);
      const project = build({
        ...logic,
        trees: { T: randomTree(random, Object.keys(logic.gates), ['X']) },
        consequences: { X: {} },
      });
      const settings = randomSettings(random, ['quantitative']);
      const table = new TruthTable(project);
      const solved = solve(project, { settings });
      let total = 0;
      for (const path of table.paths(project.initiatingEvents.IE)) {
        const expected = table.result([path], settings);
        expectSame(solved.find(path.name), expected);
        if (path.consequences.includes('X')) total += expected.value;
      }
      expect(solved.find('X').value).toBeCloseTo(total, 11);
    });
  });

  test('each listed cutset can be recomputed from the results file alone', () => {
    forRandom(150, (random) => {
      const solved = solve(randomPlant(random), { settings: randomSettings(random, ['exact', 'quantitative']) });
      for (const cutset of solved.results.flatMap((result) => result.cutsets)) {
        const factors = [
          solved.initiatingEvents[cutset.initiatingEvent]?.frequency ?? 1,
          cutset.successModule ?? 1,
          ...cutset.events.map((name) => solved.events[name].probability),
          ...cutset.branches.map((branch) => branch.fraction),
        ];
        expect(cutset.value).toBeNear(factors.reduce((a, b) => a * b));
      }
    });
  });

  test('the probabilities of the branches along a path multiply to its exact value', () => {
    forRandom(300, (random) => {
      const logic = randomLogic(random);
      const project = build({ ...logic, trees: { T: randomTree(random, Object.keys(logic.gates), ['X']) } });
      const table = new TruthTable(project);
      const shown = analyse(project).branchProbabilities.get('IE');
      table.paths(project.initiatingEvents.IE).forEach((path, index) => {
        // After a branch of probability 0, "given the path so far" has no value.
        const steps = pathTo(sequencesOf(project.eventTrees.T)[index]).map(({ branch }) => shown.get(branch.id));
        expect(steps.reduce((product, p) => product && product * p, 1)).toBeCloseTo(table.probability([path]), 11);
      });
    });
  });

  test('a fork is reported exactly when its states overlap or leave a gap, with events that show it', () => {
    const seen = new Set();
    forRandom(400, (random) => {
      const logic = randomLogic(random);
      const states = Object.fromEntries(
        random.times(2, 3, (i) => [
          `s${i}`,
          { logic: [{ id: random.pick(Object.keys(logic.gates)), negated: random.chance(0.5) }] },
        ]),
      );
      const project = build({ ...logic, trees: { T: { headings: { H: states } } } });
      const table = new TruthTable(project);
      const holding = (failed) =>
        Object.values(states).filter((state) => holds(table.formula(state.logic[0]), failed)).length;
      const { warnings } = solve(project);
      for (const [code, breaks] of [
        ['fork-overlap', (row) => holding(row) > 1],
        ['fork-incomplete', (row) => holding(row) === 0],
      ]) {
        const warning = warnings.find((each) => each.code === code);
        expect(warning !== undefined).toBe(table.rows.some(breaks));
        seen.add(`${String(code)} ${warning !== undefined}`);
        if (!warning) continue;
        const named = (/when only (.*) fails?/.exec(warning.message)?.[1] ?? '').split(/, | and /).join('');
        expect(breaks(table.rows.find((row) => table.names(row).join('') === named))).toBe(true);
      }
    });
    expect(seen.size).toBe(4);
  });
});
