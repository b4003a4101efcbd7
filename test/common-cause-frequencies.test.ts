import { expect, test } from 'vitest';
import { withModelOptions } from '../src/model/edits/run-options';
import { Values } from '../src/model/numbers/values';
import { build, solve } from './support/build';

const frequency = (perYear) => ({ type: 'frequency', frequency: perYear });
const PIPES = {
  events: { A: null, B: null, D: 0.5 },
  gates: { ONE: 'and A D', ANY: 'or A B' },
  groups: { G: { type: 'beta-factor', members: ['A', 'B'], reliability: frequency(2), factors: [0.1] } },
};

test("a member of a group of frequency events has the group's frequency", () => {
  const project = build(PIPES);
  const values = new Values(project);
  expect([values.intensity(project.events.A), values.failureFrequency(project.events.A)]).toEqual([2, 2]);
});

test('a gate stays a frequency when the only member of a group under it is set false', () => {
  const { find } = solve(withModelOptions(build(PIPES), { set: [['A', false]] }).project);
  expect([find('ONE'), find('ANY')]).toMatchObject([
    { unit: 'per-year', value: 0 },
    { unit: 'per-year', value: expect.toBeNear(2) },
  ]);
});
