// The built editor in Chromium. Times are taken inside the page.
import { readdirSync, readFileSync } from 'node:fs';
import type { AddressInfo } from 'node:net';
import { gzipSync } from 'node:zlib';
import { chromium, type Page } from '@playwright/test';
import { plantFiles, readProject } from '../conformance/data-folder';
import { launchOptions } from '../scripts/chromium';
import { serveEditor } from '../src/cli/serve';
import { percentile, report, seconds } from './measure';
import { bushyTree, fullEventTree, pairs, range } from './models';
import { mostUsedEvent, NEW_NUMBER, plantPaths } from './plant';

interface Probe {
  /** Main-thread tasks of 50 ms or more, which is the least that the browser reports. */
  tasks: number[];
  /** From each press of Enter to the end of the next frame. */
  paints: number[];
  /** When a file was chosen, and when Quantify was clicked. */
  chosen: number;
  clicked: number;
  /** When each sequence's value first reached the page after the last click. */
  values: Map<string, number>;
}

/** Faster than anyone types. */
const KEY_INTERVAL_MS = 50;

declare const probe: Probe;

/** As text, since the TypeScript runner adds helpers to named functions that the page does not have. */
const PROBE = `
  window.probe = { tasks: [], paints: [] };
  new PerformanceObserver((list) => probe.tasks.push(...list.getEntries().map((task) => task.duration))).observe({ type: 'longtask' });
  addEventListener('change', () => (probe.chosen = performance.now()), true);
  addEventListener('click', () => Object.assign(probe, { clicked: performance.now(), values: new Map() }), true);
  const start = MessagePort.prototype.start;
  MessagePort.prototype.start = function () {
    this.addEventListener('message', ({ data }) => {
      const rows = data.argumentList?.[1]?.value;
      for (const { kind, target, initiator } of Array.isArray(rows) ? rows : [])
        if (kind === 'sequence' && !probe.values.has(target + initiator.id)) probe.values.set(target + initiator.id, performance.now());
    });
    start.call(this);
  };
  addEventListener('keydown', ({ key, timeStamp }) => {
    if (key === 'Enter') requestAnimationFrame(() => setTimeout(() => probe.paints.push(performance.now() - timeStamp)));
  }, true);`;

async function inEditor(work: (page: Page) => Promise<void>): Promise<void> {
  const [server, browser] = await Promise.all([serveEditor('dist/editor', 0), chromium.launch(launchOptions())]);
  try {
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    page.setDefaultTimeout(120_000);
    await page.addInitScript(PROBE);
    await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
    await page.evaluate(() => navigator.serviceWorker.ready.then(() => undefined));
    await work(page);
  } finally {
    await browser.close();
    server.close();
  }
}

/** Seconds from `since` to the first frame in which `selector` matches. */
function timeUntil(page: Page, selector: string, since: 'chosen' | 'clicked'): Promise<number> {
  return page
    .waitForFunction(([wanted, from]) => document.querySelector(wanted) && (performance.now() - probe[from]) / 1000, [
      selector,
      since,
    ] as const)
    .then((handle) => handle.jsonValue() as Promise<number>);
}

async function open(page: Page, files: string | string[]): Promise<number> {
  const input =
    typeof files === 'string' ? { name: 'model.xml', mimeType: 'text/xml', buffer: Buffer.from(files) } : files;
  await page.locator('input[type=file]').setInputFiles(input);
  const took = await timeUntil(page, '.react-flow__node', 'chosen');
  await page.waitForTimeout(1500);
  return took;
}

async function quantify(page: Page): Promise<number> {
  await page.locator('.top-bar .primary').click();
  return timeUntil(page, '.badge.current', 'clicked');
}

async function longestTask(page: Page, act: () => Promise<unknown>): Promise<string> {
  await page.evaluate(() => void (probe.tasks = []));
  await act();
  await page.waitForTimeout(1000);
  const tasks = await page.evaluate(() => probe.tasks);
  return tasks.length === 0 ? '< 50 ms' : seconds(Math.max(...tasks) / 1000);
}

async function edits(page: Page): Promise<void> {
  await open(page, bushyTree(2000));
  report('Quantify of 2,000 gates: longest task', await longestTask(page, () => quantify(page)));
  await page.locator('.part').first().click();
  await page.evaluate(() => void (probe.paints = []));
  for (const step of range(60)) {
    // In turn: add an event with its number, rename it, and describe it.
    await page.keyboard.press(['e', 'F2', 'l'][step % 3]);
    await page.keyboard.type([`NEW-${step} = 1e-3`, `OTHER-${step}`, 'A description'][step % 3], {
      delay: KEY_INTERVAL_MS,
    });
    await page.keyboard.press('Enter');
    await page.waitForTimeout(step % 2 ? 150 : 600);
  }
  const paints = await page.evaluate(() => probe.paints);
  report(
    'An edit among 2,000 gates, key to paint: median, 95th',
    ...[0.5, 0.95].map((share) => seconds(percentile(paints, share) / 1000)),
  );
}

async function largeEventTree(page: Page): Promise<void> {
  report('10,000 sequences: from choosing the file to the drawing', seconds(await open(page, fullEventTree(4, 10))));
  await page.reload();
  await page.evaluate(() => void (probe.chosen = 0));
  report("  from a reload, out of the browser's store", seconds(await timeUntil(page, '.react-flow__node', 'chosen')));
  await page.waitForTimeout(1500);
  report('  Quantify: longest task', await longestTask(page, () => quantify(page)));
  const frames = await page.evaluate(async () => {
    const pane = document.querySelector('.react-flow__pane')!;
    const times: number[] = [];
    for (let frame = 0; frame < 300; frame++) {
      pane.dispatchEvent(new WheelEvent('wheel', { deltaY: 30, bubbles: true, cancelable: true, view: window }));
      times.push(await new Promise<number>(requestAnimationFrame));
    }
    return times.slice(1).map((time, index) => time - times[index]);
  });
  report(
    '  scrolling 1,800 pixels a second, frame: median, 95th',
    ...[0.5, 0.95].map((share) => seconds(percentile(frames, share) / 1000)),
  );
}

async function paging(page: Page): Promise<void> {
  await open(page, pairs(20));
  await quantify(page);
  await page.getByRole('tab', { name: 'Cutsets' }).click();
  const turn = async (): Promise<void> => {
    for (const number of [2, 3, 100, 1000, 2098, 2097]) {
      await page.locator('.pager input').fill(String(number));
      await page.keyboard.press('Enter');
      await page.locator(`.grid [title="${(number - 1) * 500 + 1}"]`).waitFor();
    }
  };
  report('Paging to the last of 1,048,576 cutsets: longest task', await longestTask(page, turn));
}

export async function editor(): Promise<void> {
  const scripts = readdirSync('dist/editor', { recursive: true, encoding: 'utf8' }).filter((name) =>
    name.endsWith('.js'),
  );
  const kilobytes = (names: string[]): string =>
    `${(names.reduce((sum, name) => sum + gzipSync(readFileSync(`dist/editor/${name}`)).length, 0) / 1000).toFixed(0)} kB`;
  await inEditor(async (page) => {
    const loaded = await page.evaluate(() =>
      performance.getEntriesByType('resource').map(({ name }) => new URL(name).pathname.slice(1)),
    );
    report(
      'Gzipped script: the start page, with the workspace, all',
      kilobytes(scripts.filter((name) => loaded.includes(name))),
      kilobytes(scripts.filter((name) => loaded.includes(name) || name.startsWith('assets/workspace-'))),
      kilobytes(scripts),
    );
  });
  for (const part of [edits, largeEventTree, paging]) await inEditor(part);
}

export async function plantInBrowser(): Promise<void> {
  await inEditor(async (page) => {
    const opened = await open(page, plantPaths());
    let [solved, first] = [0, 0];
    const task = await longestTask(page, async () => {
      const whole = quantify(page);
      first = await timeUntil(page, '.grid .link', 'clicked');
      solved = await whole;
    });
    report('Opening and solving, in all', seconds(opened + solved));
    report('  of which opening, and solving', seconds(opened), seconds(solved));
    report('  first results on the screen after', seconds(first));
    report('  longest task while solving', task);

    const { name } = mostUsedEvent(readProject(...plantFiles()));
    await page.locator('.grid .link').first().click();
    await page.keyboard.press('Control+k');
    await page.keyboard.type(name);
    await page.getByRole('option', { name }).first().click();
    const field = page.getByRole('complementary', { name: 'Inspector' }).getByLabel('Probability', { exact: true });
    await field.fill(String(NEW_NUMBER));
    await field.press('Enter');
    await page.waitForTimeout(1500);
    const whole = quantify(page);
    report(`After ${name} changes: the listed cutsets`, seconds(await timeUntil(page, '.early .members', 'clicked')));
    const all = await whole;
    const values = await page.evaluate(() => [...probe.values.values()].map((time) => (time - probe.clicked) / 1000));
    report(`  the frequencies of ${values.length} sequences`, seconds(Math.max(...values)));
    report('  every count and sum', seconds(all));
  });
}
