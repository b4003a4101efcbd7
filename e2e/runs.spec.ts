import { writeFile } from 'node:fs/promises';
import { bushyTree, chain, endlessTree, pairs, wideGate } from '../bench/models';
import { expect, test } from './editor';

test('a hard tree has cutsets and bounds early, can be edited meanwhile, and Stop keeps them', async ({
  editor,
  page,
}) => {
  await editor.open('endless.xml', endlessTree());
  const top = editor.part('OR gate TOP');
  await expect(top).toBeVisible();
  await editor.click('Quantify');
  await expect(page.getByText(/^Refining TOP/)).toBeVisible();
  expect(await editor.table('Gates')).toMatchObject([
    { Name: 'TOP', Method: expect.stringMatching(/^bounded, .* to /) },
  ]);
  const solver = page.workers().find((worker) => worker.url().includes('solver'));
  const ended = new Promise((resolve) => solver.once('close', resolve));

  const before = await top.boundingBox();
  await page.mouse.move(before.x - 200, before.y + 10);
  await page.mouse.down();
  await page.mouse.move(before.x - 100, before.y + 40, { steps: 4 });
  await page.mouse.up();
  await expect.poll(async () => (await top.boundingBox()).x - before.x).toBeCloseTo(100);
  await editor.select('OR gate TOP');
  await editor.ask('t', 'AND');
  await expect(editor.part('AND gate TOP')).toBeVisible();

  await editor.click('Stop');
  await expect(editor.button('Stop')).toBeHidden();
  await ended;
  await editor.click('Undo');
  const [kept] = (await editor.exportCutsets()).results;
  // The tree is the OR of 500 random triples, of which few are the same.
  expect([kept.method, kept.cutoff, kept.cutsets.length > 490]).toEqual(['bounded', 0, true]);
  await editor.click('Redo');
  await editor.quantify();
  expect(await editor.table('Gates')).toMatchObject([{ Name: 'TOP', Cutsets: '1' }]);
});

test('Cancel keeps the results of the run before', async ({ editor, page }) => {
  await editor.open('endless.xml', endlessTree().replace('<or>', '<and>').replace('</or>', '</and>'));
  await editor.quantifyQuickly();
  // The solver is kept busy, so that the next run has no first results to show.
  const solver = page.workers().find((worker) => worker.url().includes('solver'));
  await solver.evaluate('void setTimeout(() => { for (;;); })');
  await editor.select('AND gate TOP');
  await editor.ask('t', 'OR');
  await editor.click('Cancel');
  await editor.click('Undo');
  expect((await editor.exportCutsets()).results[0].cutsets).toHaveLength(1);
});

test('importance is solved by the worker that holds the diagrams of the run', async ({ editor, page }) => {
  await editor.open('pairs.xml', pairs(2));
  await editor.quantify();
  const solver = page.workers().find((worker) => worker.url().includes('solver'));
  await solver.evaluate(() =>
    self.addEventListener('message', ({ data }) => Object.assign(self, { asked: data.argumentList[1].value })),
  );
  expect(await editor.table('Importance')).toHaveLength(4);
  expect(await solver.evaluate('self.asked')).toMatchObject({ importance: true });
});

test('two million cutsets are paged, and exporting them asks first', async ({ editor, page }) => {
  await editor.open('pairs.xml', pairs(21));
  await editor.quantify();
  const [first] = await editor.table('Cutsets');
  const largest = Array.from({ length: 21 }, (_, pair) => 0.5 / (1 + 2 * pair)).reduce((a, b) => a * b);
  expect(first.Probability).toBe(largest.toExponential(3).toUpperCase());
  await page.getByLabel('Page', { exact: true }).fill('40');
  await editor.press('Enter');
  await expect(page.getByRole('gridcell', { name: '19501', exact: true })).toBeVisible();

  await editor.click('Export cutsets');
  await expect(page.getByRole('dialog')).toContainText('There are 2,097,152 cutsets');
  const { bytes } = await editor.download(() => editor.click('Export the largest 10,000 of each result'));
  const [result] = JSON.parse(bytes.toString()).results;
  expect([result.cutsetCount, result.cutsets.length]).toEqual([2 ** 21, 10_000]);
});

test('a large tree opens collapsed, and search jumps to an event deep inside it', async ({ editor }) => {
  await editor.open('large.xml', bushyTree(400));
  await expect(editor.part(/collapsed$/).first()).toBeVisible();
  await editor.search('E799');
  await expect(editor.part('basic event E799')).toBeInViewport();
});

for (const [shape, model, top, value, cutsets] of [
  // Two steps of the chain turn p into 0.001 + 0.999 × 0.9 × p, whose fixed point it has long reached.
  ['a chain of 100,000 gates', chain, 'G0', 0.001 / (1 - 0.999 * 0.9), '50,001'],
  ['a gate of 100,000 inputs', wideGate, 'TOP', -Math.expm1(100_000 * Math.log1p(-1e-7)), '100,000'],
] as const) {
  test(`${shape} is solved in the worker`, async ({ editor, page }) => {
    test.slow();
    // From disk, since the page would take seconds to decode a file that is sent to it.
    const path = test.info().outputPath('large.xml');
    await writeFile(path, model(100_000));
    const chooser = page.waitForEvent('filechooser');
    await editor.click('Open');
    await (await chooser).setFiles(path);
    await expect(editor.part(`OR gate ${top}`)).toBeVisible({ timeout: 120_000 });
    await page.getByRole('button', { name: 'Quantify' }).click({ timeout: 120_000 });
    await expect(editor.status).toContainText('Current', { timeout: 120_000 });
    const cell = page.getByRole('gridcell', { name: cutsets, exact: true });
    await expect(cell).toBeVisible({ timeout: 120_000 });
    expect(await editor.table('Gates')).toMatchObject([
      { Value: value.toExponential(3).toUpperCase(), Cutsets: cutsets },
    ]);
  });
}
