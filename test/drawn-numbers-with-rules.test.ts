import { produce } from 'immer';
import { expect, test } from 'vitest';
import { legendOf } from '../src/drawing/fault-tree/layout';
import { analyse } from '../src/engine/run/analyse';
import { gateNumber } from '../src/formats/labels/time';
import { withRuleFile } from '../src/formats/saphire-rules/read';
import { build, failsWith, solve } from './support/build';

const withoutB = (model) =>
  produce(build(model), (draft) => {
    const arms = [{ when: { type: 'event', id: 'B' }, actions: [{ type: 'remove-cutset' }] }];
    draft.cutsetRules.R = { id: 'R', name: 'R', order: 1, arms };
  });

function solved(project) {
  const run = analyse(project, { faultTreeTops: true });
  const rowOf = (id) => run.results.find(({ target }) => target === id);
  return { run, result: (id) => rowOf(id).value, drawn: (id) => gateNumber(run, id, rowOf(id)).value };
}

const AVERAGED = {
  events: { A: { type: 'mission', rate: 1e-4 }, B: 0.5 },
  gates: { TOP: 'or INNER', INNER: 'or A B' },
  settings: { time: 'average', missionTime: 10_000 },
};
// Over λT = 1, the average of 1 − exp(−λt) is 1/e.
const [after, before] = [1 / Math.E, 0.5 + 0.5 / Math.E].map((value) => expect.toBeNear(value, 1e-6));

test('the time averages on a fault tree are before the cutset rules, as its legend says', () => {
  const project = withoutB(AVERAGED);
  const { result, drawn } = solved(project);
  expect([result('TOP'), drawn('TOP'), drawn('INNER')]).toEqual([after, before, before]);
  expect(legendOf({ project, basis: 'average' })).toContain('Numbers are before the cutset rules');
});

test('the time averages on the branches of an event tree are before the cutset rules', () => {
  const { run } = solved(withoutB({ ...AVERAGED, trees: { T: { headings: { H: failsWith('INNER') } } } }));
  expect(run.branchProbabilities.get('IE').get('T-b2')).toEqual(before);
});

test('a frequency on a fault tree is before the cutset rules', () => {
  const events = { F: { type: 'frequency', frequency: 2 }, A: 0.1, B: 0.5 };
  const { result, drawn } = solved(withoutB({ events, gates: { TOP: 'and F INNER', INNER: 'or A B' } }));
  expect([result('TOP'), drawn('TOP')]).toEqual([expect.toBeNear(0.2), expect.toBeNear(1.1)]);
});

test('a time average passes over a path with process flags whose cutsets are all under the cutoff', () => {
  const pump = ['H2', { success: '', failure: 'CD' }];
  const model = build({
    events: { A: 1e-6, B: 0.01, C: 0.5, D: 0.01 },
    gates: { FIRST: 'or D', POWER: 'or A', PUMP: 'or B C' },
    trees: {
      T: {
        headings: { H0: failsWith('FIRST'), H1: failsWith('POWER'), H2: failsWith('PUMP') },
        paths: ['H0', { success: ['H1', { success: pump, failure: 'CD' }], failure: '' }],
      },
    },
  });
  const flagged = produce(model, ({ gates }) => {
    gates.FIRST.processFlag = gates.POWER.processFlag = 'I';
  });
  const { project } = withRuleFile(flagged, { name: 'a.FAY', text: 'if B then DeleteRoot; endif' });
  const settings = { success: 'logical', cutoff: 1e-4, time: 'average' };
  // The rule deletes B and the cutoff drops A. That leaves C, after the successes of FIRST and POWER.
  expect(solve(project, { settings }).find('CD').value).toBeCloseTo(0.5 * 0.99 * (1 - 1e-6), 12);
});
