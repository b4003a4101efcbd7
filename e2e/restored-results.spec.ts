import { pairs } from '../bench/models';
import { checker } from './axe';
import { expect, test } from './editor';

/** The entries of the kept runs. With `fields`, each is changed first. */
const keptRuns = (page, fields?) =>
  page.evaluate(async (changes) => {
    const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await done(indexedDB.open('branchpoint-last-results'));
    const store = database.transaction('entries', 'readwrite').objectStore('entries');
    const entries = await done(store.getAll());
    if (changes) await Promise.all(entries.map((entry) => done(store.put({ ...entry, ...changes }))));
    return entries;
  }, fields);

test('results and the chosen case survive a reload, and can be exported', async ({ editor, page }) => {
  await editor.start('Emergency brake rate');
  await editor.choose('Case', 'three-valve');
  await editor.quantify();
  const before = await editor.exportCutsets();
  await page.reload();
  await editor.current();
  await expect(editor.status).toContainText('case three-valve');
  await expect(page.getByLabel('Case', { exact: true }).locator('option:checked')).toHaveText('three-valve');
  // The time of solving is the same too, so they were not solved again.
  expect(await editor.exportCutsets()).toEqual(before);

  await page.getByRole('link', { name: 'Start page' }).click();
  await page.getByRole('link', { name: 'Emergency brake rate' }).click();
  await editor.current();
  await page.goBack();
  await editor.click('Delete this project');
  await editor.click('Delete it');
  await expect.poll(() => keptRuns(page)).toEqual([]);
});

test('two million restored cutsets can be paged, and go stale with an edit', async ({ editor, page }) => {
  await editor.open('pairs.xml', pairs(21));
  await editor.select('AND gate TOP');
  await editor.holdResults();
  await editor.quantify();
  // A note has no bearing on results.
  await editor.fill('Note', 'Checked');
  await page.reload();
  await editor.current();
  await editor.table('Cutsets');
  await page.getByLabel('Page', { exact: true }).fill('3');
  await editor.press('Enter');
  await expect(page.getByRole('gridcell', { name: '1001', exact: true })).toBeVisible();
  await editor.search('E0');
  await editor.fill('Probability', '0.3');
  await expect(editor.status).toContainText('Stale');
});

test('the results of another model, or of another engine, are not restored', async ({ editor, page }) => {
  /** The engine reads the store in order, so by the time that it has answered this, any restoring is over. */
  const expectNoneAfterReload = async () => {
    await page.reload();
    await editor.saved();
    await editor.search('Export events');
    await editor.download(() => page.getByRole('button', { name: /CSV/ }).first().click());
    await expect(editor.status).toHaveText('Not quantified yet');
  };
  await editor.startWithOneEvent();
  await editor.holdResults();
  await editor.quantify();
  await editor.select('basic event PUMP');
  await editor.fill('Probability', '0.2');
  expect(await keptRuns(page)).toHaveLength(1);
  await expectNoneAfterReload();

  await editor.quantify();
  await page.reload();
  await editor.current();
  await keptRuns(page, { engine: '0.0.1 0' });
  await expectNoneAfterReload();
});

test('results that would take too much of the store are not kept, and the editor says so', async ({ editor, page }) => {
  await editor.startWithOneEvent();
  await editor.quantify();
  await page
    .workers()
    .find((worker) => worker.url().includes('engine'))
    .evaluate(() => {
      const { put } = Object.getOwnPropertyDescriptors(IDBObjectStore.prototype);
      IDBObjectStore.prototype.put = function (...args) {
        if (this.name === 'results') throw new DOMException('', 'QuotaExceededError');
        return put.value.apply(this, args);
      };
    });
  await editor.quantify();
  await expect.poll(async () => (await keptRuns(page)).map((entry) => 'bytes' in entry)).toEqual([false]);
  await page.reload();
  await expect(page.getByText('The last results were too large to keep')).toBeVisible();
});

test('samples survive a reload, but not a change of the model', async ({ editor, page }) => {
  const uncertainty = page.getByRole('tab', { name: 'Uncertainty' });
  const allResults = async () => {
    await editor.click('All results');
    return editor.table('Uncertainty');
  };
  await editor.start('Offshore separator');
  await editor.holdResults();
  await editor.quantify();
  await editor.click(uncertainty);
  await editor.click('Sample');
  await expect(editor.button('All results')).toBeVisible();
  await checker(page)('Sampled uncertainty');
  const sampled = await allResults();
  await page.reload();
  await editor.current();
  await editor.click(uncertainty);
  expect(await allResults()).toEqual(sampled);

  await editor.fill('Mission time, hours', '100');
  await page.reload();
  await editor.quantify();
  await editor.click(uncertainty);
  await expect(page.getByText(/press Sample/i)).toBeVisible();
});
