import { readFileSync } from 'node:fs';
import { SMALL_PLANT } from '../test/support/small-plant';
import { checker } from './axe';
import { expect, test } from './editor';

test('axe finds nothing serious in the trees, their results and the menus', async ({ editor, page }) => {
  const check = checker(page);
  await expect(editor.button('New event tree')).toBeVisible();
  await check('start page');
  await editor.start('Emergency brake rate');
  await editor.quantify();
  await editor.select('Sequence 2');
  await check('event tree');
  await editor.select('Heading TRACK');
  await editor.table('Cutsets');
  await check('heading and cutsets');
  for (const [place, panel] of [
    ['Valve designs', 'Risk'],
    ['Test interval', 'Criteria'],
    ['Parameters', 'Plots'],
    ['Project map', 'Importance'],
    ['Events', 'Uncertainty'],
  ]) {
    await editor.search(place.match(/Parameters|map|Events/) ? `Show the ${place}` : place);
    await editor.showResults(panel);
    // The panels and the tabs load on demand.
    await expect(page.getByRole('tabpanel')).not.toBeEmpty();
    await check(`${place} and ${panel}`);
  }
  await editor.holdResults();
  await editor.goTo('TB-1');
  await editor.ask('e', 'EXTRA');
  await editor.table('Gates');
  await check('fault tree and stale results');
  await editor.goTo('three-valve');
  await editor.showResults('Problems');
  await editor.click('More parts of a project');
  await check('case, problems and a menu');
  await editor.press('Escape', 'ControlOrMeta+k');
  await check('palette');
  await editor.answer('List the keys');
  await check('keys');
});

test('axe finds nothing serious in a plant, its outages, rules and versions', async ({ editor, page }) => {
  const check = checker(page);
  await editor.open('plant.json', SMALL_PLANT);
  await expect(editor.button('Give them this consequence')).toBeVisible();
  await check('offer of a total');
  await editor.click('Give them this consequence');
  await editor.quantify();
  await editor.search('New event group');
  await editor.answer('PUMP-A');
  await editor.fill('Name patterns', 'AFW-*-A');
  await editor.table('Contributors');
  await check('summary and event group');
  await editor.click('Take out of service');
  await expect(page.getByRole('dialog').getByText('With the outage')).toBeVisible();
  await check('outage');
  await editor.press('Escape');
  await editor.goTo('Events');
  await editor.showResults('Cutsets');
  await editor.click('Filter the cutsets');
  await editor.click(page.getByRole('grid', { name: 'Cutsets' }).getByRole('gridcell').first());
  await check('cutset review');
  await editor.click(page.getByRole('button', { name: /^Change \d+ events/ }));
  await check('change of many events');
  await editor.press('Escape');

  await page.getByRole('link', { name: 'Start page' }).click();
  await editor.start('Feed line break');
  await editor.quantify();
  await editor.search('Keep this version');
  await expect(editor.button('Keep it')).toBeVisible();
  await check('new version');
  await editor.click('Keep it');
  await editor.click('Cutset rules');
  await editor.search('MAINTENANCE');
  await expect(page.getByLabel('Text of MAINTENANCE')).toBeVisible();
  await check('rules');
  await editor.click('Versions');
  await editor.click(page.getByRole('button', { name: /^Compare with (?!a file)/ }));
  await editor.search('BREAK-PLACE');
  await editor.fill('Description', 'One break at a time');
  await editor.table('Changes');
  await check('versions, changes and an exclusive group');
});

test('axe finds nothing serious in time curves, imports, accepted warnings and the manual', async ({
  editor,
  page,
}) => {
  const check = checker(page);
  await editor.start('Safety function');
  await editor.quantify();
  await editor.select('basic event');
  await editor.showResults('Over time');
  await expect(page.getByRole('tabpanel')).not.toBeEmpty();
  await check('time and a tested event');
  const chooser = page.waitForEvent('filechooser');
  await editor.search('Open a folder');
  await (await chooser).setFiles('test/fixtures/mard');
  await editor.click(page.getByRole('navigation', { name: 'Project' }).getByRole('button', { name: 'Import report' }));
  await expect(page.getByRole('region', { name: 'Findings' })).toBeVisible();
  await check('import report');

  await editor.open('a.json', readFileSync('test/fixtures/format-2/accepted-warnings.json', 'utf8'));
  await editor.goTo('T');
  await editor.search('New fault tree');
  await editor.answer('PUMPS');
  await editor.quantify();
  await editor.showResults('Problems');
  await expect(page.getByText('Accepted because')).toBeVisible();
  await check('next step and accepted warning');
  await editor.goTo('T');
  await editor.select('Heading H');
  await editor.fill('Fraction of yes', '0.2');
  await editor.quantify();
  await editor.click('Accept…');
  await check('lapsed acceptance');
  await editor.press('Escape');
  await editor.fromMenu('Help', 'Glossary');
  await expect(page.getByRole('heading', { name: 'Glossary' })).toBeVisible();
  await check('manual');
});

test('the theme can be chosen, and is remembered', async ({ editor, page }) => {
  const lightness = () =>
    page.evaluate(() => Number(/\d+/.exec(getComputedStyle(document.documentElement).backgroundColor)[0]));
  await editor.start('New event tree');
  expect(await lightness()).toBeGreaterThan(200);
  await editor.search('dark theme');
  await page.reload();
  await expect.poll(lightness).toBeLessThan(50);
});
