import { expect, test } from './editor';

test('the ferry opens in the human reliability view, which is edited, exported and undone like the other', async ({
  editor,
}) => {
  await editor.start('Ferry collision');
  await editor.quantify();
  await editor.holdResults();
  await expect(editor.part('RADAR: missed')).toHaveAccessibleName(/probability 0.9, letter A$/);
  await editor.select('RADAR: missed');
  await editor.press('ArrowLeft', 'ArrowDown', 'ArrowDown', 'ArrowDown', 'ArrowDown', 'ArrowRight');
  await editor.ask('Enter', '0.5');
  await expect(editor.part('Sequence 2')).toHaveAccessibleName(/4.00E-4 \(stale\)$/);
  await editor.quantify();
  await expect(editor.part('Sequence 2')).toHaveAccessibleName(/COLLISION, Frequency 2.00E\+3$/);
  const { bytes } = await editor.download(() => editor.search('SVG'));
  expect(bytes.toString()).toMatch(/>Operator misses it<.*>No\. 10<.*>3\.60E-1<.*>per year, exact</s);

  await editor.click('Standard view');
  await expect(editor.part('Column Frequency')).toBeVisible();
  await editor.current();
  expect((await editor.savedFile()).eventTrees[0].attributes).toBeUndefined();
  await editor.click('Undo');
  await expect(editor.part('RADAR: missed')).toHaveAccessibleName(/letter A$/);
});

test('a tree is built from an empty page in the human reliability view', async ({ editor }) => {
  await editor.start('New event tree');
  await editor.press('v');
  await editor.ask('h', 'READ');
  await editor.fill('Fraction of failure', '0.1');
  await editor.fill('Description of state failure', 'Misreads');
  await editor.select('Heading READ');
  await editor.ask('h', 'CHECK');
  await editor.select('CHECK: passed through, sequence 2');
  await editor.press('f');
  await editor.select('CHECK: failure');
  await editor.ask('Enter', '0.2');
  await editor.select('Start of ET1');
  await editor.ask('Enter', '100');
  await editor.quantify();
  await expect(editor.part('READ: failure')).toHaveText('A0.1Misreads');
  await expect(editor.part('Sequence 3')).toHaveAccessibleName(/Frequency 2.00E\+0$/);
  await editor.select('READ: failure');
  await editor.press('Space');
  await expect(editor.part('Sequences 2 to 3')).toHaveText('No. 2–3collapsed');
});
