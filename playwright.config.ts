import { availableParallelism } from 'node:os';
import { setFlagsFromString } from 'node:v8';
import { defineConfig } from '@playwright/test';
import { launchOptions } from './scripts/chromium';
import { LATE_OPTIMISING } from './scripts/v8-flags';

for (const flag of LATE_OPTIMISING) setFlagsFromString(flag);

/** A test is over before optimised code repays its cost, and no core is free to help collect garbage. */
const JS_FLAGS = [
  '--no-maglev',
  '--invocation-count-for-turbofan=30000',
  '--min-semi-space-size=32',
  '--single-threaded-gc',
];

const { args = [], ...launch } = launchOptions();

export default defineConfig({
  testDir: 'e2e',
  // One more than the cores, since a test often waits for a frame or a timer.
  workers: Math.min(availableParallelism() + 1, 4),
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
    launchOptions: { ...launch, args: [...args, `--js-flags=${JS_FLAGS.join(' ')}`] },
  },
});
