import { appendFileSync, cpSync, readFileSync, writeFileSync } from 'node:fs';
import { serveEditor } from '../src/cli/serve';
import { violationsOn } from './axe';
import { Editor, expect, test } from './editor';

test.use({ serviceWorkers: 'allow' });

/** Replaces the editor in `folder` with one whose page is marked, as a new release on the same host would. */
async function release(folder, server) {
  appendFileSync(`${folder}/index.html`, '<meta name="release" content="newer">');
  const worker = readFileSync(`${folder}/sw.js`, 'utf8');
  writeFileSync(`${folder}/sw.js`, worker.replace('"index.html",revision:"', '$&newer'));
  const { port } = server.address();
  server.close().closeAllConnections();
  return serveEditor(folder, port);
}

test('a newer version is offered without interrupting, and taking it loses nothing', async ({ page, context }, {
  outputDir,
}) => {
  cpSync('dist/editor', outputDir, { recursive: true });
  let server = await serveEditor(outputDir, 0);
  const address = `http://127.0.0.1:${server.address().port}/`;
  try {
    const editor = new Editor(page);
    const notice = page.getByRole('region', { name: 'Update' });
    const newer = page.locator('meta[name=release]');
    await page.goto(address);
    await editor.startWithOneEvent();
    await editor.quantify();
    await page.waitForFunction(() => navigator.serviceWorker.controller);
    await expect(notice).toBeHidden();

    // It arrives in the middle of a word.
    await editor.press('e');
    await expect(page.getByRole('dialog')).toBeVisible();
    await page.keyboard.type('VAL');
    server = await release(outputDir, server);
    await page.evaluate(async () => (await navigator.serviceWorker.ready).update());
    await expect(notice).toContainText('A newer version of Branchpoint is ready.');
    await editor.answer('VE = 0.2');
    await expect(editor.part(/VALVE/)).toBeVisible();
    expect(await violationsOn(page, { within: '.update-notice' })).toEqual([]);

    // Another tab is told too, and is never left without the files of its version.
    const other = await context.newPage();
    await other.goto(address);
    await new Editor(other).click('Later');
    await expect(other.getByRole('region', { name: 'Update' })).toBeHidden();
    await editor.click('Update now');
    await expect(notice).toContainText('Close the other tabs of Branchpoint first.');
    await other.close();
    await expect.poll(() => page.evaluate(async () => (await navigator.locks.query()).held.length)).toBe(1);
    await expect(newer).toHaveCount(0);

    // Text that is still in its field goes along.
    await editor.search('Project name');
    await editor.inspector.getByLabel('Project name', { exact: true }).fill('Typed last');
    await editor.current();
    await editor.click('Update now');
    await expect(newer).toHaveCount(1);
    await expect(page.getByRole('heading', { name: 'Typed last' })).toBeVisible();
    await expect(editor.part(/VALVE/)).toBeVisible();
    await expect(notice).toBeHidden();
  } finally {
    server.close().closeAllConnections();
  }
});
