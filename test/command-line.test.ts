import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync } from 'node:fs';
import { get } from 'node:http';
import { describe, expect, onTestFinished, test } from 'vitest';
import { pairs } from '../bench/models';
import { serveEditor } from '../src/cli/serve';
import { writeProjectFile } from '../src/formats/project/write';
import { build } from './support/build';
import { branchpoint, scratch } from './support/command-line';

const BRAKES = 'public/examples/brake-rate.json';
const json = async (...args) => JSON.parse((await branchpoint('quantify', '--json', ...args)).out);

describe('quantify', () => {
  test('prints a table in which each value has its unit and method', async () => {
    const { status, out } = await branchpoint(
      'quantify',
      scratch()(
        'two.xml',
        pairs(2, () => 0.1),
      ),
    );
    expect(status).toBe(0);
    expect(out).toMatch(/TOP +3.610E-2 +probability +exact +4.000E-2 +3.940E-2 +4\n/);
  });

  test('takes limits, a gate and a treatment', async () => {
    const file = scratch()(
      'two.xml',
      pairs(2, (event) => [0.1, 0.2, 0.3, 0.4][event]),
    );
    expect((await json(file, '--cutoff', '0.05', '--top', '1')).results).toMatchObject([
      { value: expect.closeTo(0.28 * 0.58, 14), cutsetCount: 2, cutsets: [{ events: ['E1', 'E3'] }] },
    ]);
    expect(
      (await json(file, '--gate', 'G1', '--gate', 'G0', '--success', 'logical', '--max-order', '1')).results,
    ).toMatchObject([
      { name: 'G1', method: 'mcub', value: expect.closeTo(0.58, 14) },
      { name: 'G0', method: 'mcub', value: expect.closeTo(0.28, 14) },
    ]);
  });

  test('writes a file from which each cutset can be worked out again', async () => {
    const { results, events, initiatingEvents, case: name } = await json(BRAKES, '--case', 'three-valve');
    expect(name).toBe('three-valve');
    for (const cutset of results.flatMap(({ cutsets }) => cutsets)) {
      const { frequency } = initiatingEvents[cutset.initiatingEvent];
      expect(cutset.value).toBeNear(
        cutset.events.reduce((product, event) => product * events[event].probability, frequency),
      );
    }
  });

  test('runs as the built program', () => {
    const out = execFileSync(process.execPath, [
      'dist/node/branchpoint.js',
      'quantify',
      BRAKES,
      '--json',
      '--top',
      '0',
    ]);
    expect(JSON.parse(out.toString()).results.filter(({ kind }) => kind === 'sequence')).toHaveLength(105);
  });
});

test.each([
  [['quantify', 'missing.xml'], 1, 'missing.xml: there is no such file.'],
  [
    ['quantify', BRAKES, '--case', 'valve'],
    1,
    'The model has no case named valve. It has three-valve, two-valve and worn-valves.',
  ],
  [['quantify', BRAKES, '--cutoff', '1,5'], 2, 'It must be a number'],
  [['quantify', BRAKES, '--success', 'hopeful'], 2, 'Allowed choices'],
  [['quantify'], 2, 'missing required argument'],
  [['solve', BRAKES], 2, "unknown command 'solve'"],
])('%j ends with status %d', async (args, status, message) => {
  expect(await branchpoint(...args)).toEqual({ status, out: '', err: expect.stringContaining(message) });
});

test('check names the file, the line and the cause', async () => {
  const text = writeProjectFile(build({ events: { A: 1.5, B: null }, gates: { TOP: 'or A B' } }));
  const line = text.split('\n').findIndex((each) => each.includes('"id": "A"')) + 1;
  const { status, out, err } = await branchpoint('check', scratch()('half.json', text));
  expect(status).toBe(1);
  expect(err).toContain(
    `half.json, line ${line}: Event A: its probability, 1.5, is not between 0 and 1. [number-invalid]`,
  );
  expect(out).toMatch(/Event B: it has no probability yet.*\n1 error, 1 warning/);
});

test('serve listens on this machine alone, and serves nothing outside its folder', async () => {
  const path = scratch();
  mkdirSync(path('editor'));
  mkdirSync(path('editor-more'));
  path('editor/index.html', 'the editor');
  path('editor-more/beside.txt', 'beside');
  const outside = path('outside.txt', 'outside');
  const server = await serveEditor(path('editor'), 0);
  onTestFinished(() => void server.close());
  const { address, port } = server.address();
  expect(address).toBe('127.0.0.1');
  // Unlike fetch, this sends the path as it is written.
  const statusOf = async (wanted) => {
    const [response] = await once(get({ host: address, port, path: wanted, agent: false }), 'response');
    return response.resume().statusCode;
  };
  const beyond = ['/../outside.txt', '/..%2foutside.txt', '/%2e%2e/outside.txt', '/..\\outside.txt', `/${outside}`];
  for (const wanted of [...beyond, '/../editor-more/beside.txt', '/%00', '/%E0%A4%A', '/constructor', '/__proto__'])
    expect([wanted, await statusOf(wanted)]).toEqual([wanted, 404]);
  expect(await statusOf('/')).toBe(200);
  await expect(serveEditor(path('editor'), port)).rejects.toThrow(`Port ${port} is in use`);
});
