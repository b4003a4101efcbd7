import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, projectFile, test } from './editor';

// The build can check only the static imports, and a part that the page loads later can bring in all the workspace.
test('the start page loads at most 350 kB of gzipped script', async ({ editor, page }) => {
  await expect(editor.button('Emergency brake rate')).toBeVisible();
  await expect(page.getByText(/The formats are .*Open-PSA/)).toBeVisible();
  const scripts = await page.evaluate(() =>
    performance
      .getEntriesByType('resource')
      .flatMap(({ name }) => (name.endsWith('.js') ? new URL(name).pathname : [])),
  );
  const kilobytes = scripts.reduce((sum, path) => sum + gzipSync(readFileSync(`dist/editor${path}`)).length / 1000, 0);
  expect(kilobytes).toBeGreaterThan(0);
  expect(kilobytes).toBeLessThanOrEqual(350);
});

test('at 800 px every button of the top bar is on the screen', async ({ editor, page }) => {
  await page.setViewportSize({ width: 800, height: 600 });
  await editor.start('Emergency brake rate');
  await editor.fill('Note', 'My own work');
  for (const name of ['Quantify', 'Open', 'Save', 'Export cutsets', 'only in this browser'])
    await expect(editor.button(name)).toBeInViewport({ ratio: 1 });
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(800);
});

test('the drawing has the frequencies of the initiating event that was chosen last', async ({ editor }) => {
  const states = [
    { id: 'works', name: 'works', outcome: 'success', fraction: 0.9 },
    { id: 'fails', name: 'fails', outcome: 'failure', fraction: 0.1 },
  ];
  const branches = states.map(({ id }) => ({ id: `alarm-${id}`, state: id }));
  const tree = {
    id: 'ET',
    name: 'ET',
    headings: [{ id: 'ALARM', name: 'ALARM', states }],
    root: { id: 'root', fork: { heading: 'ALARM', branches } },
  };
  const initiatingEvents = [
    { id: 'FIRE', name: 'FIRE', eventTree: 'ET', frequency: 2 },
    { id: 'FLOOD', name: 'FLOOD', eventTree: 'ET', frequency: 0.03 },
  ];
  await editor.open('two.json', projectFile({ name: 'Two', eventTrees: [tree], initiatingEvents }));
  await editor.quantify();
  const failure = editor.part(/^sequence 2/i);
  await expect(failure).toContainText('2.00E-1');
  await editor.goTo('FLOOD');
  await expect(failure).toContainText('3.00E-3');
  await editor.choose('Initiating event whose results are drawn', 'From FIRE');
  await expect(failure).toContainText('2.00E-1');
});

test('the inspector edits the initiating event that is drawn at the start of a tree', async ({ editor }) => {
  const tree = (id, sequence) => ({ id, name: id, headings: [], root: { id: `${id}-root`, sequence } });
  const content = {
    name: 'Linked',
    consequences: [{ id: 'CD', name: 'CD' }],
    eventTrees: [tree('ONE', { consequences: ['CD'] }), tree('TWO', { consequences: [] })],
    initiatingEvents: [
      { id: 'FIRE', name: 'FIRE', eventTree: 'ONE', frequency: 2 },
      { id: 'AIRCRAFT', name: 'AIRCRAFT', eventTree: 'TWO', frequency: 0.03 },
      { id: 'ONWARD', name: 'ONWARD', eventTree: 'TWO', links: [{ input: 'CD', mode: 'exact' }] },
    ],
  };
  await editor.open('linked.json', projectFile(content));
  await editor.goTo('TWO');
  await editor.choose('Initiating event whose results are drawn', 'From FIRE');
  await editor.select('Initiating event ONWARD');
  await expect(editor.inspector.getByLabel('Name', { exact: true })).toHaveValue('ONWARD');
});
