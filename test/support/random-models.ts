import fc from 'fast-check';
import { produce } from 'immer';
import { build, failsAt, failsWith, ref } from './build';

/** A source of random numbers. `fc.gen` gives the same numbers, but records each for shrinking, which is slow. */
class Source extends fc.Arbitrary {
  generate = (source) => new fc.Value(source);
  canShrinkWithoutContext = () => false;
  shrink = () => fc.Stream.nil();
}

/** Checks `test` on seeded random choices. A failure prints the seed and path that repeat it. */
export function forRandom(numRuns, test) {
  const property = fc.property(new Source(), (source) => {
    const int = (min, max) => {
      if (!(min <= max)) throw new RangeError(`There is no integer from ${min} to ${max}.`);
      return source.nextInt(min, max);
    };
    const random = {
      int,
      pick: (items) => items[int(0, items.length - 1)],
      chance: (p) => int(0, 999) >= 1000 - p * 1000,
      times: (min, max, make) => Array.from({ length: int(min, max) }, (_, index) => make(index)),
    };
    test(random);
  });
  fc.assert(property, {
    seed: Number(process.env.SEED ?? 2026),
    numRuns: numRuns * Number(process.env.RUNS ?? 1),
    endOnFailure: true,
  });
}

export function randomLogic({ int, pick, chance, times }, { negations = 0.2, most = 7 } = {}) {
  const events = Object.fromEntries(
    times(most - 2, most, (i) => ['ABCDEFGH'[i], pick([0.013, 0.11, 0.23, 0.37, 0.59, 0.83, 0.97, 1, 0.31, 0.071, 0])]),
  );
  events.HOUSE = chance(0.5);
  const gates = {};
  const types = [
    'and',
    'or',
    'at-least',
    'or',
    'at-least',
    'or',
    'inhibit',
    ...(negations > 0 ? ['between', 'not', 'nand', 'nor', 'xor'] : []),
  ];
  times(3, 9, (index) => {
    const type = pick(chance(negations * 2) ? types : types.slice(0, 6));
    const size = { not: 1, inhibit: 2 }[type] ?? int(2, 4);
    const names = [...Object.keys(events), ...Object.keys(gates)];
    const inputs = times(size, size, () => (chance(negations) ? '~' : '') + pick(names));
    const min = int(1, size);
    const head = { 'at-least': `at-least:${min}`, between: `between:${min}:${int(min, size)}` }[type] ?? type;
    gates[`G${index}`] = [head, ...inputs].join(' ');
  });
  return { events, gates };
}

export function randomTree(random, names, ends, { sets = [], sound = false, most = 3, fractions = true } = {}) {
  const { pick, chance, times } = random;
  const units = {};
  const kinds = {
    binary: () => failsWith(pick(names)),
    written: (_, target = pick(names)) => ({ up: { logic: [ref(`~${target}`)] }, down: { logic: [ref(target)] } }),
    units: (name) => {
      units[name] = times(2, 3, () => pick(names));
      return Object.fromEntries(
        [...units[name], ''].map((_, failed) => [`w${failed}`, { working: units[name].length - failed }]),
      );
    },
    ...(fractions && {
      fraction: () => failsAt(pick([0.17, 0.43])),
      three: () => ({
        a: { fraction: 0.19 },
        b: { fraction: 0.29 },
        c: { fraction: sound ? 'remainder' : pick(['remainder', 0.41]) },
      }),
    }),
    ...(!sound && {
      loose: () => ({
        a: { logic: 'others' },
        b: { logic: [ref(pick(names))] },
        c: { logic: times(1, 2, () => ref((chance(0.3) ? '~' : '') + pick(names))) },
      }),
    }),
  };
  const headings = Object.fromEntries(times(1, most, (i) => [`H${i}`, pick(Object.values(kinds))(`H${i}`)]));
  const paths = (left) => {
    if (left.length === 0) return [...new Set(times(0, 2, () => pick(ends)))].join(' ');
    if (chance(0.2)) return paths(left.slice(1));
    const states = Object.entries(headings[left[0]]).filter((_, index) => sound || index === 0 || !chance(0.1));
    const branch = ([state, condition]) => {
      const fields = { onward: paths(left.slice(1)) };
      if (sets.length > 0 && chance(0.12)) fields.boundarySet = pick(sets);
      if (!sound && Array.isArray(condition.logic) && chance(0.15)) fields.override = { logic: [ref(pick(names))] };
      if (typeof condition.fraction === 'number' && !sound && chance(0.2)) fields.override = { fraction: 0.07 };
      return [state, fields];
    };
    return [left[0], Object.fromEntries(states.map(branch))];
  };
  return { headings, units, paths: paths(Object.keys(headings)) };
}

export function randomBoundarySets({ pick, chance, times }, { events, gates }) {
  const leaves = Object.keys(events);
  const condition = () => [pick([...leaves, ...Object.keys(gates)]), chance(0.3) ? pick(leaves) : chance(0.5)];
  return Object.fromEntries(times(1, 3, (i) => [`BC${i}`, Object.fromEntries(times(1, 2, condition))]));
}

/** One to three event trees, each continuing some sequences of those before it. */
export function randomPlant(random, { count = random.int(1, 3), negations } = {}) {
  const { pick, chance } = random;
  const logic = randomLogic(random, { most: 6, negations });
  const names = [...Object.keys(logic.events), ...Object.keys(logic.gates)];
  const boundarySets = randomBoundarySets(random, logic);
  const sets = Object.keys(boundarySets);
  const start = () => ({
    gate: chance(0.2) ? ref(pick(names)) : undefined,
    boundarySet: chance(0.2) ? pick(sets) : undefined,
  });
  const trees = {};
  const initiators = { IE: { eventTree: 'T0', frequency: 2.5, ...start() } };
  for (let index = 0; index < count; index++) {
    const onward = ['TO1', 'TO2'].slice(index, count - 1);
    trees[`T${index}`] = randomTree(random, names, ['X', 'Y', ...onward], { sets, most: count > 1 ? 2 : 3 });
    if (index > 0)
      initiators[`L${index}`] = {
        eventTree: `T${index}`,
        links: [{ input: `TO${index}`, mode: 'direct' }],
        ...start(),
      };
  }
  const consequences = { X: {}, Y: {}, TO1: {}, TO2: {} };
  return build({
    ...logic,
    boundarySets,
    trees,
    initiators,
    consequences,
    settings: { boundaryCrossesLinks: !chance(0.3) },
  });
}

export function randomSettings({ pick }, treatments = ['exact', 'exact', 'logical', 'ignore']) {
  return {
    success: pick(treatments),
    cutoff: pick([undefined, 0.00123, 0.0456]),
    maxOrder: pick([undefined, undefined, 1, 2]),
  };
}

/** A plant of two or three trees, with a case MAIN. Some of its inputs are cases with conditions and limits of their own. */
export function randomLinkedPlant(random, { treatments, negations, mode = 'direct' } = {}) {
  const { pick, chance, int } = random;
  const plant = randomPlant(random, { count: int(2, 3), negations });
  const defined = (settings) => Object.fromEntries(Object.entries(settings).filter(([, value]) => value !== undefined));
  const caseNamed = (id) => ({
    id,
    name: id,
    ...(chance(0.3) && { boundarySet: pick(Object.keys(plant.boundarySets)) }),
    settings: chance(0.3) ? defined(randomSettings(random, treatments)) : {},
  });
  return produce(plant, (draft) => {
    if (chance(0.5)) draft.settings.success = randomSettings(random, treatments).success;
    draft.cases.MAIN = caseNamed('MAIN');
    for (const link of Object.values(draft.initiatingEvents).flatMap(({ links }) => links ?? [])) {
      link.mode = mode === 'any' ? pick(['direct', 'cutsets', 'temporal', 'exact']) : mode;
      if (chance(0.5)) continue;
      draft.cases[`IN-${link.input}`] = { ...caseNamed(`IN-${link.input}`), targets: [link.input] };
      link.input = `IN-${link.input}`;
    }
  });
}
