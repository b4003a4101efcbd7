import { expect, projectFile, test } from './editor';

test('a limit is not lost unasked, and a suggested name can be accepted', async ({ editor, page }) => {
  const content = {
    name: 'Plant',
    events: [{ id: 'A', name: 'A', type: 'basic', reliability: { type: 'fixed', probability: 0.1 } }],
    gates: [{ id: 'G', name: 'G', type: 'or', inputs: [{ id: 'A' }] }],
    eventTrees: [{ id: 'T', name: 'T', headings: [], root: { id: 'root' } }],
    initiatingEvents: [{ id: 'IE', name: 'IE', eventTree: 'T' }],
    criteria: [{ id: 'C', name: 'TOLERABLE', limit: { type: 'result', target: 'G', value: 0.001 } }],
  };
  await editor.open('plant.json', projectFile(content));
  await expect(editor.canvas).toBeVisible();
  const dialog = page.getByRole('dialog');

  await editor.search('Give a consequence to every sequence');
  await expect(dialog.getByRole('textbox')).toHaveValue('CD');
  await editor.press('Enter');
  await expect(page.getByText('Gave the consequence CD to 1 sequence.')).toBeVisible();

  await editor.search('TOLERABLE');
  await editor.choose('The limit is', 'SIL 2 in high demand');
  await expect(dialog).toContainText('Criterion TOLERABLE will lose the limit 0.001.');
  await editor.click('Go ahead');
  await expect(page.getByText('Turned on the setting that finds the failure frequency')).toBeVisible();
  await editor.fill('Margin: the factor that counts as near the limit', '-2');
  await expect(editor.inspector).toContainText('A margin is a factor of at least 1.');
});
