import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { resolve } from 'node:path';
import sirv from 'sirv';
import { build } from 'vite';
import { pairs } from '../bench/models';
import { workbook } from '../test/support/workbook';
import { Editor, expect, test } from './editor';

test.use({ serviceWorkers: 'allow' });

const PREFIX = '/teams/safety/branchpoint/';

/** A plain static host with `folder` under a sub-path. Gives what was asked for and is not there. */
async function hosted(folder, visit) {
  const missed = [];
  const files = sirv(folder);
  const server = createServer((request, response) => {
    const { url } = request;
    const miss = () => {
      missed.push(url);
      response.writeHead(404).end();
    };
    if (url.startsWith(PREFIX)) files(Object.assign(request, { url: url.slice(PREFIX.length - 1) }), response, miss);
    else miss();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  try {
    await visit(`http://127.0.0.1:${server.address().port}${PREFIX}`);
  } finally {
    server.closeAllConnections();
    server.close();
  }
  return missed;
}

test('the editor runs from a static host under a sub-path, and then offline', async ({ page, context }) => {
  const editor = new Editor(page);
  const missed = await hosted('dist/editor', async (address) => {
    await page.goto(address);
    await editor.start('Emergency brake rate');
    await editor.quantify();
    await editor.saved();
    expect(await page.evaluate(async () => (await navigator.serviceWorker.ready).scope)).toBe(address);
  });
  expect(missed).toEqual([]);
  await context.setOffline(true);
  await page.reload();
  await editor.quantify();
  await editor.search('Export sequences');
  expect((await editor.download(() => editor.click('Excel workbook'))).name).toBe(
    'Emergency-brake-rate-sequences.xlsx',
  );
});

test('the built library runs in a page that a bundler has made', async ({ page }, { outputDir: root }) => {
  mkdirSync(root, { recursive: true });
  const bytes = [
    ...workbook({
      S: [
        ['name', 'probability'],
        ['E0', 0.5],
      ],
    }),
  ];
  writeFileSync(`${root}/index.html`, `<link rel="icon" href="data:,"><script type="module" src="./main.js"></script>`);
  writeFileSync(
    `${root}/main.js`,
    `import { quantify, readModel } from 'branchpoint';
    const data = [{ name: 'data.xlsx', content: new Uint8Array([${bytes.join()}]) }];
    readModel([{ name: 'two.xml', content: ${JSON.stringify(pairs(2, () => 0.1))} }], { data })
      .then(quantify)
      .then(({ results }) => (document.title = results[0].value.toFixed(10)));`,
  );
  const alias = { branchpoint: resolve('dist/library/index.js') };
  await build({ root, base: './', configFile: false, logLevel: 'error', resolve: { alias } });
  await hosted(`${root}/dist`, async (address) => {
    await page.goto(address);
    await expect(page).toHaveTitle('0.1045000000');
  });
});
