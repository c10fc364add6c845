import { randomUUID } from 'node:crypto';
import { type FileHandle, open, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import busboy from 'busboy';
import { decode } from '../../../json/decode.ts';
import type { JsonObject } from '../../../json/value.ts';
import { t } from '../../../language/phrase.ts';
import { invalidField, Refusal } from '../../model/refusal.ts';
import type { Call } from '../kit/call.ts';
import { Input } from '../kit/input.ts';

export interface SpooledFile {
  chunks: AsyncIterable<Uint8Array>;
  fileName?: string;
  mediaType: string;
}

const mostFields = 10;

async function receive(call: Call, spool: FileHandle): Promise<{ input: Input; file?: SpooledFile }> {
  const { maxContentBytes, maxDepth } = call.session.settings;
  const limits = { fieldSize: 3 * maxContentBytes, fields: mostFields, files: 1 };
  const headers = { 'content-type': call.header('Content-Type') };
  const texts: [name: string, octets: string][] = [];
  let upload: { info: busboy.FileInfo; written: Promise<unknown> } | undefined;
  let refusal: Refusal | undefined;
  try {
    // Latin-1 hands the bytes over as they came, for the strict decoder.
    const parser = busboy({ headers, limits, defCharset: 'latin1', defParamCharset: 'utf8' })
      .on('field', (name, octets, { valueTruncated }) => {
        texts.push([name, octets]);
        if (valueTruncated) refusal = new Refusal('too-large', t`“${name}” is too long. Send it as a file.`);
      })
      .on('file', (_, stream, info) => {
        upload = {
          info,
          written: writeFile(spool, stream).catch((error: unknown) => parser.destroy(error as Error)),
        };
      })
      .on('filesLimit', () => (refusal = invalidField('file', t`Send one file at a time.`)))
      .on('fieldsLimit', () => (refusal = new Refusal('too-large', t`The form has too many fields.`)));
    await pipeline(call.body.stream(), parser);
    await upload?.written;
    if (parser.errored) throw parser.errored;
  } catch (error) {
    if (error instanceof Refusal) throw error;
    throw (error as NodeJS.ErrnoException).code === 'ENOSPC'
      ? new Refusal('storage-full', t`The server's disk is full. Nothing was saved and nothing is damaged.`)
      : new Refusal('malformed', t`The multipart body is damaged, cut off or has no boundary.`);
  }
  if (refusal) throw refusal;

  // Of namesakes the last counts, since a page sends a hidden "false" before each checkbox.
  const fields: JsonObject = new Map(
    texts.map(([name, octets]) => [name, decode(Buffer.from(octets, 'latin1'))]),
  );
  const input = new Input({ fields }, maxDepth);
  // A page sends an empty part without a name when no file was chosen.
  if (!upload || (!upload.info.filename && (await spool.stat()).size === 0)) return { input };
  const chunks = spool.createReadStream({ start: 0, autoClose: false });
  return { input, file: { chunks, fileName: upload.info.filename, mediaType: upload.info.mimeType } };
}

/**
 * Reads a multipart form whose file can have any length. The file waits on disk, because fields may come after it,
 * and one of them may say that this is only a dry run.
 */
export async function withSpooledForm<Result>(
  call: Call,
  use: (input: Input, file?: SpooledFile) => Promise<Result>,
): Promise<Result> {
  const path = join(tmpdir(), `recension-${randomUUID()}`);
  const spool = await open(path, 'wx+', 0o600);
  try {
    // An open file outlives its name, so not even a crash leaves it behind.
    await rm(path);
    const { input, file } = await receive(call, spool);
    return await use(input, file);
  } finally {
    await spool.close();
  }
}
