import { describe, expect, test } from 'vitest';
import { RangeSums } from '../src/engine/measures/range-sums';
import { build, failsAt, failsWith, solve } from './support/build';
import {
  forRandom,
  randomLinkedPlant,
  randomLogic,
  randomPlant,
  randomSettings,
  randomTree,
} from './support/random-models';
import { TruthTable } from './support/truth-table';

const importanceOf = (result, event) => result.importance.find((each) => each.event === event);
const number = (value) => (value === 'Infinity' ? Infinity : value);

/** The same table with one event's probability changed. Unlike a 0 in the model, that leaves the event in the logic. */
function tableWith(project, event, probability) {
  const table = new TruthTable(project);
  table.events = table.events.map((each) => (each === event ? { ...each, reliability: { probability } } : each));
  table.project = {
    ...project,
    events: { ...project.events, ...Object.fromEntries(table.events.map((each) => [each.id, each])) },
  };
  return table;
}

/** The MCUB of some listed cutsets, from the results file alone. */
function mcubOf(file, cutsets, changed = {}) {
  const groups = new Map();
  for (const { initiatingEvent, branches, events } of cutsets) {
    const key = JSON.stringify([initiatingEvent, branches]);
    const frequency = file.initiatingEvents[initiatingEvent]?.frequency ?? 1;
    const group = groups.get(key) ?? { factor: branches.reduce((f, { fraction }) => f * fraction, frequency), rest: 1 };
    group.rest *= 1 - events.reduce((p, event) => p * (changed[event] ?? file.events[event].probability), 1);
    groups.set(key, group);
  }
  return [...groups.values()].reduce((sum, { factor, rest }) => sum + factor * (1 - rest), 0);
}

function expectMeasures(result, event, atZero, atOne) {
  const { value } = result;
  const found = importanceOf(result, event) ?? { birnbaum: 0, fractionalContribution: 0, raw: 1, rrw: 1 };
  expect(found.birnbaum).toBeCloseTo(atOne - atZero, 10);
  expect(found.fractionalContribution * value).toBeCloseTo(value - atZero, 10);
  expect(found.raw * value).toBeCloseTo(atOne, 10);
  expect(value / number(found.rrw)).toBeCloseTo(atZero, 10);
  expect(found.rrw === 'Infinity').toBe(atZero === 0);
}

function expectFussellVesely(file, result) {
  for (const { event, fussellVesely } of result.mcub > 0 ? result.importance : []) {
    const holding = result.cutsets.filter(({ events }) => events.includes(event));
    expect(fussellVesely * result.mcub).toBeCloseTo(mcubOf(file, holding), 10);
  }
}

const pathsOf = (paths, result) =>
  paths.filter((path) =>
    result.kind === 'sequence'
      ? path.tree === result.eventTree && path.name === result.name
      : path.consequences.includes(result.name),
  );

describe('against a truth table', () => {
  test('random fault trees', () => {
    let ranked = 0;
    forRandom(400, (random) => {
      const project = build(randomLogic(random, { negations: random.pick([0, 0.1, 0.3]) }));
      const file = solve(project, {
        importance: true,
        targets: Object.keys(project.gates),
        settings: randomSettings(random, ['exact']),
      });
      for (const result of file.results.filter(({ value }) => value > 0)) {
        for (const event of new TruthTable(project).events) {
          const [atZero, atOne] = [0, 1].map((given) => {
            const table = tableWith(project, event, given);
            return table.probability([{ parts: [{ failure: table.formula({ id: result.name }) }], choices: [] }]);
          });
          expectMeasures(result, event.name, atZero, atOne);
        }
        expectFussellVesely(file, result);
        ranked += result.importance.length;
      }
    });
    expect(ranked).toBeGreaterThan(2000);
  });

  test('random sequences and consequences, across direct and exact links', () => {
    let overlapping = 0;
    forRandom(200, (random) => {
      const project = randomPlant(random);
      const file = solve(project, { importance: true, linking: random.pick(['direct', 'exact']) });
      const table = new TruthTable(project);
      const paths = table.paths(project.initiatingEvents.IE);
      for (const result of file.results.filter(({ kind, value }) => kind !== 'gate' && value > 0)) {
        const own = pathsOf(paths, result);
        for (const event of table.events) {
          const [atZero, atOne] = [0, 1].map((given) => 2.5 * tableWith(project, event, given).probability(own));
          expectMeasures(result, event.name, atZero, atOne);
        }
        expectFussellVesely(file, result);
        const shares = new Map(
          own.flatMap(({ choices }) => choices).map((choice) => [choice.fork + choice.label, choice]),
        );
        const expected = [...shares.keys()].map(
          (key) =>
            (2.5 * table.probability(own.filter(({ choices }) => choices.some((c) => c.fork + c.label === key)))) /
            result.value,
        );
        expect(result.branchImportance.map(({ share }) => share)).toEqual(
          expected.toSorted((a, b) => b - a).map((share) => expect.closeTo(share, 10)),
        );
        if (result.kind === 'consequence' && new Set(own.map(({ tree }) => tree)).size > 1 && shares.size > 0)
          overlapping++;
      }
    });
    expect(overlapping).toBeGreaterThan(20);
  });

  test('an MCUB is ranked by its own cutsets, across list links too', () => {
    let ranked = 0;
    forRandom(250, (random) => {
      const project = randomLinkedPlant(random, { mode: 'any' });
      const file = solve(project, { importance: true, case: 'MAIN' });
      for (const result of file.results.filter(({ method, value }) => method === 'mcub' && value > 0)) {
        for (const event of Object.keys(file.events)) {
          const [atZero, atOne] = [0, 1].map((given) => mcubOf(file, result.cutsets, { [event]: given }));
          expectMeasures(result, event, atZero, atOne);
        }
        expectFussellVesely(file, result);
        ranked += result.importance.length;
      }
    });
    expect(ranked).toBeGreaterThan(500);
  });

  test('a success module moves with its events', () => {
    let compared = 0;
    forRandom(100, (random) => {
      const logic = randomLogic(random);
      const names = [...Object.keys(logic.events), ...Object.keys(logic.gates)];
      const project = build({ ...logic, trees: { T: randomTree(random, names, ['X'], { sound: true }) } });
      const settings = { success: 'quantitative' };
      const table = new TruthTable(project);
      const paths = table.paths(project.initiatingEvents.IE);
      for (const result of solve(project, { importance: true, settings }).results) {
        if (result.kind !== 'sequence' || result.value === 0) continue;
        for (const event of table.events) {
          const [atZero, atOne] = [0, 1].map(
            (given) => tableWith(project, event, given).result(pathsOf(paths, result), settings).value,
          );
          expectMeasures(result, event.name, atZero, atOne);
          if (atOne < atZero) compared++;
        }
      }
    });
    expect(compared).toBeGreaterThan(50);
  });
});

describe('by hand', () => {
  const ranked = (model, request = {}) => solve(build(model), { importance: true, ...request });

  test('in A·(B + C), the risk reduction worth of A is infinite, in the export too', () => {
    const top = ranked({ events: { A: 0.1, B: 0.2, C: 0.3 }, gates: { TOP: 'and A G', G: 'or B C' } }).find('TOP');
    expect(top.importance.map(({ event }) => event)).toEqual(['A', 'C', 'B']);
    expect(top.importance[0]).toEqual({
      event: 'A',
      birnbaum: expect.closeTo(0.44, 14),
      fractionalContribution: 1,
      fussellVesely: expect.closeTo(1, 12),
      raw: expect.closeTo(10, 12),
      rrw: 'Infinity',
    });
    expect(importanceOf(top, 'B').rrw).toBeNear(0.044 / 0.03);
    expect(importanceOf(top, 'B').fussellVesely).toBeNear(0.02 / (1 - 0.98 * 0.97));
  });

  test('a tree of one event, and one with an order limit of 1, are listed', () => {
    expect(ranked({ events: { A: 0.25 }, gates: { TOP: 'or A' } }).find('TOP').importance).toMatchObject([
      { event: 'A', birnbaum: 1, raw: 4 },
    ]);
    const limited = ranked(
      { events: { A: 0.1, B: 0.2, C: 0.3 }, gates: { TOP: 'or A G', G: 'and B C' } },
      { settings: { maxOrder: 1 } },
    ).find('TOP');
    expect(limited.importance.map(({ event, fussellVesely }) => [event, Math.round(fussellVesely)])).toEqual([
      ['A', 1],
      ['B', 0],
      ['C', 0],
    ]);
    expect(importanceOf(limited, 'B').birnbaum).toBeNear(0.27);
  });

  test('an event of probability 0 is not ranked', () => {
    expect(ranked({ events: { A: 0.1, Z: 0 }, gates: { TOP: 'or A Z' } }).find('TOP').importance).toMatchObject([
      { event: 'A' },
    ]);
  });

  test.each(['exact', 'logical'])('a risk reduction worth of 1e17 keeps its digits under %s', (success) => {
    const events = { A: 0.01, B: 1e-10, C: 1e-9 };
    const top = ranked({ events, gates: { TOP: 'or A G', G: 'and B C' } }, { settings: { success } }).find('TOP');
    expect(importanceOf(top, 'A').rrw).toBeNear(1e17);
  });

  test('a consequence adds its initiating events', () => {
    const end = ranked({
      events: { A: 0.1, B: 0.2 },
      trees: {
        T: { headings: { H: failsWith('A') }, paths: ['H', { success: '', failure: 'END' }] },
        U: { headings: { H: failsWith('B') }, paths: ['H', { success: '', failure: 'END' }] },
      },
      initiators: { I: { eventTree: 'T', frequency: 2 }, J: { eventTree: 'U', frequency: 3 } },
    }).find('END');
    expect(importanceOf(end, 'A').fractionalContribution).toBeNear(0.2 / 0.8);
    expect(importanceOf(end, 'A').raw).toBeNear(2.6 / 0.8);
    expect(importanceOf(end, 'B').birnbaum).toBeNear(3);
  });

  test('an event behind a P() is ranked through the fraction', () => {
    const end = ranked({
      events: { A: 0.1, B: 0.2 },
      gates: { G: 'or A B' },
      trees: { T: { headings: { H: failsAt('0.5 * P({G})') }, paths: ['H', { success: '', failure: 'END' }] } },
    }).find('END');
    expect(importanceOf(end, 'A').birnbaum).toBeNear(0.4);
    expect(importanceOf(end, 'A').rrw).toBeNear(0.14 / 0.1);
    expect(end.branchImportance).toMatchObject([{ heading: 'H', state: 'failure', share: 1 }]);
  });

  test('a result that has only bounds and no cutset has none, and says so', () => {
    const events = Object.fromEntries(Array.from({ length: 40 }, (_, i) => [`E${i}`, 0.1]));
    const project = build({ events, gates: { TOP: `at-least:20 ${Object.keys(events).join(' ')}` } });
    const file = solve(project, { importance: true }, { maxNodes: 100, top: 0 });
    expect(file.find('TOP')).toMatchObject({ method: 'bounded' });
    expect(file.find('TOP').importance).toBeUndefined();
    expect(file.codes).toContain('not-applied');
  });
});

test('sums over ranges equal those made one position at a time', () => {
  forRandom(200, ({ int, times }) => {
    const size = int(1, 70);
    const [sums, plain] = [new RangeSums(size), new Float64Array(size)];
    times(0, 20, () => {
      const [first, amount] = [int(0, size - 1), int(1, 99)];
      const last = int(first, size - 1);
      sums.add(first, last, amount);
      for (let at = first; at <= last; at++) plain[at] += amount;
    });
    expect(sums.totals()).toEqual(plain);
  });
});
