// Values that depend on several features at once.
import { produce } from 'immer';
import { expect, test } from 'vitest';
import { sample } from '../src/engine/measures/sampling-run';
import { analyse } from '../src/engine/run/analyse';
import { VersionSolver } from '../src/engine/run/version-solver';
import { Workbench } from '../src/engine/run/workbench';
import { withRuleFile } from '../src/formats/saphire-rules/read';
import { withModelOptions } from '../src/model/edits/run-options';
import { build, failsAt, failsWith, solve } from './support/build';

const ruled = (model, text) => withRuleFile(build(model), { name: 'a.FAY', text }).project;
const SAMPLING = { samples: 2000, seed: 1, method: 'latin-hypercube' };

test('a cutoff holds on cached diagrams, when a list with no events is read before them', () => {
  const model = (probability) =>
    build({
      events: { A: 0.1, B: 0.2, C: 0.001, D: probability },
      gates: { AB: 'and A B', CD: 'and C D', G: 'or AB CD' },
      trees: {
        FIRST: { headings: { F: failsAt(0.5) }, paths: ['F', { success: 'OK', failure: 'ON' }] },
        SECOND: { headings: { H: failsWith('G') }, paths: ['H', { failure: 'BAD', success: 'OK' }] },
      },
      initiators: { IE: { frequency: 1 }, LINK: { eventTree: 'SECOND', links: [{ input: 'ON', mode: 'cutsets' }] } },
      settings: { success: 'ignore', cutoff: 1e-3 },
    });
  const workbench = new Workbench();
  for (const probability of [0.3, 0.4]) {
    const bad = workbench.analyse(model(probability), {}).results.find(({ name }) => name === 'BAD');
    expect([bad.value, bad.cutsetCount]).toEqual([expect.closeTo(0.5 * 0.1 * 0.2, 12), 1]);
  }
});

test('a time average of an MCUB passes over a house event that a rule names', () => {
  const project = ruled(
    {
      events: { A: { type: 'mission', rate: 1e-3 }, B: 0.1, OUT: true },
      gates: { G: 'or A B' },
      settings: { success: 'logical', missionTime: 1000 },
    },
    'if B + OUT then DeleteRoot; endif',
  );
  // The average of 1 − e^(−x) from 0 to 1 is 1/e.
  expect(solve(project, { settings: { time: 'average' } }).find('G').value).toBeCloseTo(1 / Math.E, 6);
});

test('the shares of branches hold the frequency of a gate, where a rule makes sequences overlap', () => {
  const model = {
    events: { A: 0.1, R: 0.2, Q: { type: 'frequency', frequency: 0.01 } },
    gates: { LOSS: 'or Q' },
    trees: {
      FIRST: { headings: { F: failsAt(0.3) }, paths: ['F', { success: 'ON', failure: 'ON' }] },
      SECOND: {
        headings: { X: failsWith('A'), Y: failsAt(0.5) },
        paths: ['X', { success: ['Y', { success: 'OK', failure: 'BAD' }], failure: 'BAD' }],
      },
    },
    initiators: {
      IE: { frequencyOf: 'LOSS' },
      LINK: { eventTree: 'SECOND', links: [{ input: 'ON', mode: 'direct' }] },
    },
  };
  const project = ruled(model, 'if A then DeleteEvent = A; AddEvent = R; endif');
  const { value, branchImportance } = solve(project, { importance: true }).find('BAD');
  // BAD is R, or else A working and Y failed: 0.2 + 0.8 × 0.45.
  expect(value).toBeNear(0.01 * 0.56);
  expect(branchImportance.map(({ heading, state, share }) => [heading, state, share])).toEqual([
    ['Y', 'failure', expect.closeTo(0.45 / 0.56, 12)],
    ['F', 'success', expect.closeTo(0.7, 12)],
    ['F', 'failure', expect.closeTo(0.3, 12)],
  ]);
});

test('a number that is set for a run is not sampled from a distribution that ignores it', async () => {
  const given = produce(
    build({ events: { A: '{p}', B: 0.1, C: 0.1 }, gates: { G: 'and A B C' }, parameters: { p: 0.1 } }),
    (draft) => {
      const uncertainty = { type: 'beta', alpha: 1, beta: 9 };
      Object.assign(draft.parameters.p, { uncertainty, evidence: { failures: 0, demands: 90 } });
      draft.events.B.uncertainty = uncertainty;
      draft.events.C.uncertainty = { type: 'lognormal', errorFactor: 2 };
    },
  );
  const { project, warnings } = withModelOptions(given, { set: Object.entries({ p: 0.5, B: 0.4, C: 0.01 }) });
  const [{ uncertainty }] = (await sample(project, analyse(project, { sampling: SAMPLING }))).results;
  expect(uncertainty.mean / (0.5 * 0.4 * 0.01)).toBeCloseTo(1, 2);
  expect(uncertainty.p95 / uncertainty.median).toBeCloseTo(2, 1);
  expect(warnings.map(({ message }) => message)).toEqual(
    ['p', 'B'].map((name) => `The distribution of ${name} is not used, since ${name} is set to a number.`),
  );
});

test('a comparison of versions marks the product of tested members of a common cause group', () => {
  const reliability = { type: 'tested', rate: 1e-5, interval: 1000 };
  const project = build({
    events: { A: null, B: null },
    gates: { G: 'and A B' },
    groups: { CC: { type: 'beta-factor', members: ['A', 'B'], reliability, factors: [0.01] } },
  });
  const { results } = new VersionSolver(project, project).values(project, { targets: ['G'] });
  expect(results[0].testedTogether).toBe(true);
});

test('a gate keeps its frequency as its value when its frequency event is switched off', () => {
  const pump = { type: 'repairable', rate: 1e-4, repairRate: 1 / 24, longRun: true };
  const project = build({
    events: { PA: pump, PB: pump, HEADER: { type: 'frequency', frequency: 1e-3 } },
    gates: { PUMPS: 'and PA PB', PIPES: 'or HEADER', LOSS: 'or PUMPS PIPES' },
    boundarySets: { NO_HEADER: { HEADER: false }, NO_PIPES: { PIPES: false } },
    cases: { EVENT: { boundarySet: 'NO_HEADER' }, GATE: { boundarySet: 'NO_PIPES' } },
  });
  const set = (name) => withModelOptions(project, { set: [[name, false]] }).project;
  const targets = ['LOSS', 'PIPES'];
  for (const [model, chosen] of [[project, 'EVENT'], [project, 'GATE'], [set('HEADER')], [set('PIPES')]]) {
    const { find } = solve(model, { case: chosen, targets });
    // Either pump fails, 0.876 times a year while it works, and the other is down.
    expect(find('LOSS')).toMatchObject({
      unit: 'per-year',
      value: expect.closeTo((2 * 0.876 * 0.0024) / 1.0024 ** 2, 12),
    });
    expect(find('PIPES')).toMatchObject({ unit: 'per-year', value: 0 });
  }
});
