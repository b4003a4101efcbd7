import { readFileSync } from 'node:fs';
import { checker } from './axe';
import { expect, test } from './editor';

test('an export lists what other tools will not see, and opens again with its results', async ({ editor, page }) => {
  await editor.start('Emergency brake rate');
  const file = await editor.download(async () => {
    await page.getByRole('menuitem', { name: 'File' }).click();
    await page.getByRole('menuitem', { name: 'Export as Open-PSA' }).click();
  });
  expect(file.name).toBe('Emergency-brake-rate.xml');
  const dialog = page.getByRole('dialog', { name: 'Exported as Open-PSA' });
  await expect(dialog.getByRole('listitem').filter({ hasText: 'Cases are only in attributes' })).toContainText(
    'three-valve',
  );
  await checker(page)('The notes of an export');
  await dialog.getByRole('button', { name: 'Close' }).click();

  const address = page.url();
  await editor.open(file.name, file.bytes.toString());
  await expect(page).not.toHaveURL(address);
  await editor.quantify();
  const { results } = await editor.exportCutsets();
  // The published probability of sequence 43, at 59.11 demands a year.
  expect(results.find(({ name }) => name === '43').value / 59.11).toBeCloseTo(9.19e-5, 6);
});

test('a file and the one that it includes open together, with their substitution as a rule', async ({
  editor,
  page,
}) => {
  const files = {
    'site.xml': '<opsa-mef><include file="parts/trains.xml"/></opsa-mef>',
    'trains.xml': readFileSync('test/fixtures/dialects/delete-term.xml', 'utf8'),
  };
  const chooser = page.waitForEvent('filechooser');
  await editor.click('Open');
  await (
    await chooser
  ).setFiles(Object.entries(files).map(([name, text]) => ({ name, mimeType: 'text/xml', buffer: Buffer.from(text) })));
  await expect(editor.part('.*Top').first()).toBeVisible();
  await editor.quantify();
  const { results } = await editor.exportCutsets();
  expect(results.map(({ name, cutsetCount }) => [name, cutsetCount])).toEqual([['Top', 3]]);
});
