import { produce } from 'immer';
import { describe, expect, test } from 'vitest';
import { sample } from '../src/engine/measures/sampling-run';
import { analyse } from '../src/engine/run/analyse';
import { diagnose } from '../src/model/checks/diagnose';
import { build, failsWith, solve } from './support/build';
import { withModelOptions } from '../src/model/edits/run-options';

const digits = (value) => Number(value.toPrecision(7));
const frequency = (perYear) => ({ type: 'frequency', frequency: perYear });
const PUMP = { type: 'repairable', rate: 1e-4, repairRate: 1 / 24, longRun: true };
const [q, w] = [0.0024 / 1.0024, 0.876 / 1.0024];
const events = { PA: PUMP, PB: PUMP, HEADER: frequency(1e-3), D: 0.1 };
const gates = { PUMPS: 'and PA PB', LOSS: 'or PUMPS HEADER', BACKUP: 'or PB D' };
const trees = { T: { headings: { H: failsWith('BACKUP') }, paths: ['H', { success: 'OK', failure: 'BAD' }] } };
const plant = build({ events, gates, trees, initiators: { IE: { frequencyOf: 'LOSS' } } });
const gate = (project, name, more = {}) =>
  solve(project, { targets: [name], settings: { failureFrequency: true }, ...more }).find(name);
const messages = (project) => diagnose(project).map(({ severity, message }) => `${severity} ${message}`);

describe('two pumps and a header', () => {
  test('the failure frequency of the pumps, and with one as an enabler', () => {
    expect(gate(plant, 'PUMPS')).toMatchObject({ unit: 'probability' });
    expect(digits(gate(plant, 'PUMPS').failureFrequency)).toBe(4.184689e-3);
    const enabled = produce(plant, (draft) => void (draft.events.PB.enabler = true));
    expect(digits(gate(enabled, 'PUMPS').failureFrequency)).toBe(2.092345e-3);
  });

  test('a gate over a frequency event has its failure frequency as its value', () => {
    const { value, unit, failureFrequency, cutsets } = gate(plant, 'LOSS');
    expect([digits(value), unit, failureFrequency]).toEqual([5.184684e-3, 'per-year', value]);
    expect(cutsets.map((each) => `${each.events} by ${each.startedBy.event}`).toSorted()).toEqual([
      'HEADER by HEADER',
      'PA,PB by PA',
      'PA,PB by PB',
    ]);
    expect(cutsets[0].value).toBeNear(w * q);
    expect(gate(plant, 'LOSS', { settings: { maxOrder: 1 } }).cutsetCount).toBe(1);
  });

  test('an initiating event from that gate counts the shared pump once', () => {
    const { find, initiatingEvents, events: listed, codes } = solve(plant);
    expect([1, 2, 'BAD'].map((name) => digits(find(name).value))).toEqual([8.978452e-4, 4.286838e-3, 4.286838e-3]);
    expect([find(2).unit, digits(initiatingEvents.IE.frequency), codes]).toEqual(['per-year', 5.184684e-3, []]);
    for (const { events: names, startedBy, value } of find('BAD').cutsets) {
      const others = names.filter((name) => name !== startedBy.event);
      expect(value).toBeNear(others.reduce((product, name) => product * listed[name].probability, startedBy.frequency));
    }
    const { results, branchProbabilities } = analyse(plant);
    expect(results[1].conditional).toBeNear(4.286838 / 5.184684, 1e-6);
    expect(branchProbabilities.get('IE').get('T-b2')).toBeNear(results[1].conditional);
  });

  test.each(['logical', 'quantitative', 'ignore'])(
    'under the %s treatment, only a critical event starts a cutset',
    (success) => {
      expect(solve(plant, { settings: { success } }).find(2).value).toBeNear(2 * w * q + 1e-3 * (1 - (1 - q) * 0.9));
    },
  );

  test('importance counts what an event starts', () => {
    const { importance, value } = gate(plant, 'LOSS', { importance: true });
    const [header, pump] = ['HEADER', 'PA'].map((name) => importance.find(({ event }) => event === name));
    expect(header.birnbaum).toBeNear(1 - q * q);
    expect(header.rrw).toBeNear(value / (2 * w * q));
    expect(pump.rrw).toBeNear(value / 1e-3);
    expect(pump.raw).toBeNear((w + 1e-3 * (1 - q)) / value);
    expect(pump.fussellVesely).toBeNear((2 * w * q) / (2 * w * q + 1e-3), 1e-9);
  });

  test('with one pump out of service the other starts it, and with both there is no frequency', () => {
    const without = (...names) => solve(withModelOptions(plant, { set: names.map((name) => [name, true]) }).project);
    expect(without('PA').find('BAD').value).toBeNear(w + 1e-3 * (1 - q) * 0.1);
    expect(without('PA', 'PB').find('BAD')).toMatchObject({
      value: null,
      unsolved: expect.stringContaining('has failed already'),
    });
  });

  test.each(['direct', 'exact', 'cutsets', 'temporal'])('the starting event stays failed across a %s link', (mode) => {
    const linked = build({
      events,
      gates,
      trees: {
        T: { paths: 'ON' },
        NEXT: { headings: { H: failsWith('PB') }, paths: ['H', { success: 'OK', failure: 'BAD' }] },
      },
      initiators: { IE: { frequencyOf: 'PUMPS' }, LINK: { eventTree: 'NEXT', links: [{ input: 'ON', mode }] } },
    });
    for (const time of ['mean', 'average'])
      expect(solve(linked, { settings: { time } }).find('BAD').value).toBeNear(2 * w * q);
  });

  test('a frequency is sampled', async () => {
    const project = produce(build({ events: { F: frequency(3), D: 0.1 }, gates: { G: 'and F D' } }), (draft) => {
      draft.events.F.uncertainty = { type: 'uniform', min: 2, max: 4 };
    });
    const sampling = { samples: 1000, seed: 1, method: 'latin-hypercube' };
    const [{ uncertainty }] = (await sample(project, analyse(project, { sampling }))).results;
    expect(uncertainty.p95).toBeNear(0.39, 1e-3);
  });
});

describe('a problem is given for', () => {
  const two = { F: frequency(1), G: frequency(2), D: 0.1 };

  test('a gate that needs two frequency events at once', () => {
    const project = build({ events: two, gates: { EITHER: 'or F D', ONE: 'and F D', TOP: 'and ONE G' } });
    expect(messages(project)).toContainEqual(
      expect.stringMatching(/^error Gate TOP: it needs two frequency events at once/),
    );
    expect(solve(project).find('TOP').value).toBeNull();
    const inner = build({ events: two, gates: { BOTH: 'and F G', ONE: 'and F D', TOP: 'or BOTH ONE' } });
    expect(messages(inner)).toEqual([expect.stringMatching(/^warning Gate BOTH: it needs two/)]);
    expect(solve(inner).find('TOP').value).toBeNear(0.1);
  });

  test('no gate that needs one frequency event twice', () => {
    expect(messages(build({ events: two, gates: { ANY: 'or F G', TOP: 'and F ANY D' } }))).toEqual([]);
  });

  test.each([
    [{ events: { F: frequency(-1) }, gates: { G: 'or F' } }, 'Event F: its frequency, -1, is below 0'],
    [{ events: { F: frequency(1), D: 0.1 }, gates: { G: 'or F D' } }, 'add nothing to its failure frequency'],
    [
      { events, gates, trees, initiators: { IE: { frequencyOf: 'LOSS', frequency: 2 } } },
      'its own frequency is not used',
    ],
    [
      { events: { ...events, PB: 0.1 }, gates, trees, initiators: { IE: { frequencyOf: 'BACKUP' } } },
      'its frequency is 0',
    ],
    [{ events, gates: { ...gates, BACKUP: 'or LOSS D' }, trees }, 'Event HEADER: it never happens in an event tree'],
  ])('a model with %#', (model, message) => {
    expect(messages(build(model))).toContainEqual(expect.stringContaining(message));
  });
});
