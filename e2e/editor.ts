// Drives the built editor as an analyst would: by what is on the screen, with clicks and keys.
import { readFile } from 'node:fs/promises';
import { test as base, expect } from '@playwright/test';
import { serveEditor } from '../src/cli/serve';

export { expect };

export const projectFile = (content) => JSON.stringify({ format: 'branchpoint-project', version: 1, ...content });

/** It waits with `waitFor`, since `expect` describes the whole page each time that it looks in vain. */
export class Editor {
  /** Keys, clicks and filled fields so far. */
  commands = 0;

  constructor(readonly page) {}

  get canvas() {
    return this.page.getByRole('application', { name: /tree/ });
  }

  get inspector() {
    return this.page.getByRole('complementary', { name: 'Inspector' });
  }

  get status() {
    return this.page.getByRole('region', { name: 'Results' }).getByRole('status');
  }

  button(name) {
    return this.page.getByRole('button', { name, exact: true });
  }

  /** A part of the drawing, by the start of what a screen reader says of it. */
  part(start) {
    return this.canvas.getByRole('img', {
      name: typeof start === 'string' ? new RegExp(`^${start}(?![\\w-])`) : start,
    });
  }

  async click(target, options?) {
    this.commands++;
    await (typeof target === 'string' ? this.button(target) : target).click(options);
  }

  /** Clicks near the corner, clear of any handles. */
  async select(start) {
    await this.click(this.part(start).first(), { position: { x: 20, y: 10 } });
  }

  async press(...keys) {
    for (const key of keys) {
      this.commands++;
      await this.page.keyboard.press(key);
    }
  }

  /** Types into the open prompt. `option` picks another than the first. */
  async answer(text, option?, keys = []) {
    this.commands++;
    await this.page.getByRole('dialog').waitFor();
    await this.page.keyboard.type(text);
    await this.press(...keys);
    if (option) await this.page.getByRole('option', { name: option }).click();
    else await this.page.keyboard.press('Enter');
  }

  async ask(key, text, option?, keys = []) {
    await this.press(key);
    await this.answer(text, option, keys);
  }

  async fill(label, text) {
    this.commands++;
    const field = this.inspector.getByLabel(label, { exact: true });
    await field.fill(text);
    await field.press((await field.evaluate(({ tagName }) => tagName)) === 'TEXTAREA' ? 'Tab' : 'Enter');
  }

  async choose(label, option) {
    this.commands++;
    await this.page.getByLabel(label, { exact: true }).selectOption({ label: option });
  }

  /** A command or a place, through the palette. */
  search(text) {
    return this.ask('ControlOrMeta+k', text);
  }

  async fromMenu(menu, command) {
    await this.click(this.page.getByRole('menuitem', { name: menu, exact: true }));
    await this.click(this.page.getByRole('menuitem', { name: command }));
    await expect(this.page.getByRole('menu')).toBeHidden();
  }

  /** A panel that the project does not need yet has no tab. */
  async showResults(name) {
    const tab = this.page.getByRole('region', { name: 'Results' }).getByRole('tab', { name });
    await ((await tab.isVisible()) ? this.click(tab) : this.fromMenu('View', `Results: ${name}`));
  }

  async goTo(name) {
    const entry = this.page.getByRole('navigation', { name: 'Project' }).getByRole('button', { name, exact: true });
    const unlisted = ['Project map', 'Parameters'].includes(name) && (await entry.count()) === 0;
    await (unlisted ? this.fromMenu('View', `Show the ${name}`) : this.click(entry.first()));
    await this.canvas.or(this.page.getByRole('main').getByRole('grid')).waitFor();
  }

  async start(button) {
    await this.click(button);
    await this.canvas.waitFor();
  }

  /** A new fault tree, FT1, whose one input is PUMP, of probability 0.1. */
  async startWithOneEvent() {
    await this.start('New fault tree');
    await this.ask('e', 'PUMP = 0.1');
  }

  async open(name, text) {
    const chooser = this.page.waitForEvent('filechooser');
    await this.click('Open');
    await (await chooser).setFiles({ name, mimeType: 'text/plain', buffer: Buffer.from(text) });
  }

  async paste(text) {
    await this.page.evaluate((content) => navigator.clipboard.writeText(content), text);
    await this.press('ControlOrMeta+v');
  }

  async copy() {
    await this.press('ControlOrMeta+c');
    return this.page.evaluate(() => navigator.clipboard.readText());
  }

  async quantify() {
    await this.click('Quantify');
    await this.current();
  }

  /**
   * For a test that needs the editor to solve again by itself, which it does only after a quick run. A first run may
   * not be quick on a busy machine, and a later one reuses its results.
   */
  async quantifyQuickly() {
    await this.quantify();
    await expect(async () => {
      const quick = /· [1-5]?\d?\d ms$/;
      if (!quick.test(await this.status.textContent())) await this.click('Quantify');
      await expect(this.status).toContainText(quick, { timeout: 5000 });
    }).toPass({ timeout: 60_000 });
  }

  async current() {
    await expect(this.status).toContainText('Current', { timeout: 60_000 });
  }

  async saved() {
    await this.page.getByText('saved', { exact: true }).waitFor();
  }

  /** Turns off solving after each edit, so that stale results stay. */
  async holdResults() {
    await this.search('Project name');
    await this.page.getByLabel('Solve quick models again').uncheck();
  }

  /** The rows in view, each by the titles of the columns. */
  async table(name) {
    const grid = this.page.getByRole('grid', { name });
    if (!(await grid.isVisible())) await this.showResults(name);
    await grid.getByRole('gridcell').first().waitFor();
    const [titles, ...rows] = await grid
      .getByRole('row')
      .evaluateAll((all) => all.map((row) => [...row.children].map((cell) => cell.textContent)));
    return rows.map((cells) => Object.fromEntries(titles.map((title, index) => [title, cells[index]])));
  }

  async download(act) {
    const started = this.page.waitForEvent('download');
    await act();
    const download = await started;
    return { name: download.suggestedFilename(), bytes: await readFile(await download.path()) };
  }

  async exportCutsets() {
    return JSON.parse((await this.download(() => this.click('Export cutsets'))).bytes.toString());
  }

  async savedFile() {
    return JSON.parse((await this.download(() => this.click('Save'))).bytes.toString());
  }
}

export const test = base.extend({
  address: [
    // oxlint-disable-next-line no-empty-pattern -- Playwright reads the fixtures that it needs from this pattern
    async ({}, provide) => {
      const server = await serveEditor('dist/editor', 0);
      await provide(`http://127.0.0.1:${server.address().port}/`);
      server.closeAllConnections();
      server.close();
    },
    { scope: 'worker' },
  ],
  /** Errors that the test itself brings about. */
  expectedErrors: [undefined, { option: true }],
  editor: async ({ page, address, expectedErrors }, provide) => {
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.message));
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
    await page.goto(address);
    await provide(new Editor(page));
    expect(errors.filter((message) => !expectedErrors?.test(message))).toEqual([]);
  },
});
