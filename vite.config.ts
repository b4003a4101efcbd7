import { gzipSync } from 'node:zlib';
import react from '@vitejs/plugin-react';
import { defineConfig, type Plugin } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';
import { manual } from './scripts/manual.ts';

const POLICY = "default-src 'self'; img-src 'self' blob: data:; style-src 'self' 'unsafe-inline'; form-action 'none'";

/** The browser itself then keeps the editor from sending anything anywhere. Development needs inline scripts. */
const contentPolicy: Plugin = {
  name: 'content-policy',
  apply: 'build',
  transformIndexHtml: () => [{ tag: 'meta', attrs: { 'http-equiv': 'Content-Security-Policy', content: POLICY } }],
};

const FIRST_PAGE_KB = 350;

/** Fails the build if the script that the start page loads is too large. */
const firstPageLimit: Plugin = {
  name: 'first-page-limit',
  apply: 'build',
  writeBundle(_, bundle) {
    const chunks = Object.values(bundle).filter((file) => file.type === 'chunk');
    const loaded = new Set(chunks.filter(({ isEntry }) => isEntry));
    for (const { imports } of loaded)
      for (const chunk of chunks) if (imports.includes(chunk.fileName)) loaded.add(chunk);
    const kilobytes = [...loaded].reduce((sum, { code }) => sum + gzipSync(code).length, 0) / 1000;
    if (kilobytes > FIRST_PAGE_KB)
      this.error(
        `The first page's script is ${kilobytes.toFixed(0)} kB gzipped, and the limit is ${FIRST_PAGE_KB} kB. Load what the start page does not need with a dynamic import.`,
      );
  },
};

/** Safari runs a worker's script a second time if another script imports it, and both copies then answer each call. */
const workerRunsOnce: Plugin = {
  name: 'worker-runs-once',
  generateBundle(_, bundle) {
    const chunks = Object.values(bundle).filter((file) => file.type === 'chunk');
    for (const { fileName } of chunks.filter(({ isEntry }) => isEntry))
      if (chunks.some(({ imports }) => imports.includes(fileName)))
        this.error(`Another script imports ${fileName}, which Safari would then run twice.`);
  },
};

export default defineConfig({
  base: './',
  plugins: [
    react(),
    manual(),
    contentPolicy,
    firstPageLimit,
    // A new version waits until the analyst takes it, or every tab of the old one is closed, so it never interrupts an edit.
    VitePWA({
      registerType: 'prompt',
      injectRegister: 'script-defer',
      manifest: false,
      workbox: { globPatterns: ['**/*.{js,css,html,svg,png,json}'], clientsClaim: true },
    }),
  ],
  worker: {
    format: 'es',
    plugins: () => [workerRunsOnce],
    // All but the worker's own module goes into a second file, for the parts that it loads on demand to import.
    rolldownOptions: {
      output: {
        codeSplitting: {
          groups: [{ name: 'worker-code', tags: ['$initial'], test: (id) => !id.endsWith('.worker.ts') }],
        },
      },
    },
  },
  build: {
    outDir: 'dist/editor',
    target: ['chrome123', 'firefox128', 'safari17.5'],
    chunkSizeWarningLimit: 1300,
    rolldownOptions: {
      // The start page is one file, and the workspace is another, which compresses better than many small ones.
      output: {
        codeSplitting: {
          groups: [
            { name: 'page', tags: ['$initial'], priority: 1 },
            { name: 'workspace', test: /start-workspace\.ts$/ },
          ],
        },
      },
      // React Flow's runtime has a directive that means nothing once it is bundled.
      onLog: (level, log, handle) => log.code === 'MODULE_LEVEL_DIRECTIVE' || handle(level, log),
    },
  },
});
