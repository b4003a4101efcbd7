import { endlessTree } from '../bench/models';
import { Editor, expect, test } from './editor';

const eventsOf = async (editor) => (await editor.savedFile()).events.map(({ name }) => name);

test('several projects are kept, and listed on the start page', async ({ editor, page }) => {
  await editor.startWithOneEvent();
  await page.getByRole('link', { name: 'Start page' }).click();
  await editor.start('Emergency brake rate');
  await page.goBack();
  await expect(page.getByRole('link')).toHaveText([/^Emergency brake rate/, /^Untitled/]);
  await page.getByRole('link', { name: 'Untitled' }).click();
  await expect(editor.part('basic event PUMP')).toBeVisible();
});

test('a killed tab keeps even a note that was still being typed', async ({ editor, page, context, address }) => {
  await editor.startWithOneEvent();
  await editor.inspector.getByLabel('Note').pressSequentially('From the handbook');
  await expect(editor.button('Undo')).toHaveAttribute('title', /Change the note/);
  await editor.saved();
  const crashed = page.waitForEvent('crash');
  (await context.newCDPSession(page)).send('Page.crash').catch(() => undefined);
  await crashed;

  const again = new Editor(await context.newPage());
  await again.page.goto(address);
  await again.page.getByRole('link', { name: 'Untitled' }).click();
  await again.select('basic event PUMP');
  await expect(again.inspector.getByLabel('Note')).toHaveValue('From the handbook');
});

test('a reload in the middle of typing keeps the text', async ({ editor, page }) => {
  await editor.startWithOneEvent();
  await editor.inspector.getByLabel('Probability', { exact: true }).fill('0.25');
  await page.reload();
  await expect(editor.part('basic event PUMP, probability 0.25')).toBeVisible();
});

/** Saves still reach the store, but the page never hears that they have, as when it closes during one. */
const loseReplies = (page) =>
  page.evaluate(() => {
    IDBTransaction.prototype.addEventListener = () => undefined;
  });

const storedFiles = (page) =>
  page.evaluate(async () => {
    const done = (request) =>
      new Promise((resolve) => request.addEventListener('success', () => resolve(request.result)));
    return done((await done(indexedDB.open('branchpoint'))).transaction('files').objectStore('files').getAll());
  });

test('a reload while a save is under way keeps the edits after it, in the same project', async ({ editor, page }) => {
  await editor.startWithOneEvent();
  await editor.saved();
  await loseReplies(page);
  await editor.fill('Name', 'VALVE');
  await expect.poll(() => storedFiles(page)).toEqual([expect.stringContaining('VALVE')]);
  await editor.inspector.getByLabel('Probability', { exact: true }).fill('0.25');
  await page.reload();
  await expect(editor.part('basic event VALVE, probability 0.25')).toBeVisible();
  await page.getByRole('link', { name: 'Start page' }).click();
  await expect(page.getByRole('link')).toHaveText([/^Untitled/]);
});

test('two tabs of one project that close together both keep their last edits', async ({
  editor,
  page,
  context,
  address,
}) => {
  await editor.startWithOneEvent();
  await editor.saved();
  const second = new Editor(await context.newPage());
  await second.page.goto(page.url());
  for (const [tab, name] of [
    [editor, 'FIRST'],
    [second, 'SECOND'],
  ]) {
    await tab.select('basic event PUMP');
    await tab.page.evaluate(() => {
      IDBObjectStore.prototype.get = () => new Promise(() => undefined);
    });
    await tab.fill('Name', name);
  }
  for (const tab of [editor, second]) await tab.page.goto('about:blank');

  // A damaged item must not stand in the way of the others.
  const bystander = await context.newPage();
  await bystander.goto(`${address}icon.svg`);
  await bystander.evaluate(() => localStorage.setItem('branchpoint-rescue-damaged', '{"entry'));

  const [kept, names] = [[], []];
  for (const index of [0, 1]) {
    await page.goto(address);
    await page.getByRole('link', { name: 'Untitled' }).nth(index).click();
    const { name, events } = await editor.savedFile();
    names.push(name);
    kept.push(events[0].name);
  }
  expect(kept.toSorted()).toEqual(['FIRST', 'SECOND']);
  expect(names.toSorted()).toEqual(['Untitled', 'Untitled (recovered)']);
});

test('of the same project in two tabs, both versions are kept', async ({ editor, page, context, address }) => {
  await editor.startWithOneEvent();
  await editor.saved();
  const second = new Editor(await context.newPage());
  await second.page.goto(page.url());
  await second.select('OR gate FT1');
  await second.ask('e', 'FROM-SECOND');
  await second.saved();
  await editor.ask('e', 'FROM-FIRST');
  await expect(page.getByRole('alert')).toContainText('"Untitled" was changed in another tab. Both are kept');
  await editor.saved();

  for (const [name, events] of [
    [/^Untitled(?! \(copy)/, ['FROM-SECOND', 'PUMP']],
    [/^Untitled \(copy\)/, ['FROM-FIRST', 'PUMP']],
  ]) {
    await page.goto(address);
    await page.getByRole('link', { name }).click();
    expect(await eventsOf(editor)).toEqual(events);
  }
});

test('a full store is reported, nothing is closed without asking, and saving resumes', async ({ editor, page }) => {
  await editor.startWithOneEvent();
  await editor.saved();
  await page.evaluate(() => {
    const { put } = Object.getOwnPropertyDescriptors(IDBObjectStore.prototype);
    window.makeRoom = () => Object.defineProperty(IDBObjectStore.prototype, 'put', put);
    IDBObjectStore.prototype.put = () => {
      throw new DOMException('', 'QuotaExceededError');
    };
  });
  await editor.ask('e', 'VALVE');
  await expect(page.getByRole('alert')).toContainText("not stored, because the browser's store is full");
  await page.getByRole('link', { name: 'Start page' }).click();
  await expect(page.getByRole('dialog')).toContainText('"Untitled" is not saved');
  await editor.click('Cancel');
  await page.evaluate(() => window.makeRoom());
  await editor.click('Try again');
  await editor.saved();
  await page.reload();
  expect(await eventsOf(editor)).toEqual(['PUMP', 'VALVE']);
});

test('with a blocked store the editor says so, and still works with files', async ({ editor, page }) => {
  await page.addInitScript(() => {
    for (const name of ['indexedDB', 'localStorage']) {
      Object.defineProperty(window, name, {
        get() {
          throw new DOMException('Access is denied', 'SecurityError');
        },
      });
    }
  });
  await page.reload();
  await expect(page.getByRole('alert')).toContainText("This browser's store is blocked");
  await editor.startWithOneEvent();
  await expect(page.getByRole('alert')).toContainText('Your latest work is not stored');
  await editor.quantify();
  expect(await eventsOf(editor)).toEqual(['PUMP']);
});

test.describe(() => {
  test.use({ expectedErrors: /made to fail/ });

  test('a crashed engine is reported, and the next run works', async ({ editor, page }) => {
    await editor.startWithOneEvent();
    await editor.quantify();
    await page
      .workers()
      .find((worker) => worker.url().includes('engine'))
      .evaluate(() => void setTimeout(() => reportError(new Error('made to fail'))));
    await expect(page.getByRole('alert')).toContainText('The engine stopped');
    await editor.quantify();
    expect((await editor.exportCutsets()).results).toMatchObject([{ value: 0.1 }]);
  });

  test('a solver that crashes in a run is reported, and the next run works', async ({ editor, page }) => {
    await editor.open('endless.xml', endlessTree());
    await editor.select('OR gate TOP');
    await page
      .workers()
      .find((worker) => worker.url().includes('solver'))
      .evaluate(() => {
        performance.now = () => {
          reportError(new Error('made to fail'));
          for (;;);
        };
      });
    await editor.click('Quantify');
    await expect(page.getByRole('alert')).toContainText(/The run failed: .*made to fail/);
    await editor.select('OR gate TOP');
    await editor.ask('t', 'AND');
    await editor.quantify();
  });

  test('an error in one panel leaves the others working', async ({ editor, page }) => {
    await editor.startWithOneEvent();
    await editor.quantify();
    await editor.select('OR gate FT1');
    await editor.saved();
    await page.evaluate(() => {
      const { createElement } = Object.getOwnPropertyDescriptors(Document.prototype);
      window.mend = () => delete document.createElement;
      document.createElement = (tag, ...rest) => {
        if (tag === 'textarea') throw new Error('made to fail');
        return createElement.value.call(document, tag, ...rest);
      };
    });
    await editor.ask('e', 'VALVE = 0.5');
    await expect(editor.inspector.getByRole('alert')).toContainText('The inspector could not be shown: made to fail');
    await expect(editor.part('OR gate FT1')).toHaveAccessibleName(/0.55$/);
    expect(await eventsOf(editor)).toEqual(['PUMP', 'VALVE']);
    await page.evaluate(() => window.mend());
    await editor.click('Try again');
    await expect(editor.inspector.getByLabel('Name')).toHaveValue('VALVE');
  });
});
