// Edits that would lose something ask first, and a double click is never two different edits.
import { readFileSync } from 'node:fs';
import { expect, test } from './editor';

const question = (page) => page.getByRole('dialog');

async function doubleClick(page, target) {
  const { x, y, width, height } = await target.boundingBox();
  await page.mouse.dblclick(x + width / 2, y + height / 2, { delay: 60 });
}

test('a move is refused and a unit is asked about, in the names of the sequences', async ({ editor, page }) => {
  await editor.open('fire.json', readFileSync('test/fixtures/pitfalls/fire.json', 'utf8'));
  await editor.select('Heading SPRINKLER');
  await editor.press('Alt+ArrowLeft');
  await expect(page.getByRole('alert')).toContainText('SPRINKLER is not asked in sequence S-SAFE');
  await editor.press('s');
  await editor.answer('partly');
  await editor.select('SPRINKLER: failure');
  await editor.press('ControlOrMeta+c');
  await editor.select('SPRINKLER: success');
  await editor.press('ControlOrMeta+v');
  await expect(question(page)).toContainText('Sequence S-SMALL will lose its name and the consequence SMALL.');
  await editor.press('Escape');
  await editor.select('Heading SPRINKLER');
  await editor.ask('u', 'PUMP = 0.01');
  await expect(question(page)).toContainText('Sequence S-LARGE will go, with its name and the consequence LARGE.');
  await editor.click('Remove 2 sequences');
  await expect(editor.part('SPRINKLER: 1 works')).toBeVisible();
  await editor.press('ControlOrMeta+z');
  await expect(editor.part('SPRINKLER: partly')).toBeVisible();
});

test('removing a unit asks about the sequence that goes, and "1 works" keeps its consequence', async ({
  editor,
  page,
}) => {
  await editor.start('New event tree');
  await editor.ask('h', 'K');
  for (const unit of ['A', 'B', 'C']) await editor.ask('u', `${unit} = 0.1`);
  await editor.select('K: 1 works');
  await editor.ask('c', 'DAMAGE');
  await editor.select('Heading K');
  await doubleClick(page, editor.button('Remove K-1'));
  await editor.click('Remove 1 sequence');
  await expect(editor.part('K: 1 works, sequence 2')).toBeVisible();
  await expect(editor.part('Sequence 2')).toHaveAccessibleName(/DAMAGE/);
});

test('a pasted copy keeps a repeated event shared, and a copy of a member can join its group', async ({
  editor,
  page,
}) => {
  await editor.start('New fault tree');
  await editor.ask('e', 'BUS = 0.1');
  await editor.ask('o', 'TRAIN-1');
  await editor.ask('e', 'BUS');
  await editor.ask('e', 'PUMP-1 = 0.2');
  await editor.search('New common cause group');
  await editor.answer('PUMPS');
  await editor.select('OR gate TRAIN-1');
  await editor.press('ControlOrMeta+c', 'ArrowUp', 'ControlOrMeta+v');
  await expect(page.getByRole('checkbox', { name: 'BUS' })).toBeChecked();
  await expect(page.getByRole('checkbox', { name: 'PUMP-1', exact: true })).not.toBeChecked();
  await page.getByRole('checkbox', { name: 'Copies of PUMP-1 join the group PUMPS' }).check();
  await editor.click('Paste');
  const { events, commonCauseGroups } = await editor.savedFile();
  expect(events.map(({ name }) => name)).toEqual(['BUS', 'PUMP-1', 'PUMP-2']);
  expect(commonCauseGroups).toMatchObject([
    { members: [events[1].id, events[2].id], reliability: { probability: 0.2 } },
  ]);
});

test('a double click on the trash removes one input, and deleting the fault tree asks', async ({ editor, page }) => {
  await editor.start('New fault tree');
  await editor.ask('e', 'A = 0.1');
  await editor.ask('e', 'B = 0.2');
  await doubleClick(page, editor.button('Remove the input'));
  await expect(editor.part('basic event B')).toBeHidden();
  await expect(editor.part('basic event A')).toBeVisible();
  await expect(question(page)).toBeHidden();
  await editor.click('Delete from the project');
  await expect(question(page)).toContainText('Gate FT1 will go, with its 1 input.');
});

test('a double click on a Fork handle forks once, and a prompt leaves the inspector in view', async ({
  editor,
  page,
}) => {
  await editor.start('New event tree');
  for (const name of ['A', 'B', 'C', 'D']) await editor.ask('h', name);
  await editor.part('B: passed through, sequence 2').hover();
  await doubleClick(page, editor.button('Fork here'));
  await expect(editor.part('B: failure')).toBeVisible();
  await expect(question(page)).toBeHidden();
  await editor.part('D: passed through, sequence 1').hover();
  await editor.click('Fork here');
  await editor.select('Sequence 2');
  await doubleClick(page, editor.button('Fork at a new heading'));
  await expect(question(page)).toHaveAccessibleName(/^Name of heading H1/);
  await expect(editor.part(/^H1: /).filter({ hasText: /success|failure/ })).toHaveCount(2);
  const [prompt, inspector, part] = await Promise.all(
    [question(page), editor.inspector, editor.part('H1: failure')].map((each) => each.boundingBox()),
  );
  expect(part.x + prompt.width).toBeGreaterThan(inspector.x);
  expect(prompt.x + prompt.width).toBeLessThanOrEqual(inspector.x);
});
