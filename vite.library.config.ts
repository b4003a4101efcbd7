import { defineConfig } from 'vite';

// The library, with all that it needs bundled in. It uses nothing of Node's or of a page's, so one build serves both.
export default defineConfig({
  publicDir: false,
  build: {
    target: 'es2023',
    outDir: 'dist/library',
    minify: false,
    lib: { entry: 'src/index.ts', formats: ['es'], fileName: 'index' },
    rolldownOptions: {
      // It shares the meaning of its options with the command line, and has no use for their parser.
      external: ['commander'],
      treeshake: { moduleSideEffects: 'no-external' },
      output: { chunkFileNames: '[name]-[hash].js' },
    },
  },
});
