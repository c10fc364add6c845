import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';
import { FaultsFirst } from './test/support/sequencer.ts';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    globalSetup: ['test/support/global-setup.ts'],
    setupFiles: ['test/support/file-setup.ts'],
    // Loading and warming up the server anew for each file would take longer than the tests do.
    isolate: false,
    maxWorkers: Math.min(availableParallelism() + 1, 6),
    sequence: { sequencer: FaultsFirst },
    testTimeout: 120_000,
    hookTimeout: 180_000,
    coverage: {
      // Only code that runs in the tests' own processes is counted, and the workbench runs in a browser.
      include: ['{bin,client,json,language,server,theme}/**/*.ts'],
      exclude: ['client/web/**', '**/*.d.ts'],
      reporter: ['text-summary', 'html'],
    },
    // Not under node_modules, which the checkouts of one machine may share.
    experimental: { fsModuleCache: true, fsModuleCachePath: `${import.meta.dirname}/.cache/vitest` },
  },
});
