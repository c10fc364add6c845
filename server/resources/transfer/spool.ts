import { randomUUID } from 'node:crypto';
import { type FileHandle, open, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { t } from '../../../language/phrase.ts';
import { ApiError } from '../../model/errors.ts';
import type { SheetFile } from '../../model/transfer/sheets/sheet.ts';

const chunkLength = 65_536;

function explainFullDisk(error: unknown): never {
  if ((error as NodeJS.ErrnoException).code !== 'ENOSPC') throw error;
  throw new ApiError('storage-full', t`The server's disk is full. Nothing was saved and nothing is damaged.`);
}

/** A temporary file that holds an upload of any length. It is made when it is first needed, and must be closed. */
export class Spool implements SheetFile {
  #handle?: Promise<FileHandle>;

  /** Replaces what the file holds. */
  async write(data: AsyncIterable<Uint8Array> | Uint8Array | string): Promise<void> {
    const handle = await this.handle();
    await handle.truncate();
    await writeFile(handle, data).catch(explainFullDisk);
  }

  /** Reads from the start, as often as wanted. A file stream would close the handle when a reader stops early. */
  async *chunks(): AsyncGenerator<Uint8Array> {
    const handle = await this.handle();
    for (let position = 0; ;) {
      const { buffer, bytesRead } = await handle.read(Buffer.allocUnsafe(chunkLength), { position });
      if (bytesRead === 0) return;
      position += bytesRead;
      yield buffer.subarray(0, bytesRead);
    }
  }

  handle(): Promise<FileHandle> {
    return (this.#handle ??= (async () => {
      const path = join(tmpdir(), `recension-${randomUUID()}`);
      const handle = await open(path, 'ax+', 0o600);
      // Unlink the file at once. The open handle still works, and a crash leaves nothing behind.
      await rm(path);
      return handle;
    })());
  }

  async close(): Promise<void> {
    await (await this.#handle?.catch(() => undefined))?.close();
  }
}
