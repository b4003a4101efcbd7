import { violationsOn } from './axe';
import { expect, test } from './editor';

const manualOn = (page) => page.getByRole('dialog', { name: 'Manual' });

test('the manual is loaded on demand, and explains settings, columns and warnings', async ({ editor, page }) => {
  const manual = manualOn(page);
  const scripts = () =>
    page.evaluate(() =>
      performance
        .getEntriesByType('resource')
        .map(({ name }) => name)
        .join(' '),
    );
  expect(await scripts()).not.toContain('ManualPanel');
  await editor.click('tutorial');
  await expect(manual.getByRole('heading', { name: 'Tutorial' })).toBeVisible();
  await expect(manual.getByRole('img').first()).toHaveJSProperty('naturalWidth', 1280);

  // The manual stays open beside the editor.
  await editor.start('New fault tree');
  await editor.press('e');
  await page.keyboard.type('PUMP\n');
  await editor.showResults('Problems');
  await page.getByRole('link', { name: 'Explain this warning' }).click();
  await expect(manual.locator('.sought')).toContainText('number-missing');
  await expect(manual.locator('.sought')).toBeInViewport();

  await editor.press('ControlOrMeta+k');
  await page.keyboard.type('truncation');
  await page.getByRole('option', { name: 'Set the cutoff' }).click();
  await expect(editor.inspector.getByLabel('Cutoff')).toBeFocused();
  await editor.press('F1');
  await expect(manual.locator('.sought')).toHaveText('Cutoff');
  await manual.getByRole('link', { name: 'model', exact: true }).click();
  await expect(manual.getByRole('heading', { name: 'Method', exact: true })).toBeAttached();
  for (const colorScheme of ['dark', 'light']) {
    await page.emulateMedia({ colorScheme });
    expect(await violationsOn(page, { within: '.manual' })).toEqual([]);
  }
  await editor.click('Back in the manual');
  await expect(manual.locator('.sought')).toHaveText('Cutoff');
  await manual.getByRole('searchbox').fill('flag set');
  await manual.getByRole('button', { name: 'Boundary condition set' }).click();
  await expect(manual.getByRole('article')).toBeFocused();
  await editor.press('Escape');
  await expect(manual).toBeHidden();

  await editor.quantify();
  await editor.showResults('Gates');
  await page.getByRole('link', { name: 'Explain these columns' }).click();
  await expect(manual).toContainText('The minimal cutset upper bound of the cutsets');
  await expect(manual).not.toContainText('is named after');
});

test.describe(() => {
  test.use({ serviceWorkers: 'allow' });

  test('Search knows the words of other tools, and the manual works offline', async ({ editor, page, context }) => {
    await editor.start('Engine room fire');
    await page.evaluate(() => navigator.serviceWorker.ready);
    await page.waitForFunction(() => navigator.serviceWorker.controller);
    await context.setOffline(true);
    await editor.press('ControlOrMeta+k');
    const first = {
      help: /^Help/,
      tutorial: /^Tutorial/,
      'end state': /^New consequence/,
      truncation: /^Set the cutoff/,
      'function event': /^Add a heading/,
      'new change set': /^New case/,
      MCUB: /^Help: MCUB.*Minimal cutset upper bound/,
    };
    for (const [text, result] of Object.entries(first)) {
      await page.getByRole('combobox', { name: 'Search' }).fill(text);
      await expect(page.getByRole('dialog').getByRole('option').first()).toHaveText(result);
    }
    await editor.press('Enter');
    await expect(manualOn(page).locator('.sought')).toContainText('Minimal cutset upper bound');
  });
});
