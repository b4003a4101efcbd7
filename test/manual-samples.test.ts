/* oxlint-disable vitest/no-conditional-expect, vitest/expect-expect -- each sort of sample has its own assertion */
// Runs every command and code sample of the README and the manual. Each page gets a folder of its own.
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { format } from 'node:util';
import { marked } from 'marked';
import { transformWithOxc } from 'vite';
import { expect, onTestFinished, test } from 'vitest';
import { manualPaths } from '../scripts/manual';
import * as library from '../src/index';
import { defineKind } from '../src/model/kinds/kind';
import { NOT_NEGATIVE } from '../src/model/kinds/uses';
import { branchpoint, scratch } from './support/command-line';

const ROOT = process.cwd();
const MANIFEST = JSON.parse(readFileSync('package.json', 'utf8'));
const PAGES = ['README.md', ...manualPaths().map((path) => `docs/${path}`)];
const read = (page) => readFileSync(resolve(ROOT, page), 'utf8');

function blocksOn(page) {
  const blocks = [];
  void marked.walkTokens(marked.lexer(read(page)), (token) => {
    if (token.type === 'code') blocks.push(token);
  });
  return blocks;
}

// The reference pages name files that the reader is taken to have. These stand in for them.
const event = (name, value) => `<define-basic-event name="${name}"><float value="${value}"/></define-basic-event>`;
const named = (...names) => names.map((name) => `<basic-event name="${name}"/>`).join('');
const model = (content) => `<opsa-mef>${content}</opsa-mef>`;
const tree = (inputs) =>
  `<define-fault-tree name="FT"><define-gate name="TOP"><or>${named(...inputs)}</or></define-gate></define-fault-tree>`;
const data = (values) =>
  `<model-data>${Object.entries(values)
    .map(([name, value]) => event(name, value))
    .join('')}</model-data>`;
const plant = (values) => model(tree(Object.keys(values)) + data(values));
const PARTS = { 'PUMP-A': 0.1, 'VALVE-B': 0.2 };
/** `TOP` is A·B + C, as in the example of docs/versions.md. */
const version = (a) =>
  model(
    `<define-fault-tree name="FT"><define-gate name="TOP"><or><gate name="AB"/>${named('C')}</or></define-gate>` +
      `<define-gate name="AB"><and>${named('A', 'B')}</and></define-gate></define-fault-tree>` +
      data({ A: a, B: 0.2, C: 0.01 }),
  );

async function succeed(...args) {
  const { status, out, err } = await branchpoint(...args);
  expect(status, `${args.join(' ')}\n${err}`).toBe(0);
  return out;
}

async function enterFolder() {
  process.chdir(scratch()(''));
  onTestFinished(() => process.chdir(ROOT));
  for (const folder of ['docs/samples', 'public/examples']) cpSync(`${ROOT}/${folder}`, folder, { recursive: true });
  mkdirSync('node_modules/branchpoint/dist/editor', { recursive: true });
  symlinkSync(resolve('public/examples'), 'node_modules/branchpoint/dist/editor/examples');
  const files = {
    'plant.xml': plant(PARTS),
    'trees.xml': model(tree(Object.keys(PARTS))),
    'data.xml': model(data(PARTS)),
    'old.xml': version(0.1),
    'new.xml': version(0.2),
    'phases.xml': read('test/fixtures/constructs.xml'),
    'events.csv': 'name,probability\nPUMP-A,0.01\nOP-VENT-DEP,0.5\n',
  };
  for (const [name, content] of Object.entries(files)) writeFileSync(name, content);
}

/** Stand-ins that take some work to make, and so are made only for a command that names them. */
const MADE = {
  'plant.json': () => succeed('convert', `${ROOT}/public/examples/feed-line-break.json`, '-o', 'plant.json'),
  'events.xlsx': () => succeed('quantify', 'plant.xml', '--table', 'events', '-o', 'events.xlsx'),
  'old.json': () => succeed('convert', 'old.xml', '-o', 'old.json'),
  'new.json': async () => {
    await succeed('convert', 'new.xml', '-o', 'new.json');
    const [project, now] = ['old.json', 'new.json'].map((name) => JSON.parse(readFileSync(name, 'utf8')));
    const versions = [{ name: 'Revision 1', date: '2026-01-01T00:00:00.000Z', project }];
    writeFileSync('new.json', JSON.stringify({ ...now, version: 2, versions }));
  },
  'export/': () => cpSync('docs/samples/plant', 'export', { recursive: true }),
  'export.zip': async () => {
    const { zipSync } = await import('fflate');
    const names = ['PLANT.BEI', 'PLANT.FTL', 'PLANT.ETL'];
    const files = names.map((name) => [name, readFileSync(`docs/samples/plant/${name}`)]);
    writeFileSync('export.zip', zipSync(Object.fromEntries(files)));
  },
};

/** Runs a module in this process, with the library's source in place of the package. Gives what it printed. */
async function runProgram(source) {
  const body = source.replaceAll(/^import (\{.*\}) from (.*);$/gm, 'const $1 = await load($2);');
  const load = (name) => (name === 'branchpoint' ? library : import(name));
  const lines = [];
  const AsyncFunction = runProgram.constructor;
  await new AsyncFunction('load', 'console', body)(load, { log: (...values) => lines.push(format(...values)) });
  expect(lines.join('\n')).not.toMatch(/^$|undefined/);
  return lines.join('\n');
}

/** Gives what the command printed. */
async function runCommand(line) {
  const command = line.replace(/\s+#.*/, '').replace(/^npx /, '');
  const [program, ...args] = command.match(/'[^']*'|"[^"]*"|\S+/g).map((word) => word.replace(/^(['"])(.*)\1$/, '$2'));
  if (program === 'node') return runProgram(readFileSync(args[0], 'utf8'));
  // Installing, building and serving take long. `npm run check:package` does them, and so only their names are checked.
  if (program === 'npm')
    return expect([...Object.keys(MANIFEST.scripts), 'pack', 'install']).toContain(args[args[0] === 'run' ? 1 : 0]);
  if (program !== 'branchpoint') {
    const { status, stderr } = spawnSync('sh', ['-c', command], { encoding: 'utf8' });
    // SCRAM need not be installed.
    return expect(program === 'scram' && status === 127 ? 0 : status, `${command}\n${stderr}`).toBe(0);
  }
  if (args[0] === 'serve') return succeed(...args, '--help');
  const output = args.includes('-o') && args[args.indexOf('-o') + 1];
  for (const name of args) if (name !== output && !existsSync(name)) await MADE[name]?.();
  const printed = await succeed(...args);
  if (output) expect(readFileSync(output).length).toBeGreaterThan(0);
  return printed;
}

/** The value that a piece of the editor's source exports, given the names that it would import. */
async function evaluate(source, scope) {
  const { code } = await transformWithOxc(source, 'sample.tsx', { jsx: { runtime: 'classic' } });
  // oxlint-disable-next-line typescript/no-implied-eval -- running the sample is the test
  return new Function(...Object.keys(scope), code.replace(/export const \w+ =/, 'return'))(...Object.values(scope));
}

/** How a block is run, by the words after its opening fence. `printed` is the output of the command before it. */
const RUNNERS = {
  js: runProgram,
  ts: async (text) => expect(await evaluate(text, { defineKind, NOT_NEGATIVE })).toMatchObject({ noun: 'inspection' }),
  tsx: async (text) => {
    const { kinds } = await evaluate(text, { React: await import('react'), NumberField: 'input' });
    expect(kinds.inspections.Fields({ bind: (name) => ({ name }) }).props.name).toBe('budget');
  },
  text: (text, printed) => expect(printed).toContain(text),
  csv: async (text) => {
    const names = text
      .split('\n')
      .slice(1)
      .map((row) => [row.split(',')[0], 0.5]);
    writeFileSync('named.xml', plant(Object.fromEntries(names)));
    writeFileSync('table.csv', text);
    expect((await branchpoint('check', 'named.xml', '--data', 'table.csv')).err).not.toMatch(
      /error|data-name|data-column/,
    );
  },
  'text distributions': async (text) => {
    for (const distribution of text.split('\n')) {
      writeFileSync('table.csv', `name,distribution\nPUMP-A,"${distribution}"\n`);
      const table = await succeed('quantify', 'plant.xml', '--data', 'table.csv', '--table', 'events');
      expect(table).toContain(distribution.split('(')[0]);
    }
  },
  json: async (text) => {
    const { changes, result, ...rest } = JSON.parse(text);
    const found = JSON.parse(await succeed('diff', 'old.xml', 'new.xml', '--result', 'TOP', '--json'));
    const near = (object) =>
      Object.fromEntries(
        Object.entries(object).map(([key, value]) => [
          key,
          typeof value === 'number' ? expect.closeTo(value, 12) : value,
        ]),
      );
    expect(found).toMatchObject({ ...rest, changes: changes.map(near), result: near(result) });
  },
  xml: async (text) => {
    await succeed('convert', 'public/examples/engine-room-fire.json', '-o', 'export.xml');
    const [, name] = /name="([^"]+)"/.exec(text);
    expect(readFileSync('export.xml', 'utf8')).toContain(`<attribute name="${name}" value=`);
  },
};

test.each(PAGES.filter((page) => blocksOn(page).length > 0))('the samples of %s work', async (page) => {
  await enterFolder();
  let printed;
  for (const { lang = '', text } of blocksOn(page)) {
    const [language, file] = lang.split(' ');
    if (file?.includes('.')) writeFileSync(file, `${text}\n`);
    else if (language === 'sh') for (const line of text.split('\n')) printed = await runCommand(line);
    else await RUNNERS[lang](text, printed);
  }
});

test('every script, command and option that the pages name exists, and every option is on a page', async () => {
  const text = PAGES.map(read).join('\n');
  const all = (pattern, within = text) => [...new Set([...within.matchAll(pattern)].map((match) => match[1]))];
  expect(Object.keys(MANIFEST.scripts)).toEqual(expect.arrayContaining(all(/npm run ([\w:]+)/g)));
  let help = '';
  for (const command of all(/\bbranchpoint ([a-z][a-z-]+)/g)) {
    const usage = await succeed(command, '--help');
    expect(usage).toContain(`Usage: branchpoint ${command}`);
    help += usage;
  }
  const ofOtherPrograms = ['--global', '--install-links', '--bdd', '--probability', '--ccf', '--rare-event', '--mcub'];
  const documented = all(/[ `](--[a-z][a-z-]+)/g).filter((option) => !ofOtherPrograms.includes(option));
  const offered = all(/^ {2}(?:-\w, )?(--[a-z-]+)/gm, help).filter((option) => option !== '--help');
  expect(documented.toSorted()).toEqual(offered.toSorted());
});
