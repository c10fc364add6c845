import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';
import { parseCLI } from 'vitest/node';
import { FaultsFirst } from './test/support/sequencer.ts';

const all = ['test/**/*.test.ts'];

/** These kill servers, drive the workbench, or work through large or public data. */
const slow = [
  'test/{faults,browser}/*.test.ts',
  'test/walk-throughs.test.ts',
  'test/server/api/{agreement-labels,large-content,plans,real-schemas}.test.ts',
  'test/server/backup/backup.test.ts',
  'test/server/running/{command,limits}.test.ts',
  'test/server/store/{plans,upgrade}.test.ts',
];

/** `npm test` and `npm run test:slow` together run each file once. A file that is asked for by name always runs. */
function filesFor(mode) {
  const { filter } = parseCLI(['vitest', ...process.argv.slice(2)], { allowUnknownOptions: true });
  if (mode === 'all' || filter.length > 0) return { include: all };
  return mode === 'slow' ? { include: slow } : { include: all, exclude: slow };
}

export default defineConfig(({ mode }) => ({
  test: {
    ...filesFor(mode),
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
}));
