import react from '@vitejs/plugin-react';
import { defineConfig, type Plugin } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';

const POLICY = "default-src 'self'; img-src 'self' blob: data:; style-src 'self' 'unsafe-inline'; form-action 'none'";

/** The browser itself then keeps the editor from sending anything anywhere. Development needs inline scripts. */
const contentPolicy: Plugin = {
  name: 'content-policy',
  apply: 'build',
  transformIndexHtml: () => [{ tag: 'meta', attrs: { 'http-equiv': 'Content-Security-Policy', content: POLICY } }],
};

export default defineConfig({
  base: './',
  plugins: [
    react(),
    contentPolicy,
    // A new version waits until every tab of the old one is closed, so it never interrupts an edit.
    VitePWA({
      registerType: 'prompt',
      injectRegister: 'script-defer',
      manifest: false,
      workbox: { globPatterns: ['**/*.{js,css,html,svg,json}'], clientsClaim: true },
    }),
  ],
  worker: { format: 'es' },
  build: {
    outDir: 'dist/editor',
    target: ['chrome123', 'firefox128', 'safari17.5'],
    chunkSizeWarningLimit: 1300,
    rolldownOptions: {
      // All that the first page needs is one file, which compresses better than many small ones.
      output: { codeSplitting: { groups: [{ name: 'page', tags: ['$initial'] }] } },
      // React Flow's runtime has a directive that means nothing once it is bundled.
      onLog: (level, log, handle) => log.code === 'MODULE_LEVEL_DIRECTIVE' || handle(level, log),
    },
  },
});
