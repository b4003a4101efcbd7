// Chains of linked trees of split fractions, whose paths are bundled and not taken one by one.
import { describe, expect, test } from 'vitest';
import { range } from '../bench/models';
import { analyse, check } from '../src/engine/run/analyse';
import { sample } from '../src/engine/measures/sampling-run';
import { reviewCutsets } from '../src/formats/results/cutset-review';
import { build, failsAt, solve } from './support/build';
import { forRandom, randomLinkedPlant, randomSettings } from './support/random-models';
import { showCutset } from './support/truth-table';

/** Each tree has `headings` forks of 0.3 in a row. It goes on to the next unless all succeed, which ends in OK. */
function chain(length, headings, mode, fraction: number | string = 0.3, more = {}) {
  const tree = (index) => {
    const from = (at, failed) =>
      at === headings
        ? failed
          ? `C${index}`
          : 'OK'
        : [`H${at}`, { success: from(at + 1, failed), failure: from(at + 1, true) }];
    return {
      headings: Object.fromEntries(range(headings).map((at) => [`H${at}`, failsAt(fraction)])),
      paths: from(0, false),
    };
  };
  const start = (index) => (index === 0 ? { frequency: 1 } : { links: [{ input: `C${index - 1}`, mode }] });
  return build({
    trees: Object.fromEntries(range(length).map((index) => [`T${index}`, tree(index)])),
    initiators: Object.fromEntries(
      range(length).map((index) => [`I${index}`, { eventTree: `T${index}`, ...start(index) }]),
    ),
    ...more,
  });
}

describe.each(['exact', 'direct', 'cutsets'])('six trees of 32 sequences, linked by %s', (mode) => {
  const project = chain(6, 5, mode);
  const goesOn = 1 - 0.7 ** 5;

  test('have their values, their counts and their largest cutsets', () => {
    const solved = solve(project, {}, { top: 2 });
    const end = solved.find('C5');
    expect([end.value, end.mcub]).toEqual([0, 1].map(() => expect.closeTo(goesOn ** 6, 12)));
    expect(end.cutsetCount).toBe(31 ** 6);
    // The likeliest paths have one failure in each tree.
    for (const { value, branches } of end.cutsets) {
      expect(value).toBeNear((0.3 * 0.7 ** 4) ** 6);
      expect(branches.map(({ eventTree }) => eventTree)).toEqual(range(30).map((at) => `T${Math.floor(at / 5)}`));
      expect(branches.filter(({ state }) => state === 'failure')).toHaveLength(6);
    }
    expect(solved.find('OK').value).toBeNear(1 - goesOn ** 6);
  });
});

test('a cutoff keeps the paths that reach it', () => {
  // Each tree has five paths with one failure, and any further failure takes a path below the cutoff.
  const cutoff = (0.3 * 0.7 ** 4) ** 4 * 0.9;
  const end = solve(chain(4, 5, 'exact'), { targets: ['C3'], settings: { cutoff } }, { top: 0 }).find('C3');
  expect([end.cutsetCount, end.value]).toEqual([5 ** 4, expect.closeTo((1 - 0.7 ** 5) ** 4, 12)]);
});

test('a branch inside a bundle is ranked, sampled, and found in its sequence', async () => {
  const parameters = {
    F: { value: 0.3, unit: 'per demand', uncertainty: { type: 'uniform', min: 0.499_999_999, max: 0.5 } },
  };
  const project = chain(3, 5, 'exact', '{F}', { parameters });
  const analysis = analyse(project, { importance: true, sampling: { samples: 2, seed: 1, method: 'plain' } });
  const end = (await sample(project, analysis)).results.find(({ name }) => name === 'C2');
  const first = end.branchImportance.find(
    (each) => [each.eventTree, each.heading, each.state].join() === 'T0,H0,failure',
  );
  expect(first.share).toBeNear(0.3 / (1 - 0.7 ** 5));
  expect(end.uncertainty.mean).toBeCloseTo((1 - 0.5 ** 5) ** 3, 7);
  expect(reviewCutsets(project, analysis.results, end).next().value.sequences).toHaveLength(1);
});

test('bundling changes no figure, cutset or share of a branch in random linked plants', () => {
  let bundled = 0;
  forRandom(200, (random) => {
    const project = randomLinkedPlant(random, { mode: 'any' });
    const settings = randomSettings(random, ['exact', 'exact', 'logical', 'quantitative', 'ignore']);
    const request = { case: 'MAIN', settings, importance: true };
    const { results } = analyse(project, { case: 'MAIN', settings: { ...settings, cutoff: 0 } }, { bundlesAbove: 1 });
    if (!results.some(({ groups }) => groups.some(({ choices }) => choices.some(({ bundle }) => bundle)))) return;
    bundled++;
    const [plain, solved] = [Infinity, 1].map((bundlesAbove) => solve(project, request, { bundlesAbove }).results);
    const rounded = (number) => number && (number * Math.SQRT2).toExponential(7);
    const figures = ({ value, mcub, cutsetCount, unsolved, cutsets, branchImportance = [] }) => ({
      numbers: [value, mcub, cutsetCount].map(rounded),
      unsolved,
      cutsets: cutsets.map((each) => `${showCutset(each)} ${rounded(each.value)}`).toSorted(),
      shares: branchImportance
        .map(({ eventTree, fork, state, share }) => [eventTree, fork, state, rounded(share)].join())
        .toSorted(),
    });
    expect(solved.map(figures)).toEqual(plain.map(figures));
  });
  expect(bundled).toBeGreaterThan(10);
});

test('a chain of a thousand trees is refused by its limit', () => {
  const errors = check(chain(1000, 1, 'exact')).filter(({ severity }) => severity === 'error');
  expect(errors.map(({ message }) => message)).toEqual([
    'Event tree T0: it starts a chain of 1000 linked event trees, and the limit is 200.',
  ]);
});
