import { cp, mkdtemp, readdir, readFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { compiledCommand } from './process.ts';
import { password, startWorld } from './world.ts';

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

/** Serves the demo of `npm start` until the test ends. `env` holds what the manual's examples expect to be set. */
export async function serveDemo() {
  const { url } = await startWorld({ demo: true });
  return {
    url,
    env: { ...process.env, RECENSION_URL: url, RECENSION_ADMIN_PASSWORD: password, PASSWORD: password },
  };
}
