import { execFile } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { transformSync } from 'esbuild';
import { expect, it, onTestFinished } from 'vitest';
import { compiledCommand } from './support/process.ts';

const root = fileURLToPath(new URL('..', import.meta.url));
const read = (file) => readFileSync(join(root, file), 'utf8');
const guards = ['bin/recension.js', 'scripts/check-node.cjs'];

/** Runs Node with a script that is evaluated first. */
const run = (prelude, ...args) =>
  new Promise((resolve) => {
    const preload = `data:text/javascript,${encodeURIComponent(prelude)}`;
    execFile(process.execPath, ['--import', preload, ...args], (error, out, err) =>
      resolve({ code: error?.code ?? 0, out, err }),
    );
  });

const pretend = (part, value) => `Object.defineProperty(process.versions, '${part}', { value: '${value}' });`;

function scratch() {
  const folder = mkdtempSync(join(tmpdir(), 'recension-install-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

it.for(guards)('%s tells a Node that is too old, in one line, what package.json asks for', async (file) => {
  const oldest = JSON.parse(read('package.json')).engines.node.replace('>=', '');
  for (const version of ['18.20.4', '20.18.3']) {
    expect(await run(pretend('node', version), join(root, file))).toEqual({
      code: 1,
      out: '',
      err: `Recension needs Node ${oldest} or later, and this is Node ${version}.\n`,
    });
  }
  // Newer syntax would be rewritten for the older target, or refused.
  const codeFor = (target) =>
    transformSync(read(file), { target, supported: { 'dynamic-import': true } }).code;
  expect(codeFor('node10')).toBe(codeFor('esnext'));
});

it('says in one line that SQLite’s driver is missing, and only to someone who asks for SQLite', async () => {
  const hideDriver = `import Module from 'node:module';
    const resolve = Module._resolveFilename;
    Module._resolveFilename = (name, ...rest) => resolve(name.replace('better-sqlite3', 'not-installed'), ...rest);`;
  const command = await compiledCommand();
  const { code, err } = await run(
    hideDriver,
    command,
    'serve',
    '--port',
    '0',
    '--store',
    join(scratch(), 'a.sqlite'),
  );
  expect(code).toBe(1);
  expect(err).toMatch(/^error: SQLite’s driver, better-sqlite3, is not installed .* mongodb:\/\/ store\.\n$/);
  expect(await run(hideDriver, command, '--version')).toMatchObject({ code: 0, err: '' });
});

it('has a lock file that builds nothing on a newer Node (if not, run: node scripts/mend-lock.js)', () => {
  const { packages } = JSON.parse(read('package-lock.json'));
  expect(packages['node_modules/better-sqlite3']).toMatchObject({
    version: expect.stringMatching(/^12\./),
    optional: true,
    engines: { node: '<22.14' },
  });
  expect(packages['node_modules/better-sqlite3-13']).toMatchObject({ optional: true, gypfile: false });
});
