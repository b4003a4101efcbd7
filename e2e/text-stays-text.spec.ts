import Papa from 'papaparse';
import { expect, test } from './editor';

const MARKUP = '<script>ran()</script><img src=x onerror=ran()>"&';
const FORMULA = '=SUM(A1)';

function project() {
  const named = (id, fields) => ({ id, name: FORMULA + id + MARKUP, label: MARKUP, note: FORMULA, ...fields });
  const states = [
    named('works', { outcome: 'success', logic: 'others' }),
    named('fails', { outcome: 'failure', logic: [{ id: 'G' }] }),
  ];
  const branches = states.map(({ id }) => ({ id: `${id}-branch`, state: id, sequence: { consequences: ['END'] } }));
  return JSON.stringify({
    format: 'branchpoint-project',
    version: 1,
    name: `../../${FORMULA}\\${MARKUP}.exe`,
    events: ['A', 'B'].map((id) => named(id, { type: 'basic', reliability: { type: 'fixed', probability: 0.1 } })),
    gates: [named('G', { type: 'or', inputs: [{ id: 'A' }, { id: 'B' }] })],
    faultTrees: [{ id: 'FT', name: `../FT${MARKUP}`, top: 'G' }],
    eventTrees: [
      named('T', { headings: [named('H', { states })], root: { id: 'root', fork: { heading: 'H', branches } } }),
    ],
    initiatingEvents: [named('IE', { eventTree: 'T' })],
    consequences: [named('END')],
  });
}

test('names that are markup or formulas stay text in the page, drawings, file names and spreadsheets', async ({
  editor,
  page,
}) => {
  await editor.open('names.json', project());
  await expect(editor.canvas).toBeVisible();
  await editor.quantify();
  const names = [];
  const download = async (act) => {
    const { name, bytes } = await editor.download(act);
    names.push(name);
    return bytes.toString();
  };
  // The content policy would stop a script, so what is looked for is any element that a name has made.
  const expectNoElements = () => expect(page.locator('body script:not([src]), img[src=x], [onerror]')).toHaveCount(0);

  for (const tree of [`${FORMULA}T${MARKUP}`, `../FT${MARKUP}`]) {
    await editor.goTo(tree);
    await page.evaluate(() => dispatchEvent(new Event('beforeprint')));
    await expect(page.locator('#print')).toContainText('<script>');
    await expectNoElements();
    const drawn = await page.evaluate(
      (source) => {
        const svg = new DOMParser().parseFromString(source, 'image/svg+xml');
        return [svg.querySelectorAll('script, img, [onerror], parsererror').length, svg.documentElement.textContent];
      },
      await download(() => editor.search('Export the drawing as SVG')),
    );
    expect(drawn).toEqual([0, expect.stringContaining('<script>')]);
  }
  for (const table of ['Sequences', 'Consequences', 'Gates', 'Cutsets']) {
    expect(JSON.stringify(await editor.table(table))).toContain('<script>');
    await expectNoElements();
    await editor.click('Export this table');
    const exported = await download(() => editor.click('CSV'));
    await page.getByRole('grid', { name: table }).focus();
    await editor.press('ControlOrMeta+a');
    for (const [text, delimiter] of [
      [exported, ','],
      [await editor.copy(), '\t'],
    ]) {
      const cells = Papa.parse(text, { delimiter }).data.flat();
      expect(cells).toContainEqual(expect.stringContaining(`'${FORMULA}`));
      expect(cells.filter((cell) => /^\s*[=+@-]/.test(cell))).toEqual([]);
    }
  }
  await download(() => editor.click('Save'));
  await download(() => editor.click('Export cutsets'));
  for (const name of names) expect(name).toMatch(/^\w[\w()-]*\.(?:svg|csv|json)$/);

  await editor.search('Import event data');
  await expect(page.getByRole('dialog', { name: 'Import event data' })).toBeVisible();
  await editor.paste(`name\tprobability\t${MARKUP}\n${MARKUP}\t0.1`);
  await expect(page.getByRole('dialog')).toContainText(`no event named "${MARKUP}"`);
  await expectNoElements();
  await editor.press('Escape');
  await editor.saved();
  await editor.search('Start page');
  await expect(page.getByText(`${MARKUP}.exe`).first()).toBeVisible();
  await expectNoElements();
});
