import { existsSync, rmSync } from 'node:fs';
import { mkdtemp, rename, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** A folder that `fill` makes once a run, for the test files of all processes. Outside Vitest, it lasts until exit. */
export async function runFolder(name: string, fill: (folder: string) => Promise<unknown>): Promise<string> {
  let parent = process.env.TEST_STORE_FOLDER;
  if (!parent) {
    const own = (parent = await mkdtemp(join(tmpdir(), `recension-${name}-`)));
    process.on('exit', () => rmSync(own, { recursive: true, force: true }));
  }
  const folder = join(parent, name);
  if (!existsSync(folder)) {
    const draft = await mkdtemp(`${folder}-`);
    await fill(draft);
    // Another test file may have been quicker.
    await rename(draft, folder).catch(() => rm(draft, { recursive: true }));
  }
  return folder;
}
