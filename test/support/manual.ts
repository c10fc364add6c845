import { cp, mkdtemp, readdir, readFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';
import { compiledCommand, launchProgram, urlOf } from './process.ts';
import { freshLocation } from './stores.ts';
import { password } from './world.ts';

export const root = join(import.meta.dirname, '../..');

export const readPage = (page) => readFile(join(root, page), 'utf8');

export const manualPages = async () =>
  (await readdir(join(root, 'docs'))).filter((name) => name.endsWith('.md')).map((name) => `docs/${name}`);

export const codeBlocksOf = (markdown) =>
  Array.from(markdown.matchAll(/^```(\w*)\n(.*?)^```/gms), ([, language, code]) => ({ language, code }));

/** A compiled package of its own, in which `recension/client` resolves and files can be added. */
export async function newPackage() {
  const folder = await mkdtemp(join(process.env.TEST_STORE_FOLDER, 'package-'));
  await cp(dirname(dirname(await compiledCommand())), folder, { recursive: true });
  return folder;
}

/** Serves the demo as `npm start` does, until the test ends. `env` holds what the manual's examples expect to be set. */
export async function serveDemo(folder) {
  const flags = ['serve', '--demo', '--port', '0', '--store', await freshLocation('sqlite')];
  const server = launchProgram(process.execPath, [join(folder, 'bin/recension.js'), ...flags], {
    RECENSION_ADMIN_PASSWORD: password,
  });
  onTestFinished(() => server.kill());
  const url = await urlOf(server);
  return {
    url,
    env: { ...process.env, RECENSION_URL: url, RECENSION_ADMIN_PASSWORD: password, PASSWORD: password },
  };
}
