import { describe, expect, test } from 'vitest';
import { writeCafta } from '../src/formats/cafta/write';
import { build, failsAt, failsWith, solve } from './support/build';
import { named } from './support/fixtures';
import { read } from './support/other-tools';

const frequency = (perYear) => ({ type: 'frequency', frequency: perYear });
const oneHeading = (gate, end) => ({ headings: { H: failsWith(gate) }, paths: ['H', { success: '', failure: end }] });
const PIPES = {
  events: { A: null, B: null, D: 0.5 },
  gates: { ONE: 'and A D', ANY: 'or A B' },
  groups: { G: { type: 'beta-factor', members: ['A', 'B'], reliability: frequency(2), factors: [0.1] } },
};

describe('a failure frequency that is written for CAFTA', () => {
  const PUMP = { type: 'repairable', rate: 1e-4, repairRate: 1 / 24, longRun: true };
  const [q, w] = [0.0024 / 1.0024, 0.876 / 1.0024];
  const events = { PA: PUMP, PB: PUMP, HEADER: frequency(1e-3), D: 0.1 };
  const gates = { PUMPS: 'and PA PB', LOSS: 'or PUMPS HEADER', BACKUP: 'or D', SHARED: 'or PB D' };
  const readBack = (model, name) => {
    const project = read({ 'out.ftp': writeCafta(build(model)).text });
    return solve(project, { targets: [named(project.gates, name).id] }).find(name);
  };
  const perYear = (value) => ({ unit: 'per-year', value: expect.toBeNear(value) });
  const header = 1e-3 * (1 - q * q);

  test.each([
    ['PUMPS', 'BACKUP', 2 * w * q * 0.1],
    ['PUMPS', 'SHARED', 2 * w * q],
    ['LOSS', 'SHARED', 2 * w * q + 1e-3 * (q * (1 - q) + (1 - q) * 0.1)],
    ['LOSS', 'HEADER', header],
  ])('starts a sequence: %s, and then %s', (frequencyOf, failed, value) => {
    const model = { events, gates, trees: { T: oneHeading(failed, '') }, initiators: { IE: { frequencyOf } } };
    expect(readBack(model, 'IE-2')).toMatchObject(perYear(value));
    expect(writeCafta(build(model)).notes).toContainEqual(expect.stringMatching(/can start.*PA and PB/));
  });

  test('follows boundary conditions and split fractions', () => {
    const model = {
      events: { ...events, PC: 0.02 },
      gates,
      boundarySets: { SPARE: { PA: 'PC' } },
      trees: { T: { headings: { H: failsAt(0.3) } } },
      initiators: { IE: { frequencyOf: 'PUMPS', boundarySet: 'SPARE' } },
    };
    expect(readBack(model, 'IE-2')).toMatchObject(perYear(w * 0.02 * 0.3));
  });

  test('is the value of a gate over both rates and frequencies', () => {
    expect(readBack({ events, gates }, 'LOSS')).toMatchObject(perYear(2 * w * q + header));
  });

  test('is no factor of a sequence that something else starts', () => {
    const model = { events, gates, trees: { T: oneHeading('LOSS', '') }, initiators: { IE: { frequency: 2 } } };
    expect(readBack(model, 'IE-2')).toMatchObject(perYear(2 * q * q));
  });

  test("takes the place of the initiating event's own frequency", () => {
    const trees = { T: oneHeading('BACKUP', '') };
    const model = { events, gates, trees, initiators: { IE: { frequency: 5, frequencyOf: 'PUMPS' } } };
    expect(readBack(model, 'IE-2')).toMatchObject(perYear(2 * w * q * 0.1));
  });

  test('is 0 per year if nothing can start it, and is refused if the gate has failed already', () => {
    const model = (gate) => ({
      events: { ...events, ON: true },
      gates: { START: gate, BACKUP: 'or D' },
      trees: { T: oneHeading('BACKUP', '') },
      initiators: { IE: { frequencyOf: 'START' } },
    });
    expect(readBack(model('or D'), 'IE-2')).toMatchObject({ unit: 'per-year', value: 0 });
    expect(() => writeCafta(build(model('or PA ON')))).toThrow('always true');
  });

  test('stays as drawn where each cutset has one frequency event', () => {
    const { text } = writeCafta(build({ events, gates: { TOP: 'and HEADER PA' } }));
    expect(text).toContain('TOP * HEADER PA');
    expect(text).not.toContain('_FREQ');
  });

  test('is shared out among the events of a common cause group', () => {
    expect(readBack(PIPES, 'ANY')).toMatchObject(perYear(1.8 + 1.8 + 0.2));
  });
});
