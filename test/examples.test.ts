import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { EXAMPLES } from '../src/app/features/projects/examples';
import { readModel } from '../src/formats/read-model';
import { sequencesOf } from '../src/model/core/event-tree';
import { solve } from './support/build';

const read = (name) => readModel([{ name, bytes: readFileSync(`public/examples/${name}`) }]).project;
const sequencesIn = ({ results }) => results.filter(({ kind }) => kind === 'sequence');
const sum = (numbers) => numbers.reduce((all, each) => all + each, 0);
const anyOf = (...chances) => 1 - chances.reduce((none, each) => none * (1 - each), 1);
const expectValues = (rows, values) => {
  expect(rows).toHaveLength(values.length);
  rows.forEach(({ value }, index) => expect(value).toBeNear(values[index], 1e-9));
};

/** These keep the mean probabilities that their notes are written for. */
const WARNED_OF_MEANS = {
  'brake-rate.json': ['mean-of-tested'],
  'offshore-separator.json': ['mean-of-tested', 'mission-short'],
};

test('the start page lists every file of the folder', () => {
  expect(EXAMPLES.map(({ file }) => file).toSorted()).toEqual(readdirSync('public/examples').toSorted());
});

test.each(EXAMPLES)('$file has its title and a note, and solves as drawn and in each case', ({ file, title }) => {
  const project = read(file);
  expect(project).toMatchObject({ name: title, note: expect.any(String) });
  for (const request of [{}, ...Object.keys(project.cases).map((id) => ({ case: id }))]) {
    const { results, warnings } = solve(project, request, { top: 0 });
    expect(results.length).toBeGreaterThan(0);
    expect(results.filter(({ value }) => !(typeof value === 'number' && value >= 0))).toEqual([]);
    expect(warnings.filter(({ code }) => !WARNED_OF_MEANS[file]?.includes(code))).toEqual([]);
  }
});

describe('the gaming vessel', () => {
  const project = read('gaming-vessel.json');
  const [tree] = Object.values(project.eventTrees);

  test('has the published sequences, and rescues all with 0.10338', () => {
    const solved = solve(project);
    const warm = [0.0054, 0.0006, 0.0486, 0.0054, 0.0054, 0.0006, 0.00108, 0.05292, 0.042, 0.168, 0, 0.07];
    expectValues(sequencesIn(solved), [...warm, 0.0009, 0.0891, 0, 0.09, 0, 0.315, 0, 0.105]);
    expect(solved.find('RESCUED').value).toBeNear(0.10338);
    expect(solved.find('RESCUED').unit).toBe('probability');
  });

  test('rescues all with 0.1658 when the second vessel is always on site', () => {
    expect(solve(project, { case: 'second-vessel' }).find('RESCUED').value).toBeNear(0.1658);
  });

  test('has seven headings, and a note on every fork and pass-through', () => {
    expect(tree.headings).toHaveLength(7);
    for (const sequence of sequencesOf(tree)) {
      const noted = [];
      for (let place = sequence; place.parent; place = place.parent) {
        const { fork, passThroughs = {} } = place.parent.branch;
        if (fork.branches[0].note) noted.push(fork.heading);
        noted.push(...Object.keys(passThroughs).filter((id) => passThroughs[id].note));
      }
      expect(new Set(noted)).toEqual(new Set(tree.headings.map(({ id }) => id)));
    }
  });
});

test('the ferry collides 0.364 times a year, and about half as often with two operators', () => {
  const project = read('ferry-hra.json');
  const collisions = (unseen) => 4e4 * (unseen + (1 - unseen) * 1e-7);
  const { value, unit } = solve(project).find('COLLISION');
  expect(value).toBeNear(collisions(0.9 * 0.01 * 0.1 * 0.01));
  expect([value.toPrecision(3), unit]).toEqual(['0.364', 'per-year']);
  expect(solve(project, { case: 'two-operators' }).find('COLLISION').value.toPrecision(1)).toBe('0.2');
});

describe('the oil spills', () => {
  const sequences = sequencesIn(solve(read('oil-spill.json')));

  test('are 19 sequences in four trees', () => {
    expect(sequences.map(({ name }) => name)).toEqual(
      [3, 5, 3, 8].flatMap((count, tree) => Array.from({ length: count }, (_, index) => `${tree + 1}.${index + 1}`)),
    );
    expect(new Set(sequences.map(({ eventTree }) => eventTree)).size).toBe(4);
  });

  test.each([
    [16_920, 0.00004],
    [8760, 0.00007],
    [4380, 0.00057],
    [2190, 0.05667],
    [100, 0.06667],
    [72, 0.10667],
    [48, 0.17617],
    [36, 0.23617],
    [24, 0.29617],
    [4, 1.19617],
    [3, 2.09617],
    [2, 2.69617],
    [1, 3.49617],
  ])('of %i gallons or more come %f times a year', (gallons, frequency) => {
    const beyond = sequences.filter(({ measures }) => measures.gallons >= gallons);
    expect(sum(beyond.map(({ value }) => value))).toBeNear(frequency);
  });
});

test('of the flood alarms, only the one with each part doubled meets the goal', () => {
  const project = read('flood-alarm.json');
  const designs = ['ONE-SYSTEM', 'TWO-SYSTEMS', 'PARTS-DOUBLED', 'SAME-MAKE'].map((name) => solve(project).find(name));
  const one = anyOf(1e-3, 1e-3, 1e-3);
  expectValues(designs, [one, one ** 2, anyOf(1e-6, 1e-6, 1e-6), anyOf(5e-5, 0.95e-3 ** 2, 1e-6, 1e-6)]);
  expect(designs.slice(0, 3).map(({ value }) => value.toExponential(3))).toEqual(['2.997e-3', '8.982e-6', '3.000e-6']);
  expect(Object.values(project.criteria).map(({ limit }) => [project.gates[limit.target].name, limit.value])).toEqual(
    designs.map(({ name }) => [name, 5e-6]),
  );
  expect(designs.filter(({ value }) => value < 5e-6)).toMatchObject([{ name: 'PARTS-DOUBLED' }]);
});

test('the engine room fire has five sequences, in which the switchboard counts once', () => {
  const project = read('engine-room-fire.json');
  const [board, gas, water] = [0.005, anyOf(0.05, 0.01, 0.02), anyOf(0.01, 0.02, 0.005)];
  const large = 0.05 * 0.1 * 0.3;
  const sequences = sequencesIn(solve(project));
  expect(sequences.map(({ name }) => name).join('')).toBe('ABCDE');
  expectValues(sequences, [
    0.05 * 0.9,
    0.05 * 0.1 * 0.7,
    large * (1 - board) * (1 - gas),
    large * (1 - board) * gas * (1 - water),
    large * anyOf(board, gas * water),
  ]);
  expect(solve(project, { case: 'diesel-pump' }).find('TOTAL-LOSS').value).toBeNear(
    large * anyOf(board, gas) * anyOf(0.01, 0.02),
  );
});

test.each([
  ['two-yearly', 17_520],
  ['yearly', 8760],
])('the separator has three barriers, with relief valves tested %s', (id, hours) => {
  const tested = (rate, interval) => 1 + Math.expm1(-rate * interval) / (rate * interval);
  const shutdown = anyOf(tested(2e-6, 4380) ** 2, tested(1e-6, 4380), tested(4e-6, 4380) ** 2);
  const relief = anyOf(0.1 * tested(2e-6, hours), (0.9 * tested(2e-6, hours)) ** 2);
  const sequences = sequencesIn(solve(read('offshore-separator.json'), { case: id }));
  expect(sequences.flatMap(({ consequences }) => consequences)).toEqual(['STOPPED', 'FLARED', 'VENTED', 'RUPTURE']);
  expectValues(
    sequences,
    [1 - shutdown, shutdown * (1 - relief), shutdown * relief * 0.9, shutdown * relief * 0.1].map((each) => 2 * each),
  );
});

test('the gas release has three winds, and at each end three distributions that add up to 1', () => {
  const project = read('gas-release.json');
  const winds = [0.5 * 0.98, 0.5 * 0.02, 0.3 * 0.7, 0.3 * 0.3, 0.2 * 0.85, 0.2 * 0.15];
  expectValues(sequencesIn(solve(project)), [0.01 * 0.95, ...winds.map((each) => 0.01 * 0.05 * each)]);
  for (const { branch } of sequencesOf(Object.values(project.eventTrees)[0])) {
    expect(Object.keys(branch.sequence.distributions)).toEqual(['lives', 'damage', 'pollution']);
    for (const shares of Object.values(branch.sequence.distributions)) expect(sum(Object.values(shares))).toBeNear(1);
  }
});
