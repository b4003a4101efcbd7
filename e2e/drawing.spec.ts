// Whole models, each built from the empty page.
import { brakeSequences } from '../test/support/brake-binomial';
import { expect, test } from './editor';

test('the brake model takes at most 60 commands', async ({ editor, page }) => {
  const repeat = async (unit, total, shared?) => {
    await editor.click('Repeat a unit…');
    if (unit) await editor.answer(unit);
    if (shared) await editor.click(page.getByRole('checkbox', { name: shared, exact: true }));
    if (shared) await editor.click(page.getByLabel('How many in all'), { clickCount: 3 });
    await editor.answer(String(total));
  };
  const heading = async (name, own, common, rate) => {
    await editor.ask('h', name);
    await editor.ask('u', `${own}, ${common}`);
    await editor.fill('Each working unit adds to brake-rate', rate);
  };
  await editor.start('New event tree');
  await editor.search('New measure');
  await editor.answer('brake-rate');
  await editor.select('Initiating event IE1');
  await editor.ask('Enter', '59.11');

  await heading('TRACK', 'TB-1 = 2.02e-3', 'SUPPLY-1 = 9.85e-3', '2.36/6');
  await repeat(undefined, 3);
  for (const truck of [1, 2, 3]) await repeat(`TRACK-${truck}`, 2, `SUPPLY-${truck}`);
  await heading('POWER', 'PB-1 = 9.02e-4', 'POWER-VALVE = 3.21e-3', '0.67');
  await repeat(undefined, 4, 'POWER-VALVE');
  await heading('CENTRE', 'CB-1 = 9.02e-4', 'CENTRE-VALVE = 3.21e-3', '0.48');
  await repeat(undefined, 2, 'CENTRE-VALVE');
  await editor.search('Fork every sequence at every heading');
  await editor.quantify();
  expect(editor.commands).toBeLessThanOrEqual(60);
  console.log(`The brake model took ${editor.commands} commands.`);

  const sequences = (await editor.exportCutsets()).results.filter(({ kind }) => kind === 'sequence');
  expect(sequences).toHaveLength(105);
  brakeSequences().forEach(({ frequency, rate }, index) => {
    expect(sequences[index].value / frequency).toBeCloseTo(1, 9);
    expect(sequences[index].measures['brake-rate']).toBeCloseTo(rate, 12);
  });
});

test('the gaming vessel tree has fractions that depend on the path, and pass-throughs', async ({ editor, page }) => {
  await page.setViewportSize({ width: 1800, height: 1400 });
  await editor.start('New event tree');
  const heading = async (name, fraction?) => {
    await editor.ask('h', name);
    if (fraction) await editor.fill('Fraction of success', fraction);
    await editor.select(`Heading ${name}`);
  };
  const override = async (branch, fraction) => {
    await editor.select(branch);
    await editor.ask('Enter', fraction);
  };
  await heading('WARM', '0.4');
  await heading('DAY', '0.3');
  await editor.press('f');
  await heading('SECOND', '0.5');
  await editor.press('f');
  for (const sequence of [3, 7]) await override(`SECOND: success, sequence ${sequence}`, '0.75');
  await heading('OTHERS', '0.1');
  for (const sequence of [2, 1]) {
    await editor.select(`OTHERS: passed through, sequence ${sequence}`);
    await editor.press('f');
  }
  await editor.select('OTHERS: passed through, sequence 5');
  await editor.fill('Note', 'None are expected at night.');
  await editor.select('Heading OTHERS');
  await heading('WITHIN-60');
  await heading('RAFTS');
  await heading('RESCUE', '0');
  await editor.press('f');
  for (const [sequence, fraction] of [
    [1, '0.9'],
    [3, '0.9'],
    [5, '0.9'],
    [7, '2%'],
    [9, '0.2'],
    [13, '0.01'],
  ]) {
    await override(`RESCUE: success, sequence ${sequence}`, fraction);
  }
  await page.getByRole('gridcell').nth(1).click();
  await editor.paste(Array.from({ length: 20 }, (_, row) => (row % 2 ? 'LOST' : 'RESCUED')).join('\r\n'));
  await editor.click('Paste');
  await editor.quantify();

  const { results, warnings } = await editor.exportCutsets();
  expect(warnings).toEqual([]);
  expect(results.filter(({ kind }) => kind === 'sequence')).toHaveLength(20);
  expect(results.find(({ name }) => name === 'RESCUED')).toMatchObject({
    unit: 'probability',
    value: expect.closeTo(0.10338, 14),
  });
  expect(JSON.stringify(await editor.savedFile())).toContain('None are expected at night.');
});

test('the engine room fire is drawn barrier by barrier, by F and Enter in turn', async ({ editor }) => {
  await editor.start('New event tree');
  await editor.press('ArrowDown');
  await editor.ask('Enter', '0.05');
  for (const [name, fraction] of [
    ['NO-IGNITION', '0.1'],
    ['PORTABLE', '0.3'],
    ['CO2', '0.08'],
    ['SEAWATER', '0.04'],
  ]) {
    await editor.ask('f', name);
    await editor.ask('Enter', fraction);
  }
  await editor.quantify();
  const { results, warnings } = await editor.exportCutsets();
  expect(warnings).toEqual([]);
  expect(results.map(({ value }) => value)).toEqual(
    [0.045, 0.0035, 0.00138, 0.0001152, 0.0000048].map((value) => expect.closeTo(value, 14)),
  );
  await editor.click('Undo');
  await editor.click('Undo');
  await expect(editor.part('Heading SEAWATER')).toBeHidden();
  await expect(editor.part('Heading CO2')).toBeVisible();
});

test('a note shows under the pointer, and a wide tree scrolls sideways', async ({ editor, page }) => {
  await editor.start('Gaming vessel rescue');
  await editor.part('APPARATUS: passed through').first().hover();
  await expect(editor.canvas.getByTitle('The vessel carries none.')).toHaveAttribute('title', /Source: .* F\.1/);
  await page.getByRole('button', { name: 'Zoom in' }).click({ clickCount: 3 });
  await expect(editor.part('Column Probability')).not.toBeInViewport();
  const bar = editor.canvas.getByLabel('Scroll the tree sideways');
  await bar.click({ position: { x: (await bar.boundingBox()).width - 20, y: 6 } });
  await expect(editor.part('Column Probability')).toBeInViewport();
});

test('a fault tree of 15 events is drawn by keyboard alone', async ({ editor, page }) => {
  await expect(editor.button('New fault tree')).toBeVisible();
  await editor.press('Tab', 'Tab', 'Enter');
  await expect(editor.canvas).toBeFocused();
  const events = async (stem, count, probability) => {
    for (let number = 1; number <= count; number++) await editor.ask('e', `${stem}${number} = ${probability}`);
  };
  await editor.ask('F2', 'NO-FLOW');
  await events('S', 3, '1e-3');
  await editor.ask('a', 'TRAINS');
  await editor.ask('o', 'TRAIN-A');
  await events('A', 4, '0.01');
  await editor.press('ArrowUp', 'ArrowUp');
  await editor.ask('o', 'TRAIN-B');
  await events('B', 4, '0.02');
  await editor.press('ArrowUp', 'ArrowUp', 'ArrowUp');
  await editor.ask('g', 'SENSORS', undefined, ['ArrowDown', 'ArrowDown']);
  await events('V', 4, '0.05');
  await editor.press('ControlOrMeta+Enter');
  await editor.current();

  const twoOfFour = 1 - 0.95 ** 4 - 4 * 0.05 * 0.95 ** 3;
  const byHand = 1 - 0.999 ** 3 * (1 - (1 - 0.99 ** 4) * (1 - 0.98 ** 4)) * (1 - twoOfFour);
  const { bytes } = await editor.download(() => editor.search('Export cutsets'));
  const { results, events: listed } = JSON.parse(bytes.toString());
  expect(Object.keys(listed)).toHaveLength(15);
  expect(results).toMatchObject([{ name: 'NO-FLOW', value: expect.closeTo(byHand, 14), cutsetCount: 3 + 16 + 6 }]);
  await expect(page.getByRole('gridcell', { name: byHand.toExponential(3).toUpperCase() }).first()).toBeVisible();
});
