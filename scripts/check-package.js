// Installs the package into empty folders, from `npm pack` and from this repository's last commit, and tries it.
// With --reuse-sqlite on Node 20, better-sqlite3 takes this checkout's compiled binary, and is neither downloaded nor compiled.
import assert from 'node:assert';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';

const { values: flags } = parseArgs({ options: { 'reuse-sqlite': { type: 'boolean' } } });
const root = fileURLToPath(new URL('..', import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), 'recension-package-'));
const inherited = Object.entries(process.env).filter(([name]) => !name.startsWith('RECENSION_'));
const env = { ...Object.fromEntries(inherited), RECENSION_ADMIN_PASSWORD: 'made-up password' };

const run = (cwd, program, ...args) =>
  execFileSync(program, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });
const manifestIn = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));

/** It runs as JavaScript and is checked as TypeScript. */
const usersProgram = `
import { Client } from 'recension/client';

export async function signIn(url = '', password = '') {
  const { token } = (await new Client(url).follow('sign-in').submit({ name: 'admin', password })).data;
  return new Client(url, { token: String(token) });
}

// @ts-expect-error Without real types this would pass.
export const misuse = () => new Client('').noSuchMethod();
`;

/** Its installer looks for an archive in a local folder first. Gives the override that pins the same version. */
function offerSqliteBinary() {
  const folder = join(root, 'node_modules/better-sqlite3');
  // A newer Node has only the version that brings its binaries along.
  if (!existsSync(folder)) return {};
  const { version } = manifestIn(folder);
  const archive = `better-sqlite3-v${version}-node-v${process.versions.modules}-${process.platform}-${process.arch}.tar.gz`;
  run(folder, 'tar', '-czf', join(scratch, archive), 'build/Release/better_sqlite3.node');
  Object.assign(env, {
    npm_config_better_sqlite3_local_prebuilds: scratch,
    npm_config_build_from_source: 'false',
  });
  console.log(
    `Reusing this checkout's binary of better-sqlite3 ${version}, so its own build is not checked.`,
  );
  return { 'better-sqlite3': version };
}

function isNeeded(file) {
  if (['package.json', 'README.md', 'LICENSE', 'bin/recension.js'].includes(file)) return true;
  if (file.startsWith('dist/web/')) return !file.endsWith('.map');
  // Whatever else is built must have a source, or it is left over from an earlier build.
  const built = /^dist\/((?:bin|client|json|language|server|theme)\/.+\.(?:js|json|d\.ts))$/.exec(file)?.[1];
  return (
    built && [built, built.replace(/\.(js|d\.ts)$/, '.ts')].some((source) => existsSync(join(root, source)))
  );
}

function checkFiles(folder) {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(folder, join(entry.parentPath, entry.name)))
    .filter((file) => !file.startsWith('node_modules/'));
  const strays = files.filter((file) => !isNeeded(file));
  assert(strays.length === 0, `The package holds what it does not need: ${strays.join(', ')}`);

  const scripts = files.filter((file) => file.endsWith('.js') && !file.startsWith('dist/web/'));
  const code = scripts.map((file) => readFileSync(join(folder, file), 'utf8')).join('');
  const unused = Object.keys(manifestIn(folder).dependencies).filter(
    (name) => !new RegExp(`['"]${name}['"/]`).test(code),
  );
  assert(unused.length === 0, `The package depends on what it never names: ${unused.join(', ')}`);
  console.log(`  It holds ${files.length} files, and names each of its dependencies.`);
}

function checkClient(folder) {
  for (const name of ['program.js', 'program.ts']) writeFileSync(join(folder, name), usersProgram);
  const tsc = join(root, 'node_modules/typescript/bin/tsc');
  run(folder, process.execPath, tsc, '--noEmit', '--strict', '--module', 'nodenext', 'program.ts');

  const hook = `import { writeSync } from 'node:fs';
    export const load = (url, context, next) => (writeSync(1, url + '\\n'), next(url, context));`;
  writeFileSync(join(folder, 'hook.js'), hook);
  const watched = `(await import('node:module')).register('./hook.js', import.meta.url); await import('recension/client');`;
  const loaded = run(folder, process.execPath, '--input-type=module', '--eval', watched).trim().split('\n');
  const own = loaded.flatMap((url) => /node_modules\/recension\/(?!node_modules)(.*)/.exec(url)?.[1] ?? []);
  const foreign = own.filter((file) => !/^dist\/(client\/core|json)\//.test(file));
  assert(
    own.length > 0 && foreign.length === 0,
    `Importing the client loaded: ${foreign.join(', ') || 'nothing'}`,
  );
  console.log(`  The client has its types, and loads ${loaded.length} modules, none of them the server's.`);
}

async function urlOf(server) {
  for await (const line of createInterface({ input: server.stdout })) {
    const url = /listening on (\S+)/.exec(line)?.[1];
    if (url) return url;
  }
  throw new Error('The server ended before it listened.');
}

async function download(url) {
  const reply = await globalThis.fetch(url);
  assert(reply.ok, `${url} was answered with ${reply.status}.`);
  return reply.text();
}

async function checkServer(folder) {
  const args = ['serve', '--demo', '--port', '0', '--log-level', 'error'];
  const options = { cwd: folder, env, stdio: ['ignore', 'pipe', 'inherit'], timeout: 300_000 };
  const server = spawn(join(folder, 'node_modules/.bin/recension'), args, options);
  const ended = once(server, 'exit');
  try {
    const { signIn } = await import(pathToFileURL(join(folder, 'program.js')));
    const api = await signIn(await urlOf(server), env.RECENSION_ADMIN_PASSWORD);
    const documents = (await api.follow('documents')).embedded('item');
    assert(documents.length > 0, 'The demo has no documents.');

    const { href } = (await api.root()).link('workbench');
    const assets = Array.from(
      (await download(href)).matchAll(/(?:src|href)="([^"]+\.(?:js|css))"/g),
      ([, path]) => path,
    );
    assert(assets.length > 0, 'The workbench names no script.');
    for (const path of assets) await download(new URL(path, href));
    console.log(`  The command serves ${documents.length} demo documents, and the workbench.`);
  } finally {
    server.kill();
    await ended;
  }
}

try {
  const overrides = flags['reuse-sqlite'] ? offerSqliteBinary() : {};
  const archive = run(root, 'npm', 'pack', '--pack-destination', scratch).trim().split('\n').at(-1);
  const sources = { pack: join(scratch, archive), git: `git+${pathToFileURL(root).href.replace(/\/$/, '')}` };
  for (const [name, source] of Object.entries(sources)) {
    console.log(`Installing from ${source}`);
    const folder = join(scratch, name);
    mkdirSync(folder);
    writeFileSync(join(folder, 'package.json'), JSON.stringify({ private: true, type: 'module', overrides }));
    run(folder, 'npm', 'install', '--no-audit', '--no-fund', source);
    for (const check of [
      () => checkFiles(join(folder, 'node_modules/recension')),
      checkClient,
      checkServer,
    ]) {
      try {
        await check(folder);
      } catch (error) {
        // Installing is slow, so one run reports every fault.
        console.error(`  Failed: ${error.message}\n${error.stdout ?? ''}`);
        process.exitCode = 1;
      }
    }
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
