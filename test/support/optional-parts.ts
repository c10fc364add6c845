// What tests need beyond Node and the packages. Tests ask here, so that a run ends with one list of what it lacked.
import { spawnSync } from 'node:child_process';
import { appendFileSync, existsSync, readFileSync } from 'node:fs';
import { delimiter, dirname, join, resolve } from 'node:path';

const { env } = process;

/** The path of the first of these programs that is installed. Debian keeps nginx off a plain user's PATH. */
function findProgram(...names: string[]): string | undefined {
  const folders = [...(env.PATH ?? '').split(delimiter), '/usr/sbin'];
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

/** The path in an environment variable. A wrong path is a mistake, and no reason to skip tests. */
function pathIn(variable: string): string | undefined {
  const path = env[variable];
  if (path && !existsSync(path)) throw new Error(`${variable} names ${path}, which does not exist.`);
  return path ? resolve(path) : undefined;
}

const parts = {
  mongod: {
    tests: 'MongoDB',
    remedy: 'run "npm run get:mongod", or put mongod 6 or later on the PATH or in MONGOMS_SYSTEM_BINARY',
    find: () => pathIn('MONGOMS_SYSTEM_BINARY') ?? findProgram('mongod'),
  },
  mongos: {
    tests: 'sharding',
    remedy: 'put mongos in the folder of mongod',
    find(): string | undefined {
      const mongod = findPart('mongod');
      return mongod && [join(dirname(mongod), 'mongos')].find(existsSync);
    },
  },
  chromium: {
    tests: 'browser',
    remedy: 'put Chromium or Chrome on the PATH or in CHROMIUM_PATH',
    // The headless shell draws no browser window of its own, which spares much of the work.
    find: () =>
      pathIn('CHROMIUM_PATH') ??
      findProgram('chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome'),
  },
  nginx: {
    tests: 'reverse proxy',
    remedy: 'install nginx and openssl',
    find: () => findProgram('openssl') && findProgram('nginx'),
  },
  shell: {
    tests: 'shell example',
    remedy: 'install bash, curl, git and jq',
    find: () => findProgram('curl') && findProgram('git') && findProgram('jq') && findProgram('bash'),
  },
  namespaces: {
    tests: 'full disk',
    remedy: 'use Linux, with user namespaces allowed (unshare -rm true)',
    find: () => (spawnSync('unshare', ['-rm', 'true']).status === 0 ? findProgram('unshare') : undefined),
  },
  shared: {
    tests: 'public suite',
    remedy: 'set SHARED_DIR to a folder of public test data (see CONTRIBUTING.md)',
    find: () => pathIn('SHARED_DIR'),
  },
};

type PartName = keyof typeof parts;

/** Test files run in several processes, so the missing parts are gathered in a file. */
const missingPartsFile = () => env.TEST_STORE_FOLDER && join(env.TEST_STORE_FOLDER, 'missing-parts');

/** CI installs its parts, so a missing one is a fault. No clone comes with the shared folder. */
const maySkip = (name: PartName) =>
  !env.CI || name === 'shared' || env.TEST_MAY_SKIP?.split(',').includes(name);

/** The path of a part, if it is there. Asking has no effect on the list of what was skipped. */
export const findPart = (name: PartName): string | undefined => parts[name].find();

/** The path of a part. If there is none, the caller skips its tests and the run lists the part. In CI, it throws. */
export function optionalPart(name: PartName): string | undefined {
  const path = findPart(name);
  if (path) return path;
  if (!maySkip(name)) throw missingPartError(name);
  const file = missingPartsFile();
  if (file) appendFileSync(file, `${name}\n`);
  return undefined;
}

export const missingPartError = (name: PartName): Error =>
  new Error(`The ${parts[name].tests} tests cannot run. To run them, ${parts[name].remedy}.`);

/** Prints the parts that this run's tests asked for in vain, each with the way to get it. */
export function printMissingParts(): void {
  const file = missingPartsFile();
  if (!file || !existsSync(file)) return;
  const missing = readFileSync(file, 'utf8').split('\n');
  const lines = Object.entries(parts)
    .filter(([name]) => missing.includes(name))
    .map(([, { tests, remedy }]) => `  ${`${tests} tests`.padEnd(21)}${remedy}`);
  console.log(['Skipped, and how to run them:', ...lines].join('\n'));
}
