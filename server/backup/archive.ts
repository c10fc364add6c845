import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { checkFormat, formatVersion } from '../store/format.ts';
import { upgradeRow } from '../store/row-upgrades.ts';
import type { Rows } from '../store/rows.ts';
import { assertRecord, headerChecker, trailerChecker } from './record-shapes.ts';
import { type ArchiveRecord, BackupError } from './records.ts';

// An archive is JSON Lines in gzip: a header, the records, and the SHA-256 of all that came before.

const chunkLength = 256 * 1024;
/** Bounds memory on a damaged file, yet fits the largest content even if every character is escaped. */
const maxLineLength = 128 * 1024 * 1024;

/** Serialises records as the uncompressed text of an archive, in chunks, with its header and checksum. */
export async function* encodeArchive(records: AsyncIterable<ArchiveRecord>): AsyncGenerator<string> {
  const digest = createHash('sha256');
  let chunk = `${JSON.stringify({ archive: 'recension', format: formatVersion, created: new Date() })}\n`;
  for await (const record of records) {
    chunk += `${JSON.stringify(record)}\n`;
    if (chunk.length < chunkLength) continue;
    digest.update(chunk);
    yield chunk;
    chunk = '';
  }
  yield `${chunk}${JSON.stringify({ sha256: digest.update(chunk).digest('hex') })}\n`;
}

/** Decompresses a file and yields its lines. Each keeps its line feed, which the checksum covers. */
async function* readLines(path: string): AsyncGenerator<Buffer, void> {
  // `pipeline` passes an error in either stream on to the loop below, so its callback has nothing to do.
  const chunks: AsyncIterable<Buffer> = pipeline(createReadStream(path), createGunzip(), () => undefined);
  let [parts, length]: [Buffer[], number] = [[], 0];
  for await (let chunk of chunks) {
    for (let end; (end = chunk.indexOf('\n') + 1) > 0; chunk = chunk.subarray(end)) {
      yield Buffer.concat([...parts, chunk.subarray(0, end)]);
      [parts, length] = [[], 0];
    }
    parts.push(chunk);
    if ((length += chunk.length) > maxLineLength) throw new RangeError('a line is too long');
  }
  if (length > 0) throw new RangeError('its last line is not whole');
}

const parseLine = (line: Buffer): unknown => JSON.parse(line.toString());

/** Reads the format version from an archive's header. Returns undefined if the file is not an archive. */
export async function readFormatVersion(path: string): Promise<number | undefined> {
  try {
    for await (const line of readLines(path)) {
      const header = parseLine(line);
      return headerChecker.accepts(header) ? header.format : undefined;
    }
  } catch (error) {
    if (error instanceof Error && 'syscall' in error) throw error;
  }
  return undefined;
}

/** Streams an archive's records. The checksum comes last, so trust none of them until the stream has ended. */
export async function* readArchive(path: string): AsyncGenerator<ArchiveRecord, void> {
  const format = await readFormatVersion(path);
  if (format === undefined) throw new BackupError(`${path} is damaged, or is not a Recension archive.`);
  checkFormat(format, path);
  try {
    yield* checkedRecords(readLines(path));
  } catch (cause) {
    if (!(cause instanceof Error) || 'syscall' in cause) throw cause;
    // A SyntaxError's message quotes the line, which may hold a password hash.
    const reason = cause instanceof SyntaxError ? 'a line is not a record' : cause.message;
    throw new BackupError(`${path} is cut off or damaged: ${reason}.`, { cause });
  }
}

/**
 * Upgrades a record's row, whatever the archive's format: a server of an earlier release can still be writing to
 * an upgraded store. A malformed record is left as it is, for `assertRecord` to explain.
 */
function upgraded(record: unknown): unknown {
  try {
    const { table, row } = record as { table: keyof Rows; row: Rows[keyof Rows] };
    return { ...(record as object), row: upgradeRow(table, row) };
  } catch {
    return record;
  }
}

async function* checkedRecords(lines: AsyncIterable<Buffer>): AsyncGenerator<ArchiveRecord, void> {
  const digest = createHash('sha256');
  let [count, last]: [number, Buffer] = [0, Buffer.alloc(0)];
  // Parsing lags one line behind reading, because only the end of the file shows which line is the trailer.
  for await (const line of lines) {
    digest.update(last);
    if (++count > 2) {
      const record = upgraded(parseLine(last));
      assertRecord(record);
      yield record;
    }
    last = line;
  }
  const trailer = parseLine(last);
  if (!trailerChecker.accepts(trailer)) throw new Error('it does not end in a checksum');
  if (trailer.sha256 !== digest.digest('hex')) throw new Error('its checksum does not match');
}
