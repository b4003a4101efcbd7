import { axe } from './axe';
import { expect, test } from './editor';

for (const colorScheme of ['light', 'dark']) {
  test(`axe finds nothing serious on any main screen in the ${colorScheme} theme`, async ({ editor, page }) => {
    await page.emulateMedia({ colorScheme });
    const found = [];
    const check = async (screen) => {
      const { violations } = await axe(page).analyze();
      const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
      found.push(...serious.map(({ id, nodes }) => `${screen}: ${id}: ${nodes[0].html} ${nodes[0].failureSummary}`));
    };
    await check('start page');
    await editor.start('Emergency brake rate');
    await editor.quantify();
    await editor.select('Sequence 2');
    await check('event tree');
    await editor.select('Heading TRACK');
    await editor.table('Cutsets');
    await check('heading and cutsets');
    for (const name of ['Risk', 'Criteria', 'Plots', 'Importance', 'Uncertainty']) {
      await editor.showResults(name);
      await check(name);
    }
    await editor.holdResults();
    await editor.goTo('TB-1');
    await editor.ask('e', 'EXTRA');
    await editor.table('Gates');
    await check('fault tree and stale results');
    await editor.goTo('Events');
    await editor.goTo('three-valve');
    await page.getByRole('tab', { name: 'Problems' }).click();
    await check('events, case and problems');
    await editor.goTo('Project map');
    await check('map');
    await editor.press('ControlOrMeta+k');
    await check('palette');
    await editor.answer('List the keys');
    await check('keys');
    await editor.press('Escape');
    await page.getByRole('menuitem', { name: 'File' }).click();
    await check('menu');
    expect(found).toEqual([]);
  });
}

test('the theme can be chosen, and is remembered', async ({ editor, page }) => {
  const lightness = () =>
    page.evaluate(() => Number(/\d+/.exec(getComputedStyle(document.documentElement).backgroundColor)[0]));
  await editor.start('New event tree');
  expect(await lightness()).toBeGreaterThan(200);
  await editor.search('dark theme');
  await page.reload();
  await expect.poll(lightness).toBeLessThan(50);
});
