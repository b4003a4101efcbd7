// The plant total and its summary, the review of cutsets, and changes of data in bulk.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { analyse } from '../src/engine/run/analyse';
import { resultKey } from '../src/engine/types/results';
import { applyPlan, errorsOf } from '../src/formats/data-tables/plan';
import { planBulk } from '../src/formats/data-tables/plan-bulk';
import { readProjectFile } from '../src/formats/project/read';
import { writeProjectFile } from '../src/formats/project/write';
import { readOrders } from '../src/formats/results/cutset-filter';
import { quantify, readModel } from '../src/index';
import { membersOf } from '../src/model/analysis/event-groups';
import { askedAt, conditionsOfSequence } from '../src/model/analysis/sequence-conditions';
import { sequencesOf } from '../src/model/core/event-tree';
import { applyEdit } from '../src/model/edits/apply';
import { giveConsequence } from '../src/model/edits/plant-total';
import { FinishedRun } from '../src/worker/finished-run';
import { build, failsAt, failsWith } from './support/build';
import { branchpoint, scratch } from './support/command-line';
import { forRandom, randomPlant, randomSettings } from './support/random-models';
import { damage, SMALL_PLANT } from './support/small-plant';

const near = (value) => expect.toBeNear(value);
const B = 1 - 0.97 * 0.96;

describe('the total', () => {
  const run = async (...options) =>
    branchpoint('quantify', scratch()('plant.json', SMALL_PLANT), '--consequence', 'CD', ...options);

  test('the results JSON sums it up, the same from the library', async () => {
    const file = JSON.parse((await run('--json', '--group', 'A=AFW-??-A')).out);
    const { total, parts } = damage();
    const [summary] = file.summary;
    expect(summary).toMatchObject({ consequence: 'CD', value: near(total), method: 'exact', unit: 'per-year' });
    expect(summary.initiatingEvents[0]).toEqual({
      name: 'IE-FIRE-A',
      hazard: 'FIRE',
      frequency: 0.005,
      conditional: near(parts[2] / 0.005),
      value: near(parts[2]),
      share: near(parts[2] / total),
    });
    expect(summary.hazards).toMatchObject([
      { name: 'FIRE', value: near(parts[2] + parts[3]) },
      { name: 'Other', frequency: 0.03 },
    ]);
    const fire = { name: '2', eventTree: 'FIRE-A', initiatingEvent: 'IE-FIRE-A' };
    expect(summary.sequences[0]).toMatchObject({ ...fire, value: near(0.005 * B * 0.1) });
    expect(summary.cutsets).toContainEqual(
      expect.objectContaining({ events: ['AFW-TM-B', 'HPI-XHE'], value: near(2e-5), sequences: [fire] }),
    );
    const { importance, groupImportance } = file.results.find(({ name }) => name === 'CD');
    expect(summary.events[0].event).toBe('HPI-XHE');
    for (const { event, fussellVesely } of summary.events)
      expect(fussellVesely).toBeNear(importance.find((each) => each.event === event).fussellVesely, 1e-9);
    expect(groupImportance).toMatchObject([
      { group: 'A', raw: near(damage(1, B).total / total), rrw: near(total / damage(0, B).total) },
    ]);

    const model = await readModel([{ name: 'plant.json', content: SMALL_PLANT }]);
    expect({ ...(await quantify(model, { consequence: 'CD', group: { A: 'AFW-??-A' } })), seconds: 0 }).toEqual({
      ...file,
      seconds: 0,
    });
    const changed = await quantify(model, { consequence: 'CD', set: { 'TRAIN-A': true, 'AFW-TM-B': 0.5 } });
    expect(changed.summary[0].value).toBeNear(damage(1, 1 - 0.97 * 0.5).total);
    expect(changed.results.filter(({ kind }) => kind === 'gate')).toEqual([]);
    expect((await quantify(model)).summary).toBeUndefined();
  });

  test('the terminal, the tables and the report have it, and say what was set', async () => {
    const options = ['--set', 'AFW-TM-A=false', '--group', 'B=*-B'];
    const total = damage(0.01, B).total.toExponential(3).toUpperCase();
    const path = scratch();
    await branchpoint(
      'report',
      path('plant.json', SMALL_PLANT),
      '--consequence',
      'CD',
      ...options,
      '-o',
      path('report.html'),
    );
    const report = readFileSync(path('report.html'), 'utf8').replaceAll('<wbr>', '');
    for (const text of [(await run(...options)).out, report])
      for (const part of [
        total,
        'with AFW-TM-A = false',
        'CD by hazard',
        'CD by initiating event',
        'mportance of groups',
        'yes, by FV and RAW',
      ])
        expect(text).toContain(part);
    expect(report).toContain('Leading sequences of CD');
    expect((await run(...options, '--table', 'importance')).out).toMatch(/^Consequence CD,,B,.*with AFW-TM-A = false/m);
  });

  test.each([
    [['--set', 'AFW-TM=true'], 1, 'no event or gate of that name. It has AFW-TM-A and AFW-TM-B.'],
    [['--set', 'TRAIN-A=0.5'], 1, 'gate TRAIN-A takes true or false'],
    [['--set', 'AFW-TM-A=2'], 1, 'AFW-TM-A'],
    [['--set', 'AFW-TM-A=yes'], 2, 'Write NAME=true'],
    [['--set', 'AFW-TM-A=1', '--set', 'AFW-TM-A=0'], 2, 'given twice'],
    [['--group', 'G=afw*'], 1, 'no basic event matches afw*'],
    [['--group', 'AFW-*'], 2, 'Write a name and its patterns'],
  ])('%j is refused', async (options, status, cause) => {
    expect(await run(...options)).toEqual({ status, out: '', err: expect.stringContaining(cause) });
  });

  test('only a sequence that has no consequence and feeds no link is given one', async () => {
    const project = build({
      trees: {
        ONE: {
          headings: { H: { a: { fraction: 0.5 }, b: { fraction: 0.3 }, c: { fraction: 0.2 } } },
          paths: ['H', { a: 'OK', b: '', c: '' }],
        },
        TWO: { headings: { H: failsAt(0.1) } },
      },
      cases: { FEED: { targets: ['ONE-b2'] } },
      initiators: { IE: { frequency: 1 }, LINK: { eventTree: 'TWO', links: [{ input: 'FEED', mode: 'direct' }] } },
    });
    const given = applyEdit(project, (draft) => giveConsequence(draft, 'CD')).project;
    const ends = analyse(given).results.flatMap(({ consequences }) => consequences?.join() ?? []);
    expect(ends).toEqual(['OK', '', 'CD', 'CD', 'CD']);
    const path = scratch();
    await branchpoint(
      'convert',
      path('in.json', writeProjectFile(project)),
      '--consequence',
      'CD',
      '-o',
      path('out.json'),
    );
    expect(readFileSync(path('out.json'), 'utf8')).toBe(writeProjectFile(given));
  });
});

describe('the review of cutsets', () => {
  const shown = ({ events, choices }) =>
    [...events.map(({ name }) => name), ...choices.map(({ branch }) => branch)].join();

  test('a filter on the diagrams keeps what a filter on the whole list keeps', () => {
    let partly = 0;
    forRandom(300, (random) => {
      const project = randomPlant(random, { count: random.int(1, 2) });
      const run = new FinishedRun(1, project, analyse(project, { settings: randomSettings(random) }));
      const list = (result, filter?) => run.page({ result: resultKey(result), filter }, 0, 1000);
      const total = run.analysis.results.find(({ name }) => name === 'X');
      const sequences = run.analysis.results.filter(({ consequences }) => consequences?.includes('X'));
      const own = new Map(sequences.map((each) => [each, list(each).rows.map(shown)]));
      const all = list(total).rows;
      for (const cutset of all) {
        const having = sequences.filter((each) => own.get(each).includes(shown(cutset)));
        expect(cutset.sequences.map(({ target }) => target)).toEqual(having.map(({ target }) => target));
      }
      const [a, b, c] = random.times(3, 3, () => random.pick(['A', 'B', 'C', 'D']));
      const holds = (cutset, name) => cutset.events.some((event) => event.name === name);
      const sequence = sequences.length > 0 ? random.pick(sequences) : undefined;
      const [least, more] = [random.int(0, 2), random.pick([0, 1, Infinity])];
      const tests = [
        [{ events: `${a} | ${b}, not ${c}` }, (each) => (holds(each, a) || holds(each, b)) && !holds(each, c)],
        [{ order: [least, least + more] }, ({ events }) => events.length >= least && events.length <= least + more],
        ...(sequence ? [[{ sequence: resultKey(sequence) }, (each) => own.get(sequence).includes(shown(each))]] : []),
      ];
      for (const some of [...tests.map((each) => [each]), tests]) {
        const { rows, listed } = list(total, Object.assign({}, ...some.map(([filter]) => filter)));
        const kept = all.filter((cutset) => some.every(([, passes]) => passes(cutset)));
        const sum = kept.reduce((before, { value }) => before + value, 0);
        expect(rows.map(shown).toSorted()).toEqual(kept.map(shown).toSorted());
        expect([listed.cutsetCount, listed.rareEvent, rows.at(-1)?.runningSum ?? 0]).toEqual([
          kept.length,
          expect.closeTo(sum, 12),
          expect.closeTo(sum, 12),
        ]);
        if (kept.length > 0 && kept.length < all.length) partly++;
      }
    });
    expect(partly).toBeGreaterThan(40);
  });

  test('2^40 cutsets are filtered without being listed, and the export says how', () => {
    const pairs = Array.from({ length: 40 }, (_, pair) => pair);
    const project = build({
      events: Object.fromEntries(
        pairs.flatMap((pair) => [
          [`A${pair}`, 0.3],
          [`B${pair}`, 0.1],
        ]),
      ),
      gates: {
        ...Object.fromEntries(pairs.map((pair) => [`G${pair}`, `or A${pair} B${pair}`])),
        TOP: `and ${pairs.map((pair) => `G${pair}`).join(' ')}`,
      },
    });
    const run = new FinishedRun(1, project, analyse(project));
    const filter = { events: 'A1, not a3?' };
    expect(run.page({ result: 'TOP', filter }, 0, 1).listed).toMatchObject({
      cutsetCount: 2 ** 29,
      method: 'mcub',
      mcub: near(0.3 * 0.1 ** 10 * 0.4 ** 29),
    });
    const [row] = run.sheet({ name: 'cutsets', result: 'TOP', filter, top: 1 }).rows;
    expect(row).toEqual(expect.arrayContaining([2 ** 29, 'events A1, not a3?']));
  });

  test('orders are read as typed', () => {
    expect(['', '2', '1-3', '4-', '-2'].map(readOrders)).toEqual([undefined, [2, 2], [1, 3], [4, Infinity], [0, 2]]);
    for (const text of ['3-1', '-', 'two', '1 2', '1.5']) expect(() => readOrders(text)).toThrow('Write an order');
  });

  test('a sequence sees a fault tree with the conditions up to the heading that asks it', () => {
    const project = build({
      events: { A: 0.1, B: 0.2 },
      gates: { FIRST: 'or A B', SECOND: 'and A B' },
      boundarySets: { START: { A: true }, LATER: { A: false, B: true } },
      trees: {
        T: {
          headings: { ONE: failsWith('FIRST'), TWO: failsWith('SECOND') },
          paths: ['ONE', { success: ['TWO', { failure: { onward: '', boundarySet: 'LATER' } }] }],
        },
      },
      initiators: { IE: { boundarySet: 'START' } },
    });
    const seen = conditionsOfSequence(project, undefined, sequencesOf(project.eventTrees.T)[0], 'IE');
    expect(['FIRST', 'SECOND'].map((gate) => askedAt(project, seen, gate).conditions)).toEqual([
      project.boundarySets.START.conditions,
      project.boundarySets.LATER.conditions,
    ]);
  });
});

describe('data in bulk', () => {
  const project = build({
    events: { A: 0.007, B: '{P} + 0.01', C: { type: 'mission', rate: 1e-5 }, M1: null, M2: null, H: true },
    parameters: { P: 0.01 },
    groups: {
      CCF: {
        type: 'beta-factor',
        members: ['M1', 'M2'],
        factors: [0.1],
        reliability: { type: 'fixed', probability: 0.1 },
      },
    },
  });
  const changed = (change, ids = Object.keys(project.events)) => {
    const plan = planBulk(project, ids, change);
    return { plan, ...applyEdit(project, (draft) => applyPlan(draft, plan)).project };
  };

  test('a factor multiplies numbers and formulas, and names the events that it leaves', () => {
    const { plan, events } = changed({ type: 'multiply', field: 'probability', text: '3' });
    expect([events.A, events.B].map(({ reliability }) => reliability.probability)).toEqual([0.021, '({P} + 0.01) * 3']);
    expect(plan.changes).toHaveLength(2);
    expect(plan.problems.map(({ cause }) => cause.split(': ')[1])).toEqual(['H', 'M1 and M2', 'C']);
    expect(errorsOf(planBulk(project, ['A'], { type: 'multiply', field: 'probability', text: '1000' }))).toHaveLength(
      1,
    );
  });

  test('an attribute that is set in bulk chooses the members of a group', () => {
    const after = changed({ type: 'attribute', name: 'system', text: 'AFW' }, ['A', 'M1', 'H']);
    expect(
      membersOf(after, { patterns: ['C'], attribute: { name: 'system', value: 'A*' } }).map(({ name }) => name),
    ).toEqual(['A', 'C', 'M1']);
    expect(changed({ type: 'set', field: 'source', text: 'Plant data' }).plan.changes).toHaveLength(6);
  });
});

test('a project with event groups opens whole, and is saved as version 2', () => {
  const name = 'test/fixtures/format-2/event-groups.json';
  const text = readFileSync(name, 'utf8');
  expect(JSON.parse(writeProjectFile(readProjectFile({ name, text })))).toMatchObject({
    ...JSON.parse(text),
    version: 2,
  });
});
