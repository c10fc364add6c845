import { parse } from 'content-type';
import { t } from '../../language/phrase.ts';
import { ApiError } from '../model/errors.ts';
import { parseDisposition } from './content-disposition.ts';
import { undoTransferEncoding } from './transfer-encodings.ts';

type Chunks = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

/** One field of a form. Its chunks can be read until the next part is asked for. */
interface Part {
  name: string;
  isFile: boolean;
  fileName?: string;
  mediaType: string;
  charset?: string;
  chunks: AsyncIterable<Uint8Array>;
}

const maxHeaderBytes = 16 * 1024;

const damaged = () =>
  new ApiError('malformed', t`The multipart body is damaged, cut off or has no boundary.`);

/** Buffers a stream, and throws if it is longer than the limit. */
export async function readAll(chunks: Chunks, limit = Infinity, tooMany = damaged): Promise<Buffer> {
  const all = [];
  let length = 0;
  for await (const chunk of chunks) {
    if ((length += chunk.length) > limit) throw tooMany();
    all.push(chunk);
  }
  return Buffer.concat(all, length);
}

async function skip(chunks: AsyncIterator<Uint8Array>): Promise<void> {
  while (!(await chunks.next()).done);
}

/** Reads a stream from one delimiter to the next, wherever its chunks end. */
class Reader {
  /** RFC 2046 §5.1.1: the first delimiter may lack the line break that begins the others. */
  #unread: Buffer = Buffer.from('\r\n');

  constructor(private readonly chunks: AsyncIterator<Uint8Array>) {}

  async isAt(delimiter: string): Promise<boolean> {
    while (this.#unread.length < delimiter.length) await this.#fill();
    return this.#unread.toString('latin1', 0, delimiter.length) === delimiter;
  }

  /** Yields the bytes up to the delimiter, and skips the delimiter. */
  async *until(delimiter: string): AsyncGenerator<Buffer, void> {
    let end;
    while ((end = this.#unread.indexOf(delimiter, 0, 'latin1')) < 0) {
      // The last bytes may be the beginning of the delimiter.
      if (this.#unread.length > delimiter.length) yield this.#take(this.#unread.length - delimiter.length);
      await this.#fill();
    }
    yield this.#take(end + delimiter.length).subarray(0, end);
  }

  #take(length: number): Buffer {
    const taken = this.#unread.subarray(0, length);
    this.#unread = this.#unread.subarray(length);
    return taken;
  }

  async #fill(): Promise<void> {
    const next = await this.chunks.next();
    if (next.done) throw damaged();
    this.#unread = Buffer.concat([this.#unread, next.value]);
  }
}

/** Makes a part from its headers (RFC 7578 §4.2 to §4.8), whose text begins with the rest of the delimiter's line. */
function partOf(headers: string, chunks: AsyncIterable<Buffer>): Part {
  const [padding = '', ...lines] = headers.split(/\r\n(?![ \t])/);
  function header(name: string): string | undefined {
    const [line, another] = lines.filter((one) => one.toLowerCase().startsWith(`${name}:`));
    if (another !== undefined) throw damaged();
    return line?.slice(name.length + 1).trim();
  }
  if (padding.trim() !== '') throw damaged();
  const disposition = parseDisposition(header('content-disposition') ?? '');
  if (!disposition) {
    throw new ApiError(
      'malformed',
      t`Each part of a multipart body needs a well-formed Content-Disposition, with “form-data” and a name.`,
    );
  }
  const { name, fileName } = disposition;
  const { type: mediaType, parameters } = parse(header('content-type') ?? 'text/plain');
  if (mediaType.startsWith('multipart/')) {
    throw new ApiError(
      'unsupported-media-type',
      t`The part “${name}” is itself ${mediaType}. Send each file as a part of its own, under the same name.`,
    );
  }
  return {
    name,
    // A file need not have a file name (§4.2), so the field `file` is one in any case.
    isFile: fileName !== undefined || name === 'file' || mediaType === 'application/octet-stream',
    fileName: fileName || undefined,
    mediaType,
    charset: parameters.charset,
    chunks: undoTransferEncoding(chunks, name, header('content-transfer-encoding')?.toLowerCase()),
  };
}

/**
 * Reads `multipart/form-data` as it comes. It is our own because busboy does not expose a part's charset,
 * and decodes a field that has one with a silent U+FFFD for each bad byte.
 */
export async function* partsIn(body: Chunks, contentType: string): AsyncGenerator<Part, void> {
  const { boundary } = parse(contentType).parameters;
  if (!boundary) throw damaged();
  const delimiter = `\r\n--${boundary}`;
  const source = (async function* () {
    yield* body;
  })();
  const reader = new Reader(source);
  try {
    await skip(reader.until(delimiter));
    while (!(await reader.isAt('--'))) {
      const headers = await readAll(reader.until('\r\n\r\n'), maxHeaderBytes);
      const chunks = reader.until(delimiter);
      yield partOf(headers.toString(), chunks);
      await skip(chunks);
    }
    await skip(source);
  } finally {
    await source.return();
  }
}
