import { randomUUID } from 'node:crypto';
import { type FileHandle, open, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { decode } from '../../../json/decode.ts';
import type { JsonObject } from '../../../json/value.ts';
import { t } from '../../../language/phrase.ts';
import { invalidField, ApiError } from '../../model/errors.ts';
import { maxSourceLength } from '../../model/settings.ts';
import type { RequestContext } from '../../framework/context.ts';
import { Input } from '../../framework/input.ts';
import { readAll, partsIn } from '../../framework/multipart.ts';

export interface SpooledFile {
  chunks: AsyncIterable<Uint8Array>;
  fileName?: string;
  mediaType: string;
  charset?: string;
}

const maxFields = 10;

function explainFullDisk(error: unknown): never {
  if ((error as NodeJS.ErrnoException).code !== 'ENOSPC') throw error;
  throw new ApiError('storage-full', t`The server's disk is full. Nothing was saved and nothing is damaged.`);
}

async function readForm(
  context: RequestContext,
  spool: FileHandle,
): Promise<{ input: Input; file?: SpooledFile }> {
  const { session, body } = context;
  const parts = partsIn(body.stream(), context.header('Content-Type') ?? '');
  const fields: JsonObject = new Map();
  let upload: Omit<SpooledFile, 'chunks'> | undefined;
  let count = 0;
  for await (const { name, isFile, chunks, ...type } of parts) {
    if (isFile) {
      if (upload) throw invalidField('file', t`Send one file at a time.`);
      upload = type;
      await writeFile(spool, chunks).catch(explainFullDisk);
    } else {
      if (++count > maxFields) throw new ApiError('too-large', t`The form has too many fields.`);
      const tooLong = () => new ApiError('too-large', t`“${name}” is too long. Send it as a file.`);
      // The last of several fields with one name wins, since the explorer sends a hidden "false" before each
      // checkbox.
      fields.set(
        name,
        decode(await readAll(chunks, maxSourceLength(session.settings), tooLong), type.charset),
      );
    }
  }
  const input = new Input({ fields }, session.settings.maxDepth);
  // Browsers send an empty part with no file name when no file was chosen.
  if (!upload || (!upload.fileName && (await spool.stat()).size === 0)) return { input };
  return { input, file: { ...upload, chunks: spool.createReadStream({ start: 0, autoClose: false }) } };
}

/**
 * Reads a multipart form whose file can have any length. The file is spooled to disk before it is processed, because
 * fields such as `dryRun` may come after it.
 */
export async function withSpooledForm<Result>(
  context: RequestContext,
  use: (input: Input, file?: SpooledFile) => Promise<Result>,
): Promise<Result> {
  const path = join(tmpdir(), `recension-${randomUUID()}`);
  const spool = await open(path, 'wx+', 0o600);
  try {
    // Unlink the file at once. The open handle still works, and a crash leaves nothing behind.
    await rm(path);
    const { input, file } = await readForm(context, spool);
    return await use(input, file);
  } finally {
    await spool.close();
  }
}
