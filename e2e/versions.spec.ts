import { violationsOn } from './axe';
import { Editor, expect, projectFile, test } from './editor';

const fixed = (id, probability) => ({ id, name: id, type: 'basic', reliability: { type: 'fixed', probability } });
const gate = (id, type, ...inputs) => ({ id, name: id, type, inputs: inputs.map((each) => ({ id: each })) });
const pumps = (valve, more = {}) =>
  projectFile({
    name: 'Pumps',
    events: [fixed('PUMP-A', 0.1), fixed('PUMP-B', 0.2), fixed('VALVE', valve)],
    gates: [gate('TOP', 'or', 'PUMPS', 'VALVE'), gate('PUMPS', 'and', 'PUMP-A', 'PUMP-B')],
    faultTrees: [{ id: 'page', name: 'TOP', top: 'TOP' }],
    ...more,
  });

async function keep(editor, name, note?) {
  await editor.search('Keep this version');
  const dialog = editor.page.getByRole('dialog', { name: 'Keep this version' });
  await dialog.getByLabel('Name').fill(name);
  if (note) await dialog.getByLabel('Note').fill(note);
  await editor.click('Keep it');
}

const versionsIn = (page) => page.getByRole('list', { name: 'Versions' }).getByRole('listitem');

async function setProbability(editor, event, probability) {
  await editor.select(`basic event ${event}`);
  await editor.fill('Probability', probability);
}

test('from an edit to the marked tree, the waterfall, the change report, and back', async ({
  editor,
  page,
  context,
}) => {
  await editor.open('pumps.json', pumps(0.01));
  await expect(editor.canvas).toBeVisible();
  await keep(editor, 'As licensed', 'Before the update');
  await expect(page.getByText('The version "As licensed" is kept.')).toBeVisible();
  await setProbability(editor, 'PUMP-A', '0.2');
  await editor.select('OR gate TOP');
  await editor.ask('e', 'POWER = 0.5');
  await editor.search('Compare with a version');
  await expect(page.getByRole('option', { name: /As licensed/ })).toBeVisible();
  await editor.answer('As licensed');

  await expect(editor.part(/PUMP-A.*marked changed/)).toBeVisible();
  await expect(editor.part(/POWER.*marked added/)).toBeVisible();
  await expect(editor.part(/PUMP-B.*marked/)).toHaveCount(0);
  // TOP is 1 − 0.98 × 0.99. The changes alone make it 1 − 0.96 × 0.99 and 1 − 0.9702 × 0.5, and together 0.5248.
  await expect
    .poll(() => editor.table('Changes'))
    .toEqual([
      { Change: '+ Added', Where: 'Event POWER', What: 'basic event, probability 0.5', 'Effect, probability': '0' },
      { Change: 'Δ Changed', Where: 'Event PUMP-A', What: 'probability 0.1 → 0.2', 'Effect, probability': '+1.980E-2' },
      { Change: 'Δ Changed', Where: 'Gate TOP', What: 'input POWER added', 'Effect, probability': '+4.851E-1' },
    ]);
  const violations = await violationsOn(page);
  expect(violations.filter(({ impact }) => impact === 'serious' || impact === 'critical')).toEqual([]);
  await editor.click('Waterfall');
  await expect(page.getByRole('img', { name: /^Why the result moved/ })).toContainText(
    /2\.980E-2.*\+4\.851E-1.*\+1\.980E-2.*-9\.900E-3.*5\.248E-1/,
  );
  await editor.click(page.getByRole('group', { name: 'Show', exact: true }).getByRole('button', { name: 'Cutsets' }));
  await expect(page.getByRole('grid', { name: 'Cutsets that moved' })).toContainText(
    /POWER.*came.*PUMP-A, PUMP-B.*rose/,
  );

  const { name, bytes } = await editor.download(() => editor.click('Change report'));
  expect(name).toBe('Pumps-changes-since-As-licensed.html');
  const report = await context.newPage();
  await report.setContent(bytes.toString());
  await expect(report.locator('dl').first()).toContainText('Before the update');
  await expect(report.locator('#summary')).toContainText('from 2.980E-2 to 5.248E-1 (exact)');
  await expect(report.locator('#effects figure')).toContainText('Interaction');
  await expect(report.locator('#drawings')).toContainText('+ was added');
  await report.close();

  await editor.click('List');
  await editor.click(page.getByRole('gridcell', { name: 'Event POWER' }));
  await editor.click('Revert this change');
  await expect(page.getByText('event POWER is still used by gate TOP')).toBeVisible();
  await editor.click(page.getByRole('gridcell', { name: 'Event PUMP-A' }));
  await editor.click('Revert this change');
  await expect(editor.part(/PUMP-A, probability 0.1$/)).toBeVisible();
  await expect(editor.part(/POWER.*marked added/)).toBeVisible();
  await editor.search('Undo');
  await expect(editor.part(/PUMP-A.*marked changed/)).toBeVisible();

  const chooser = page.waitForEvent('filechooser');
  await editor.search('Compare with a file');
  await (await chooser).setFiles({ name: 'other.json', mimeType: 'text/plain', buffer: Buffer.from(pumps(0.03)) });
  await expect(page.getByRole('grid', { name: 'Changes' })).toContainText('probability 0.03 → 0.01');
  await editor.click('Stop comparing');
  await expect(editor.part(/marked/)).toHaveCount(0);
});

test('versions survive a reload, a second tab, a restore, a file and a full store', async ({
  editor,
  page,
  context,
}) => {
  await editor.open('pumps.json', pumps(0.01));
  await expect(editor.canvas).toBeVisible();
  await keep(editor, 'First', 'The note');
  await expect(page.getByRole('dialog')).toBeHidden();
  await setProbability(editor, 'VALVE', '0.07');
  await editor.saved();
  await page.reload();
  await expect(editor.canvas).toBeVisible();

  const other = new Editor(await context.newPage());
  await other.page.goto(page.url());
  await expect(other.canvas).toBeVisible();
  await other.search('Show the versions');
  await expect(versionsIn(other.page)).toHaveText([/^First.*The note/]);
  await editor.search('Show the versions');
  await editor.click('Restore First');
  await expect(versionsIn(other.page)).toHaveText([/^Before restoring First/, /^First/]);
  await other.page.close();
  await expect(page.getByText('"First" is restored.')).toBeVisible();

  const valveIn = ({ events }) => events.find(({ name }) => name === 'VALVE').reliability.probability;
  const file = await editor.savedFile();
  expect([file, ...file.versions.map(({ project }) => project)].map(valveIn)).toEqual([0.01, 0.01, 0.07]);
  await editor.open('again.json', JSON.stringify(file));
  await expect(editor.canvas).toBeVisible();
  await editor.search('Show the versions');
  await expect(versionsIn(page)).toHaveCount(2);

  // The store takes the version's file, and then has no room for its entry.
  await page.evaluate(() => {
    const { put } = Object.getOwnPropertyDescriptors(IDBObjectStore.prototype);
    IDBObjectStore.prototype.put = function (...args) {
      if (this.name === 'versions') throw new DOMException('', 'QuotaExceededError');
      return put.value.apply(this, args);
    };
  });
  await keep(editor, 'Too much');
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText(
    `"Too much" was not kept, since the browser's store is full`,
  );
  await editor.click('Cancel');
  await editor.click('Restore Before restoring First');
  await expect(page.getByText(/^Nothing was restored/)).toBeVisible();
  await page.reload();
  await expect(editor.canvas).toBeVisible();
  expect(await editor.savedFile()).toEqual(file);

  await editor.search('Duplicate the project');
  await expect(page.getByText(/^You are now working in/)).toBeVisible();
  expect((await editor.savedFile()).versions).toEqual(file.versions);
});
