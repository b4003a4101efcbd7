// What the editor says where a number is in doubt, or an input is not used.
import { readFileSync } from 'node:fs';
import { expect, test } from './editor';

async function openPitfall(editor, name, change?) {
  const content = JSON.parse(readFileSync(`test/fixtures/pitfalls/${name}`, 'utf8'));
  change?.(content);
  await editor.open(name, JSON.stringify(content));
  await expect(editor.canvas).toBeVisible();
}

test('a group asks which of two numbers it takes, and takes the distribution too', async ({ editor, page }) => {
  await openPitfall(editor, 'three-pumps.json', ({ events }) => (events[1].reliability.probability = 0.02));
  await editor.select('.*P1');
  await editor.search('New common cause group');
  await editor.answer('PUMPS-CCF');
  await editor.click('Add a member');
  await editor.answer('P2');
  await expect(page.getByRole('dialog')).toContainText('P2 has probability 0.02 (Lognormal, error factor 10)');
  await editor.click('Take that of P2');
  await expect(editor.inspector.getByLabel('Probability', { exact: true })).toHaveValue('0.02');
  await expect(editor.inspector.getByLabel('Error factor')).toHaveValue('10');
  await editor.saved();
  await page.reload();
  await expect(editor.canvas).toBeVisible();
  expect(await editor.savedFile()).toMatchObject({
    version: 2,
    commonCauseGroups: [{ uncertainty: { errorFactor: 10 } }],
  });
});

test('the plots say why a measure that two trees give has none', async ({ editor, page }) => {
  await openPitfall(editor, 'two-level-2-trees.json');
  await editor.quantify();
  await editor.showResults('Plots');
  await expect(page.getByRole('note', { name: 'Remarks' })).toContainText('continues in both L2 and L2B');
  expect(await editor.table('Criteria')).toMatchObject([{ Verdict: '? undecided' }]);
});

test('a comparison across a list link is undecided, and a new one asks for its baseline', async ({ editor, page }) => {
  await openPitfall(editor, 'outage.json', ({ initiatingEvents }) => (initiatingEvents[0].links[0].mode = 'cutsets'));
  await editor.click('OPTIONS');
  await expect(page.getByRole('grid', { name: 'Alternatives' })).toBeVisible();
  expect((await editor.table('Alternatives'))[1]).toMatchObject({
    Case: 'OUTAGE',
    Change: '? undecided',
    FN: '? undecided',
  });
  await expect(page.getByRole('note', { name: 'Remarks' })).toContainText("without the main case's condition on B");
  await editor.search('New comparison');
  await editor.answer('EXISTING');
  await editor.answer('AGAIN');
  await expect(editor.button('Put EXISTING first')).toBeDisabled();
});

test('a problem of a criterion shows at once, though the results stay current', async ({ editor, page }) => {
  await openPitfall(editor, 'criterion-nan.json', ({ criteria }) => (criteria[0].limit.value = 1));
  await editor.quantify();
  await editor.click('C');
  await editor.fill('Margin: the factor that counts as near the limit', '0.5');
  await editor.click(page.getByRole('tab', { name: 'Problems' }));
  await expect(page.getByRole('list', { name: 'Problems' })).toContainText('Criterion C: its margin, 0.5, is below 1.');
  await editor.current();
});
