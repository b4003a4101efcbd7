import { cpSync, writeFileSync } from 'node:fs';
import { expect, test } from './editor';

test('a MAR-D folder opens with its report, is compared with SAPHIRE, and leaves as CAFTA', async ({
  editor,
  page,
}, info) => {
  const folder = info.outputPath('export');
  cpSync('test/fixtures/mard', `${folder}/Subs`, { recursive: true });
  writeFileSync(`${folder}/Subs/SITE.ETR`, 'SITE, RESP=\nif SPRAY then eventree(RESP) = flag(WET); endif\n');
  const chooser = page.waitForEvent('filechooser');
  await editor.click('Choose a folder');
  await (await chooser).setFiles(folder);

  const findings = page.getByRole('region', { name: 'Findings' });
  const flagSet = findings.getByRole('listitem').filter({ hasText: 'The flag set WET is named but not defined' });
  await expect(flagSet).toContainText('Affects 1 sequence of RESP; consequence MELT.');
  await editor.quantify();
  const doubtful = page.getByRole('region', { name: 'Results' }).getByText(/the import left something out/);
  await expect(doubtful.first()).toBeVisible();

  await editor.click('Compare with SAPHIRE');
  await expect(page.getByText('1 of 2 results agree with SAPHIRE')).toBeVisible();
  // 2.5 a year, times the MCUB of the bus and three pairs of fans, each with 0.5 × 0.3.
  await expect(page.getByRole('grid', { name: 'Comparison with SAPHIRE' }).getByRole('row').nth(1)).toContainText(
    /RESP 3-3.*no.*2\.500E-2.*1\.870E-2/,
  );

  await editor.click('Findings');
  await flagSet.getByLabel('Settled').check();
  await editor.quantify();
  await expect(doubtful).toHaveCount(0);

  const address = page.url();
  await editor.open('SITE.FTL', 'SITE, COOL =\nCOOL MAYBE A B\n');
  await expect(
    page.getByText(/Nothing was opened. SITE.FTL, line 2: gate COOL has the type "MAYBE"/).first(),
  ).toBeVisible();
  expect(page.url()).toBe(address);

  const file = await editor.download(() => editor.search('Export as CAFTA'));
  expect([file.name, file.bytes.toString()]).toEqual(['SITE.ftp', expect.stringContaining('COOL + FANS POWER')]);
  await expect(page.getByRole('dialog', { name: 'Exported as CAFTA' })).toContainText('The format has no cases');
});
