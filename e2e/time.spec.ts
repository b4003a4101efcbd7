import { expect, test } from './editor';

test('a 1-out-of-2 function shows its curve and SIL, and improves once its tests are staggered', async ({
  editor,
  page,
}) => {
  await editor.start('New fault tree');
  await editor.choose('Type', 'AND');
  for (const name of ['A', 'B']) {
    await editor.select('AND gate');
    await editor.ask('e', name);
    await editor.select(`basic event ${name}`);
    await editor.choose('Reliability model', 'Periodically tested');
    await editor.fill('Failure rate, per hour', '7e-6');
    await editor.fill('Test interval, hours', '8760');
  }
  await editor.quantify();
  // With x = λτ = 0.06132, the square of the mean 1 − (1 − e^−x)/x would pass for SIL 3.
  expect(await editor.table('Gates')).toMatchObject([
    { Value: '9.026E-4', Method: 'exact, mean probabilities, may be too low' },
  ]);

  await page.getByRole('tab', { name: 'Problems' }).click();
  await page
    .getByRole('list', { name: 'Problems' })
    .getByRole('button', { name: 'Use the time average', exact: true })
    .click();
  const [plot, caption] = [page.getByRole('img', { name: /^Over time/ }), page.locator('figcaption')];
  // The average of the square is 1 − 2(1 − e^−x)/x + (1 − e^−2x)/2x, and the highest point is (1 − e^−x)².
  await expect(caption).toContainText('1.197E-3 (exact, time average). The highest point is 3.538E-3, at 8760 hours.');
  await expect(caption).toContainText(
    'reaches SIL 2 in low demand. A SIL here is only the numerical part of IEC 61508.',
  );
  for (const text of ['SIL 2', 'SIL 3', 'Average 1.20E-3', 'Highest 3.54E-3'])
    await expect(plot.getByText(text)).toBeVisible();
  await expect(editor.part('AND gate')).toHaveAccessibleName(/av$/);

  await editor.select('basic event B');
  await editor.fill('First test, hours', '4380');
  await editor.quantify();
  // Each half of the year integrated by hand: B starts again from 0 in the second.
  await expect(caption).toContainText('5.307E-4 (exact, time average)');
  await expect(caption).toContainText('reaches SIL 3');

  await editor.fill('Test coverage', '1.2');
  await expect(page.getByText(/between 0 and 1|above 1/).first()).toBeVisible();
});

test('the cooling water example takes its frequency from a gate, and its pump rate from evidence', async ({
  editor,
  page,
}) => {
  await editor.start('Loss of cooling water');
  await editor.quantify();
  await expect(editor.part('Sequence 2')).toHaveAccessibleName(/Frequency 4.29E-3/);
  await editor.goTo('LOSS');
  await expect(editor.part('OR gate LOSS')).toHaveAccessibleName(/frequency 5.18E-3\/yr/);

  await editor.search('rate_pump');
  await expect(editor.inspector.getByRole('img', { name: 'Evidence on rate_pump' })).toBeVisible();
  await editor.fill('Failures', '16');
  // (0.5 + 16) / (5,000 + 50,000)
  await expect(editor.inspector).toContainText('posterior mean, 3.00000E-4');
  await editor.quantify();
  // Both pumps give 2wq = 3.730E-2, with q = 0.0072/1.0072 and w = 2.628/1.0072. The header adds 1E-3 × 0.1064 × (1 − q²).
  expect(await editor.table('Consequences')).toMatchObject([
    { Name: 'COOLED' },
    { Name: 'OVERHEATING', Value: '3.741E-2', Unit: 'per year' },
  ]);
  await expect(page.getByRole('tab', { name: 'Problems', exact: true })).toBeVisible();
});
