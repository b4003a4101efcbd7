// An accident enters each value, total and curve once. Where that cannot be decided, there is no total.
import { produce } from 'immer';
import { describe, expect, test } from 'vitest';
import { analyse } from '../src/engine/run/analyse';
import { writeResults } from '../src/formats/results/write';
import { compare } from '../src/worker/comparison';
import { build, cutsetsOf, failsAt, failsWith, ref, solve } from './support/build';
import { branchpoint } from './support/command-line';
import { pitfallModel } from './support/fixtures';

const MODES = ['direct', 'exact', 'cutsets', 'temporal'];
const lives = (value, ...consequences) => ({ onward: '', sequence: { consequences, measures: { lives: value } } });
const fork = (heading, success, failure) => ({ headings: { H: heading }, paths: ['H', { success, failure }] });
const from = (eventTree, input, more = {}) => ({ eventTree, links: [{ input, mode: 'exact' }], ...more });

describe('a sequence with two consequences that both feed one tree', () => {
  const project = pitfallModel('two-inputs-doubled.json');

  test.each(MODES)('enters it once under %s linking', (linking) => {
    const file = solve(project, { linking, settings: { success: 'quantitative' } });
    expect(file.find('RELEASE').value).toBeNear(0.99 * 0.02 * 0.1);
    expect(cutsetsOf(file.find('RELEASE'))).toEqual(['BC']);
    expect(file.risk[0].value).toBeNear(1.98e-3);
  });

  test.each(MODES)('enters it once where one link is exact and the other %s', (mode) => {
    const mixed = produce(project, (draft) => void (draft.initiatingEvents.NEXT.links[1].mode = mode));
    expect(solve(mixed, { settings: { success: 'quantitative' } }).find('RELEASE').value).toBeNear(1.98e-3);
  });
});

describe('a sequence that enters a tree by two initiating events with different conditions', () => {
  const project = pitfallModel('two-entries.json');

  test.each(['direct', 'exact'])('gives their union under %s linking', (linking) => {
    expect(solve(project, { linking }).find('RELEASE')).toMatchObject({
      value: expect.toBeNear(0.01),
      method: 'exact',
    });
  });

  test.each([{ linking: 'cutsets' }, { settings: { success: 'logical' } }, { settings: { success: 'quantitative' } }])(
    'gives no MCUB with %j, and says why',
    (request) => {
      const file = solve(project, request);
      expect(file.find('RELEASE')).toMatchObject({ value: null, mcub: null, byInitiatingEvent: { TRIP: null } });
      expect(file.warnings).toContainEqual({
        code: 'counted-twice',
        result: 'RELEASE',
        message: expect.stringContaining('sequence 2 of L1 enters L2 by both FROM-CD and FROM-FIRE'),
      });
      expect([file.errors, file.find('CD').value]).toEqual([undefined, expect.toBeNear(0.01)]);
    },
  );

  test('gives no risk, since its sequences overlap', () => {
    const measured = produce(project, (draft) => {
      draft.measures.lives = { id: 'lives', name: 'lives', worse: 'more' };
      draft.consequences.RELEASE.measures = { lives: 1 };
    });
    expect(solve(measured).risk[0]).toMatchObject({
      value: null,
      curve: [],
      unsolved: expect.stringContaining('twice'),
    });
  });
});

test('a consequence that an accident has in two trees is a union, and never a sum', () => {
  const project = build({
    events: { A: 0.1 },
    trees: { L1: fork(failsWith('A'), '', 'CD X'), L2: fork(failsAt(0.5), '', 'X') },
    initiators: { I: { frequency: 1 }, NEXT: from('L2', 'CD') },
  });
  expect(solve(project).find('X').value).toBeNear(0.1);
  expect(solve(project, { settings: { success: 'logical' } }).find('X').unsolved).toContain(
    'sequence 2 of L1 has this consequence, and continues in L2, which has it too',
  );
});

describe('two trees that continue one consequence', () => {
  test('give no total, curve or verdict for a measure that both have', async () => {
    const { risk, criteria } = solve(pitfallModel('two-level-2-trees.json'));
    const reason = expect.stringContaining('sequence 2 of ET1 continues in both L2 and L2B');
    expect(risk).toMatchObject([{ value: null, curve: [], classes: { few: null }, unsolved: reason }]);
    expect(criteria).toMatchObject([{ status: 'unknown', doubt: reason }]);
    expect((await branchpoint('quantify', 'test/fixtures/pitfalls/two-level-2-trees.json')).out).toEqual(reason);
  });

  const model = (first, second, other = fork(failsAt(0.5), lives(1), lives(20))) =>
    build({
      events: { A: 0.1, POWER: 0.25 },
      gates: { POWERED: 'not POWER' },
      boundarySets: { DARK: { POWER: true } },
      measures: { lives: {} },
      trees: {
        L1: fork(failsWith('A'), lives(0), lives(3, 'CD')),
        L2: fork(failsAt(0.2), lives(2), lives(10)),
        L3: other,
      },
      initiators: { I: { frequency: 1 }, P: from('L2', 'CD', first), Q: from('L3', 'CD', second) },
    });

  test('have a total where only one has the measure', () => {
    expect(solve(model({}, {}, fork(failsAt(0.5), '', ''))).risk[0].value).toBeNear(0.1 * (0.8 * 2 + 0.2 * 10));
  });

  test.each(['~POWER', 'POWERED'])('have a total where one requires POWER and the other %s', (gate) => {
    const [risk] = solve(model({ gate: ref(gate) }, { gate: ref('POWER') })).risk;
    expect([risk.value, risk.remarks]).toEqual([expect.toBeNear(0.1 * (0.75 * 3.6 + 0.25 * 10.5)), []]);
  });

  test('have none where a condition of one undoes that', () => {
    const project = model({ gate: ref('~POWER') }, { gate: ref('POWER'), boundarySet: 'DARK' });
    expect(solve(project).risk[0].value).toBeNull();
  });

  test.each(['exact', 'logical'])(
    'say under %s success that paths which a gate turns away are not counted',
    (success) => {
      const project = model({ gate: ref('POWER') }, {}, fork(failsAt(0.5), '', ''));
      const said = success === 'exact' ? 'Paths worth 7.50E-2 enter L2' : 'Paths that do not meet the gate';
      expect(solve(project, { settings: { success } }).risk[0].remarks).toEqual([expect.stringContaining(said)]);
    },
  );
});

describe('frozen inputs', () => {
  const level1 = build({
    events: { A: 0.1 },
    trees: { L1: fork(failsWith('A'), '', 'CD FIRE') },
    initiators: { I: { frequency: 1 } },
  });
  const resultsFile = [...writeResults(level1, analyse(level1), { top: Infinity })].join('');
  const level2 = (initiators, ...lists) =>
    build({
      events: { A: 0.1 },
      measures: { lives: {} },
      frozenInputs: Object.fromEntries(lists.map((result) => [result, { result, resultsFile }])),
      trees: { L2: fork(failsAt(0.2), lives(2), lives(10, 'X')), L3: fork(failsAt(0.5), lives(1), lives(2)) },
      initiators,
      criteria: { LIMIT: { limit: { type: 'result', target: 'X', value: 0.03 } } },
    });

  test('that two trees continue give no risk', () => {
    expect(solve(level2({ P: from('L2', 'CD'), Q: from('L3', 'CD') }, 'CD')).risk[0].unsolved).toContain(
      'frozen input CD continues in both L2 and L3',
    );
  });

  test('that list the same cutset are warned about', () => {
    const links = ['CD', 'FIRE'].map((input) => ({ input, mode: 'cutsets' }));
    const { criteria } = solve(level2({ P: { eventTree: 'L2', links } }, 'CD', 'FIRE'));
    expect(criteria).toMatchObject([
      { status: 'unknown', doubt: expect.stringContaining('CD and FIRE both list the cutset I, A') },
    ]);
  });

  test('cannot be compared with direct linking', () => {
    const project = level2({ P: from('L2', 'CD') }, 'CD');
    const [linked, direct] = [undefined, 'direct'].map((linking) => analyse(project, { linking, targets: ['X'] }));
    expect(() => compare(project, linked.results[0], direct.results[0])).toThrow(
      'cannot be compared with direct linking',
    );
    expect(direct.diagnostics.map(({ message }) => message)).toContain(
      'Frozen input CD: it is a list of cutsets, so it is linked as cutsets, and not in the mode direct.',
    );
  });
});

test('lists that are too long to compare are refused, with the limit', () => {
  expect(() => compare(build({}), { cutsetCount: 2e6 }, { cutsetCount: 5 })).toThrow(
    'There are 2,000,000 cutsets, and at most 1,000,000 can be compared.',
  );
});
