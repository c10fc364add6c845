// knip fails `npm run lint` on an unused file, export or dependency.
// package.json holds knip's strip-json-comments at 5.0, since 5.1 makes `npm install` warn on Node 20.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const resourcesFolder = join(import.meta.dirname, 'server/resources');

/**
 * The server finds its resources by reading their folder, so knip is shown the imports that this stands for.
 * As entry files, the resources would have none of their other exports checked.
 */
const resourceImports = readdirSync(resourcesFolder, { recursive: true })
  .map((file) => join(resourcesFolder, file))
  .filter((file) => file.endsWith('.ts') && /^export default /m.test(readFileSync(file, 'utf8')))
  .map((file, index) => `import resource${index} from ${JSON.stringify(file)}; void resource${index};`)
  .join('\n');

export default {
  // The files that no import leads to, beside those that package.json and the tools' settings name.
  entry: [
    'bin/main.ts',
    // Worker threads load these by URL, and call the jobs by name.
    'server/workers/{thread.ts,load-typescript.js}',
    'server/**/*jobs.ts',
    // Pages that the browser tests build.
    'test/client/web/harness/{gallery,page}.tsx',
    // Programs that people run by name.
    'examples/*.js',
    'test/bench/*.ts',
    'test/faults/long-run.ts',
    'test/interop/{requests,spring}.ts',
    'test/server/backup/make-fixtures.ts',
  ],
  compilers: {
    ts: (text, path) => (path.endsWith('bin/main.ts') ? `${text}\n${resourceImports}` : text),
    css: (text) => (text.match(/(?<=@)import[^;]+;/g) ?? []).join('\n'),
  },
  ignoreBinaries: ['unshare'],
};
