// What the command line does when writing goes wrong, and with targets that are not plain files.
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs, {
  chmodSync,
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
} from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { pairs } from '../bench/models';
import { writeOutputFile } from '../src/cli/output-file';
import { branchpoint, scratch } from './support/command-line';

const PROGRAM = 'dist/node/branchpoint.js';
const BRAKES = 'public/examples/brake-rate.json';
const OLD = 'the old file';

const textOf = (path) => readFileSync(path, 'utf8');

/** Runs a line of shell, in which "$@" is the built program with `args`. */
function inShell(line, ...args) {
  const { status, stdout, stderr } = spawnSync('sh', ['-c', line, 'sh', process.execPath, PROGRAM, ...args], {
    encoding: 'utf8',
  });
  return { status, out: stdout, err: stderr };
}

/** No file may grow past 512 bytes, which stops a write as a full disk does. */
const NO_ROOM = 'ulimit -f 1; exec "$@"';

/** Makes one call of the file system fail, as it does where the test has no means to bring that about. */
function failOnce(call, code) {
  const spy = vi
    .spyOn(fs.promises, call)
    .mockRejectedValueOnce(Object.assign(new Error(code), { code, syscall: call }));
  syncBuiltinESMExports();
  onTestFinished(() => {
    spy.mockRestore();
    syncBuiltinESMExports();
  });
}

describe.skipIf(process.platform === 'win32')('the file of -o', () => {
  test.each([
    ['quantify', 'out.json'],
    ['quantify', 'out.csv'],
    ['quantify', 'out.xlsx'],
    ['convert', 'out.json'],
    ['convert', 'out.xml'],
    ['report', 'out.html'],
  ])('stays whole when %s runs out of room for %s', (command, name) => {
    const path = scratch();
    const output = path(name, OLD);
    const { status, err } = inShell(NO_ROOM, command, 'public/examples/engine-room-fire.json', '-o', output);
    expect(err).toContain(`error: ${output}: it would exceed the limit on the size of a file.`);
    expect([status, textOf(output), readdirSync(path('.'))]).toEqual([1, OLD, [name]]);
  });

  test.each([
    ['SIGINT', 0],
    ['SIGKILL', 1],
  ])('stays whole after %s, which leaves %d partial files', async (signal, left) => {
    const path = scratch();
    const output = path('out.json', OLD);
    const child = spawn(process.execPath, [
      PROGRAM,
      'quantify',
      path('pairs.xml', pairs(21)),
      '--top',
      'all',
      '-o',
      output,
    ]);
    const ended = once(child, 'exit');
    const partials = () => readdirSync(path('.')).filter((name) => name.endsWith('.partial'));
    await vi.waitUntil(() => partials().some((name) => statSync(path(name)).size > 0), {
      timeout: 60_000,
      interval: 5,
    });
    child.kill(signal);
    expect(await ended).toEqual([null, signal]);
    expect([textOf(output), partials().length]).toEqual([OLD, left]);
  });

  test('is not made at all if its text breaks off', async () => {
    const path = scratch();
    function* pieces() {
      yield 'x'.repeat(200_000);
      throw new Error('broken off');
    }
    await expect(writeOutputFile(path('out.csv'), pieces())).rejects.toThrow('broken off');
    expect(readdirSync(path('.'))).toEqual([]);
  });

  test('keeps its mode, and a new one has the usual mode', async () => {
    const path = scratch();
    chmodSync(path('shared.json', OLD), 0o664);
    for (const name of ['shared.json', 'new.json']) await writeOutputFile(path(name), 'new');
    expect(statSync(path('shared.json')).mode & 0o777).toBe(0o664);
    expect(statSync(path('new.json')).mode).toBe(statSync(path('usual.json', '')).mode);
  });

  test('is not replaced if it is write-protected', async () => {
    const output = scratch()('out.json', OLD);
    failOnce('access', 'EACCES');
    await expect(writeOutputFile(output, 'new')).rejects.toThrow('you are not allowed to write it');
    expect(textOf(output)).toBe(OLD);
  });

  test.each([
    ['its folder takes no new file', 'open', 'EACCES'],
    ['it is mounted on its own', 'rename', 'EBUSY'],
  ])('is still written if %s', async (_, call, code) => {
    const path = scratch();
    failOnce(call, code);
    await writeOutputFile(path('out.json', OLD), 'new');
    expect([textOf(path('out.json')), readdirSync(path('.'))]).toEqual(['new', ['out.json']]);
  });

  test('is written through symbolic links, also where their target is yet to be made', async () => {
    const path = scratch();
    mkdirSync(path('results'));
    path('results/old.json', OLD);
    for (const name of ['old.json', 'new.json']) {
      symlinkSync(`results/${name}`, path(name));
      await writeOutputFile(path(name), 'new');
      expect([lstatSync(path(name)).isSymbolicLink(), textOf(path(`results/${name}`))]).toEqual([true, 'new']);
    }
    symlinkSync('circle.json', path('circle.json'));
    await expect(writeOutputFile(path('circle.json'), 'new')).rejects.toThrow('symbolic links go round in a circle');
  });

  test('may be a named pipe', async () => {
    const pipe = scratch()('out.json');
    execFileSync('mkfifo', [pipe]);
    const [, read] = await Promise.all([writeOutputFile(pipe, ['one ', 'two']), fs.promises.readFile(pipe, 'utf8')]);
    expect([read, statSync(pipe).isFIFO()]).toEqual(['one two', true]);
  });

  test('may lead to standard output, and then adds to the file that the shell appends to', () => {
    const path = scratch();
    symlinkSync('/dev/stdout', path('out.json'));
    const log = path('log', OLD);
    expect(inShell(`"$@" >> '${log}'`, 'convert', BRAKES, '-o', path('out.json')).status).toBe(0);
    expect(textOf(log)).toMatch(/^the old file\{\s+"format": "branchpoint-project"/);
  });

  test('may not be an input under another name', async () => {
    const path = scratch();
    const model = path('model.json', textOf(BRAKES));
    symlinkSync(model, path('latest.json'));
    const { status, err } = await branchpoint('quantify', model, '-o', path('latest.json'));
    expect(err).toContain(`the output would overwrite ${model}, which is an input`);
    expect([status, textOf(model)]).toEqual([2, textOf(BRAKES)]);
  });
});

describe.skipIf(!existsSync('/dev/full'))('a failure', () => {
  test('to write the cache leaves no half file in it', () => {
    const cache = scratch()('cache');
    const { status, err } = inShell(
      'ulimit -f 0; exec "$@"',
      'quantify',
      'public/examples/level-1-and-2.json',
      '--cache',
      cache,
    );
    expect(err).toContain(`the cache in ${cache} cannot be written: it would exceed the limit`);
    expect([status, readdirSync(cache)]).toEqual([1, []]);
  });

  test.each([[['quantify', BRAKES, '--json']], [['check', BRAKES]], [['--help']]])(
    'of standard output ends %j with one line',
    (args) => {
      expect(inShell('"$@" > /dev/full', ...args)).toEqual({
        status: 1,
        out: '',
        err: 'error: standard output is incomplete: the disk is full.\n',
      });
    },
  );

  test('in the last write to a redirected file is not taken for success', () => {
    const { status, err } = inShell(`${NO_ROOM} > '${scratch()('out.txt')}'`, 'quantify', '--help');
    expect([status, err]).toEqual([1, expect.stringContaining('standard output is incomplete')]);
  });

  async function withClosed(stream, ...args) {
    const child = spawn(process.execPath, [PROGRAM, ...args]);
    child[stream].destroy();
    return (await once(child, 'exit'))[0];
  }

  test('of standard error does not fail a conversion that has notes to print', async () => {
    const path = scratch();
    expect((await branchpoint('convert', BRAKES, '-o', path('heard.xml'))).err).toContain('note:');
    expect(await withClosed('stderr', 'convert', BRAKES, '-o', path('unheard.xml'))).toBe(0);
    expect(textOf(path('unheard.xml'))).toBe(textOf(path('heard.xml')));
  });

  test('to read standard output to its end leaves the exit status as it is', async () => {
    const bad = scratch()(
      'bad.xml',
      pairs(1, () => 1.5),
    );
    expect(await withClosed('stdout', 'quantify', BRAKES, '--json')).toBe(0);
    expect(await withClosed('stdout', 'check', bad)).toBe(1);
  });
});
