import { expect, test } from './editor';

async function change(editor, event, probability) {
  await editor.search(event);
  await editor.fill('Probability', probability);
}

async function statuses(editor) {
  await editor.goTo('Project map');
  const names = await Promise.all(
    ['Event tree LEVEL-1', 'Consequence CORE-DAMAGE', 'Event tree LEVEL-2'].map((box) =>
      editor.part(box).getAttribute('aria-label'),
    ),
  );
  return names.map((name) => name.split(', ').at(-1));
}

async function setMode(editor, mode) {
  await editor.goTo('DAMAGED');
  await editor.choose('Link mode of CORE-DAMAGE', mode);
  await editor.quantify();
}

test('level 1 is reused after an edit in level 2, goes stale with its own, and survives a reload', async ({
  editor,
  page,
}) => {
  await editor.start('Level 1 and level 2');
  await editor.holdResults();
  await editor.quantify();
  await expect(editor.status).toContainText('Solved and stored the input CORE-DAMAGE.');

  await change(editor, 'SPRAY-A', '0.05');
  expect(await statuses(editor)).toEqual(['current', 'current', 'stale']);
  await editor.quantify();
  await expect(editor.status).toContainText('Reused the stored input CORE-DAMAGE.');
  const before = await editor.table('Consequences');

  await change(editor, 'FEED-T', '0.1');
  expect(await statuses(editor)).toEqual(['stale', 'stale', 'stale']);
  await editor.click('Undo');
  expect(await statuses(editor)).toEqual(['current', 'current', 'current']);

  await editor.saved();
  await page.reload();
  await editor.quantify();
  await expect(editor.status).toContainText('Reused the stored input CORE-DAMAGE.');
  expect(await editor.table('Consequences')).toEqual(before);
  await setMode(editor, 'Direct');
  expect(await editor.table('Consequences')).toEqual(before);
});

test('a list mode is checked, and can be compared with direct linking', async ({ editor, page }) => {
  await editor.start('Level 1 and level 2');
  await setMode(editor, 'Cutsets');
  await editor.goTo('EARLY-RELEASE');
  await expect(editor.inspector).toContainText('MCUB, cutsets may differ from direct linking');
  await page.getByRole('tab', { name: 'Problems' }).click();
  await expect(page.getByRole('list', { name: 'Problems' })).toContainText(
    /EARLY-RELEASE: .* the input's condition on GRID-LOST/,
  );

  await editor.table('Cutsets');
  await expect(page.getByRole('button', { name: 'FEED-TANK input' }).first()).toBeVisible();
  await expect(page.getByRole('button', { name: 'LEAK', exact: true }).first()).toBeVisible();
  await editor.search('Compare with direct');
  // With the grid lost, diesel B also takes the power from the outer valve, which the list cannot know.
  await expect(page.getByRole('region', { name: 'Lost' }).getByRole('listitem').first()).toHaveText(
    /GRID-LOSS\s*DG-ADG-BFEED-TISO-INNER$/,
  );
  await expect(page.getByRole('region', { name: 'Gained' })).toContainText(/DG-A.*DG-B.*FEED-T.*ISO-INNER.*ISO-OUTER/);
  await expect(page.getByRole('dialog').getByRole('row')).toHaveText([/Value/, /^As set.*MCUB/, /^Direct.*exact/]);
});

test('an exported list is loaded as a frozen input', async ({ editor, page }) => {
  await editor.start('Level 1 and level 2');
  await editor.quantify();
  const exported = await editor.exportCutsets();
  await page.getByRole('link', { name: 'Start page' }).click();
  await editor.start('New event tree');
  await editor.select('Initiating event IE1');
  await editor.click('Add an input');
  const chooser = page.waitForEvent('filechooser');
  await editor.answer('Load');
  await (
    await chooser
  ).setFiles({ name: 'level-1.json', mimeType: 'application/json', buffer: Buffer.from(JSON.stringify(exported)) });
  await editor.answer('Consequence CORE-DAMAGE');
  await expect(editor.part('Initiating event IE1')).toContainText('(frozen)');
  await editor.quantify();
  const { mcub, cutsetCount } = exported.results.find(({ name }) => name === 'CORE-DAMAGE');
  const { results } = await editor.exportCutsets();
  expect(results.reduce((sum, { value }) => sum + value, 0) / mcub).toBeCloseTo(1, 12);
  expect(results.flatMap(({ cutsets }) => cutsets)).toHaveLength(cutsetCount);
});
