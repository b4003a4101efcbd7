// The projects in the browser's store: several tabs, copies, and how safe the store is.
import { Editor, expect, test } from './editor';

const title = (page) => page.getByRole('heading', { level: 1 });
const startPage = (page) => page.getByRole('link', { name: 'Start page' }).click();

async function otherTab(context, address) {
  const other = new Editor(await context.newPage());
  await other.page.goto(address);
  return other;
}

async function deleteFirst(editor) {
  await editor.click(editor.button('Delete this project').first());
  await editor.click('Delete it');
}

test('a project that is deleted in another tab says so, and can be kept', async ({
  editor,
  page,
  context,
  address,
}) => {
  const other = await otherTab(context, address);
  await editor.startWithOneEvent();
  await editor.saved();
  await expect(other.page.getByRole('link')).toHaveText([/^Untitled.*1 fault tree, 1 event/]);
  await deleteFirst(other);
  await expect(page.getByRole('alert')).toContainText('This project was deleted in another tab');
  await expect(page.getByText('not saved', { exact: true })).toBeVisible();
  await startPage(page);
  await expect(page.getByRole('dialog')).toContainText('exists only in this tab');
  await editor.click('Cancel');
  await expect(other.page.getByRole('link')).toHaveCount(0);

  await editor.click('Keep it');
  await editor.saved();
  await expect(other.page.getByRole('link')).toHaveText([/^Untitled/]);
  await page.reload();
  await expect(editor.part('basic event PUMP')).toBeVisible();
});

test('a tab of the first release can go on using the store, and its deletion is noticed', async ({ editor, page }) => {
  await editor.startWithOneEvent();
  await editor.quantify();
  await editor.saved();
  // As that release does it: it opens version 1 of the database, and tells no other tab.
  await page.evaluate(async () => {
    const request = indexedDB.open('branchpoint', 1);
    await new Promise((resolve, reject) => Object.assign(request, { onsuccess: resolve, onerror: reject }));
    const transaction = request.result.transaction(['projects', 'files'], 'readwrite');
    for (const name of transaction.objectStoreNames) transaction.objectStore(name).clear();
    await new Promise((resolve) => (transaction.oncomplete = resolve));
    window.dispatchEvent(new Event('focus'));
  });
  await expect(page.getByRole('alert')).toContainText('This project was deleted');
  // An edit keeps it too.
  await editor.select('OR gate FT1');
  await editor.ask('e', 'VALVE');
  await editor.saved();
});

test('a tab says when another has changed its project, and can show the change', async ({ editor, page, context }) => {
  await editor.startWithOneEvent();
  await editor.saved();
  const other = await otherTab(context, page.url());
  await other.select('OR gate FT1');
  await other.ask('e', 'VALVE');
  await editor.click('Show the latest version');
  await expect(editor.part('basic event VALVE')).toBeVisible();
  await editor.saved();
});

test('undo after a conflict undoes the edit, and the copy keeps its name', async ({ editor, page, context }) => {
  await editor.startWithOneEvent();
  await editor.search('Project name');
  await editor.fill('Project name', 'Pumps');
  await editor.saved();
  const other = await otherTab(context, page.url());
  await other.fill('Note', 'From the other tab');
  await expect(page.getByText('Another tab has changed this project')).toBeVisible();
  await editor.select('OR gate FT1');
  await editor.ask('e', 'VALVE');
  await expect(title(page)).toHaveText('Pumps (copy)');

  await editor.click('Undo');
  await expect(editor.part('basic event VALVE')).toBeHidden();
  await expect(title(page)).toHaveText('Pumps (copy)');
  await editor.click('Undo');
  await expect(title(page)).toHaveText('Untitled (copy)');
});

test('a duplicate is a project of its own, with a name of its own', async ({ editor, page }) => {
  await editor.startWithOneEvent();
  await editor.search('Duplicate the project');
  await expect(title(page)).toHaveText('Untitled (copy)');
  await editor.select('OR gate FT1');
  await editor.ask('e', 'VALVE');
  await startPage(page);
  await editor.click(editor.button('Duplicate this project').last());
  await expect(page.getByRole('link')).toHaveText([
    /^Untitled \(copy 2\).* 1 event/,
    /^Untitled \(copy\).* 2 events/,
    /^UntitledChanged.* 1 event/,
  ]);
  await page.getByRole('link').first().click();
  await expect(title(page)).toHaveText('Untitled (copy 2)');
  await expect(editor.part('basic event PUMP')).toBeVisible();
});

test('projects of one name are told apart in the list and before a deletion', async ({ editor, page }) => {
  await editor.startWithOneEvent();
  await startPage(page);
  await editor.start('New event tree');
  await startPage(page);
  await expect(page.getByRole('link')).toHaveText([
    /^UntitledNumber 1 of 2 with this name.*1 event tree/,
    /^UntitledNumber 2 of 2 with this name.*1 fault tree, 1 event/,
  ]);
  await editor.click(editor.button('Delete this project').last());
  await expect(page.getByRole('dialog')).toContainText(/Number 2 of 2 with this name.*1 fault tree, 1 event/);
  await editor.click('Delete it');
  await expect(page.getByRole('link')).toHaveText([/1 event tree/]);
});

test('the editor asks for persistent storage, and says when work is only in the browser', async ({ editor, page }) => {
  await page.evaluate(() => {
    window.requests = 0;
    navigator.storage.persisted = async () => false;
    navigator.storage.persist = async () => ++window.requests > 1;
  });
  const onlyHere = editor.button('only in this browser');
  await editor.start('Flood alarm');
  await editor.saved();
  expect(await page.evaluate(() => window.requests)).toBe(1);
  await expect(onlyHere).toBeHidden();

  await editor.fill('Note', 'My own work');
  await expect(onlyHere).toBeVisible();
  await startPage(page);
  await expect(page.getByText('This browser may clear its store without asking')).toBeVisible();
  await page.getByRole('link', { name: 'Only in this browser' }).click();
  await editor.click(onlyHere);
  await editor.click('Ask the browser to keep it');
  await expect(onlyHere).toHaveAttribute('title', /has agreed to keep its store/);

  await editor.savedFile();
  await expect(onlyHere).toBeHidden();
  await startPage(page);
  await expect(page.getByRole('link', { name: 'Flood alarm' })).not.toContainText('Only in this browser');
});
