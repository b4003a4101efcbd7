import { produce } from 'immer';
import { expect, test } from 'vitest';
import { analyse } from '../src/engine/run/analyse';
import { lossesOf } from '../src/model/edits/losses';
import { sweepParameter } from '../src/risk/sweep';
import { build } from './support/build';

const ON_GATE = { type: 'result', target: 'G', value: 0.001 };
const TOTAL = { type: 'total', measure: 'M', threshold: 10, value: 0.001 };
const LINE = { type: 'line', measure: 'M', points: [{ at: 1, frequency: 0.1 }] };
const SIL = { ...ON_GATE, value: null, sil: { level: 2, demand: 'low' } };

test.each([
  [ON_GATE, SIL, 'the limit 0.001'],
  [ON_GATE, { ...TOTAL, value: null }, 'the limit 0.001'],
  [SIL, { ...TOTAL, value: null }, 'its SIL'],
  [TOTAL, { ...LINE, points: [] }, 'the threshold 10 and the frequency limit 0.001'],
  [LINE, { ...TOTAL, threshold: null, value: null }, 'its 1 point'],
  [{ ...ON_GATE, value: null }, SIL, undefined],
  [TOTAL, { ...TOTAL, type: 'each-sequence' }, undefined],
])('another kind of limit says what a criterion loses: %#', (limit, next, lost) => {
  const before = build({ events: { A: 0.1 }, gates: { G: 'or A' }, measures: { M: {} }, criteria: { C: { limit } } });
  const after = produce(before, (draft) => void (draft.criteria.C.limit = next));
  expect(lossesOf(before, after).sentences).toEqual(lost ? [`Criterion C will lose ${lost}.`] : []);
});

test.each([
  ['low', 'probability', [0.01]],
  ['low', 'frequency', []],
  ['high', 'probability', []],
  ['high', 'frequency', [8760e-6]],
])('SIL 2 in %s demand limits a sweep of a %s at %j', (demand, kind, expected) => {
  const project = build({
    parameters: { p: 0.001 },
    events: { A: kind === 'frequency' ? { type: 'frequency', frequency: '{p}' } : '{p}' },
    gates: { G: 'or A' },
    criteria: { C: { limit: { ...SIL, sil: { level: 2, demand } } } },
  });
  const sweep = { name: 'S', parameter: 'p', from: 0.001, to: 0.1, points: 2, scale: 'log', result: 'G' };
  const { limits, warnings } = sweepParameter(project, sweep, {}, analyse);
  expect(limits.map(({ points }) => points.map(({ value }) => value))).toEqual(expected.map((each) => [each, each]));
  expect(warnings.some((each) => each.includes('C is no limit here'))).toBe(expected.length === 0);
});

test('a limit that depends on the swept parameter has its own value at each point', () => {
  const project = build({
    parameters: { p: 0.001 },
    events: { A: '{p}' },
    gates: { G: 'or A' },
    criteria: { C: { limit: { ...ON_GATE, value: '0.125 + {p} / 2' } } },
  });
  const sweep = { name: 'S', parameter: 'p', from: 0.125, to: 0.5, points: 2, scale: 'linear', result: 'G' };
  const { limits, points } = sweepParameter(project, sweep, {}, analyse);
  expect(limits[0].points).toEqual([
    { at: 0.125, value: 0.1875 },
    { at: 0.5, value: 0.375 },
  ]);
  expect(points.map(({ figure }) => figure.status)).toEqual(['pass', 'fail']);
});
