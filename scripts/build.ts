// Builds all that the package ships, into dist/.
import { execSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { build } from 'vite';
import { declarationsOf } from './declarations';
import { notices } from './notices';
import { SCHEMAS } from './schemas';

for (const configFile of ['vite.config.ts', 'vite.node.config.ts', 'vite.library.config.ts']) {
  await build({ configFile, logLevel: 'warn' });
}
execSync('tsc -p tsconfig.library.json', { stdio: 'inherit' });

// The declarations of index.ts refer to this file, whose own types are inferred by zod and so cannot be shipped.
mkdirSync('dist/library/formats/results', { recursive: true });
writeFileSync('dist/library/formats/results/schema.d.ts', declarationsOf(SCHEMAS['results.schema.json'], 'Results'));

mkdirSync('dist/schemas', { recursive: true });
for (const [name, schema] of Object.entries(SCHEMAS)) {
  writeFileSync(`dist/schemas/${name}`, `${JSON.stringify(schema, undefined, 2)}\n`);
}
// The editor's folder may be copied to a web host alone.
const text = notices();
for (const folder of ['dist', 'dist/editor']) writeFileSync(`${folder}/THIRD-PARTY-NOTICES.txt`, text);
