// Cutset rules and exclusive groups against a truth table, with links, common causes and boundary conditions.
import { describe, expect, test } from 'vitest';
import { build, countsTwice, solve } from './support/build';
import { forRandom, randomLogic, randomPlant, randomSettings } from './support/random-models';
import { decorated } from './support/random-rules';
import { RuleTable } from './support/rule-table';
import { showCutset } from './support/truth-table';

const sorted = (cutset) => cutset.split(' ').toSorted().join(' ');

function expectSame(actual, expected) {
  expect(actual.unsolved).toBeUndefined();
  expect(actual.cutsets.map(showCutset).map(sorted).toSorted()).toEqual(expected.cutsets.map(sorted).toSorted());
  for (const figure of ['value', 'rareEvent', 'mcub']) expect(actual[figure]).toBeCloseTo(expected[figure], 11);
  expect(Object.fromEntries((actual.changedByRules ?? []).map(({ rule, cutsets }) => [rule, cutsets]))).toEqual(
    expected.counts,
  );
}

function gatePath(table, id) {
  return [{ parts: [{ failure: table.formula({ id }) }], choices: [] }];
}

function pathsOf(result, paths) {
  return paths.filter((path) =>
    result.kind === 'sequence'
      ? path.tree === result.eventTree && path.name === result.name
      : path.consequences.includes(result.name),
  );
}

describe('against a truth table', () => {
  test('random fault trees with rules', () => {
    let changed = 0;
    forRandom(120, (random) => {
      const project = decorated(build(randomLogic(random, { negations: random.pick([0, 0, 0.15]) })), random);
      const [settings, table] = [randomSettings(random), new RuleTable(project)];
      for (const result of solve(project, { settings, gates: Object.keys(project.gates) }).results) {
        const paths = gatePath(table, result.name);
        expectSame(result, table.ruled(paths, settings));
        expect(result.beforeRules ?? result.value).toBeCloseTo(table.result(paths, settings).value, 11);
        if (result.beforeRules !== undefined) changed++;
      }
    });
    expect(changed).toBeGreaterThan(100);
  });

  test.each(['direct', 'exact'])('random event trees, with %s links', (linking) => {
    let continued = 0;
    forRandom(90, (random) => {
      const project = decorated(randomPlant(random), random, { rules: random.chance(0.8) });
      const [settings, table] = [randomSettings(random), new RuleTable(project)];
      const paths = table.paths(project.initiatingEvents.IE);
      for (const result of solve(project, { settings, linking }).results) {
        if (result.kind === 'gate' || countsTwice(result)) continue;
        expectSame(result, table.ruled(pathsOf(result, paths), settings, 2.5));
        expect(result.beforeRules ?? result.value).toBeCloseTo(
          table.result(pathsOf(result, paths), settings, 2.5).value,
          11,
        );
        if (result.eventTree !== 'T0' && result.beforeRules > 0) continued++;
      }
    });
    expect(continued).toBeGreaterThan(20);
  });

  test('a link by a cutset list gives the cutsets of direct linking wherever it says so', () => {
    let compared = 0;
    forRandom(70, (random) => {
      const project = decorated(randomPlant(random, { count: 2, negations: 0 }), random, { rules: random.chance(0.7) });
      const settings = { success: random.pick(['logical', 'ignore']) };
      const table = new RuleTable(project);
      const paths = table.paths(project.initiatingEvents.IE);
      for (const result of solve(project, { settings, linking: random.pick(['cutsets', 'temporal']) }).results) {
        if (!result.sameCutsetsAsDirect || result.unsolved) continue;
        expectSame(result, table.ruled(pathsOf(result, paths), settings, 2.5));
        if (result.cutsetCount > 0) compared++;
      }
    });
    expect(compared).toBeGreaterThan(20);
  });

  test('importance is that of the function after the rules, and a certain member excludes the others', () => {
    let ofMembers = 0;
    forRandom(40, (random) => {
      const project = decorated(randomPlant(random, { count: 1 }), random, { rules: random.chance(0.6) });
      const table = new RuleTable(project);
      const paths = table.paths(project.initiatingEvents.IE);
      for (const result of solve(project, { importance: true }).results) {
        if (result.kind === 'gate' || !(result.value > 0)) continue;
        table.given = {};
        const { functions } = table.ruled(pathsOf(result, paths));
        for (const { id } of table.events) {
          const members = table.groups.find((each) => each.includes(id)) ?? [];
          const [low, high] = [{ [id]: 0 }, { ...Object.fromEntries(members.map((each) => [each, 0])), [id]: 1 }].map(
            (given) => {
              table.given = given;
              return 2.5 * table.probability(functions);
            },
          );
          const listed = result.importance.find(({ event }) => event === id);
          const { birnbaum = 0, raw = 1, fractionalContribution = 0 } = listed ?? {};
          expect(birnbaum).toBeCloseTo(high - low, 10);
          expect(raw * result.value).toBeCloseTo(high, 10);
          expect(fractionalContribution * result.value).toBeCloseTo(result.value - low, 10);
          if (listed && members.length > 0) ofMembers++;
        }
      }
    });
    expect(ofMembers).toBeGreaterThan(20);
  });

  test('past the memory budget or the time limit, and without an exact diagram, the bounds enclose the value', () => {
    const bounded = { memory: 0, search: 0, time: 0 };
    forRandom(100, (random) => {
      const project = decorated(randomPlant(random, { count: 1, negations: random.pick([0, 0.2]) }), random);
      const table = new RuleTable(project);
      const paths = table.paths(project.initiatingEvents.IE);
      const way = random.pick(['memory', 'memory', 'search', 'time']);
      const options = { memory: { maxNodes: random.int(15, 60) }, search: { stages: [{ exact: 0, search: 1 / 16 }] } }[
        way
      ];
      for (const result of solve(project, way === 'time' ? { timeLimit: 0 } : {}, options).results) {
        if (result.unsolved) continue;
        const { value } =
          result.kind === 'gate'
            ? table.ruled(gatePath(table, result.name))
            : table.ruled(pathsOf(result, paths), {}, 2.5);
        expect(result.lower ?? result.value).toBeLessThan(value + 1e-11);
        expect(result.upper ?? result.value).toBeGreaterThan(value - 1e-11);
        if (result.method === 'bounded' && result.beforeRules !== undefined) bounded[way]++;
      }
    });
    expect(Math.min(...Object.values(bounded))).toBeGreaterThan(10);
  });
});
