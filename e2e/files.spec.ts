import { pairs } from '../bench/models';
import { expect, test } from './editor';

test('a broken file gives its place and cause, and the open project is untouched', async ({ editor, page }) => {
  await editor.start('Emergency brake rate');
  await editor.quantify();
  const before = await editor.savedFile();
  const refusals = [
    [
      'cut.xml',
      pairs(2).replace('</and>', ''),
      'cut.xml, line 2: the XML is not well formed: <and>, opened on line 2, is not closed',
    ],
    ['lost.xml', pairs(2).replace('<event name="E3"/>', '<gate name="G9"/>'), /lost.xml, line 4: .*G9/],
    ['cut.json', JSON.stringify(before, undefined, 1).slice(0, 2000), /cut.json, line \d+: the JSON/],
    [
      'new.json',
      JSON.stringify({ ...before, version: 99 }),
      'new.json, line 1: it has format version 99, from a newer Branchpoint',
    ],
  ];
  for (const [name, text, message] of refusals) {
    await editor.open(name, text);
    await expect(page.getByRole('alert').last()).toContainText(message);
  }
  await editor.current();
  expect(await editor.savedFile()).toEqual(before);
});

test('a dropped file opens', async ({ editor, page }) => {
  await expect(editor.button('Open')).toBeVisible();
  await page.evaluate((text) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([text], 'dropped.xml'));
    document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
  }, pairs(2));
  await expect(editor.part('AND gate TOP')).toBeVisible();
});

for (const [kind, tab, text] of [
  ['event', 'BRAKING', 'per year, exact'],
  ['fault', 'TB-1', 'Track brake 1 fails itself'],
]) {
  test(`the ${kind} tree is exported as SVG and PNG`, async ({ editor, page }) => {
    await editor.start('Emergency brake rate');
    await editor.quantify();
    await editor.goTo(tab);
    const svg = await editor.download(() => editor.search('Export the drawing as SVG'));
    expect(svg.name).toBe(`Emergency-brake-rate-${tab}.svg`);
    const root = await page.evaluate((source) => {
      const { tagName, textContent, attributes } = new DOMParser().parseFromString(
        source,
        'image/svg+xml',
      ).documentElement;
      return { tagName, textContent, width: Number(attributes.getNamedItem('width').value) };
    }, svg.bytes.toString());
    expect(root).toMatchObject({ tagName: 'svg', textContent: expect.stringContaining(text) });
    const png = await editor.download(() => editor.search('Export the drawing as PNG'));
    expect([png.bytes.toString('latin1', 1, 4), png.bytes.readUInt32BE(16)]).toEqual(['PNG', root.width * 3]);
  });
}

test('printing breaks the tree into pages, each with the headings', async ({ editor, page }) => {
  await editor.start('Emergency brake rate');
  await page.evaluate(() => dispatchEvent(new Event('beforeprint')));
  const sheets = await page.locator('#print > svg').allTextContents();
  expect(sheets.length).toBeGreaterThan(1);
  for (const sheet of sheets) expect(sheet).toContain('Track brakes');
  const pdf = await page.pdf({ preferCSSPageSize: true, format: 'A4', landscape: true });
  expect(pdf.toString('latin1').match(/\/Type \/Page\b/g)).toHaveLength(sheets.length);
});

test.describe('with its service worker', () => {
  test.use({ serviceWorkers: 'allow' });

  test('it works offline after the first visit, and asks no other host for anything', async ({
    editor,
    page,
    context,
    address,
  }) => {
    const requests = [];
    context.on('request', (request) => requests.push(`${request.method()} ${request.url()}`));
    await page.evaluate(() => navigator.serviceWorker.ready);
    await context.setOffline(true);
    await page.reload();
    await editor.start('Emergency brake rate');
    await editor.quantify();
    expect((await editor.exportCutsets()).results.length).toBeGreaterThan(105);
    expect(requests.length).toBeGreaterThan(0);
    expect(requests.filter((request) => !request.startsWith(`GET ${address}`))).toEqual([]);
  });
});
