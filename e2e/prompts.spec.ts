// The prompt and the notices, which every feature shares.
import { violationsOn } from './axe';
import { expect, test } from './editor';

test('the arrows go round the choices, typing goes back to the first, and Escape cancels', async ({ editor, page }) => {
  await editor.startWithOneEvent();
  const [options, highlighted] = [page.getByRole('option'), page.getByRole('option', { selected: true })];
  const choices = page.getByRole('listbox', { name: 'Choices' });
  const expectHighlighted = (index) =>
    expect(choices.locator(options).nth(index)).toHaveAttribute('aria-selected', 'true');
  await editor.press('ControlOrMeta+k');
  await expectHighlighted(0);
  await editor.press('ArrowUp');
  await expectHighlighted(-1);
  await expect(choices.locator(highlighted)).toBeInViewport();
  await editor.press('ArrowDown', 'ArrowDown');
  await expectHighlighted(1);
  await page.keyboard.type('e');
  await expectHighlighted(0);
  expect(await violationsOn(page, { within: 'dialog' })).toEqual([]);
  await editor.press('Escape');
  await expect(page.getByRole('dialog')).toBeHidden();
  await expect(editor.canvas).toBeFocused();
  await editor.press('e', 'A', 'Escape');
  await expect(page.getByRole('dialog')).toBeHidden();
  await expect(editor.canvas).toBeFocused();
  await editor.press('e', 'B', 'Shift+Enter');
  await expect(editor.part('basic event B')).toBeVisible();
  await expect(editor.part('basic event A')).toBeHidden();
});

test('a second Enter does not guess at a number that reads two ways', async ({ editor, page }) => {
  await editor.start('New fault tree');
  await editor.ask('e', 'PUMP = 0.1');
  await editor.ask('e', 'VALVE = 1,250');
  await editor.press('Enter');
  await expect(page.getByRole('alert')).toContainText('1,250 could mean');
  await expect(page.getByRole('listbox').getByRole('option', { selected: true })).toHaveCount(0);
  await editor.press('Backspace', 'Backspace', 'Backspace', 'Backspace', 'Backspace');
  await page.keyboard.type('0.25\n');
  await expect(editor.part('basic event VALVE, probability 0.25')).toBeVisible();
});

test('a prompt in place opens over its part, and never over the inspector', async ({ editor, page }) => {
  await editor.start('New event tree');
  const dialog = page.getByRole('dialog');
  await editor.select('Initiating event IE1');
  await editor.press('F2');
  await expect(dialog.getByRole('textbox')).toBeFocused();
  expect(await violationsOn(page, { within: 'dialog' })).toEqual([]);
  const [part, box] = [await page.locator('.part.selected').boundingBox(), await dialog.boundingBox()];
  expect([box.x - part.x, box.y - part.y].map((gap) => Math.abs(gap) <= 1)).toEqual([true, true]);
  await editor.press('Escape');
  for (const name of ['A', 'B', 'C', 'D', 'E', 'F']) await editor.ask('h', name);
  const inspector = await editor.inspector.boundingBox();
  await editor.press('h');
  await expect(dialog).toBeInViewport({ ratio: 1 });
  await expect.poll(() => dialog.boundingBox().then(({ x, width }) => inspector.x - x - width)).toBeGreaterThan(0);
  expect(inspector.x - (await dialog.boundingBox()).x).toBeLessThan(450);
});

test('an error stays until it is dismissed, and is shown once', async ({ editor, page }) => {
  for (let time = 0; time < 2; time++) await editor.open('broken.json', '{');
  await expect(page.getByRole('alert')).toContainText('Nothing was opened');
  expect(await violationsOn(page)).toEqual([]);
  await editor.click('Dismiss');
  await expect(page.getByRole('alert')).toBeHidden();
});
