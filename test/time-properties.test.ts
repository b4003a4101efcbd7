// Averages and failure frequencies of random small plants, against a plain integration of their truth tables.
import { produce } from 'immer';
import { expect, test } from 'vitest';
import { analyse } from '../src/engine/run/analyse';
import { periodicTest } from '../src/model/expression/periodic-test';
import { forRandom, randomPlant } from './support/random-models';
import { holds, TruthTable } from './support/truth-table';

const END = 300;
/** Every test falls on a multiple of this. */
const STEP = 25;
const GAUSS = [0.1834346424956498, 0.525532409916329, 0.7966664774136267, 0.9602898564975363].flatMap((x, index) =>
  [-x, x].map((at) => [
    (1 + at) / 2,
    [0.362683783378362, 0.3137066458778873, 0.2223810344533745, 0.1012285362903763][index] / 2,
  ]),
);
const POINTS = Array.from({ length: END / STEP }, (_, piece) =>
  GAUSS.map(([at, weight]) => [(piece + at) * STEP, (weight * STEP) / END]),
).flat();

function randomModel({ pick, chance }, frequencies) {
  const rate = pick([1e-5, 7e-4, 6e-3]);
  const maybe = (fields) => (chance(0.4) ? fields : {});
  const tested = () => ({
    type: 'tested',
    rate,
    interval: pick([50, 75, 200]),
    firstTest: pick([0, 25, 100]),
    ...maybe({ coverage: pick([0, 0.8]) }),
    ...maybe({ repairTime: pick([4, 60]), ...maybe({ detectedRate: 2e-3 }) }),
  });
  return pick([
    tested,
    tested,
    () => ({ type: 'mission', rate, ...maybe({ probability: 0.05 }), ...maybe({ time: 24 }) }),
    () => ({ type: 'repairable', rate, repairRate: 0.04, ...maybe({ longRun: true }) }),
    () => ({ type: 'fixed', probability: pick([0.013, 0.37]) }),
    ...(frequencies ? [() => ({ type: 'frequency', frequency: pick([0.02, 3]) })] : []),
  ])();
}

function probabilityAt(model, time) {
  const {
    type,
    rate,
    probability = 0,
    repairRate,
    interval,
    firstTest,
    coverage = 1,
    repairTime,
    detectedRate = 0,
  } = model;
  if (type === 'fixed' || type === 'frequency') return probability;
  if (type === 'mission') return 1 - (1 - probability) * Math.exp(-rate * (model.time ?? time));
  if (type === 'repairable')
    return (rate / (rate + repairRate)) * (model.longRun ? 1 : 1 - Math.exp(-(rate + repairRate) * time));
  const found = periodicTest(coverage * rate, ...(repairTime ? [1 / repairTime] : []), interval, firstTest, time);
  return 1 - ((1 - found) * Math.exp(-(1 - coverage) * rate * time)) / (1 + detectedRate * (repairTime ?? 0));
}

/** Under `mean`, a tested event has its own average, and any other its probability at the end. */
function meanOf(model) {
  return model.type === 'tested'
    ? POINTS.reduce((sum, [time, weight]) => sum + weight * probabilityAt(model, time), 0)
    : probabilityAt(model, END);
}

function randomTimedPlant(random, frequencies) {
  const { chance, pick } = random;
  return produce(randomPlant(random, { count: random.int(1, 2) }), (draft) => {
    draft.settings.missionTime = END;
    for (const event of Object.values(draft.events).filter(({ type }) => type === 'basic')) {
      event.reliability = randomModel(random, frequencies);
      if (frequencies && event.reliability.rate && chance(0.2)) event.enabler = true;
    }
    if (chance(0.5)) {
      const { reliability } = draft.events.A;
      draft.commonCauseGroups.CCF = {
        id: 'CCF',
        name: 'CCF',
        type: 'beta-factor',
        members: ['A', 'B'],
        reliability,
        factors: [0.2],
      };
      draft.events.B.reliability = reliability;
    }
    if (!frequencies) return;
    delete draft.initiatingEvents.IE.frequency;
    draft.initiatingEvents.IE.frequencyOf = pick(Object.keys(draft.gates));
  });
}

/** The truth table of a plant, with the group written out as events that each have a share of their model. */
class TimedTable extends TruthTable {
  constructor(project) {
    const leaf = (id, model, share, enabler) => ({
      id,
      model,
      share,
      enabler,
      type: 'basic',
      reliability: { probability: 0.5 },
    });
    const events = Object.fromEntries(
      Object.values(project.events).map((each) => [
        each.id,
        each.type === 'house' ? each : leaf(each.id, each.reliability, 1, each.enabler),
      ]),
    );
    const gates = { ...project.gates };
    if (project.commonCauseGroups.CCF) {
      events.both = leaf('both', events.A.model, 0.2, events.A.enabler && events.B.enabler);
      for (const id of ['A', 'B']) {
        events[`only${id}`] = { ...events[id], id: `only${id}`, share: 0.8 };
        gates[id] = { type: 'or', inputs: [{ id: `only${id}` }, { id: 'both' }] };
        delete events[id];
      }
    }
    super({ ...project, events, gates });
  }

  /** Makes `probability` give its value in each row. */
  expected(value) {
    return this.rows.map((failed) => Number(value(failed)));
  }

  /** The weight of each row: its probability, or with a gate, how often a failure leads into it that makes the gate true. */
  weights(time, gate?) {
    const points = time === 'average' ? POINTS : [[undefined, 1]];
    const truths = gate === undefined ? [] : this.rows.map((failed) => holds(gate, failed));
    const weights = this.rows.map(() => 0);
    for (const [at, weight] of points) {
      const whole = this.events.map(({ model }) => (at === undefined ? meanOf(model) : probabilityAt(model, at)));
      const chances = this.events.map(({ share }, index) => share * whole[index]);
      const rates = this.events.map(
        ({ model: { frequency, rate = 0, detectedRate = 0 }, share, enabler }, index) =>
          (share * (frequency ?? (enabler ? 0 : 8760 * (rate + detectedRate))) * (1 - whole[index])) /
          (1 - chances[index]),
      );
      for (const row of this.rows) {
        const chance = chances.reduce(
          (product, each, index) => product * (row & (1 << index) ? each : 1 - each),
          weight,
        );
        if (gate === undefined) weights[row] += chance;
        else if (!truths[row])
          rates.forEach(
            (rate, index) => (weights[row | (1 << index)] += truths[row | (1 << index)] ? chance * rate : 0),
          );
      }
    }
    return weights;
  }
}

const dot = (a, b) => a.reduce((sum, each, index) => sum + each * b[index], 0);

/** Compares every result, and returns how many of them are above 0. */
function compare(project, time, linking) {
  const targets = [...Object.keys(project.gates), ...Object.keys(project.eventTrees), 'X', 'Y'];
  const { results } = analyse(project, { targets, linking, settings: { time, failureFrequency: true } });
  const table = new TimedTable(project);
  const initiator = project.initiatingEvents.IE;
  const plain = table.weights(time);
  const start =
    initiator.frequencyOf && table.formula({ id: initiator.frequencyOf }, table.within({}, initiator.boundarySet));
  const entering = initiator.frequencyOf ? table.weights(time, start) : plain.map((each) => each * initiator.frequency);
  const paths = table.paths(initiator);
  const pairs = results
    .filter(({ unsolved = '' }) => !/two frequency events|has failed already/.test(unsolved))
    .flatMap((result) => {
      const { kind, name, value, unit } = result;
      if (kind !== 'gate') {
        const own = paths.filter((path) =>
          kind === 'sequence'
            ? path.name === name && path.tree === result.eventTree.name
            : path.consequences.includes(name),
        );
        return [[value, dot(entering, table.probability(own))]];
      }
      const gate = table.formula({ id: name });
      const frequency = table.weights(time, gate).reduce((a, b) => a + b);
      const probability = dot(
        plain,
        table.expected((failed) => holds(gate, failed)),
      );
      return [
        [result.failureFrequency, frequency],
        [value, unit === 'per-year' ? frequency : probability],
      ];
    });
  expect(pairs.filter(([actual, expected]) => !(Math.abs(actual - expected) <= 1e-6 * expected + 1e-16))).toEqual([]);
  return pairs.filter(([, expected]) => expected > 0).length;
}

test.each([
  ['time averages', 'average', false, 30],
  ['failure frequencies', 'mean', true, 80],
  ['time averages of failure frequencies', 'average', true, 30],
])('%s agree with the truth table, with common causes, links and boundary conditions', (_, time, frequencies, runs) => {
  let compared = 0;
  forRandom(
    runs,
    (random) => (compared += compare(randomTimedPlant(random, frequencies), time, random.pick(['direct', 'exact']))),
  );
  expect(compared).toBeGreaterThan(5 * runs);
});
