import { readFileSync } from 'node:fs';
import { fullEventTree } from '../bench/models';
import { expect, test } from './editor';

const fixture = (name) => readFileSync(`test/fixtures/pitfalls/${name}`, 'utf8');

// The colours of lines and of text in each theme, from the style sheets.
const INKS = { light: ['rgb(43, 49, 58)', 'rgb(26, 30, 36)'], dark: ['rgb(195, 202, 213)', 'rgb(229, 232, 237)'] };

for (const [system, chosen] of [
  ['light', 'dark'],
  ['dark', 'light'],
]) {
  test(`the drawing follows the ${chosen} theme on a ${system} system`, async ({ editor, page }) => {
    await page.emulateMedia({ colorScheme: system });
    await editor.start('Level 1 and level 2');
    const inks = () =>
      editor
        .part('FEED: success')
        .evaluate((part) => [
          getComputedStyle(part.querySelector('path')).stroke,
          getComputedStyle(part.querySelector('text')).fill,
        ]);
    expect(await inks()).toEqual(INKS[system]);
    await editor.search(`Use the ${chosen} theme`);
    await expect.poll(inks).toEqual(INKS[chosen]);
    await expect(editor.canvas.locator('.connector').first()).toHaveCSS('stroke', INKS[chosen][0]);
  });
}

test('a wide event tree opens at its initiating event', async ({ editor }) => {
  await editor.open('wide.xml', fullEventTree(14, 1));
  await expect(editor.canvas).toBeVisible();
  await editor.goTo('Events');
  await editor.goTo('TREE');
  await expect(editor.part('Initiating event START')).toBeInViewport({ ratio: 0.95 });
  await expect(editor.part('Column Probability')).not.toBeInViewport();
});

test('long names stay within their parts, as the browser sets them', async ({ editor }) => {
  await editor.open('long-names.json', fixture('long-names.json'));
  const overflowing = () =>
    editor.canvas.locator('.part').evaluateAll((parts) =>
      parts.flatMap((part) => {
        const { left, right } = part.getBoundingClientRect();
        const outside = (box) => box.left < left - 1 || box.right > right + 1;
        return [...part.querySelectorAll('text')]
          .filter((text) => outside(text.getBoundingClientRect()))
          .map((text) => text.textContent);
      }),
    );
  await expect(editor.canvas).toContainText('basemat');
  expect(await overflowing()).toEqual([]);
  await editor.goTo('No auxiliary feedwater to any steam generator');
  await expect(editor.canvas).toContainText('lighting is poor');
  expect(await overflowing()).toEqual([]);
});

test('every column of a comparison of five cases can be read, beside the names of its rows', async ({
  editor,
  page,
}) => {
  await editor.open('five-cases.json', fixture('five-cases.json'));
  await expect(editor.canvas).toBeVisible();
  await editor.search('OPTIONS');
  const grid = page.getByRole('grid', { name: 'Results by case' });
  const last = grid.getByRole('columnheader', { name: 'Change, FILTERED_VENTING' });
  await last.scrollIntoViewIfNeeded();
  await expect(last).toBeInViewport({ ratio: 0.95 });
  await expect(grid.getByRole('gridcell', { name: 'Consequence CD' })).toBeInViewport({ ratio: 0.95 });
  const cut = await page
    .getByRole('main')
    .locator('[role=columnheader], [role=gridcell]')
    .evaluateAll((cells) =>
      cells
        .filter((cell) => [cell, ...cell.children].some((each) => each.scrollWidth > cell.clientWidth))
        .map((cell) => cell.textContent),
    );
  expect(cut).toEqual([]);
});
