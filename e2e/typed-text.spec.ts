// Text that is being typed belongs to the project and the element that it was typed in.
import { expect, projectFile, test } from './editor';

const event = (id, probability) => ({ id, name: id, type: 'basic', reliability: { type: 'fixed', probability } });

/** Two of these share their ids, as two versions of one model do. */
const fileNamed = (name) =>
  projectFile({
    name,
    events: [event('PUMP', 0.1), event('VALVE', 0.2)],
    gates: [{ id: 'TOP', name: 'TOP', type: 'or', inputs: [{ id: 'PUMP' }, { id: 'VALVE' }] }],
  });

const title = (page) => page.getByRole('heading', { level: 1 });

async function openAThenB(editor) {
  for (const name of ['A', 'B']) {
    await editor.open(`${name}.json`, fileNamed(name));
    await expect(title(editor.page)).toHaveText(name);
  }
}

/** The saved files of A, after Back, and of B, after Forward again. */
async function backAndForth(editor) {
  await editor.page.goBack();
  await expect(title(editor.page)).toHaveText('A');
  // Whatever timer the field had started runs now.
  await editor.page.clock.resume();
  await editor.page.clock.fastForward(1000);
  const a = await editor.savedFile();
  await editor.page.goForward();
  await expect(title(editor.page)).toHaveText('B');
  return [a, await editor.savedFile()];
}

async function typeInGrid(editor, text, over = '0.1') {
  await editor.goTo('Events');
  await editor.page.getByRole('grid', { name: 'Events' }).getByRole('gridcell', { name: over, exact: true }).click();
  await editor.page.keyboard.type(text);
}

test.describe('Back in the middle of typing', () => {
  test.beforeEach(async ({ editor, page }) => {
    await page.clock.install();
    await openAThenB(editor);
  });

  test('leaves a source in the project that it was typed in', async ({ editor, page }) => {
    // With the clock stopped, the pause after which a note is committed cannot end before Back.
    await page.clock.pauseAt(Date.now() + 60_000);
    await editor.inspector.getByLabel('Source').fill('The handbook');
    expect((await backAndForth(editor)).map(({ source }) => source)).toEqual([undefined, 'The handbook']);
  });

  test('keeps the text of a grid cell', async ({ editor }) => {
    await typeInGrid(editor, '0.25');
    expect((await backAndForth(editor)).map(({ events }) => events[0].reliability.probability)).toEqual([0.1, 0.25]);
  });

  test('keeps the text of a prompt', async ({ editor, page }) => {
    await editor.select('OR gate TOP');
    await editor.press('F2');
    await page.getByRole('dialog').getByRole('textbox').fill('NO-FLOW');
    expect((await backAndForth(editor)).map(({ gates }) => gates[0].name)).toEqual(['TOP', 'NO-FLOW']);
  });
});

test('refused text holds up the closing of the tab, and is reported if its project is left', async ({
  editor,
  page,
}) => {
  await openAThenB(editor);
  await editor.select('basic event PUMP');
  await editor.inspector.getByLabel('Probability', { exact: true }).fill('0.1 +');
  const asked = page.waitForEvent('dialog');
  await page.close({ runBeforeUnload: true });
  await (await asked).dismiss();
  await page.goBack();
  await expect(title(page)).toHaveText('A');
  await expect(page.getByRole('alert')).toContainText('Probability was not changed to "0.1 +"');
});

test('a number that reads two ways is asked about before its project is left', async ({ editor, page }) => {
  await openAThenB(editor);
  const address = page.url();
  await typeInGrid(editor, '1,250');
  await page.goBack();
  await expect(page.getByRole('dialog')).toContainText('1,250');
  await expect(page).toHaveURL(address);
  await expect(title(page)).toHaveText('B');
});

test('Quantify and Save by their keys take the text that is being typed', async ({ editor }) => {
  await editor.open('A.json', fileNamed('A'));
  await editor.select('basic event PUMP');
  await editor.inspector.getByLabel('Probability', { exact: true }).fill('0.5');
  await editor.press('ControlOrMeta+Enter');
  await editor.current();
  // 1 − 0.5 × 0.8
  expect(await editor.table('Gates')).toMatchObject([{ Value: '6.000E-1' }]);
  await typeInGrid(editor, '0.25', '0.5');
  const { bytes } = await editor.download(() => editor.press('ControlOrMeta+s'));
  expect(JSON.parse(bytes.toString()).events[0].reliability.probability).toBe(0.25);
});

test('opening a file shows that it is under way, and keeps what is typed meanwhile', async ({ editor, page }) => {
  await editor.open('A.json', fileNamed('A'));
  await expect(title(page)).toHaveText('A');
  // The file takes as long to read as the test wants.
  await page.evaluate(() => {
    const held = new Promise((resolve) => (window.finishReading = resolve));
    File.prototype.arrayBuffer = async function () {
      await held;
      return new Response(this).arrayBuffer();
    };
  });
  await editor.open('B.json', fileNamed('B'));
  await expect(page.getByText('Opening B.json…')).toBeVisible();
  await editor.inspector.getByLabel('Project name').fill('A, renamed');
  await page.evaluate(() => window.finishReading());
  await expect(title(page)).toHaveText('B');
  await expect(page.getByText('Opening B.json…')).toBeHidden();
  await page.goBack();
  await expect(title(page)).toHaveText('A, renamed');
});

test('Alt ← on the leftmost heading does nothing, and does not reach the browser', async ({ editor, page }) => {
  await editor.start('Engine room fire');
  await editor.click(editor.part(/^heading/i).first());
  // A key that a test sends never reaches the browser's own shortcuts, so this asks whether it would have.
  await page.evaluate(() => window.addEventListener('keydown', (event) => (window.held = event.defaultPrevented)));
  await editor.press('Alt+ArrowLeft');
  expect(await page.evaluate(() => window.held)).toBe(true);
  await expect(editor.button('Undo')).toBeDisabled();
});
