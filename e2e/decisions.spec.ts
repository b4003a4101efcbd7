import { readFileSync } from 'node:fs';
import { expect, test } from './editor';

const entry = (page, name) =>
  page.getByRole('navigation', { name: 'Project' }).getByRole('button', { name, exact: true }).click();
const plot = (page, name) => page.getByRole('img', { name });

test("Ho's study: the scatter plot, the guaranteed rate, the comparison, the sweep and the report", async ({
  editor,
  page,
  context,
}) => {
  await editor.start('Emergency brake rate');
  await editor.quantify();

  await editor.showResults('Plots');
  const scatter = plot(page, 'Frequency of each sequence against brake-rate');
  await expect(scatter.locator('[data-row]')).toHaveCount(105);
  await expect(scatter).toContainText('Limit: HAZARD-LIMIT, 8.76E-3');
  await expect(page.getByRole('figure')).toContainText('Guaranteed brake-rate: 2.53 mph/s, set by sequence 43');
  await scatter.locator('[data-row]', { hasText: 'Sequence 43 ' }).click();
  await expect(editor.inspector.getByRole('heading', { name: 'Sequence 43' })).toBeVisible();
  const svg = await editor.download(() => editor.click('Export the plot as SVG'));
  expect(svg.bytes.toString().match(/data-row/g)).toHaveLength(105);
  const png = await editor.download(() => editor.click('Export the plot as PNG'));
  expect(png.bytes.subarray(1, 4).toString()).toBe('PNG');
  await editor.click('Table');
  await expect(page.getByRole('grid', { name: 'Sequences by brake-rate' })).toHaveAttribute('aria-rowcount', '106');

  expect(await editor.table('Criteria')).toMatchObject([{ Criterion: 'HAZARD-LIMIT', Verdict: '✓ pass' }]);

  await entry(page, 'Valve designs');
  await expect(page.getByRole('grid', { name: 'Alternatives' })).toBeVisible();
  const [two, three] = await editor.table('Alternatives');
  expect([two['Value, per year'], three['Value, per year']]).toEqual(['7.22E-4', '3.29E-6']);
  // Over 30 years at 5%, 1 a year is worth 15.372 now. So it costs 150,000 + 8,000 × 15.372, or 17,758 a year.
  expect(three).toMatchObject({ 'Life-cycle cost, $': '273,000', 'Per unit averted, $': '24,710,000' });
  await editor.click('Matrix');
  expect((await editor.table('Cases by operating condition')).map((row) => row['As it is'])).toContain('3.29E-6');
  await editor.click(page.getByRole('main').getByRole('button', { name: 'Plots' }));
  await expect(plot(page, /against brake-rate, by case/).locator('[data-row]')).toHaveCount(3 * 105);

  await entry(page, 'Test interval');
  await expect(plot(page, /against valve_test_interval/).locator('[data-row]')).toHaveCount(21);
  await editor.click('Cost');
  await expect(plot(page, /^Cost per year/)).toContainText('Cheapest');

  const { name, bytes } = await editor.download(() => editor.search('Export a report'));
  expect(name).toBe('Emergency-brake-rate-report.html');
  const report = await context.newPage();
  await report.setContent(bytes.toString());
  await expect(
    report.locator('#risk figure', { hasText: 'Frequency of each sequence' }).locator('[data-row]'),
  ).toHaveCount(105);
  await expect(
    report.locator('figure', { hasText: 'LOW-RATE, against valve_test_interval' }).locator('[data-row]'),
  ).toHaveCount(21);
  await expect(report.locator('#summary')).toContainText('Guaranteed brake-rate: 2.53 mph/s, set by sequence 43');
  await expect(report.locator('#alternatives')).toContainText(/7\.22E-4.*3\.29E-6/s);
});

test('a criterion is judged as it is typed, and marks its results; a changed model makes its verdict stale', async ({
  editor,
  page,
}) => {
  await editor.start('Emergency brake rate');
  await editor.holdResults();
  await editor.quantify();
  await editor.search('New criterion');
  await editor.answer('LOW-RATE');
  await editor.answer('GOAL');
  const verdict = async () => (await editor.table('Consequences'))[0].Verdict;
  await editor.fill('Limit', '1e-3');
  await expect.poll(verdict).toBe('✓ pass');
  await editor.fill('Margin: the factor that counts as near the limit', '2');
  await expect.poll(verdict).toBe('△ near');
  await editor.fill('Limit', '7e-4');
  await expect.poll(verdict).toBe('✕ fail');
  await expect(editor.status).toContainText('Current');
  await editor.search('valve_test_interval');
  await editor.fill('Value', '24');
  await expect.poll(verdict).toBe('✕ fail (stale)');
  await editor.showResults('Plots');
  await expect(page.getByRole('figure').getByText('Stale')).toBeVisible();
});

test('a common cause group is made in the inspector, and leads the importance table', async ({ editor, page }) => {
  await editor.start('New fault tree');
  await editor.ask('a', 'PUMPS');
  await editor.ask('e', 'A = 0.01');
  await editor.ask('e', 'B = 0.01');
  await editor.search('New common cause group');
  await editor.answer('TWINS');
  await editor.click('Add a member');
  await editor.answer('A');
  await editor.fill('Beta: the share that fails all members', '0.1');
  await editor.quantify();
  // 0.001 + 0.999 × 0.009².
  expect((await editor.table('Gates'))[0].Value).toBe('1.081E-3');
  const [first] = await editor.table('Importance');
  expect(first).toMatchObject({ Event: '[B A]', 'Fractional contribution': '9.25E-1', RAW: '925.1', RRW: '13.34' });
  await editor.click('Plot');
  await expect(plot(page, /Events that matter most/).locator('[data-row]')).toHaveCount(3);
});

test('a distribution is sampled, and a long sampling shows its progress and can be cancelled', async ({
  editor,
  page,
}) => {
  await editor.start('New fault tree');
  await editor.ask('e', 'A = 0.2');
  await editor.choose('Uncertainty of the probability', 'Uniform');
  await editor.quantify();
  await editor.showResults('Uncertainty');
  await editor.choose('Sampling', 'Latin hypercube');
  await editor.click('Sample');
  await expect(plot(page, 'Uncertainty: Gate FT1')).toBeVisible();
  await editor.click('All results');
  expect(await editor.table('Uncertainty')).toMatchObject([{ Mean: '2.00E-1', '5%': '1.10E-1', '95%': '2.90E-1' }]);

  await editor.holdResults();
  await page.getByLabel('Samples').fill('10000000');
  await editor.press('Enter');
  await editor.click('Sample');
  await expect(page.getByText(/^Sampling \([\d,]+ of 10,000,000\)/)).toBeVisible();
  await editor.click('Cancel');
  await expect(page.getByRole('progressbar')).toBeHidden();
  expect((await editor.table('Uncertainty'))[0].Mean).toBe('2.00E-1 (stale)');
});

test('a long sweep shows its progress and can be cancelled, and the next one works', async ({ editor, page }) => {
  const project = JSON.parse(readFileSync('public/examples/brake-rate.json', 'utf8'));
  project.sweeps[0].points = 1000;
  await editor.open('brakes.json', JSON.stringify(project));
  await entry(page, 'Test interval');
  await expect(page.getByText(/^Sweeping \(\d+ of 1,000\)/)).toBeVisible();
  await editor.click('Cancel');
  await expect(page.getByRole('progressbar')).toBeHidden();
  await editor.fill('Points', '3');
  await editor.click('Sweep');
  await expect(plot(page, /against valve_test_interval/).locator('[data-row]')).toHaveCount(3);
});

test('classes are given to a measure, and shares to a sequence', async ({ editor }) => {
  await editor.start('New event tree');
  await editor.search('New measure');
  await editor.answer('lives');
  for (const [index, [name, value]] of [
    ['few', '2'],
    ['many', '20'],
  ].entries()) {
    await editor.click('Add a class');
    await editor.fill(`Name of class ${index + 1}`, name);
    await editor.fill(`Value of class ${index + 1}`, value);
  }
  await editor.select('Sequence 1');
  await editor.fill('few', '0.75');
  await expect(editor.inspector).toContainText('They add up to 0.75, not 1.');
  await editor.fill('many', '0.25');
  await editor.quantify();
  await editor.showResults('Risk');
  await expect(editor.page.getByRole('grid', { name: 'Totals' })).toBeVisible();
  expect((await editor.table('Totals')).map((row) => [row.Figure, row.Value])).toEqual([
    ['Total risk', '6.50E+0'],
    ['Class few', '7.50E-1'],
    ['Class many', '2.50E-1'],
  ]);
});
