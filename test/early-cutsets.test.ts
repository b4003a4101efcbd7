import { expect, test } from 'vitest';
import { analyse } from '../src/engine/run/analyse';
import { Workbench } from '../src/engine/run/workbench';
import { resultKey } from '../src/engine/types/results';
import { cutsetLister } from '../src/formats/results/cutset-list';
import { applyEdit } from '../src/model/edits/apply';
import { setEventNumber } from '../src/model/edits/events';
import { EarlyCutsets } from '../src/worker/early-cutsets';
import { FinishedRun } from '../src/worker/finished-run';
import { build, failsWith } from './support/build';
import { forRandom, randomLinkedPlant, randomPlant } from './support/random-models';

/** Solves `before` and starts on `after`, as the editor's workers do. */
function earlyLists(before, after, request) {
  const workbench = new Workbench();
  const lists = new EarlyCutsets(new FinishedRun(1, before, workbench.analyse(before, request)), after, request);
  return { lists, results: workbench.analyse(after, request, { onShortLists: (found) => lists.add(found) }).results };
}

const nameOf = ({ initiatingEvent, events, choices }) =>
  [initiatingEvent, ...events.map(({ name }) => name), ...choices.map(({ branch }) => branch)].join();

const modelWith = (b, more) =>
  build({
    events: { A: 0.1, B: b, C: 0.05, D: 0.04 },
    gates: { TOP: 'or A BOTH D', BOTH: 'and B C' },
    trees: { T: { headings: { H: failsWith('TOP') } } },
    initiators: { IE: { frequency: 1 } },
    ...more,
  });

function listed(before, after, kind) {
  const gate = Object.values(before.gates).find(({ name }) => name === 'TOP').id;
  const request = { settings: { cutoff: 1e-3 }, ...(kind === 'gate' && { targets: [gate] }) };
  const { lists, results } = earlyLists(before, after, request);
  const list = lists.of(resultKey(results.findLast((each) => each.kind === kind)), 500);
  return (
    list && [
      list.isWhole,
      ...list.rows.map((row) => `${row.events.map(({ name }) => name).join()} ${row.value.toPrecision(3)}`),
    ]
  );
}

test('a cutset that rises above the cutoff is never passed over', () => {
  // B C rises from 5e-4 to 0.045, which puts it before D. The gate's old list is sure only above 90 times the cutoff.
  expect(listed(modelWith(0.01), modelWith(0.9), 'gate')).toEqual([false, 'A 0.100']);
  expect(listed(modelWith(0.01), modelWith(0.9), 'sequence')).toEqual([true, 'A 0.100', 'B,C 0.0450', 'D 0.0400']);
});

test('a cutset that falls below the cutoff is dropped', () => {
  expect(listed(modelWith(0.9), modelWith(0.01), 'gate')).toEqual([true, 'A 0.100', 'D 0.0400']);
});

test('nothing is listed after a change of logic, of a frequency, or from a missing number', () => {
  const changes = [{ gates: { TOP: 'or A BOTH D', BOTH: 'or B C' } }, { initiators: { IE: { frequency: 2 } } }];
  for (const change of changes) expect(listed(modelWith(0.01), modelWith(0.01, change), 'sequence')).toBeUndefined();
  expect(listed(modelWith(null), modelWith(0.01), 'sequence')).toBeUndefined();
});

test('an early list is the start of the list that a solve from nothing gives', () => {
  const seen = { whole: 0, partial: 0 };
  forRandom(100, (random) => {
    const before = random.chance(0.7)
      ? randomPlant(random)
      : randomLinkedPlant(random, { mode: random.pick(['direct', 'cutsets', 'exact']) });
    const events = Object.values(before.events).filter(({ reliability }) => reliability?.type === 'fixed');
    const after = applyEdit(before, (draft) => {
      for (const { id } of events)
        if (random.chance(0.25)) setEventNumber(draft, id, (random.int(1, 999) / 1000.7) ** 3);
    }).project;
    const request = { settings: { success: 'exact', cutoff: random.pick([0.0456, 0.00123, 3.21e-5]) } };
    const { lists } = earlyLists(before, after, request);
    for (const result of analyse(after, request).results) {
      const early = lists.of(resultKey(result), 1000);
      if (!early) continue;
      seen[early.isWhole ? 'whole' : 'partial']++;
      const all = [...cutsetLister(after)(result)];
      const expected = early.isWhole ? all : all.filter(({ value }) => value > early.rows.at(-1).value * (1 - 1e-12));
      const shown = (rows) => rows.map((row) => `${nameOf(row)} ${row.value.toPrecision(9)}`).toSorted();
      expect(shown(early.rows)).toEqual(shown(expected));
    }
  });
  expect(Math.min(seen.whole, seen.partial)).toBeGreaterThan(10);
});
