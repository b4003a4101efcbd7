import { readdirSync, readFileSync } from 'node:fs';
import Ajv from 'ajv/dist/2020';
import { describe, expect, test } from 'vitest';
import { endlessTree, pairs } from '../bench/models';
import { SCHEMAS } from '../scripts/schemas';
import { writeProjectFile } from '../src/formats/project/write';
import { readModel as readFiles } from '../src/formats/read-model';
import { resultsSchema } from '../src/formats/results/schema';
import { ModelError, quantify, readModel } from '../src/index';
import { build, solve } from './support/build';
import { branchpoint } from './support/command-line';

const two = { name: 'two.xml', content: pairs(2, () => 0.1) };
const examples = readdirSync('public/examples').map((name) => `public/examples/${name}`);
const open = (name) => readModel([{ name, content: readFileSync(name) }]);

describe('the library', () => {
  test('reads a model with its data, and quantifies it', async () => {
    const model = await readModel([two], { data: [{ name: 'data.csv', content: 'name,probability\nE0,0.5\nX,0' }] });
    const warnings = [{ code: 'data-name-unknown', message: expect.stringContaining('data.csv, line 3') }];
    expect(model).toEqual({ name: expect.any(String), warnings, imports: [] });
    expect(await quantify(model, { top: 1 })).toMatchObject({
      results: [{ name: 'TOP', value: expect.closeTo(0.55 * 0.19, 14), cutsetCount: 4, cutsets: [{ value: 0.05 }] }],
      warnings,
    });
    expect((await quantify(model, { gate: 'G0' })).results).toMatchObject([{ value: expect.closeTo(0.55, 14) }]);
  });

  test('gives what the command line prints, for the options of the same names', async () => {
    const file = 'public/examples/level-1-and-2.json';
    const options = {
      success: 'logical',
      linking: 'cutsets',
      cutoff: 1e-12,
      maxOrder: 3,
      missionTime: 24,
      samples: 20,
      seed: 7,
      sampling: 'latin-hypercube',
      top: 'all',
    };
    const flags = Object.entries(options).map(
      ([key, value]) => `--${key.replace(/[A-Z]/, '-$&').toLowerCase()}=${value}`,
    );
    const printed = JSON.parse((await branchpoint('quantify', file, '--json', '--importance', ...flags)).out);
    expect(await quantify(await open(file), { ...options, importance: true })).toEqual({
      ...printed,
      seconds: expect.any(Object),
    });
  });

  test('rejects a bad model with its place and cause, and a bad call with a type error', async () => {
    await expect(readModel([{ name: 'cut.xml', content: '<opsa-mef>' }])).rejects.toThrow(ModelError);
    const content = writeProjectFile(build({ events: { A: 1.5 }, gates: { TOP: 'or A' } }));
    await expect(quantify(await readModel([{ name: 'a.json', content }]))).rejects.toThrow(
      /a.json, line \d+: Event A: its probability, 1.5, is not between 0 and 1/,
    );
    const model = await readModel([two]);
    await expect(quantify(model, { case: 'none' })).rejects.toThrow('The model has no case named none');
    for (const options of [{ cutof: 1e-9 }, { cutoff: -1 }, { top: 1.5 }, { gate: [] }])
      await expect(quantify(model, options)).rejects.toThrow(TypeError);
    await expect(quantify({ ...model })).rejects.toThrow(TypeError);
    await expect(readModel(['two.xml'])).rejects.toThrow(TypeError);
  });
});

describe('the JSON Schemas', () => {
  const ajv = new Ajv({ allowUnionTypes: true });
  const faultsOf = (name, file) => (ajv.validate(SCHEMAS[`${name}.schema.json`], file) ? [] : ajv.errors);
  /** Zod drops what its schema does not name, so this also finds a field that the schema lacks. */
  const expectCovered = (results) => {
    expect(faultsOf('results', results)).toEqual([]);
    expect(resultsSchema.parse(results)).toEqual(results);
  };

  test.each(examples)('hold for %s and its results', async (name) => {
    expect(faultsOf('project', JSON.parse(readFileSync(name, 'utf8')))).toEqual([]);
    const model = await open(name);
    for (const linking of ['direct', 'cutsets'])
      expectCovered(await quantify(model, { linking, top: 2, importance: true, samples: 3 }));
  });

  test('hold for results that are bounded, unsolved or still without a number', async () => {
    const fileOf = (...args) => JSON.parse(JSON.stringify({ ...solve(...args), codes: undefined }));
    const events = { A: null, B: 1.5, C: 0.1, D: 0.2, E: 0.3 };
    const project = build({ events, gates: { G1: 'or A C', G2: 'or B C', G3: 'at-least:2 C D E' } });
    const file = fileOf(project);
    expect(file).toMatchObject({ errors: [{}], results: [{ value: null }, { value: null }, {}] });
    expectCovered(file);
    const { project: large } = readFiles([{ name: 'hard.xml', bytes: Buffer.from(endlessTree()) }]);
    const bounded = fileOf(large, { settings: { cutoff: 1e-4 } }, { top: 1, maxNodes: 20_000 });
    expect(bounded.results[0].method).toBe('bounded');
    expectCovered(bounded);
  });

  test('let results gain fields, and refuse what is wrong', async () => {
    const file = await quantify(await readModel([two]));
    const [result] = file.results;
    expect(faultsOf('results', { ...file, later: 1, results: [{ ...result, later: 1 }] })).toEqual([]);
    expect(faultsOf('results', { ...file, results: [{ ...result, unit: undefined }] })).not.toEqual([]);
    const least = { format: 'branchpoint-project', version: 1, name: 'Least' };
    expect(faultsOf('project', least)).toEqual([]);
    expect(faultsOf('project', { ...least, evnts: [] })).not.toEqual([]);
  });
});
