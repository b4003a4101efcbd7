import { readdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { defineConfig } from 'vite';

const threads = readdirSync('src/cli')
  .filter((file) => file.endsWith('.thread.ts'))
  .map((file): [string, string] => [file.replace(/\.ts$/, ''), `src/cli/${file}`]);

// Each file costs time to find and load, so all that a plain run needs is kept in two. A group takes the modules that
// match, and what they import statically. The threads load only the first.
const groups = [
  { name: 'solver', test: /src[\\/]cli[\\/]slice-solver\.ts$/, priority: 1 },
  { name: 'program', test: /src[\\/](?:cli[\\/]program|formats[\\/]open-psa[\\/]read[\\/]read)\.ts$/ },
];

// The command line, with its libraries bundled in so that it starts fast.
export default defineConfig({
  publicDir: false,
  ssr: { noExternal: true },
  resolve: { alias: { '@noble/hashes/sha2': resolve('src/cli/sha256.ts') } },
  build: {
    ssr: true,
    target: 'node20',
    outDir: 'dist/node',
    rolldownOptions: {
      input: { branchpoint: 'src/cli/main.ts', ...Object.fromEntries(threads) },
      // All in one folder, so that any chunk finds the threads and the editor from its own address.
      output: {
        entryFileNames: '[name].js',
        chunkFileNames: '[name]-[hash].js',
        codeSplitting: { groups },
        // Less text is quicker to load. Names are kept, so that a profile can be read.
        minify: { compress: false, mangle: false },
      },
    },
  },
});
