// The linter's rule for the order of folders, which keeps any two folders from importing each other.
import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { objectionTo } from '../scripts/lint-layers.js';

const objection = (from, to, onlyTypes?) =>
  objectionTo(resolve('src', from, 'a.ts'), resolve('src', to, 'b'), onlyTypes);

test.each([
  ['model/core', 'model/kinds'],
  ['engine/run', 'engine/solvers'],
  ['app/shell', 'app/features/sweeps'],
  ['engine/logic', 'model/core'],
])('%s may import %s, and never the other way round', (later, earlier) => {
  expect(objection(later, earlier)).toBeUndefined();
  expect(objection(earlier, later)).toMatch(`src/${earlier} may not import from src/${later}`);
});

test('no feature may import another', () => {
  expect(objection('app/features/sweeps', 'app/features/cases')).toMatch('must stay independent');
  expect(objection('app/features/cases', 'app/features/sweeps')).toMatch('must stay independent');
});

test('the page may take only types from the solvers', () => {
  expect(objection('app/state', 'engine/run', true)).toBeUndefined();
  expect(objection('app/state', 'engine/run')).toMatch('may not import');
});

test('a new folder must be given a place', () => {
  expect(objection('engine/new', 'model/base')).toBe('Give src/engine/new its place in scripts/layers.js.');
});
