import { expect, test } from 'vitest';
import { firstWarnings } from '../src/model/base/names';

test('a list of warnings that is cut short counts the rest', () => {
  expect(firstWarnings(['a', 'b'], 2)).toEqual(['a', 'b']);
  expect(firstWarnings(['a', 'b', 'c', 'd'], 2)).toEqual(['a', 'b', 'And 2 more warnings.']);
});
