import { defineConfig } from 'vitest/config';
import { LATE_OPTIMISING } from './scripts/v8-flags.ts';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    setupFiles: ['test/support/matchers.ts'],
    testTimeout: 300_000,
    maxWorkers: '100%',
    // The files of one worker share their modules, so the engine is loaded and optimised once and not for each file.
    // A test that changes a module's state must therefore put it back.
    isolate: false,
    unstubEnvs: true,
    unstubGlobals: true,
    restoreMocks: true,
    // The random tests make much short-lived garbage, and no core is free to help collect it.
    execArgv: ['--min-semi-space-size=64', '--max-semi-space-size=64', '--single-threaded-gc', ...LATE_OPTIMISING],
  },
});
