import { readdirSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { defineConfig, type Plugin } from 'vite';
import { BYTECODE_ENDING, scriptOf } from './src/cli/bytecode.ts';

const threads = readdirSync('src/cli')
  .filter((file) => file.endsWith('.thread.ts'))
  .map((file): [string, string] => [file.replace(/\.ts$/, ''), `src/cli/${file}`]);

// Each file costs time to find and load, so all that a plain run needs is kept in two. A group takes the modules that
// match, and what they import statically. The threads load only the first.
const groups = [
  { name: 'solver', test: /src[\\/]cli[\\/]slice-solver\.ts$/, priority: 1 },
  { name: 'program', test: /src[\\/](?:cli[\\/]program|formats[\\/]open-psa[\\/]read[\\/]read)\.ts$/ },
];

/** Stores the bytecode of those two files beside them. Node 20 can load that only for CommonJS. */
const bytecode: Plugin = {
  name: 'bytecode',
  writeBundle({ dir }, bundle) {
    writeFileSync(resolve(dir!, 'package.json'), '{ "type": "commonjs" }\n');
    for (const { name, fileName } of Object.values(bundle)) {
      if (!groups.some((group) => group.name === name)) continue;
      const path = resolve(dir!, fileName);
      // By default V8 compiles a function only at its first call.
      setFlagsFromString('--no-lazy');
      const script = scriptOf(path);
      setFlagsFromString('--lazy');
      writeFileSync(path + BYTECODE_ENDING, script.createCachedData());
    }
  },
};

// The command line, with its libraries bundled in so that it starts fast.
export default defineConfig({
  publicDir: false,
  plugins: [bytecode],
  ssr: { noExternal: true },
  resolve: { alias: { '@noble/hashes/sha2': resolve('src/cli/sha256.ts') } },
  build: {
    ssr: true,
    target: 'node20',
    outDir: 'dist/node',
    rolldownOptions: {
      input: {
        branchpoint: 'src/cli/start.ts',
        thread: 'src/cli/start-thread.ts',
        main: 'src/cli/main.ts',
        ...Object.fromEntries(threads),
      },
      // All in one folder, so that any chunk finds the threads and the editor from its own address.
      output: {
        format: 'cjs',
        // Code that runs from stored bytecode cannot call `import()`.
        dynamicImportInCjs: false,
        entryFileNames: '[name].js',
        chunkFileNames: '[name]-[hash].js',
        codeSplitting: { groups },
        // Less text is quicker to load. Names are kept, so that a profile can be read.
        minify: { compress: false, mangle: false },
      },
    },
  },
});
