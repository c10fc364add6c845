import { randomBytes } from 'node:crypto';
import { createWriteStream } from 'node:fs';
import { open, rename, rm, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import { printUpgradeNotice } from '../store/format.ts';
import { openStore } from '../store/open.ts';
import { encodeArchive, readFormatVersion } from './archive.ts';
import { BackupError } from './records.ts';
import { Snapshot } from './snapshot.ts';
import { withWorkspace } from './workspace.ts';

/**
 * Writes an archive of the store, and returns the log position that it reflects. The write is atomic: a temporary
 * file is renamed into place once it is complete.
 */
export async function backUp(location: string, path: string): Promise<number> {
  await assertReplaceable(path);
  const store = await openStore(location, { mustExist: true, beforeUpgrade: printUpgradeNotice });
  return withWorkspace(store, async (workspace) => {
    const snapshot = new Snapshot(workspace);
    const partialPath = `${path}.${randomBytes(4).toString('hex')}.partial`;
    try {
      // Only the owner may read the archive, because it holds password hashes.
      const file = createWriteStream(partialPath, { flags: 'wx', mode: 0o600, flush: true });
      await pipeline(encodeArchive(snapshot.records()), createGzip(), file);
      await rename(partialPath, path);
    } finally {
      await rm(partialPath, { force: true });
    }
    await syncFolder(dirname(path));
    return snapshot.position;
  });
}

/** Allows overwriting only an empty file or an older archive, so that a mistyped path cannot destroy the store. */
async function assertReplaceable(path: string): Promise<void> {
  const existing = await stat(path).catch(() => undefined);
  if (
    !existing ||
    (existing.isFile() && (existing.size === 0 || (await readFormatVersion(path)) !== undefined))
  )
    return;
  throw new BackupError(`${path} exists and is not a Recension archive, so it was not replaced.`);
}

/** Makes a rename durable by calling fsync on its folder. Skipped on Windows, which cannot open a folder. */
async function syncFolder(path: string): Promise<void> {
  if (process.platform === 'win32') return;
  const folder = await open(path);
  await folder.sync().finally(() => folder.close());
}
