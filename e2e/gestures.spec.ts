import { expect, test } from './editor';

async function twoHeadings(editor) {
  await editor.start('New event tree');
  for (const [name, fraction] of [
    ['A', '0.1'],
    ['B', '0.2'],
  ]) {
    await editor.ask('h', name);
    await editor.press('f', 'ArrowDown', 'ArrowDown');
    await editor.ask('Enter', fraction, name === 'B' ? 'At every fork' : undefined);
  }
}

async function pumps(editor) {
  await editor.start('New fault tree');
  await editor.ask('e', 'POWER = 0.1');
  await editor.ask('a', 'PUMPS');
  await editor.ask('e', 'PUMP-1 = 0.2');
  await editor.ask('e', 'PUMP-2 = 0.3');
}

const values = async (editor, table = 'Sequences') => {
  await editor.quantify();
  return (await editor.table(table)).map((row) => Number(row.Value));
};

test('a delete says how many sequences go, and undo brings every branch and the heading back', async ({
  editor,
  page,
}) => {
  await twoHeadings(editor);
  const before = await editor.savedFile();
  await editor.select('A: failure');
  await editor.press('Delete');
  await editor.click('Remove 2 sequences');
  await editor.select('A: success');
  await editor.press('Delete');
  await editor.select('Heading A');
  await editor.press('Delete');
  await expect(editor.part('Heading A')).toBeHidden();
  await editor.press('ControlOrMeta+z', 'ControlOrMeta+z', 'ControlOrMeta+z');
  expect(await editor.savedFile()).toEqual(before);
  await editor.click('Redo');
  await expect(page.getByText('2 sequences', { exact: true })).toBeVisible();
});

test('headings move, and branches pass through, collapse and are copied', async ({ editor, page }) => {
  await twoHeadings(editor);
  await editor.select('Heading B');
  await editor.press('Alt+ArrowLeft');
  expect(await values(editor)).toEqual([0.72, 0.08, 0.18, 0.02]);
  await editor.select('A: success, sequence 3');
  await editor.press('p', 'Enter');
  expect(await values(editor)).toEqual([0.72, 0.08, 0.2]);
  await editor.select('B: success');
  await editor.press('ControlOrMeta+c', 'Space');
  await expect(editor.part('Sequences 1 to 2')).toBeVisible();
  await editor.press('ArrowDown', 'ControlOrMeta+v');
  expect(await values(editor)).toEqual([0.72, 0.08, 0.18, 0.02]);
  await editor.search('Duplicate the event tree');
  await editor.answer('SECOND');
  await expect(page.getByText('8 sequences')).toBeVisible();
});

test('Space on a heading collapses all that follows it, and expands it again', async ({ editor }) => {
  await editor.start('Emergency brake rate');
  await editor.select('Heading TRACK');
  await editor.press('Space');
  await expect(editor.part(/collapsed$/)).toHaveCount(7);
  await editor.press('Space');
  await expect(editor.part('Sequence 1')).toBeVisible();
});

test('a handle forks on hover, and the context menu has the same commands', async ({ editor, page }) => {
  await editor.start('New event tree');
  await editor.ask('h', 'A');
  await editor.ask('h', 'B');
  await editor.part('B: passed through, sequence 2').hover();
  await editor.click('Fork here');
  await editor.click(editor.part('B: passed through, sequence 1'), { button: 'right' });
  await editor.click(page.getByRole('menuitem', { name: 'Fork here' }));
  await expect(page.getByText('4 sequences', { exact: true })).toBeVisible();
  await editor.click(page.getByRole('menuitem', { name: 'Event tree', exact: true }));
  await editor.click(page.getByRole('menuitem', { name: 'Add a state' }));
  await editor.answer('degraded');
  await expect(editor.part('B: degraded')).toHaveCount(2);
});

test('a tree with no numbers lists its sequences and cutsets, and Problems leads to what is missing', async ({
  editor,
  page,
}) => {
  await editor.start('New event tree');
  await editor.ask('h', 'ALARM');
  await editor.ask('a', '');
  await editor.ask('e', 'SENSOR');
  await editor.ask('e', 'HORN');
  await editor.goTo('ET1');
  await editor.quantify();
  await editor.part('Sequence 2').dblclick({ position: { x: 20, y: 10 } });
  const cutsets = await editor.table('Cutsets');
  expect(cutsets.map((row) => [row.Probability, row['Events and branches']]).toSorted()).toEqual([
    ['–', 'HORN'],
    ['–', 'SENSOR'],
  ]);
  await page.getByRole('tab', { name: 'Problems' }).click();
  await editor.click('Event HORN: it has no probability yet.');
  await expect(editor.inspector.getByLabel('Name')).toHaveValue('HORN');
  await expect(editor.part('basic event HORN')).toBeVisible();
});

test('a number that reads two ways is asked about, and a wrong one is refused with its reason', async ({
  editor,
  page,
}) => {
  await editor.start('New event tree');
  await editor.select('Initiating event IE1');
  await editor.ask('Enter', '2,190');
  await editor.press('Enter');
  await expect(page.getByRole('alert')).toHaveText('2,190 could mean 2190 or 2.190.');
  await page.getByRole('option', { name: 'I mean 2190' }).click();
  await expect(editor.part('Start of ET1, 2190 per year')).toBeVisible();
  await editor.fill('Frequency, per year', '1,500');
  await editor.click('I mean 1.500');
  await expect(editor.part('Start of ET1, 1.5 per year')).toBeVisible();

  await editor.ask('ControlOrMeta+k', 'Add a heading');
  await editor.answer('A');
  await editor.fill('Fraction of failure', '1.2');
  await expect(editor.inspector.getByRole('alert')).toHaveText('1.2 is not between 0 and 1.');
  await editor.select('Sequence 1');
  await expect(page.getByRole('alert')).toContainText('Fraction of failure was not changed to "1.2"');
});

test('opening and closing a field changes nothing', async ({ editor }) => {
  await editor.start('Emergency brake rate');
  await editor.select('Initiating event DEMAND');
  await editor.press('Enter', 'Enter', 'F2', 'Enter', 'ControlOrMeta+i', 'Tab', 'Tab', 'Enter', 'Tab');
  await expect(editor.button('Undo')).toBeDisabled();
});

test('a subtree is dragged, pasted, negated and given its own page, and a cycle is refused with its path', async ({
  editor,
  page,
}) => {
  await pumps(editor);
  expect(await values(editor, 'Gates')).toEqual([0.154]);
  await editor.ask('e', 'FT1');
  await expect(page.getByRole('alert')).toContainText('PUMPS → FT1 → PUMPS');
  await editor.press('Escape');

  const { y } = await editor.part('AND gate PUMPS').boundingBox();
  await editor.part('basic event POWER').dragTo(editor.part('AND gate PUMPS'), { sourcePosition: { x: 20, y: 10 } });
  expect(await values(editor, 'Gates')).toEqual([0.006]);
  expect(await editor.part('AND gate PUMPS').boundingBox()).toMatchObject({ y });
  await expect(editor.part('OR gate FT1')).toBeInViewport({ ratio: 1 });
  await editor.select('basic event POWER');
  await editor.press('n');
  expect(await values(editor, 'Gates')).toEqual([0.054]);

  await editor.select('AND gate PUMPS');
  await editor.press('ControlOrMeta+c', 'ArrowUp', 'ControlOrMeta+Shift+v');
  await expect(editor.part('Transfer to PUMPS')).toBeVisible();
  expect(await values(editor, 'Gates')).toEqual([0.054]);
  await editor.select('OR gate FT1');
  await editor.press('ControlOrMeta+v');
  expect(await values(editor, 'Gates')).toEqual([0.1051]);
  await editor.select('AND gate PUMPS-2');
  await editor.press('p', 'Enter');
  await expect(editor.canvas).toHaveAccessibleName('Fault tree PUMPS-2');
  await expect(editor.part('basic event PUMP-3')).toBeVisible();
});

test('the view stays put while the tree grows', async ({ editor }) => {
  await pumps(editor);
  const gate = editor.part('AND gate PUMPS');
  const before = await gate.boundingBox();
  await editor.ask('e', 'PUMP-3');
  await expect(editor.part('basic event PUMP-3')).toBeVisible();
  expect(await gate.boundingBox()).toEqual(before);
});

test('a cutset lights up its path in the fault tree', async ({ editor, page }) => {
  await pumps(editor);
  await editor.quantify();
  await editor.table('Cutsets');
  await page.getByRole('gridcell', { name: '6.000E-2' }).click();
  await expect(editor.canvas.locator('.part.lit').getByRole('img')).toHaveText([
    /^FT1/,
    /^PUMPS/,
    /^PUMP-1/,
    /^PUMP-2/,
  ]);
});

test('an edit makes exactly the results that depend on it stale, and undo makes them current', async ({ editor }) => {
  await pumps(editor);
  await editor.quantify();
  await editor.holdResults();
  await editor.select('basic event POWER');
  await editor.ask('l', 'The power fails');
  await editor.current();
  await editor.ask('Enter', '0.5');
  await expect(editor.part('OR gate FT1')).toHaveAccessibleName(/0.154 \(stale\)$/);
  await expect(editor.part('AND gate PUMPS')).toHaveAccessibleName(/0.06$/);
  await expect(editor.status).toContainText('Stale');
  await expect(editor.button('Export cutsets')).toBeDisabled();
  await editor.press('ControlOrMeta+z');
  await expect(editor.part('OR gate FT1')).toHaveAccessibleName(/0.154$/);
  await expect(editor.button('Export cutsets')).toBeEnabled();
});

test('a quick model is solved again after each edit', async ({ editor }) => {
  await pumps(editor);
  await editor.quantify();
  await editor.select('basic event POWER');
  await editor.ask('Enter', '0.5');
  await expect(editor.part('OR gate FT1')).toHaveAccessibleName(/0.53$/);
});

test('names that other tools choke on survive Save and Open, and stay distinct', async ({ editor }) => {
  const names = ['V1&2', '%L', '/L', '1A', 'A--B', 'Pumpe ü', '<script>'];
  await editor.start('New fault tree');
  for (const name of names) await editor.ask('e', `${name} = 0.1`);
  await editor.open('again.json', JSON.stringify(await editor.savedFile()));
  await expect(editor.button('Undo')).toBeDisabled();
  await editor.quantify();
  const [{ cutsets }] = (await editor.exportCutsets()).results;
  expect(cutsets.flatMap(({ events }) => events).toSorted()).toEqual(names.toSorted());
});
