import { damage, SMALL_PLANT } from '../test/support/small-plant';
import { expect, test } from './editor';

const shown = (value) => value.toExponential(3).toUpperCase();
const [A, B] = [1 - 0.99 * 0.98, 1 - 0.97 * 0.96];

async function openWithTotal(editor) {
  await editor.open('plant.json', SMALL_PLANT);
  editor.commands = 0;
  await editor.click('Give them this consequence');
  await editor.quantify();
}

test('the total, the leading initiating event and its cutsets are within five clicks', async ({ editor, page }) => {
  await openWithTotal(editor);
  const { total, parts } = damage();
  await expect(page.getByRole('group', { name: 'Totals' })).toContainText(`${shown(total)} per year, exact`);
  const [leading] = await editor.table('Contributors');
  expect(leading).toMatchObject({ 'Initiating event': 'IE-FIRE-A', Result: shown(parts[2]), Hazard: 'FIRE' });
  await editor.click(page.getByRole('grid', { name: 'Contributors' }).getByRole('button', { name: 'IE-FIRE-A' }));
  expect(await editor.table('Cutsets')).toMatchObject([
    {
      'Frequency, per year': '2.000E-5',
      'Running share': '50%',
      Sequence: 'FIRE-A 2',
      'Descriptions and probabilities':
        'Feedwater pump B is in maintenance (4.00E-2); The crew fails to start feed and bleed (1.00E-1)',
    },
    { 'Running share': '87.5%' },
    { 'Running share': '100%', Sequence: 'FIRE-A 1' },
  ]);
  const detail = page.getByRole('complementary', { name: 'The chosen cutset' });
  await expect(detail).toContainText('Feedwater pump B is in maintenance');
  expect(editor.commands).toBeLessThanOrEqual(5);

  // The fire has taken train A, so the sequence sees train B alone.
  await editor.click('Its fault trees…');
  await editor.answer('AFW');
  await expect(page.getByRole('note')).toContainText('As sequence 2 of FIRE-A, from IE-FIRE-A, sees it at AFW.');
  await expect(editor.part('OR gate TRAIN-A, set: true')).toBeVisible();
  await expect(editor.part('AND gate AFW, probability 0.0688')).toBeVisible();
  await editor.click('Show it as drawn');
  await expect(editor.part('AND gate AFW, probability 2.05E-3')).toBeVisible();

  await editor.click('Clear');
  await editor.click('Filter the cutsets');
  await page.getByLabel('Events in the cutset').fill('*-TM-*, not AFW-FS-?');
  await editor.press('Enter');
  await page.getByLabel('Order of the cutset').fill('3');
  await editor.press('Enter');
  // Both pumps in maintenance and the crew's error, after a trip or a loss of power.
  await expect(page.getByText(`2 of 16 cutsets · ${shown(0.03 * 0.02 * 0.04 * 0.1)} per year, MCUB`)).toBeVisible();

  await editor.click('Maximise or restore the results');
  await expect(page.getByRole('navigation', { name: 'Project' })).toBeHidden();
  await editor.showResults('Summary');
  await editor.click(editor.button('Hazard').first());
  expect(await editor.table('Contributors')).toMatchObject([
    { Hazard: 'FIRE', Result: shown(parts[2] + parts[3]) },
    { Hazard: 'Other' },
  ]);
  await editor.press('w');
  await page.getByLabel('Narrow the project list').fill('ie-fire*');
  await expect(page.getByRole('navigation', { name: 'Project' }).locator('section li')).toHaveText([
    'IE-FIRE-A',
    'IE-FIRE-B',
  ]);
});

test('a group is ranked and taken out of service, and data changes in bulk', async ({ editor, page }) => {
  await openWithTotal(editor);
  await editor.search('New event group');
  await editor.answer('PUMP-A');
  await editor.fill('Name patterns', 'AFW-*-A');
  await editor.click('Rank the groups');
  const [before, without] = [damage().total, damage(1, B).total];
  await expect(page.getByRole('grid', { name: 'Importance of groups' })).toBeVisible();
  expect(await editor.table('Importance of groups')).toMatchObject([
    { Group: 'PUMP-A', Events: '2', RAW: (without / before).toPrecision(4), Significant: 'yes, by FV and RAW' },
  ]);

  const saved = await editor.savedFile();
  await editor.click('Take out of service');
  const dialog = page.getByRole('dialog');
  const hours = (8760 * 1e-6) / (without - before);
  await expect(dialog.getByRole('cell')).toContainText([
    shown(before),
    shown(without),
    shown(without - before),
    '',
    `${hours.toPrecision(3)} hours`,
  ]);
  await dialog.getByLabel('No other maintenance').check();
  await expect(dialog.getByRole('cell').nth(1)).toHaveText(shown(damage(1, 0.03).total));
  await editor.press('Escape');
  expect(await editor.savedFile()).toEqual(saved);

  await editor.goTo('Events');
  await page.getByLabel('Filter the events').fill('*-TM-*');
  await editor.click('Change 2 events…');
  await editor.choose('How', 'Multiply it');
  await dialog.getByLabel('Factor').fill('0');
  await editor.click('Change');
  expect(await editor.table('Events')).toMatchObject([{ Probability: '0' }, { Probability: '0' }]);

  // An event of probability 0 is in no diagram, so the model is solved again.
  await page.getByRole('gridcell', { name: 'AFW-TM-A' }).click();
  await editor.click('Take out of service');
  await expect(dialog.getByRole('cell')).toContainText([shown(damage(0.01, 0.03).total), shown(damage(1, 0.03).total)]);
  await editor.click('Close');
  await editor.click('Undo');
  expect(await editor.savedFile()).toEqual(saved);
  await editor.quantify();
  await editor.showResults('Summary');
  await expect(page.getByRole('group', { name: 'Totals' })).toContainText(shown(damage(A, B).total));
});
