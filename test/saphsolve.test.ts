import { describe, expect, test } from 'vitest';
import { writeProjectFile } from '../src/formats/project/write';
import { readModel } from '../src/formats/read-model';
import { cutsetsOf, solve } from './support/build';
import { FAILS, solveFile, WORKS } from './support/saphsolve';

const read = (...texts) =>
  readModel(texts.map((text, index) => ({ name: `group${index + 1}`, bytes: Buffer.from(text) }))).project;
const valuesOf = (project) =>
  Object.fromEntries(solve(project).results.map(({ name, value }) => [name, Number(value.toPrecision(12))]));

describe('SAPHSOLVE files', () => {
  test('become one event tree, with the frequency, the cutoff and the names of their sequences', () => {
    const project = read(solveFile({ 7: [FAILS + 1], 3: [WORKS + 1, FAILS + 2] }));
    expect(valuesOf(project)).toEqual({ 3: 0.108, 7: 0.2 });
    expect(cutsetsOf(solve(project).find(3))).toEqual(['BC']);
    expect(solve(project)).toMatchObject({ settings: { cutoff: 1e-12 }, warnings: [] });
    expect(read(writeProjectFile(project))).toEqual(project);
  });

  test('share their fault trees, and keep their own flags, even where their sequences begin alike', () => {
    const project = read(
      solveFile({ 1: [WORKS + 1, FAILS + 2] }),
      solveFile({ 2: [WORKS + 1, WORKS + 2], 3: [FAILS + 1] }, { flags: { FLAG: 'T', C: 'T' } }),
      solveFile({ 4: [FAILS + 2, FAILS + 1] }, { flags: { FLAG: 'F', B: 'F' } }),
    );
    expect(valuesOf(project)).toEqual({ 1: 0.108, 2: 1.44, 3: 0.56, 4: 0.06 });
    expect(Object.values(project.faultTrees).map(({ name }) => name)).toEqual(['ONE', 'TWO']);
  });

  test('may have a sequence that ends where another goes on', () => {
    expect(valuesOf(read(solveFile({ 1: [FAILS + 1], 2: [FAILS + 1, FAILS + 2] })))).toEqual({ 1: 0.2, 2: 0.088 });
  });

  test('warn of a process flag that is not applied, and of an event with two probabilities', () => {
    const project = read(
      solveFile({ 1: [FAILS + 1] }, { gatet: 'X' }),
      solveFile({ 2: [FAILS + 1] }, { tree: 'OTHER', values: { A: 0.4 } }),
    );
    expect(valuesOf(project)).toEqual({ 1: 0.2, 2: 0.8, TWO: 0.098 });
    expect(solve(project).warnings.map(({ message }) => message)).toEqual([
      expect.stringContaining('ONE (X)'),
      expect.stringContaining('give A more than one'),
    ]);
  });

  test.each([
    ['"2/3"', '"xor"', 'gate 1 of TWO has the unknown type "xor"'],
    ['"numinputs": 3', '"numinputs": 4', 'lists 3 of its 4 inputs'],
    ['"id": "3"', '"id": "33"', 'event 3 is not in the event list'],
    ['"value": 0.3', '"value": "0,3"', 'eventlist["C"].value'],
    [String(FAILS + 2), String(FAILS + 9), 'sequence 1 uses fault tree 9'],
  ])('with %s changed to %s are refused by line', (from, to, cause) => {
    const open = () => read(solveFile({ 1: [FAILS + 2] }).replace(from, to));
    expect(open).toThrow(/^group1, line \d+: /);
    expect(open).toThrow(cause);
  });
});
