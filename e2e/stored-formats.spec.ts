import { readFileSync } from 'node:fs';
import { expect, test } from './editor';

const fixture = (name) => JSON.parse(readFileSync(`test/fixtures/format-1/${name}.json`, 'utf8'));

test("a browser's store of version 1 opens whole", async ({ editor, page, address }) => {
  // A page that is not the editor, so that nothing has the databases open.
  await page.route('**/blank', (route) =>
    route.fulfill({ contentType: 'text/html', body: '<link rel="icon" href="icon.svg">' }),
  );
  await page.goto(`${address}blank`);
  await page.evaluate(async ({ databases, localStorage: items }) => {
    const done = (request) =>
      new Promise((resolve, reject) => Object.assign(request, { onsuccess: resolve, onerror: reject }));
    for (const { name, version, stores } of databases) {
      await done(indexedDB.deleteDatabase(name));
      const request = indexedDB.open(name, version);
      request.onupgradeneeded = () => {
        for (const { name: title, keyPath, rows } of stores) {
          const store = request.result.createObjectStore(title, { keyPath });
          for (const [key, value] of rows) store.put(value, keyPath === null ? key : undefined);
        }
      };
      await done(request);
      request.result.close();
    }
    Object.assign(localStorage, items);
  }, fixture('browser-store'));
  await page.goto(address);
  await expect(page.locator('html')).toHaveCSS('color-scheme', 'dark');
  await expect(page.getByRole('link', { name: /^Rescued at the last moment/ })).toBeVisible();
  await page.getByRole('link', { name: /^Every feature/ }).click();
  await expect(editor.canvas).toBeVisible();
  const { version: _, ...stored } = fixture('project');
  expect(await editor.savedFile()).toMatchObject(stored);
  await editor.quantify();
  const valuesOf = ({ results }) =>
    results.filter(({ kind }) => kind !== 'gate').map(({ value }) => value.toPrecision(9));
  expect(valuesOf(await editor.exportCutsets())).toEqual(valuesOf(fixture('results')));
});
