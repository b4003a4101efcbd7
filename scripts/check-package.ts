// Installs the package outside the checkout, as users do, and uses each part of it. The git install takes HEAD.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { pathToFileURL } from 'node:url';
import { pairs } from '../bench/models';

/** (E0 or E1) and (E2 or E3), all at 0.1 but for E0, which the data puts at 0.5. */
const EXPECTED = (1 - 0.5 * 0.9) * (1 - 0.9 * 0.9);

const CONSUMER = `
import { readFileSync } from 'node:fs';
import { ModelError, quantify, readModel, type Model, type Results } from 'branchpoint';
import project from 'branchpoint/schemas/project.schema.json' with { type: 'json' };

const file = (name: string) => ({ name, content: readFileSync(name) });
const model: Model = await readModel([file('model.xml')], { data: [file('events.xlsx')] });
const results: Results = await quantify(model, { gate: 'TOP', top: 'all', importance: true, samples: 2 });
// @ts-expect-error
const refused = await quantify(model, { success: 'hopeful' }).catch((error) => error instanceof TypeError);
// @ts-expect-error
const hidden = model.project === undefined;
// @ts-expect-error
const misspelt = results.results[0].valeu;
const named = await readModel([{ name: 'a', content: '' }]).catch((error) => error instanceof ModelError);
console.log(JSON.stringify({ ...results, checks: [refused, hidden, misspelt === undefined, named, project.title] }));
`;

/** Without what `npm run` has set, which would point npm back at the checkout. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(([key]) => !/^(?:INIT_CWD|npm_(?!config_)|npm_config_local_prefix)/.test(key)),
);

function run(cwd: string, program: string, ...args: string[]): string {
  return execFileSync(program, args, { cwd, env, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });
}

function checkResults(json: string): { checks?: unknown } {
  const file = JSON.parse(json) as { results: { value: number }[]; checks?: unknown };
  assert.ok(Math.abs(file.results[0].value - EXPECTED) < 1e-15, `${file.results[0].value} is not ${EXPECTED}`);
  return file;
}

async function checkServer(bin: string, cwd: string): Promise<void> {
  const server = spawn(bin, ['serve', '--port', '0'], { cwd, stdio: ['ignore', 'pipe', 'inherit'] });
  try {
    const signal = AbortSignal.timeout(60_000);
    const [line] = (await once(createInterface(server.stdout), 'line', { signal })) as string[];
    const address = /http:\/\/127\.0\.0\.1:\d+\//.exec(line)![0];
    const page = await (await fetch(address)).text();
    assert.match(page, /<title>Branchpoint/);
    for (const path of [/src="(\.\/assets\/.*?\.js)"/.exec(page)![1], 'examples/brake-rate.json'])
      assert.equal((await fetch(new URL(path, address), { method: 'HEAD' })).status, 200, path);
  } finally {
    server.kill();
  }
}

async function checkInstall(folder: string, source: string): Promise<void> {
  mkdirSync(folder);
  const write = (name: string, text: string): void => writeFileSync(join(folder, name), text);
  write('package.json', '{ "private": true, "type": "module" }');
  write(
    'model.xml',
    pairs(2, () => 0.1),
  );
  write('data.csv', 'name,probability\nE0,0.5\n');
  write('consumer.ts', CONSUMER);
  run(folder, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', source);
  const installed = readdirSync(join(folder, 'node_modules')).filter((name) => !name.startsWith('.'));
  assert.deepEqual(installed, ['branchpoint']);
  for (const path of ['LICENSE', 'dist/THIRD-PARTY-NOTICES.txt', 'dist/schemas/results.schema.json'])
    assert.ok(existsSync(join(folder, 'node_modules/branchpoint', path)), path);

  const bin = join(folder, 'node_modules/.bin/branchpoint');
  checkResults(
    run(folder, bin, 'quantify', 'model.xml', '--data', 'data.csv', '--json', '--samples', '500', '--workers', '2'),
  );
  run(folder, bin, 'quantify', 'model.xml', '--data', 'data.csv', '--table', 'events', '-o', 'events.xlsx');

  const types = ['--types', 'node', '--typeRoots', resolve('node_modules/@types')];
  const strict = ['--strict', '--module', 'nodenext', '--target', 'es2023', '--resolveJsonModule', ...types];
  run(folder, resolve('node_modules/.bin/tsc'), ...strict, 'consumer.ts');
  const { checks } = checkResults(run(folder, process.execPath, '--no-warnings', 'consumer.js'));
  assert.deepEqual(checks, [true, true, true, true, 'Branchpoint project']);

  await checkServer(bin, folder);
  console.log(`Installed from ${source}: the command line, the library, its types and the editor work.`);
}

const scratch = mkdtempSync(join(tmpdir(), 'branchpoint-package-'));
try {
  run('.', 'npm', 'pack', '--loglevel', 'error', '--pack-destination', scratch);
  await checkInstall(join(scratch, 'from-pack'), join(scratch, readdirSync(scratch)[0]));
  // A repository of its own, since the checkout may be shallow, or on no branch.
  const repository = join(scratch, 'branchpoint.git');
  run('.', 'git', 'init', '--quiet', '--bare', '--initial-branch', 'main', repository);
  run(repository, 'git', 'fetch', '--quiet', '--depth', '1', pathToFileURL('.').href, 'HEAD:main');
  await checkInstall(join(scratch, 'from-git'), `git+${pathToFileURL(repository).href}`);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
