// However many routes carry an accident into another tree, it is counted once.
import { produce } from 'immer';
import { expect, test } from 'vitest';
import { branchesBelow } from '../src/model/core/event-tree';
import { solve } from './support/build';
import { randomEntangledPlant, withInputCases } from './support/entangled-plants';
import { forRandom } from './support/random-models';
import { showCutset, TruthTable } from './support/truth-table';

const near = (value) => (typeof value === 'number' ? expect.closeTo(value, 11) : value);
const figuresOf = (result, read = (value) => value) => ({
  title: [result.name, result.eventTree, result.method, result.continuesIn, result.unsolved],
  numbers: [result.value, result.rareEvent, result.mcub].map(read),
  cutsets: result.cutsets.map(showCutset).toSorted(),
});

test.each(['exact', 'logical', 'quantitative', 'ignore'])(
  'under %s success, exact linking equals direct linking',
  (success) => {
    let linked = 0;
    forRandom(250, (random) => {
      const project = withInputCases(randomEntangledPlant(random), random);
      const settings = { success, cutoff: random.pick([undefined, undefined, 0.00123]) };
      const [direct, exact] = ['direct', 'exact'].map((linking) => solve(project, { linking, settings }).results);
      expect(exact.map((result) => figuresOf(result))).toEqual(direct.map((result) => figuresOf(result, near)));
      linked += direct.filter(({ eventTree = 'T0', value }) => eventTree !== 'T0' && value > 0).length;
    });
    expect(linked).toBeGreaterThan(200);
  },
);

test('under exact success, exact and direct linking both equal a truth table', () => {
  let repeated = 0;
  forRandom(300, (random) => {
    const project = randomEntangledPlant(random);
    const table = new TruthTable(project);
    const paths = table.paths(project.initiatingEvents.IE);
    const [direct, exact] = ['direct', 'exact'].map((linking) => solve(project, { linking }).results);
    direct.forEach(({ kind, name, eventTree, value }, index) => {
      if (kind === 'gate') return;
      const own = paths.filter((path) =>
        kind === 'sequence' ? path.tree === eventTree && path.name === name : path.consequences.includes(name),
      );
      const union = 2.5 * table.probability(own);
      expect([name, value, exact[index].value]).toEqual([name, near(union), near(union)]);
      const sum = own.reduce((all, path) => all + 2.5 * table.probability([path]), 0);
      repeated += Number(sum > union + 1e-6);
    });
  });
  // So many results would have been wrong if their paths had simply been added.
  expect(repeated).toBeGreaterThan(150);
});

test('a risk is that of a truth table in which each accident counts once, or there is none', () => {
  const counts = { totals: 0, refused: 0 };
  forRandom(400, (random) => {
    // Each sequence of the last tree is worth 1, so the risk is the frequency of reaching that tree.
    const plant = randomEntangledPlant(random, { sound: true });
    const last = Object.keys(plant.eventTrees).toSorted().at(-1);
    const project = produce(plant, (draft) => {
      draft.measures.M = { id: 'M', name: 'M', worse: 'more' };
      for (const { fork, sequence } of branchesBelow(draft.eventTrees[last].root))
        if (!fork) sequence.measures = { M: 1 };
    });
    const [risk] = solve(project, { linking: random.pick(['direct', 'exact']) }).risk ?? [];
    if (!risk) return;
    const table = new TruthTable(project);
    const reaching = table.paths(project.initiatingEvents.IE).filter(({ tree }) => tree === last);
    expect(risk.value).toEqual(risk.unsolved === undefined ? near(2.5 * table.probability(reaching)) : null);
    counts[risk.unsolved === undefined ? 'totals' : 'refused']++;
  });
  expect(Math.min(counts.totals, counts.refused)).toBeGreaterThan(50);
});
