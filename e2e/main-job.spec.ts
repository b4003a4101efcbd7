import { brakeSequences } from '../test/support/brake-binomial';
import { expect, test } from './editor';

test('draws a tree from the empty page, quantifies it, exports its cutsets and keeps it', async ({ editor, page }) => {
  await editor.start('New event tree');
  await editor.select('Initiating event IE1');
  await editor.ask('Enter', '2');
  await editor.press('Escape');

  await editor.ask('h', 'COOLING');
  await editor.ask('a', '');
  await editor.ask('e', 'POWER = 0.1');
  await editor.ask('e', 'PUMP = 0,2');

  await editor.goTo('ET1');
  await editor.ask('h', 'SPRAY');
  await editor.press('f');
  await editor.ask('a', '');
  await editor.ask('e', 'POWER');
  await editor.ask('e', 'VALVE = 30%');

  await editor.goTo('ET1');
  await editor.ask('h', 'WIND');
  await editor.click('Add a state');
  for (const [index, name] of ['calm', 'to sea', 'to town'].entries())
    await editor.fill(`Name of state ${index + 1}`, name);
  await editor.fill('Fraction of to sea', '0.3');
  await editor.fill('Fraction of to town', '1/10');
  await editor.select('WIND: passed through, sequence 4');
  await editor.press('f', 'ArrowLeft');
  await editor.ask('c', 'RELEASE');
  await editor.quantify();

  // Cooling works with 0.9 × 0.8. Both fail with the power, or else with both the pump and the valve: 0.1 + 0.9 × 0.2 × 0.3.
  const both = 2 * 0.154;
  const byHand = [2 * 0.9 * 0.8 * 0.7, 2 * 0.9 * 0.8 * 0.3, 2 * 0.9 * 0.2 * 0.7, both * 0.6, both * 0.3, both * 0.1];
  await expect(page.getByText('6 sequences, which add up to 2 per year, exact')).toBeVisible();
  await expect(editor.part('Sequence 6')).toHaveAccessibleName('Sequence 6, Consequence RELEASE, Frequency 3.08E-2');
  await expect(editor.part('SPRAY: failure, sequences 4 to 6')).toHaveAccessibleName(/probability 0.55$/);
  expect((await editor.table('Sequences')).map((row) => [row.Value, row.Unit, row.Method])).toEqual(
    byHand.map((value) => [value.toExponential(3).toUpperCase(), 'per year', 'exact']),
  );
  expect(await editor.table('Consequences')).toMatchObject([{ Name: 'RELEASE', Value: '3.080E-1', Cutsets: '6' }]);

  const { results, events } = await editor.exportCutsets();
  const sequences = results.filter(({ kind }) => kind === 'sequence');
  byHand.forEach((value, index) => expect(sequences[index].value).toBeCloseTo(value, 14));
  expect(sequences.map(({ cutsets }) => cutsets.map((cutset) => cutset.events.join(' ')))).toEqual([
    [''],
    ['VALVE'],
    ['PUMP'],
    ...Array.from({ length: 3 }, () => ['POWER', 'PUMP VALVE']),
  ]);
  expect(sequences[5].cutsets[1]).toMatchObject({
    initiatingEvent: 'IE1',
    branches: [{ heading: 'WIND', state: 'to town', fraction: 0.1 }],
    value: expect.closeTo(2 * 0.2 * 0.3 * 0.1, 15),
  });
  expect(events).toEqual({ POWER: { probability: 0.1 }, PUMP: { probability: 0.2 }, VALVE: { probability: 0.3 } });

  const before = await editor.savedFile();
  await page.reload();
  await expect(editor.part('WIND: to town, sequence 6')).toBeVisible();
  expect(await editor.savedFile()).toEqual(before);
});

test('the brake example has 105 sequences that add up to its demands', async ({ editor, page }) => {
  await editor.start('Emergency brake rate');
  await expect(editor.button('Export cutsets')).toBeDisabled();
  await editor.quantifyQuickly();
  await expect(page.getByText('105 sequences, which add up to 59.11 per year, exact')).toBeVisible();
  const sequences = (await editor.exportCutsets()).results.filter(({ kind }) => kind === 'sequence');
  expect(sequences).toHaveLength(105);
  brakeSequences().forEach(({ frequency }, index) => expect(sequences[index].value / frequency).toBeCloseTo(1, 9));

  await editor.choose('Case', 'three-valve');
  await expect(editor.status).toContainText('case three-valve');
  expect(Number((await editor.table('Consequences'))[0].Value).toPrecision(3)).toBe('0.00000329');
});
