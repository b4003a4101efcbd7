import { availableParallelism } from 'node:os';
import { defineConfig } from '@playwright/test';
import { launchOptions } from './scripts/chromium';

export default defineConfig({
  testDir: 'e2e',
  workers: Math.min(availableParallelism(), 4),
  fullyParallel: true,
  // These leave room for a machine whose cores are all busy. A test that passes never waits for them.
  timeout: 240_000,
  expect: { timeout: 30_000 },
  forbidOnly: true,
  reporter: 'list',
  use: {
    viewport: { width: 1280, height: 720 },
    permissions: ['clipboard-read', 'clipboard-write'],
    // The service worker would copy the whole editor into its cache for each test. The offline tests allow it.
    serviceWorkers: 'block',
    // Without a graphics card, drawing the spinner of a long run takes CPU time from the run.
    reducedMotion: 'reduce',
    actionTimeout: 30_000,
    launchOptions: launchOptions(),
  },
});
