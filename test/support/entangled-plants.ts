// Linked trees in which one accident can go on by several routes.
import { produce } from 'immer';
import { build, ref } from './build';
import { randomBoundarySets, randomLogic, randomTree } from './random-models';

/**
 * Two or three trees. A sequence can have several consequences that feed links, a tree can have several initiating
 * events with several inputs each, and two trees can continue one consequence.
 */
export function randomEntangledPlant(random, { sound = false, mode = 'direct' } = {}) {
  const { int, pick, chance, times } = random;
  const logic = randomLogic(random, { most: 5, negations: pick([0.1, 0.3]) });
  const names = [...Object.keys(logic.events), ...Object.keys(logic.gates)];
  const boundarySets = randomBoundarySets(random, logic);
  const sets = Object.keys(boundarySets);
  const count = int(2, 3);
  const outlets = (index) => (index < count - 1 ? [`P${index}`, `Q${index}`] : []);
  const trees = {};
  const initiators = { IE: { eventTree: 'T0', frequency: 2.5, boundarySet: chance(0.2) ? pick(sets) : undefined } };
  for (let index = 0; index < count; index++) {
    const ends = [pick(['X', 'Y']), `END${index}`, ...outlets(index), ...outlets(index)];
    trees[`T${index}`] = randomTree(random, names, ends, { sets: sound ? [] : sets, sound, most: 2 });
    const inputs = Array.from({ length: index }, (_, earlier) => outlets(earlier)).flat();
    const shared = pick(names);
    times(index === 0 ? 0 : 1, index === 0 ? 0 : 2, (entry) => {
      initiators[`L${index}-${entry}`] = {
        eventTree: `T${index}`,
        links: [...new Set(times(1, 3, () => pick(inputs)))].map((input) => ({ input, mode })),
        gate: chance(0.25) ? ref(pick([shared, `~${shared}`, pick(names)])) : undefined,
        boundarySet: chance(0.35) ? pick(sets) : undefined,
      };
    });
  }
  return build({
    ...logic,
    boundarySets,
    trees,
    initiators,
    consequences: Object.fromEntries([0, 1].flatMap(outlets).map((name) => [name, {}])),
    settings: { boundaryCrossesLinks: !chance(0.2) },
  });
}

/** Some inputs become cases with boundary conditions of their own. */
export function withInputCases(plant, { pick, chance }) {
  return produce(plant, (draft) => {
    for (const link of Object.values(draft.initiatingEvents).flatMap(({ links }) => links ?? [])) {
      if (!chance(0.25)) continue;
      const id = `IN-${link.input}`;
      draft.cases[id] = { id, name: id, targets: [link.input], boundarySet: pick(Object.keys(plant.boundarySets)) };
      link.input = id;
    }
  });
}
