// Rewrites the table of formats in docs/files.md from the registry.
import { readFileSync, writeFileSync } from 'node:fs';
import { FORMATS } from '../src/formats/registry';

const PAGE = 'docs/files.md';
const rows = FORMATS.toSorted((a, b) => a.name.localeCompare(b.name)).map(
  ({ name, docs: { page, read, written, lost } }) => `| [${name}](${page}) | ${read} | ${written} | ${lost} |\n`,
);
const table = `| Format | Read | Written | Lost |\n| --- | --- | --- | --- |\n${rows.join('')}`;
writeFileSync(
  PAGE,
  readFileSync(PAGE, 'utf8').replace(/^\| Format .*\n(?:\|.*\n)*/m, () => table),
);
