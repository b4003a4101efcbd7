import Papa from 'papaparse';
import readExcelFile from 'read-excel-file/node';
import { pairs, range } from '../bench/models';
import { workbook } from '../test/support/workbook';
import { violationsOn } from './axe';
import { expect, test } from './editor';

const dialogOf = (page) => page.getByRole('dialog', { name: 'Import event data' });

async function openPairs(editor, count = 2) {
  await editor.open(
    'pairs.xml',
    pairs(count, () => 0.1),
  );
  await expect(editor.canvas).toBeVisible();
  await editor.quantify();
}

async function chooseFile({ page }, name, content) {
  const chooser = page.waitForEvent('filechooser');
  await dialogOf(page).getByRole('button', { name: 'Choose a file' }).click();
  await (await chooser).setFiles({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(content) });
}

async function exportTable(editor, region, format = 'CSV') {
  await editor.page
    .getByRole(...region)
    .getByRole('button', { name: 'Export this table' })
    .click();
  return editor.download(() => editor.click(format));
}

const RESULTS = ['region', { name: 'Results' }];
const records = ({ bytes }) =>
  Papa.parse(bytes.toString(), { header: true, dynamicTyping: true, skipEmptyLines: true }).data;

test('an import shows what will change, and is one undo step', async ({ editor, page }) => {
  await openPairs(editor);
  const before = await editor.savedFile();
  await editor.search('Import event data');
  await chooseFile(editor, 'bad.csv', 'name;probability\nE0;0,5\nE1;1,5');
  await expect(dialogOf(page)).toContainText('line 3: E1: in the column "probability", 1,5 is not between 0 and 1');
  await expect(editor.button('Import')).toBeDisabled();
  const rows = [
    ['Name', 'Probability', 'Source'],
    ['E0', 0.5, 'Handbook'],
    ['E1', 0.1],
    ['SPARE', 0.2],
  ];
  await chooseFile(editor, 'good.xlsx', workbook({ Data: rows }));
  await expect(dialogOf(page)).toContainText('line 4: the model has no event named "SPARE"');
  expect(await editor.table('Changes')).toEqual([
    { Event: 'E0', Field: 'Probability', Now: '0.1', Becomes: '0.5' },
    { Event: 'E0', Field: 'Source', Now: '', Becomes: 'Handbook' },
  ]);
  expect(await violationsOn(page, { within: 'dialog' })).toEqual([]);
  await page.getByLabel('Add an event for each name').check();
  await expect(dialogOf(page)).toContainText('1 event to change, 1 to add, 1 the same');
  await editor.click('Import');
  await editor.quantify();
  await expect.poll(async () => (await editor.table('Gates'))[0].Value).toBe('1.045E-1');
  expect((await editor.savedFile()).events).toHaveLength(5);
  await editor.click('Undo');
  expect(await editor.savedFile()).toEqual(before);
});

test('event data can be pasted or dropped', async ({ editor, page }) => {
  await openPairs(editor);
  await editor.search('Import event data');
  await expect(dialogOf(page)).toBeVisible();
  await editor.paste('name\tprobability\r\nE2\t2,5E-3\r\n');
  await expect(dialogOf(page)).toContainText('The clipboard: 1 event to change');
  expect(await editor.table('Changes')).toMatchObject([{ Event: 'E2', Becomes: '0.0025' }]);
  await dialogOf(page).evaluate((dialog) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File(['name,probability\nE0,0\nE1,0'], 'dropped.csv'));
    dialog.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
  });
  await expect(dialogOf(page)).toContainText('dropped.csv: 2 events to change');
});

test('every cutset is exported, not just the page, and large workbooks go out and come in', async ({
  editor,
  page,
}) => {
  await openPairs(editor, 12);
  await editor.table('Cutsets');
  const { name, bytes } = await exportTable(editor, RESULTS, 'Excel workbook');
  expect(name).toMatch(/-TOP-cutsets\.xlsx$/);
  const [{ data }] = await readExcelFile(bytes);
  expect(data).toHaveLength(1 + 4096);
  expect(data.at(-1).slice(0, 5)).toEqual(['Gate TOP', 4096, 4096, expect.closeTo(1e-12, 24), 'probability']);
  await editor.search('Import event data');
  await chooseFile(
    editor,
    'large.xlsx',
    workbook({ S: [['name', 'probability'], ...range(9000).map((i) => [`E${i}`, 0.5])] }),
  );
  await expect(dialogOf(page)).toContainText('24 events to change');
});

test('a stale value leaves marked, with its unit and method', async ({ editor, page }) => {
  await openPairs(editor);
  await editor.holdResults();
  await editor.table('Gates');
  const figures = { Unit: 'probability', Method: 'exact' };
  expect(records(await exportTable(editor, RESULTS))).toMatchObject([
    { ...figures, Value: expect.closeTo(0.0361, 14) },
  ]);
  await editor.search('Import event data');
  await chooseFile(editor, 'data.csv', 'name,probability\nE0,0.5');
  await editor.click('Import');
  const stale = { Value: expect.stringMatching(/^0\.0\d+ \(stale\)$/) };
  expect(records(await exportTable(editor, RESULTS))).toMatchObject([{ ...figures, ...stale }]);
  await editor.table('Cutsets');
  expect(records(await exportTable(editor, RESULTS))).toMatchObject([stale, stale, stale, stale]);
  await page.getByRole('menuitem', { name: 'File' }).click();
  await expect(page.getByRole('menuitem', { name: 'Export cutsets as XLSX or CSV' })).toBeDisabled();
});

test('the File menu exports sequences, and events that import again unchanged', async ({ editor, page }) => {
  await editor.start('Emergency brake rate');
  await editor.quantify();
  await editor.search('Export sequences');
  const sequences = records(await editor.download(() => editor.click('CSV')));
  expect(sequences).toHaveLength(105);
  expect(sequences[0]).toMatchObject({ Unit: 'per year', Method: 'exact' });
  await editor.search('Export events');
  const { name, bytes } = await editor.download(() => editor.click('Excel workbook'));
  const { events } = await editor.savedFile();
  await editor.search('Import event data');
  await chooseFile(editor, name, bytes);
  await expect(dialogOf(page)).toContainText(`0 events to change, ${events.length} the same.`);
});
