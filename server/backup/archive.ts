import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { z } from 'zod';
import { checkFormat, formatVersion } from '../store/format.ts';
import { type ArchiveRecord, archivedTables, BackupFailure } from './records.ts';

// An archive is JSON Lines in gzip: a header, the records, and the SHA-256 of all that came before.
const header = z.object({ archive: z.literal('recension'), format: z.int().positive() });
const trailer = z.object({ sha256: z.string() });
const record = z.object({
  table: z.enum(archivedTables),
  row: z.looseObject({ id: z.string() }),
  content: z.string().optional(),
  amends: z.literal(true).optional(),
});

const chunkLength = 256 * 1024;
/** Room for the largest content, were all of it escaped. */
const longestLine = 128 * 1024 * 1024;

/** The archive's text, in chunks. */
export async function* encode(records: AsyncIterable<ArchiveRecord>): AsyncGenerator<string> {
  const digest = createHash('sha256');
  let chunk = `${JSON.stringify({ archive: 'recension', format: formatVersion, created: new Date() })}\n`;
  for await (const one of records) {
    chunk += `${JSON.stringify(one)}\n`;
    if (chunk.length < chunkLength) continue;
    digest.update(chunk);
    yield chunk;
    chunk = '';
  }
  yield `${chunk}${JSON.stringify({ sha256: digest.update(chunk).digest('hex') })}\n`;
}

/** Each with its line feed. */
async function* linesIn(path: string): AsyncGenerator<Buffer, void> {
  // A failure of either stream reaches the loop.
  const chunks: AsyncIterable<Buffer> = pipeline(createReadStream(path), createGunzip(), () => undefined);
  let [parts, length]: [Buffer[], number] = [[], 0];
  for await (let chunk of chunks) {
    for (let end; (end = chunk.indexOf('\n') + 1) > 0; chunk = chunk.subarray(end)) {
      yield Buffer.concat([...parts, chunk.subarray(0, end)]);
      [parts, length] = [[], 0];
    }
    parts.push(chunk);
    if ((length += chunk.length) > longestLine) throw new RangeError('a line is too long');
  }
  if (length > 0) throw new RangeError('its last line is not whole');
}

const valueOf = (line: Buffer): unknown => JSON.parse(line.toString());

/** Undefined when the file does not begin as an archive does. */
export async function formatOf(path: string): Promise<number | undefined> {
  try {
    for await (const line of linesIn(path)) return header.parse(valueOf(line)).format;
  } catch (error) {
    if (error instanceof Error && 'syscall' in error) throw error;
  }
  return undefined;
}

/** The records. Only reaching the end without an error proves that they are right. */
export async function* readArchive(path: string): AsyncGenerator<ArchiveRecord, void> {
  const format = await formatOf(path);
  if (format === undefined) throw new BackupFailure(`${path} is damaged, or is not a Recension archive.`);
  checkFormat(format, path);
  try {
    yield* checkedRecords(linesIn(path));
  } catch (cause) {
    if (!(cause instanceof Error) || 'syscall' in cause) throw cause;
    // Those two quote the text, which may be a secret.
    const isMalformed = cause instanceof SyntaxError || cause instanceof z.ZodError;
    const reason = isMalformed ? 'a line is not a record' : cause.message;
    throw new BackupFailure(`${path} is cut off or damaged: ${reason}.`, { cause });
  }
}

async function* checkedRecords(lines: AsyncIterable<Buffer>): AsyncGenerator<ArchiveRecord, void> {
  const digest = createHash('sha256');
  let [count, last]: [number, Buffer] = [0, Buffer.alloc(0)];
  // One line behind, since only the end shows which is the trailer.
  for await (const line of lines) {
    digest.update(last);
    if (++count > 2) yield record.parse(valueOf(last));
    last = line;
  }
  const { data } = trailer.safeParse(valueOf(last));
  if (!data) throw new Error('it does not end in a checksum');
  if (data.sha256 !== digest.digest('hex')) throw new Error('its checksum does not match');
}
