// Each number on the screen stands under the right title, and is marked once it no longer holds.
import { expect, projectFile, test } from './editor';

const event = (name, probability) => ({ id: name, name, type: 'basic', reliability: { type: 'fixed', probability } });
const gate = (name, type, ...inputs) => ({ id: name, name, type, inputs: inputs.map((id) => ({ id })) });

/** Twice a year, END follows from A·B + A·C. Each event has the probability 0.5, but in the case LOW, A has 0.25. */
const PLANT = projectFile({
  name: 'Plant',
  parameters: [{ id: 'p', name: 'p', value: 0.5 }],
  events: [event('A', '{p}'), event('B', 0.5), event('C', 0.5)],
  gates: [gate('G', 'or', 'AB', 'AC'), gate('AB', 'and', 'A', 'B'), gate('AC', 'and', 'A', 'C')],
  consequences: [{ id: 'END', name: 'END' }],
  cases: [{ id: 'LOW', name: 'LOW', parameters: { p: 0.25 } }],
  initiatingEvents: [{ id: 'IE', name: 'IE', eventTree: 'T', frequency: 2 }],
  eventTrees: [
    {
      id: 'T',
      name: 'T',
      headings: [
        {
          id: 'H',
          name: 'H',
          states: [
            { id: 'up', name: 'success', outcome: 'success', logic: 'others' },
            { id: 'down', name: 'failure', outcome: 'failure', logic: [{ id: 'G' }] },
          ],
        },
      ],
      root: {
        id: 'root',
        fork: {
          heading: 'H',
          branches: [
            { id: 'safe', state: 'up' },
            { id: 'lost', state: 'down', sequence: { consequences: ['END'] } },
          ],
        },
      },
    },
  ],
});

test.beforeEach(async ({ editor }) => {
  await editor.open('plant.json', PLANT);
  await expect(editor.canvas).toBeVisible();
});

test('each figure of a result is in its own column, and is stale under another case', async ({ editor, page }) => {
  await editor.holdResults();
  await editor.quantify();
  // G is exactly 0.5 × 0.75. Its two cutsets of 0.25 add up to 0.5, and give an MCUB of 1 − 0.75².
  expect(await editor.table('Consequences')).toMatchObject([
    {
      Value: '7.500E-1',
      MCUB: '8.750E-1',
      'Rare event': '1.000E+0',
      Cutsets: '2',
      'Mean time between events': '1.333 years',
    },
  ]);
  await page.getByRole('grid', { name: 'Consequences' }).getByRole('button', { name: '7.500E-1' }).click();
  const half = { 'Frequency, per year': '5.000E-1', 'Share of their sum': '50%' };
  expect(await editor.table('Cutsets')).toMatchObject([half, half]);

  await editor.choose('Case', 'LOW');
  await expect(editor.status).toContainText('Stale');
  expect(await editor.table('Consequences')).toMatchObject([{ Value: '7.500E-1 (stale)' }]);
  await editor.quantify();
  expect(await editor.table('Consequences')).toMatchObject([{ Value: '3.750E-1' }]);
});

test('a distribution and a setting are saved under the names that their fields have', async ({ editor }) => {
  await editor.search('Project name');
  await editor.choose('In a linked event tree', 'Do not inherit them');
  await editor.select('Initiating event IE');
  await editor.choose('Uncertainty of the frequency', 'Gamma');
  await editor.fill('Shape', '4');
  await editor.fill('Scale', '0.5');
  expect(await editor.savedFile()).toMatchObject({
    settings: { boundaryCrossesLinks: false },
    initiatingEvents: [{ uncertainty: { type: 'gamma', shape: 4, scale: 0.5 } }],
  });
});

test('after a change of one number, the largest cutsets have their new values before the run ends', async ({
  editor,
  page,
}) => {
  await editor.open('plant.json', PLANT);
  await editor.canvas.waitFor();
  await editor.holdResults();
  await editor.quantify();
  // From here on, the solver's last reply waits until it is let go. So no run is a quick one.
  const solver = page.workers().find((worker) => worker.url().includes('solver'));
  await solver.evaluate(`self.reply = self.postMessage; self.postMessage = (...held) => (self.held = held); 0`);
  const endRun = async () => {
    await expect.poll(() => solver.evaluate('self.held && (self.reply(...self.held), delete self.held)')).toBe(true);
    await editor.current();
    await expect(editor.button('Cancel')).toBeHidden();
  };
  await editor.click('Quantify');
  await page.waitForTimeout(700);
  await endRun();

  await editor.search('B');
  await editor.fill('Probability', '0.8');
  await editor.showResults('Cutsets');
  await editor.click('Quantify');
  await expect(page.getByText('2 cutsets with the new numbers')).toBeVisible();
  const values = async () => (await editor.table('Cutsets')).map((row) => Number(Object.values(row)[1]));
  // These are 2 × 0.5 × 0.8 and 2 × 0.5 × 0.5.
  expect(await values()).toEqual([0.8, 0.5]);
  await endRun();
  await expect(page.getByText('2 cutsets · 9.000E-1 per year')).toBeVisible();
  expect(await values()).toEqual([0.8, 0.5]);
});
