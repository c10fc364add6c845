import { randomBytes } from 'node:crypto';
import { createWriteStream } from 'node:fs';
import { open, rename, rm, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import { openStore } from '../store/open.ts';
import { encode, formatOf } from './archive.ts';
import { BackupFailure } from './records.ts';
import { Snapshot } from './snapshot.ts';
import { withWorkspace } from './workspace.ts';

/** Writes an archive of the store, and gives its position in the log. The file appears only when it is whole. */
export async function backUp(location: string, path: string): Promise<number> {
  await checkReplaceable(path);
  return withWorkspace(await openStore(location, { mustExist: true }), async (workspace) => {
    const snapshot = new Snapshot(workspace);
    const draft = `${path}.${randomBytes(4).toString('hex')}.partial`;
    try {
      // It holds password hashes.
      const file = createWriteStream(draft, { flags: 'wx', mode: 0o600, flush: true });
      await pipeline(encode(snapshot.records()), createGzip(), file);
      await rename(draft, path);
    } finally {
      await rm(draft, { force: true });
    }
    await syncFolder(dirname(path));
    return snapshot.position;
  });
}

/** A slip of the hand must not put an archive in the place of, say, the store itself. */
async function checkReplaceable(path: string): Promise<void> {
  const found = await stat(path).catch(() => undefined);
  if (!found || (found.isFile() && (found.size === 0 || (await formatOf(path)) !== undefined))) return;
  throw new BackupFailure(`${path} exists and is not a Recension archive, so it was not replaced.`);
}

/** A new name is on disk only when its folder is. Windows cannot open a folder. */
async function syncFolder(path: string): Promise<void> {
  if (process.platform === 'win32') return;
  const folder = await open(path);
  await folder.sync().finally(() => folder.close());
}
