import { randomUUID } from 'node:crypto';
import { type FileHandle, open, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { t } from '../../../language/phrase.ts';
import { invalidField, ApiError } from '../../model/errors.ts';
import { maxSourceLength } from '../../model/settings.ts';
import type { RequestContext } from '../../framework/context.ts';
import { fieldsFrom, type FormEntry } from '../../framework/form-data.ts';
import type { Input, Upload } from '../../framework/input.ts';
import { readAll, partsIn } from '../../framework/multipart.ts';

export interface SpooledFile {
  chunks: AsyncIterable<Uint8Array>;
  fileName?: string;
  mediaType: string;
  charset?: string;
}

const maxFields = 20;

/** The fields whose file holds the records. */
const recordFields = ['file', 'text'];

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
  const entries: FormEntry[] = [];
  const uploads: Upload[] = [];
  let upload: Omit<SpooledFile, 'chunks'> | undefined;
  let [count, room] = [0, maxSourceLength(session.settings)];
  for await (const { isFile, chunks, ...part } of parts) {
    const { name, fileName } = part;
    if (++count > maxFields) throw new ApiError('too-large', t`The form has too many fields.`);
    if (isFile && recordFields.includes(name)) {
      const sizeBefore = (await spool.stat()).size;
      await writeFile(spool, chunks).catch(explainFullDisk);
      // Browsers send an empty part with no file name when no file was chosen.
      if (!fileName && (await spool.stat()).size === sizeBefore) continue;
      if (upload) throw invalidField(name, t`Send one file at a time.`);
      upload = part;
    } else {
      const tooLong = () =>
        new ApiError('too-large', t`“${name}” is too long. Send the records as a file, in the field “file”.`);
      const bytes = await readAll(chunks, room, tooLong);
      room -= bytes.length;
      (isFile ? uploads : entries).push({ bytes, ...part });
    }
  }
  const input = body.inputFrom({ fields: fieldsFrom(entries), uploads });
  return {
    input,
    file: upload && { ...upload, chunks: spool.createReadStream({ start: 0, autoClose: false }) },
  };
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
