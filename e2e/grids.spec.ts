import { violationsOn } from './axe';
import { expect, test } from './editor';

const basic = (name, reliability) => ({ id: name, name, type: 'basic', reliability });
const withEvents = (numbers) => ({
  events: Object.entries(numbers).map(([name, probability]) => basic(name, { type: 'fixed', probability })),
});
const fileOf = (content) => JSON.stringify({ format: 'branchpoint-project', version: 1, name: 'Plant', ...content });

async function openGrid(editor, project, name = 'Events') {
  await editor.open('plant.json', fileOf(project));
  await editor.goTo(name);
  const grid = editor.page.getByRole('grid', { name });
  return { grid, cell: (row, column) => grid.getByRole('row').nth(row).getByRole('gridcell').nth(column) };
}

const column = async (editor, table, title) =>
  (await editor.table(table)).map((row) => `${row.Name ?? row['No.']} ${row[title]}`);
const FOUR = withEvents({ A: 0.1, B: 0.4, C: 0.2, D: 0.3 });

test('rows of a sorted or filtered grid stay in place while they are edited', async ({ editor, page }) => {
  const { grid, cell } = await openGrid(editor, FOUR);
  await grid.getByRole('button', { name: 'Probability' }).click();
  await cell(1, 1).click();
  await page.keyboard.type('0.01\n0.03\n0.02\n');
  expect(await column(editor, 'Events', 'Probability')).toEqual(['B 0.01', 'D 0.03', 'C 0.02', 'A 0.1']);
  await editor.click('Sort again');
  expect(await column(editor, 'Events', 'Probability')).toEqual(['A 0.1', 'D 0.03', 'C 0.02', 'B 0.01']);

  await page.getByLabel('Filter the events').fill('0.0');
  await cell(1, 1).click();
  await page.keyboard.type('0.5\n0.6\n');
  expect(await column(editor, 'Events', 'Probability')).toEqual(['D 0.5', 'C 0.6', 'B 0.01']);

  await page.getByLabel('Filter the events').fill('');
  await grid.getByRole('button', { name: 'Name' }).click();
  await cell(1, 0).click();
  await page.keyboard.type('Z\nY\n');
  expect(await column(editor, 'Events', 'Probability')).toEqual(['Z 0.1', 'Y 0.01', 'C 0.6', 'D 0.5']);
});

test('a paste shows what it would add, fills marked cells, and is refused whole', async ({ editor, page }) => {
  const { grid } = await openGrid(editor, FOUR, 'Parameters');
  await grid.focus();
  await editor.paste('hours\t2,190\r\nq\thours * 1e-5\r\n');
  await editor.click('I mean 2190');
  await editor.click('Paste');
  expect(await column(editor, 'Parameters', 'Value')).toEqual(['hours 2.19E+3', 'q 2.19E-2']);

  await editor.goTo('Events');
  const events = page.getByRole('grid', { name: 'Events' });
  await events.getByRole('gridcell').first().click();
  await editor.paste('Name\tDescription\tProbability\nD\tSpare pump\tq\na\t=SUM(A1)\t1,0E-04\n');
  const dialog = page.getByRole('dialog', { name: 'Paste events' });
  await expect(dialog).toContainText('line 3: "a" is added, though the model has "A"');
  expect(await editor.table('Changes')).toContainEqual({
    Event: 'a (new)',
    Field: 'Probability',
    Now: '',
    Becomes: '1e-4',
  });
  expect(await violationsOn(page, { within: 'dialog' })).toEqual([]);
  await dialog.getByLabel('Add an event for each name').uncheck();
  await editor.click('Paste');
  await expect(events).toBeFocused();
  await editor.paste('A\t0.9\nB\t1/2/2024\n');
  await expect(page.getByRole('alert')).toContainText(
    'Nothing was pasted. Line 2: B: in the column "Probability", "1/2/2024" is a date',
  );
  expect(await column(editor, 'Events', 'Probability')).toEqual(['A 0.1', 'B 0.4', 'C 0.2', 'D q']);

  await editor.press('ArrowRight', 'Shift+ArrowDown', 'Shift+ArrowDown');
  await editor.paste('1e-4\r\n');
  expect(await column(editor, 'Events', 'Probability')).toEqual(['A 1e-4', 'B 1e-4', 'C 1e-4', 'D q']);
  await editor.press('ArrowRight');
  await page.keyboard.type('=SUM(A1)');
  await editor.press('Tab', 'ArrowLeft', 'Shift+ArrowLeft');
  expect(await editor.copy()).toBe('1e-4\t"\'=SUM(A1)"');
  await editor.click('Undo');
  await editor.click('Undo');
  expect(await column(editor, 'Events', 'Probability')).toEqual(['A 0.1', 'B 0.4', 'C 0.2', 'D q']);
});

test('a whole grid that is copied is read by another project', async ({ editor, page }) => {
  const source = withEvents({ A: 0.25 });
  source.events.push(
    { id: 'H', name: 'H', type: 'house', value: true },
    basic('T', { type: 'tested', rate: 1e-5, interval: 8.765 }),
  );
  const { cell } = await openGrid(editor, source);
  await cell(1, 0).click();
  await editor.press('ControlOrMeta+a');
  const copied = await editor.copy();
  await editor.open('other.json', fileOf({ name: 'Other' }));
  await expect(page.getByText('Other', { exact: true }).first()).toBeVisible();
  await editor.goTo('Events');
  await page.getByRole('grid', { name: 'Events' }).focus();
  await editor.paste(copied);
  await editor.click('Paste');
  const { events } = await editor.savedFile();
  expect(events.toSorted((a, b) => a.name.localeCompare(b.name))).toEqual(
    source.events.map((event) => ({ ...event, id: expect.any(String) })),
  );
});

test("a member shows its group's number, and takes no other by itself", async ({ editor, page }) => {
  const reliability = { type: 'fixed', probability: 0.1 };
  const group = { id: 'G', name: 'PUMPS', type: 'beta-factor', members: ['P1', 'P2'], reliability, factors: [0.1] };
  const project = { ...withEvents({ P1: 0.1, P2: 0.2 }), commonCauseGroups: [group] };
  const { cell } = await openGrid(editor, project);
  await expect(cell(2, 1)).toHaveText('from group PUMPS 0.1');
  await cell(2, 1).click();
  await page.keyboard.type('0.3\n');
  await expect(page.getByText("P2: the row's data is not used, since it takes its number").first()).toBeVisible();
  await expect(cell(2, 1)).toHaveText('from group PUMPS 0.1');
  await editor.press('Shift+ArrowUp');
  await editor.paste('0.3');
  await expect(page.getByRole('dialog')).toContainText('the common cause group PUMPS takes the data');
  await editor.click('Paste');
  await expect(cell(1, 1)).toHaveText('from group PUMPS 0.3');
});

test('no number and no name of a sequence is cut, and a copy of the sequences changes nothing', async ({
  editor,
  page,
}) => {
  const project = {
    ...withEvents({ A: 1.3732164826e-6, B: 1.2345678901234567e-100 }),
    consequences: [{ id: 'CD', name: 'CORE-DAMAGE-WITH-EARLY-RELEASE' }],
    eventTrees: [
      {
        id: 'T',
        name: 'T',
        headings: [],
        root: { id: 'end', sequence: { name: 'S-SMALL-LOCA-0012', consequences: ['CD'] } },
      },
    ],
    initiatingEvents: [{ id: 'IE', name: 'IE', eventTree: 'T', frequency: 0.01 }],
  };
  const cutIn = (cells) =>
    cells.evaluateAll((all) =>
      all.filter(({ firstChild: text }) => text.scrollWidth > text.clientWidth).map((each) => each.textContent),
    );
  const { grid } = await openGrid(editor, project);
  const numbers = grid.getByRole('gridcell', { name: /e-/ });
  await expect(numbers).toHaveText(['1.3732164826e-6', '1.2345678901234567e-100']);
  expect(await cutIn(numbers)).toEqual([]);
  const longest = grid.getByText('1.2345678901234567e-100');
  await expect(longest).toHaveCSS('filter', 'none');
  const [edge, box] = [await grid.boundingBox(), await longest.boundingBox()];
  await grid.evaluate((element, width) => (element.style.width = `${width}px`), box.x + box.width - 10 - edge.x);
  await expect(longest).toHaveCSS('filter', /blur/);

  await editor.quantify();
  await editor.table('Sequences');
  const names = page.getByRole('grid', { name: 'Sequences' }).getByRole('gridcell', { name: /^(?:S-SMALL|CORE)/ });
  await expect(names).toHaveCount(2);
  expect(await cutIn(names)).toEqual([]);
  await names.first().click();
  await editor.press('ControlOrMeta+a');
  await editor.paste(await editor.copy());
  await expect(page.getByText('Nothing changed.', { exact: true })).toBeVisible();
});
