import { defineConfig } from 'vite';

// The command line, with its libraries bundled in so that it starts fast.
export default defineConfig({
  publicDir: false,
  ssr: { noExternal: true },
  build: {
    ssr: true,
    target: 'node20',
    outDir: 'dist/node',
    rolldownOptions: { input: { branchpoint: 'src/cli/main.ts' } },
  },
});
