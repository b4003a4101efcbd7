// Group importance, outages and `--set`, which all ask what a result would be with some events true or false.
import { describe, expect, test } from 'vitest';
import { withGroupImportance } from '../src/engine/measures/group-importance';
import { analyse } from '../src/engine/run/analyse';
import { Workbench } from '../src/engine/run/workbench';
import { resultKey } from '../src/engine/types/results';
import { withTruths } from '../src/model/analysis/truths';
import { matchesPattern } from '../src/model/base/wildcards';
import { withModelOptions } from '../src/model/edits/run-options';
import { outageEffect } from '../src/risk/outage';
import { FinishedRun } from '../src/worker/finished-run';
import { firstAnswer } from '../src/worker/outage';
import { build, failsAt, failsWith, solve } from './support/build';
import { forRandom, randomPlant, randomSettings } from './support/random-models';
import { decorated } from './support/random-rules';
import { expanded, RuleTable } from './support/rule-table';
import { TruthTable } from './support/truth-table';

const fixed = (id, probability, name = id) => ({
  id,
  name,
  type: 'basic',
  reliability: { type: 'fixed', probability },
});

/** A plant in which A and B may share a common cause, and the same plant with that cause written out as gates. */
function plantWithCommonCause(random) {
  const plain = randomPlant(random, { count: random.int(1, 2) });
  if (!random.chance(0.4)) return { project: plain, written: plain, causesOf: (id) => [id] };
  const reliability = { type: 'fixed', probability: 0.3 };
  const group = { id: 'CCF', name: 'CCF', type: 'beta-factor', members: ['A', 'B'], factors: [0.2], reliability };
  const { A: _, B: __, ...others } = plain.events;
  const causes = { A: ['[A]', '[A B]'], B: ['[B]', '[A B]'] };
  const gateOf = (id) => ({ id, name: id, type: 'or', inputs: causes[id].map((each) => ({ id: each })) });
  return {
    project: { ...plain, commonCauseGroups: { CCF: group } },
    written: {
      ...plain,
      events: { ...others, '[A]': fixed('[A]', 0.24), '[B]': fixed('[B]', 0.24), '[A B]': fixed('[A B]', 0.06) },
      gates: { ...plain.gates, A: gateOf('A'), B: gateOf('B') },
    },
    causesOf: (id) => causes[id] ?? [id],
  };
}

function withHouses(written, truths) {
  const houses = truths.map(([id, value]) => [id, { id, name: id, type: 'house', value }]);
  return { ...written, events: { ...written.events, ...Object.fromEntries(houses) } };
}

function pathsOf(table, { kind, name, eventTree }) {
  return table
    .paths(table.project.initiatingEvents.IE)
    .filter((path) =>
      kind === 'sequence' ? path.tree === eventTree.name && path.name === name : path.consequences.includes(name),
    );
}

/** The truth table's figures for each result, with some events or gates replaced by house events. */
function tableOf(written, truths, settings = {}) {
  const table = new TruthTable(withHouses(written, truths));
  return (result) => table.result(pathsOf(table, result), settings, 2.5);
}

/** The same after the rules. A true member excludes the others of its group, and adding a false event ends a cutset. */
function ruledTableOf(written, ids, truth, settings) {
  const { members = [] } = written.exclusiveGroups.XG ?? {};
  const excluded = truth && members.some((id) => ids.includes(id)) ? members : [];
  const project = structuredClone(
    withHouses(written, [...excluded.map((id) => [id, false]), ...ids.map((id) => [id, truth])]),
  );
  for (const action of Object.values(project.cutsetRules).flatMap(({ arms }) => arms.flatMap(({ actions }) => actions)))
    if (action.type === 'add-event' && !truth && ids.includes(action.id)) action.type = 'remove-cutset';
  const table = new RuleTable(project);
  return (result) => table.ruled(pathsOf(table, result), settings, 2.5);
}

/** The MCUB of some cutsets of a results file. */
function mcubOf(written, cutsets) {
  const groups = new Map();
  for (const cutset of cutsets) {
    const key = JSON.stringify(cutset.branches.map(({ eventTree, fork, state }) => [eventTree, fork, state]));
    const group = groups.get(key) ?? {
      factor: cutset.branches.reduce((f, { fraction }) => f * fraction, 2.5),
      rest: 1,
    };
    group.rest *= 1 - cutset.events.reduce((p, name) => p * written.events[name].reliability.probability, 1);
    groups.set(key, group);
  }
  return [...groups.values()].reduce((sum, { factor, rest }) => sum + factor * (1 - rest), 0);
}

async function rank(project, patterns, request = {}) {
  const grouped = { ...project, eventGroups: { group: { id: 'group', name: 'GROUP', patterns } } };
  let solves = 0;
  const analysis = await withGroupImportance(
    grouped,
    analyse(grouped, { ...request, importance: true }),
    (...again) => {
      solves++;
      return analyse(...again);
    },
  );
  return { ...analysis, solves };
}

/** Solves a project as the editor's workers do, and puts outages to them. */
function solved(project, request = {}) {
  const workbench = new Workbench();
  const run = new FinishedRun(1, project, workbench.analyse(project, request));
  const totals = run.analysis.results.filter(({ kind }) => kind === 'consequence');
  const pool = { solvers: [{ call: async (ask) => ask(workbench) }] };
  return { workbench, totals, ask: (truths) => firstAnswer(pool, run, totals.map(resultKey), truths) };
}

const inTrees = (results) => results.filter(({ kind, unsolved }) => kind !== 'gate' && unsolved === undefined);

describe('against a truth table', () => {
  test('group importance, with links, common causes, boundary conditions and every treatment', async () => {
    const cases = [];
    forRandom(80, (random) => {
      const members = [...new Set(random.times(1, 3, () => random.pick(['A', 'B', 'C', 'D'])))];
      const request = { settings: randomSettings(random), linking: random.pick(['direct', 'direct', 'exact']) };
      cases.push({ ...plantWithCommonCause(random), members, request });
    });
    const counts = { evaluated: 0, solvedAgain: 0, commonCause: 0 };
    const ranked = await Promise.all(cases.map(({ project, members, request }) => rank(project, members, request)));
    cases.forEach(({ project, written, causesOf, members, request }, index) => {
      const events = members.flatMap(causesOf);
      const [atZero, atOne] = [false, true].map((value) =>
        tableOf(
          written,
          events.map((id) => [id, value]),
          request.settings,
        ),
      );
      const file = solve(project, request);
      const { results, solves } = ranked[index];
      for (const result of inTrees(results).filter(({ value }) => value > 0)) {
        const [{ fractionalContribution, raw, rrw, fussellVesely }] = result.groupImportance;
        const { value } = result;
        expect(value * (1 - fractionalContribution)).toBeCloseTo(atZero(result).value, 10);
        expect(value / rrw).toBeCloseTo(atZero(result).value, 10);
        // An MCUB that would count an accident twice is withheld, and that may show only once the group has failed.
        if (Number.isNaN(raw) && result.method === 'mcub') continue;
        expect(value * raw).toBeCloseTo(atOne(result).value, 10);
        const holding = file.results[results.indexOf(result)].cutsets.filter((each) =>
          each.events.some((name) => events.includes(name)),
        );
        expect(fussellVesely * result.mcub || 0).toBeCloseTo(mcubOf(written, holding), 10);
        if (Math.abs(raw - 1) > 0.01) counts[solves > 0 ? 'solvedAgain' : 'evaluated']++;
        if (Math.abs(raw - 1) > 0.01 && events.includes('[A B]')) counts.commonCause++;
      }
    });
    for (const count of Object.values(counts)) expect(count).toBeGreaterThan(10);
  });

  test('group importance and outages, with cutset rules and exclusive groups as well', async () => {
    const cases = [];
    forRandom(80, (random) => {
      const project = decorated(randomPlant(random, { count: random.int(1, 2) }), random, {
        rules: random.chance(0.7),
      });
      const members = [...new Set(random.times(1, 2, () => random.pick(['A', 'B', 'C', 'D', 'NEW'])))];
      cases.push({ project, members, settings: randomSettings(random) });
    });
    const counts = { ruled: 0, exclusive: 0, quick: 0 };
    const check = async ({ project, members, settings }) => {
      const written = { ...expanded(project), commonCauseGroups: {} };
      const events = Object.keys(written.events).filter((id) =>
        id.split(/[[\] ]/).some((each) => members.includes(each)),
      );
      const [atZero, atOne] = [false, true].map((truth) => ruledTableOf(written, events, truth, settings));
      const { results } = await rank(project, members, { settings });
      const isExclusive = project.exclusiveGroups.XG?.members.some((id) => members.includes(id));
      for (const result of inTrees(results).filter(({ value }) => value > 0)) {
        const [{ fractionalContribution, raw }] = result.groupImportance;
        if (Number.isNaN(raw + fractionalContribution) && result.method === 'mcub') continue;
        expect(result.value * (1 - fractionalContribution)).toBeCloseTo(atZero(result).value, 10);
        expect(result.value * raw).toBeCloseTo(atOne(result).value, 10);
        if (Math.abs(raw - 1) > 0.01 && result.beforeRules !== undefined) counts.ruled++;
        if (Math.abs(raw - 1) > 0.01 && isExclusive) counts.exclusive++;
      }
      const { totals, ask } = solved(project, { settings });
      const { exact, values } = await ask(new Map(members.map((id) => [id, true])));
      if (!exact) return;
      expect(values).toEqual(
        totals.map((total) => expect.closeTo(ruledTableOf(written, members, true, settings)(total).value, 10)),
      );
      counts.quick++;
    };
    await Promise.all(cases.map(check));
    expect(Math.min(counts.ruled, counts.exclusive, counts.quick * 3)).toBeGreaterThan(8);
  });

  test('an outage, from the diagrams of the last run and by solving again', async () => {
    const cases = [];
    forRandom(70, (random) => {
      const plant = plantWithCommonCause(random);
      const names = ['A', 'B', 'C', 'D', 'C', 'D', 'HOUSE', 'G0', 'G1'];
      cases.push({ ...plant, truths: new Map(random.times(1, 2, () => [random.pick(names), random.chance(0.7)])) });
    });
    let quick = 0;
    const check = async ({ project, written, truths }) => {
      const expected = tableOf(written, [...truths]);
      for (const result of inTrees(analyse(withTruths(project, truths)).results))
        expect(result.value).toBeCloseTo(expected(result).value, 10);

      const { workbench, totals, ask } = solved(project);
      const { builds } = workbench.cache;
      const { exact, values } = await ask(truths);
      if (!exact) return;
      expect(values).toEqual(totals.map((total) => expect.closeTo(expected(total).value, 10)));
      expect(workbench.cache.builds).toBe(builds);
      // The question has left nothing behind.
      const again = await ask(new Map());
      expect(again.values).toEqual(totals.map(({ value }) => expect.closeTo(value, 12)));
      if (totals.some(({ value }, index) => Math.abs(value - values[index]) > 1e-3)) quick++;
    };
    await Promise.all(cases.map(check));
    expect(quick).toBeGreaterThan(5);
  });
});

describe('by hand', () => {
  const pumps = build({ events: { A1: 0.1, A2: 0.2, X: 0.01 }, gates: { TOP: 'and G X', G: 'or A1 A2' } });

  test('under an MCUB, the cutsets are minimised again when the group has failed', async () => {
    const [{ value, groupImportance }] = (await rank(pumps, ['A?'], { settings: { success: 'logical' } })).results;
    expect(value).toBeNear(1 - 0.999 * 0.998);
    // With both at 1, the two cutsets would give 0.0199. As logic they are one, X.
    expect(groupImportance).toMatchObject([
      { raw: expect.toBeNear(0.01 / value), rrw: Infinity, fussellVesely: 1, members: 2 },
    ]);
  });

  test('the first answer under an MCUB is an estimate, and is minimised too', async () => {
    const run = new FinishedRun(1, pumps, analyse(pumps, { settings: { success: 'logical' } }));
    const truths = new Map(Object.entries({ A1: true, A2: true }));
    expect(await firstAnswer({}, run, ['TOP'], truths)).toEqual({ exact: false, values: [expect.toBeNear(0.01)] });
  });

  test('a group moves the fraction that takes P() of its events', async () => {
    const project = build({
      events: { A: 0.1, B: 0.2 },
      gates: { G: 'and A B' },
      trees: { T: { headings: { H: failsAt('P({G})') }, paths: ['H', { success: '', failure: 'BAD' }] } },
    });
    const { groupImportance } = (await rank(project, ['A'])).results.find(({ name }) => name === 'BAD');
    expect(groupImportance).toMatchObject([{ fractionalContribution: 1, raw: expect.toBeNear(10) }]);
  });

  test('a dependent human error counts for the group of the error that it replaces', async () => {
    const holds = (id) => ({ type: 'event', id });
    const actions = [
      { type: 'remove-event', id: 'H2' },
      { type: 'add-event', id: 'DEP' },
    ];
    const project = {
      ...build({ events: { H1: 0.01, H2: 0.02, DEP: 0.5, X: 0.1 }, gates: { TOP: 'or G X', G: 'and H1 H2' } }),
      cutsetRules: {
        R: { id: 'R', name: 'R', order: 1, arms: [{ when: { type: 'and', of: [holds('H1'), holds('H2')] }, actions }] },
      },
    };
    const [{ value, groupImportance }] = (await rank(project, ['H2'])).results;
    expect(value).toBeNear(1 - 0.9 * 0.995);
    const warningsOf = (name) => withModelOptions(project, { set: [[name, true]] }).warnings.map(({ code }) => code);
    expect(['H1', 'X'].map(warningsOf)).toEqual([['set-hides-from-rules'], []]);
    expect(groupImportance).toMatchObject([
      { rrw: expect.toBeNear(value / 0.1), raw: expect.toBeNear((1 - 0.9 * 0.99) / value), fussellVesely: 0 },
    ]);
  });

  test('the factor of a process flag stays inside the MCUB of a part of the cutsets', async () => {
    const plain = build({
      events: { A: 0.4, B: 0.5, C: 0.6, S: 0.3 },
      gates: { FIRST: 'or S', SECOND: 'or A B C' },
      trees: {
        T: {
          headings: { ONE: failsWith('FIRST'), TWO: failsWith('SECOND') },
          paths: ['ONE', { success: ['TWO', { failure: 'BAD' }] }],
        },
      },
    });
    const project = { ...plain, gates: { ...plain.gates, FIRST: { ...plain.gates.FIRST, processFlag: 'I' } } };
    const analysis = await rank(project, ['A', 'B'], { settings: { success: 'logical' } });
    const [part, whole] = [1 - 0.72 * 0.65, 1 - 0.72 * 0.65 * 0.58];
    const total = analysis.results.find(({ name }) => name === 'BAD');
    expect(total.groupImportance[0].fussellVesely).toBeNear(part / whole, 1e-10);
    const run = new FinishedRun(1, project, analysis);
    expect(run.page({ result: resultKey(total), filter: { events: 'A | B' } }, 0, 5).listed.mcub).toBeNear(part);
    expect(run.leading(resultKey(total)).events[0]).toMatchObject({
      name: 'C',
      fussellVesely: expect.toBeNear(0.42 / whole, 1e-10),
    });
  });

  test('an empty group is warned about', async () => {
    const { diagnostics, results } = await rank(pumps, ['B*']);
    expect(results[0].groupImportance).toEqual([]);
    expect(diagnostics.map(({ message }) => message)).toEqual([
      expect.stringContaining('no basic event belongs to it'),
    ]);
  });

  test('what is set overrides the case, and says where a tree overrides it', () => {
    const project = build({
      events: { A: '{RATE}', B: 0.2 },
      parameters: { RATE: 0.1 },
      gates: { TOP: 'and A B' },
      boundarySets: { OFF: { B: false } },
      cases: { LOW: { boundarySet: 'OFF', parameters: { RATE: 0.01 } } },
      trees: { T: { headings: { H: { only: { logic: [{ id: 'B' }] } } } } },
      initiators: { IE: { boundarySet: 'OFF' } },
    });
    const set = Object.entries({ B: true, RATE: 0.5 });
    const { project: changed, warnings } = withModelOptions(project, { case: 'LOW', set });
    const file = solve(changed, { case: 'LOW' });
    expect([file.find('TOP').value, file.find(1).value]).toEqual([0.5, 0]);
    expect(file.settings.set).toEqual(['B = true', 'RATE = 0.5']);
    expect(warnings).toMatchObject([{ code: 'set-overridden', message: expect.stringContaining('OFF') }]);
  });

  test('the allowed time', () => {
    const before = { value: 2e-5, unit: 'per-year' };
    expect(outageEffect(before, { value: 1.2e-4 }, 1e-6)).toEqual({
      increase: expect.toBeNear(1e-4),
      allowedHours: expect.toBeNear(87.6),
    });
    expect(outageEffect(before, { value: 2e-5 * (1 + 1e-15) }, 1e-6)).toEqual({ increase: 0, allowedHours: Infinity });
    expect(outageEffect(before, { value: 1e-4, bounds: { lower: 8e-5, upper: 1.2e-4 } }, 1e-6).allowedHours).toBeNear(
      87.6,
    );
    expect(outageEffect({ ...before, unit: 'probability' }, { value: 1 }, 1e-6).allowedHours).toBeNaN();
  });

  test.each([
    ['AFW-*', 'AFW-', true],
    ['AFW-*', 'XAFW-1', false],
    ['*-TM-?', 'A-TM-TM-B', true],
    ['A.C', 'ABC', false],
    ['?', '', false],
    [`${'*a'.repeat(30)}b`, 'a'.repeat(200), false],
  ])('the pattern %s', (pattern, name, matches) => {
    expect(matchesPattern(pattern, name)).toBe(matches);
  });
});
