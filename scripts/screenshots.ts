// Retakes the pictures of the README and the tutorial, by following the tutorial, and rewrites the list of keys.
import { writeFileSync } from 'node:fs';
import type { AddressInfo } from 'node:net';
import { chromium } from '@playwright/test';
import { serveEditor } from '../src/cli/serve';
import { launchOptions } from './chromium';

const server = await serveEditor('dist/editor', 0);
const browser = await chromium.launch(launchOptions());
const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
const address = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;

async function shoot(name: string): Promise<void> {
  await page.mouse.move(640, 20);
  await page.waitForTimeout(600);
  await page.screenshot({ path: `docs/images/${name}.png` });
}

async function click(name: string): Promise<void> {
  await page.getByRole('button', { name, exact: true }).first().click();
  await page.waitForTimeout(200);
}

async function select(name: string): Promise<void> {
  await page
    .getByRole('img', { name: new RegExp(`^${name}\\b`) })
    .first()
    .click({ position: { x: 20, y: 10 } });
}

async function ask(key: string, text: string): Promise<void> {
  await page.keyboard.press(key);
  await page.keyboard.type(text);
  await page.keyboard.press('Enter');
}

async function tutorial(): Promise<void> {
  await click('New event tree');
  await select('Initiating event');
  await ask('F2', 'FIRE');
  await ask('Enter', '0.05');
  await ask('h', 'ALARM');
  await ask('a', '');
  await ask('e', 'POWER = 1e-3');
  await ask('e', 'DETECTOR = 0.02');
  await click('ET1');
  await ask('h', 'SPRINKLERS');
  await page.keyboard.press('f');
  await ask('a', '');
  await ask('e', 'POWER');
  await ask('a', 'PUMPS');
  await ask('e', 'PUMP-1 = 0.03');
  await ask('e', 'PUMP-2 = 0.03');
  await shoot('fault-tree');
  await click('ET1');
  await select('Sequence 1');
  for (const name of ['MINOR', 'MAJOR', 'MINOR', 'LOSS']) {
    await ask('c', name);
    await page.keyboard.press('ArrowDown');
  }
  await click('Quantify');
  await page.locator('.badge.current').waitFor();
  await page.keyboard.press('m');
  await shoot('results');
}

async function listKeys(): Promise<void> {
  await page.keyboard.press('?');
  const groups = await page.locator('.key-groups section').evaluateAll((sections) =>
    sections.map((section) => {
      const rows = [...section.querySelectorAll('dl div')].map(
        (row) => `| ${row.lastChild!.textContent} | ${row.firstChild!.textContent} |`,
      );
      return `## ${section.firstChild!.textContent}\n\n| Key | Command |\n| --- | --- |\n${rows.join('\n')}\n`;
    }),
  );
  const lead =
    'Single keys act on what is selected in the drawing. On a Mac, ⌘ takes the place of Ctrl. Every command is also in a menu, and in Search.';
  writeFileSync('docs/keys.md', [`# Keys\n\n${lead}\n`, ...groups].join('\n'));
}

await page.goto(address);
await tutorial();
await listKeys();
await page.goto(address);
await page.setViewportSize({ width: 1440, height: 860 });
await click('Emergency brake rate');
await click('Quantify');
await page.locator('.badge.current').waitFor();
await select('Sequence 6');
await page.keyboard.press('m');
await shoot('editor');
await browser.close();
server.close();
