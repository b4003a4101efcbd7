// Follows each guide of the manual step by step, and expects the figures that the guide gives.
import { readFileSync } from 'node:fs';
import { checker } from './axe';
import { expect, test } from './editor';

const guide = (name) => readFileSync(`docs/guides/${name}.md`, 'utf8');

/** The figures must stand both in the guide and on the screen. */
async function expectFigures(name, where, ...figures) {
  for (const figure of figures) {
    expect(guide(name)).toContain(figure);
    await expect(where).toContainText(figure);
  }
}

const resultsOn = (page) => page.getByRole('region', { name: 'Results' });
const tab = (editor, name) => editor.click(resultsOn(editor.page).getByRole('tab', { name }));

async function add(editor, what, ...answers) {
  await editor.fromMenu('Add', what);
  for (const answer of answers) await editor.answer(answer);
}

test('an event tree study', async ({ editor, page }) => {
  await editor.start('New event tree');
  await editor.select('Initiating event');
  await editor.ask('F2', 'LEAK');
  await editor.ask('Enter', '0.01');
  await editor.ask('h', 'ISOLATION');
  await editor.click(editor.part(/ISOLATION.*fail/i).last());
  await editor.ask('Enter', '0.1');
  await editor.select('Sequence 2');
  await editor.ask('f', 'NO-IGNITION');
  await editor.ask('Enter', '0.3');
  await editor.select('Sequence 1');
  for (const name of ['SAFE', 'CLOUD', 'FIRE']) {
    await editor.ask('c', name);
    await editor.press('ArrowDown');
  }
  await add(editor, 'New measure', 'deaths');
  for (const [number, value] of [
    [3, '2'],
    [1, '0'],
    [2, '0'],
  ]) {
    await editor.select(`Sequence ${number}`);
    await editor.fill('deaths of this sequence', value);
  }
  await editor.quantify();
  await expectFigures('event-tree-study', editor.canvas, '9.00E-3', '7.00E-4', '3.00E-4');
  await tab(editor, 'Risk');
  await expectFigures('event-tree-study', resultsOn(page), '6.00E-4');
  await add(editor, 'New criterion', 'FIRE', 'Fire goal');
  await editor.fill('Limit', '1e-4');
  await expect(editor.inspector).toContainText('✕ fail');
  await tab(editor, 'Problems');
  const report = await editor.download(() => editor.fromMenu('File', 'Export a report'));
  expect(report.bytes.toString()).toContain('Fire goal');
});

test('linking level 1 to level 2', async ({ editor, page }) => {
  await editor.start('Feed line break');
  await add(editor, 'New event tree', 'CONTAINMENT');
  await editor.select('Initiating event IE1');
  await editor.click('Add an input');
  await editor.answer('CORE-DAMAGE');
  await editor.select('Initiating event IE1');
  await editor.ask('h', 'SPRAY');
  await editor.ask('a', '');
  await editor.ask('e', 'SPRAY-PUMP = 0.05');
  await editor.ask('e', 'RELIEF');
  await editor.goTo('CONTAINMENT');
  await editor.select('Sequence 2');
  await editor.ask('c', 'RELEASE');
  await editor.quantify();
  await tab(editor, 'Consequences');
  await expectFigures('level-2', resultsOn(page), '7.576E-7');
  await editor.select('Sequence 2');
  await editor.press('m');
  await expect(resultsOn(page).getByText('input', { exact: true }).first()).toBeVisible();
  await editor.click('Project map');
  await editor.goTo('CONTAINMENT');
  await editor.select('Initiating event IE1');
  await editor.choose('Link mode of CORE-DAMAGE', 'Cutsets');
  await editor.quantify();
  await editor.click(resultsOn(page).getByRole('button', { name: 'Compare with direct linking' }));
  await expect(page.getByRole('dialog')).toContainText(/direct/i);
  await checker(page)('The comparison with direct linking');
});

test('bringing in a plant', async ({ editor, page }) => {
  const chooser = page.waitForEvent('filechooser');
  await editor.click('Choose a folder');
  await (await chooser).setFiles('docs/samples/plant');
  await expect(page.getByRole('main')).toContainText('Changed to fit');
  await editor.click('Compare with SAPHIRE');
  await expect(page.getByRole('main')).toContainText('3.400E-5');
  await checker(page)('An import beside its stored results');
  await editor.quantify();
  await editor.fromMenu('View', 'Results: Summary');
  await editor.click(resultsOn(page).getByRole('button', { name: /^CD/ }).first());
  await tab(editor, 'Cutsets');
  await editor.click('Filter the cutsets');
  await page.keyboard.type('PUMP-*\n');
  await expect(page.getByRole('grid', { name: 'Cutsets' }).getByRole('row')).toHaveCount(3);
  await editor.search('PUMP-A');
  await editor.click('Take out of service');
  await expect(page.getByRole('dialog')).toContainText('Allowed time');

  // Help opens over a dialog, and leaves it open.
  await editor.press('F1');
  await expect(page.getByRole('dialog', { name: 'Manual' })).toContainText('How long the outage may last');
  await editor.press('Escape');
  await expect(page.getByRole('dialog')).toContainText('With the outage');
  await editor.press('Escape');
  await expect(page.getByRole('dialog')).toBeHidden();
});

test('verifying a safety integrity level', async ({ editor, page }) => {
  await editor.start('New fault tree');
  await editor.ask('F2', 'TRIP-FAILS');
  await editor.ask('e', 'SENSOR');
  await editor.ask('a', 'VALVES');
  await editor.ask('e', 'VALVE-A');
  await editor.ask('e', 'VALVE-B');
  await editor.fromMenu('File', 'Import event data');
  await expect(page.getByRole('dialog')).toBeVisible();
  await editor.paste(/```csv\n([^`]+)/.exec(guide('verifying-a-sil'))[1]);
  await editor.click(page.getByRole('dialog').getByRole('button', { name: /^Import/ }));
  await editor.quantify();
  await expectFigures('verifying-a-sil', page.locator('body'), '9.04E-4', 'may be too low');
  await editor.fromMenu('Edit', 'Set the cutoff and other analysis settings');
  await editor.choose('Time', 'Average over the mission time');
  await editor.fill('Mission time, hours', '87600');
  await editor.quantify();
  await tab(editor, 'Over time');
  await expectFigures('verifying-a-sil', editor.canvas, '1.06E-3');
  await add(editor, 'New criterion', 'TRIP-FAILS', 'Target');
  await editor.choose('The limit is', 'SIL 3 in low demand');
  await expect(editor.inspector).toContainText('✕ fail');
  await editor.select(/VALVE-B/);
  await editor.fill('First test, hours', '4380');
  await editor.quantify();
  await tab(editor, 'Criteria');
  await expect(resultsOn(page)).toContainText('✓ pass');
  await expectFigures('verifying-a-sil', resultsOn(page), '8.15E-4');
});

test('comparing designs', async ({ editor, page }) => {
  await editor.start('Engine room fire');
  await add(editor, 'New case', 'training');
  await editor.click('Override a parameter');
  await editor.answer('q_portable');
  await editor.fill('q_portable', '0.15');
  await editor.fill('Cost, per year', '300');
  await add(editor, 'New comparison of cases', 'as-built', 'Options');
  await editor.click(editor.inspector.getByRole('button', { name: /^Choose/ }));
  await editor.answer('Measure damage');
  await expect(page.getByRole('main')).toContainText('6.95E-1');
  await editor.search('p_ignition');
  await editor.click('Sweep this parameter');
  await editor.answer('Ignition');
  await editor.click(editor.inspector.getByRole('button', { name: /^Choose/ }));
  await editor.answer('TOTAL-LOSS');
  await expect(page.getByRole('main')).toContainText('Limit: Loss of the vessel');
});

test('reviewing a change', async ({ editor, page }) => {
  await editor.start('Engine room fire');
  await editor.fromMenu('File', 'Keep this version');
  await editor.answer('Revision 1');
  // The dialog stays open until the version is stored.
  await expect(page.getByRole('dialog')).toBeHidden();
  for (const name of ['SWITCHBOARD', 'FIRE-PUMP']) {
    await editor.search(name);
    await editor.fill('Probability', '0.01');
  }
  await editor.fromMenu('File', 'Compare with a version');
  await editor.answer('Revision 1');
  await editor.click('Choose a result to explain');
  await editor.answer('TOTAL-LOSS');
  await expect(resultsOn(page).getByRole('columnheader', { name: 'Effect' })).toBeVisible();
  await editor.click('Waterfall');
  const report = await editor.download(() => editor.click('Change report'));
  expect(report.bytes.toString()).toContain('SWITCHBOARD');
});
