import { t } from '../../language/phrase.ts';
import { ApiError } from '../model/errors.ts';

interface Encoding {
  /** How much of the text can be decoded before the rest has come. */
  completeLength(text: string): number;
  /** Undefined for text that is not in this encoding. */
  decode(text: string): Buffer | undefined;
  /** The characters that carry no meaning. */
  ignored?: RegExp;
}

/** RFC 2045 allows lines of 76 characters. Longer ones are read too, up to a length that bounds the memory. */
const maxLineLength = 1024 * 1024;

// RFC 2045 §6.7
const quotedPrintable: Encoding = {
  completeLength: (text) => text.lastIndexOf('\n') + 1,
  decode(text) {
    // The look-behind keeps a long run of spaces from being scanned once for each of them.
    const joined = text.replace(/(?<![ \t])[ \t]+(?=\r?\n|$)/g, '').replace(/=(?:\r?\n|$)/g, '');
    if (/=(?![\da-f]{2})/i.test(joined)) return undefined;
    const octets = joined.replace(/=(..)/g, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
    return Buffer.from(octets, 'latin1');
  },
};

// RFC 2045 §6.8
const base64: Encoding = {
  ignored: /[ \t\r\n]+/g,
  // The group with padding is held back, so that any text after it is noticed.
  completeLength: (text) => Math.floor(`${text}=`.indexOf('=') / 4) * 4,
  decode: (text) =>
    /^[A-Za-z\d+/]*={0,2}$/.test(text) && text.length % 4 !== 1 ? Buffer.from(text, 'base64') : undefined,
};

const encodings = new Map([
  ['quoted-printable', quotedPrintable],
  ['base64', base64],
]);

/** A body that is already in memory comes as one chunk, which is decoded in slices to bound the memory. */
const sliceLength = 64 * 1024;

async function* decoded(chunks: AsyncIterable<Buffer>, encoding: Encoding, invalid: () => ApiError) {
  let unread = '';
  const take = (length: number) => {
    const bytes = encoding.decode(unread.slice(0, length));
    unread = unread.slice(length);
    if (!bytes || unread.length > maxLineLength) throw invalid();
    return bytes;
  };
  for await (const chunk of chunks) {
    for (let start = 0; start < chunk.length; start += sliceLength) {
      const text = chunk.toString('latin1', start, start + sliceLength);
      unread += encoding.ignored ? text.replace(encoding.ignored, '') : text;
      yield take(encoding.completeLength(unread));
    }
  }
  yield take(unread.length);
}

/** Undoes the `Content-Transfer-Encoding` of a form's field (RFC 7578 §4.7). */
export function undoTransferEncoding(
  chunks: AsyncIterable<Buffer>,
  field: string,
  name = 'binary',
): AsyncIterable<Buffer> {
  if (['binary', '8bit', '7bit'].includes(name)) return chunks;
  const encoding = encodings.get(name);
  const invalid = () => new ApiError('malformed', t`The part “${field}” is not valid ${name}.`);
  if (encoding) return decoded(chunks, encoding, invalid);
  throw new ApiError(
    'unsupported-media-type',
    t`The part “${field}” has the Content-Transfer-Encoding “${name}”, which is not taken. Send it unencoded.`,
  );
}
