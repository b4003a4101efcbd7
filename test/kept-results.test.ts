import { expect, test } from 'vitest';
import { isSameModel } from '../src/worker/same-model';
import { sizeOf } from '../src/worker/size-of';
import { build } from './support/build';

const MODEL = { events: { A: 0.1, B: 0.2 }, gates: { TOP: 'or A B' } };

test('kept results are current for a model that differs only in its words', () => {
  const opened = structuredClone(build(MODEL));
  opened.name = 'Renamed';
  opened.events.A.note = 'From the handbook';
  expect(isSameModel(build(MODEL), opened)).toBe(true);
});

test.each([
  ['a number', { events: { A: 0.1, B: 0.3 } }],
  ['a gate', { gates: { TOP: 'and A B' } }],
  ['a setting', { settings: { cutoff: 1e-3 } }],
  ['which gates it has', { gates: { TOP: 'or A B', BOTH: 'and A B' } }],
])('kept results are not current for a model that differs in %s', (_, change) => {
  const [one, other] = [build(MODEL), build({ ...MODEL, ...change })];
  expect([isSameModel(one, other), isSameModel(other, one)]).toEqual([false, false]);
});

test('the size of results counts a shared diagram once, and the whole buffer behind a view', () => {
  const diagram = new Int32Array(250_000);
  const megabytes = (data) => Math.round(sizeOf(data) / 1e6);
  expect(megabytes({ groups: [{ diagram }, { diagram }] })).toBe(1);
  expect(
    megabytes(
      new Map([
        ['one', diagram.subarray(0, 3)],
        ['other', diagram.slice()],
      ]),
    ),
  ).toBe(2);
});
