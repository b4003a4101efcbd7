// The main job in Firefox and WebKit. A browser that is not installed is skipped, unless ALL_BROWSERS is set.
import { mkdirSync, writeFileSync } from 'node:fs';
import { expect, test } from '../editor';
import { Driver, startDeadEnd } from './driver';
import { findFirefox, startFirefox } from './firefox';
import { findWebKit, startWebKit } from './webkit';

const BROWSERS = [
  { name: 'Firefox', find: findFirefox, start: startFirefox, packages: 'firefox-esr' },
  { name: 'WebKit', find: findWebKit, start: startWebKit, packages: 'webkit2gtk-driver and xvfb' },
];

const MODEL = `<opsa-mef><define-fault-tree name="FIRE"><define-gate name="TOP">
  <and><basic-event name="SPARK"/><basic-event name="LEAK"/></and></define-gate></define-fault-tree><model-data>
  <define-basic-event name="SPARK"><float value="0.5"/></define-basic-event>
  <define-basic-event name="LEAK"><float value="0.25"/></define-basic-event></model-data></opsa-mef>`;

const button = (name) => `//button[normalize-space()="${name}"]`;
const part = (start) => `//*[@role="img"][starts-with(@aria-label, "${start}")]`;
const cell = (text) => `//*[@role="gridcell"][normalize-space()="${text}"]`;

async function mainJob(browser: Driver, folder) {
  const downloadJson = async (name) =>
    JSON.parse(String(await browser.session.download(() => browser.click(button(name)))));
  await browser.click(button('New event tree'));
  await browser.click(part('Initiating event IE1'));
  await browser.ask('Enter', '2');
  await browser.press('Escape');
  await browser.ask('h', 'COOLING');
  await browser.ask('a', '');
  await browser.ask('e', 'POWER = 0.1');
  await browser.ask('e', 'PUMP = 0.2');
  await browser.click(`//nav${button('ET1')}`);
  await browser.click(button('Quantify'));

  // Cooling works with 0.9 × 0.8, and is called on twice a year.
  await browser.find(cell('5.600E-1'));
  const { results } = await downloadJson('Export cutsets');
  const sequences = results.filter(({ kind }) => kind === 'sequence');
  expect(sequences.map(({ value }) => value)).toEqual([expect.closeTo(1.44, 14), expect.closeTo(0.56, 14)]);
  expect(sequences[1].cutsets.map(({ events }) => events)).toEqual([['PUMP'], ['POWER']]);

  const saved = await downloadJson('Save');
  await browser.reload();
  await browser.find(part('COOLING: failure'));
  await browser.find(cell('5.600E-1'));
  expect(await downloadJson('Save')).toEqual(saved);

  writeFileSync(`${folder}/fire.xml`, MODEL);
  await browser.chooseFile('//input[@type="file"]', `${folder}/fire.xml`);
  await browser.find('//*[@role="img"][contains(@aria-label, "SPARK")]');
  await browser.click(button('Quantify'));
  await browser.find(cell('1.250E-1'));
}

/** What browsers do differently: a worker that talks to another, a canvas off the screen, and the clipboard. */
async function otherFeatures(browser: Driver) {
  const exported = (command) => browser.session.download(() => browser.ask('Control+k', command));
  expect(String(await exported('Export a report'))).toContain('SPARK');
  expect((await exported('Export the drawing as PNG')).toString('latin1', 1, 4)).toBe('PNG');

  await browser.click(`//nav${button('Events')}`);
  await browser.click(`//main${cell('0.25')}`);
  await browser.press('Control+c', 'ArrowDown', 'Control+v');
  await browser.click(button('Quantify'));
  await browser.find(cell('6.250E-2'));
}

for (const { name, find, start, packages } of BROWSERS) {
  test(`${name} draws, quantifies, exports, reloads and opens`, async ({ address }, { outputDir: folder }) => {
    test.skip(!find() && !process.env.ALL_BROWSERS, `This needs Debian's ${packages}.`);
    expect(find(), `Debian's ${packages}`).toBeTruthy();
    mkdirSync(folder, { recursive: true });
    const deadEnd = await startDeadEnd();
    const host = `127.0.0.1:${deadEnd.address().port}`;
    const proxy = { proxyType: 'manual', httpProxy: host, sslProxy: host, noProxy: ['127.0.0.1'] };
    const end = new AbortController();
    // A test that runs out of time never reaches the end of this function.
    process.once('exit', () => end.abort());
    try {
      const session = await start({
        folder,
        signal: end.signal,
        capabilities: { proxy, timeouts: { implicit: 30_000 } },
      });
      await session.send('SetWindowRect', { width: 1280, height: 800 });
      const browser = new Driver(session);
      await browser.goTo(address);
      await mainJob(browser, folder);
      await otherFeatures(browser);
    } finally {
      end.abort();
      deadEnd.close();
    }
  });
}
