import { readdirSync } from 'node:fs';
import { defineConfig } from 'vite';

const threads = readdirSync('src/cli')
  .filter((file) => file.endsWith('.thread.ts'))
  .map((file): [string, string] => [file.replace(/\.ts$/, ''), `src/cli/${file}`]);

// The command line, with its libraries bundled in so that it starts fast.
export default defineConfig({
  publicDir: false,
  ssr: { noExternal: true },
  build: {
    ssr: true,
    target: 'node20',
    outDir: 'dist/node',
    rolldownOptions: {
      input: { branchpoint: 'src/cli/main.ts', ...Object.fromEntries(threads) },
      // All in one folder, so that any chunk finds the threads and the editor from its own address.
      output: { entryFileNames: '[name].js', chunkFileNames: '[name]-[hash].js' },
    },
  },
});
