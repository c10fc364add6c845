import { isUtf8 } from 'node:buffer';
import { encodingOf } from '../../../json/decode.ts';

/** Replaces invalid bytes. A lone surrogate is used because valid text never holds one, whereas it can hold U+FFFD. */
const BAD = '\uDFFF';

/**
 * A streaming decoder. `wholeLength` says how many bytes of a chunk form complete characters; the rest waits for
 * the next.
 */
interface Codec {
  wholeLength(bytes: Buffer): number;
  decode(bytes: Buffer, isLast: boolean): string;
}

const utf8: Codec = {
  wholeLength(bytes) {
    const tail = bytes.subarray(-3);
    const lead = tail.findLastIndex((byte) => byte >= 0xc0);
    return lead < 0 ? bytes.length : bytes.length - tail.length + lead;
  },
  decode(bytes) {
    if (isUtf8(bytes)) return bytes.toString();
    const betweenTrueReplacements = bytes.toString('latin1').split('\xEF\xBF\xBD');
    return betweenTrueReplacements
      .map((part) => Buffer.from(part, 'latin1').toString().replaceAll('\uFFFD', BAD))
      .join('\uFFFD');
  },
};

const utf16 = (isBigEndian: boolean): Codec => ({
  wholeLength: ({ length }) => length - (length % 2),
  decode: (bytes) =>
    bytes.length % 2 === 1 ? BAD : (isBigEndian ? bytes.swap16() : bytes).toString('utf16le'),
});

function codecFor(encoding: string): Codec {
  const decoder = new TextDecoder(encoding);
  if (decoder.encoding === 'utf-8') return utf8;
  if (decoder.encoding.startsWith('utf-16')) return utf16(decoder.encoding === 'utf-16be');
  return {
    wholeLength: ({ length }) => length,
    decode: (bytes, isLast) => decoder.decode(bytes, { stream: !isLast }).replaceAll('\uFFFD', BAD),
  };
}

/** The number of bytes needed to detect the encoding. */
const sniffLength = 4;

/**
 * Turns a stream of bytes into text by the rules of `decode`. Bytes that are not valid become half a surrogate pair,
 * so that they fail only the record that they are in.
 */
export async function* decodeStream(
  chunks: AsyncIterable<Uint8Array>,
  charset?: string,
): AsyncGenerator<string> {
  let codec: Codec | undefined;
  let rest = Buffer.alloc(0);
  for await (const chunk of chunks) {
    rest = Buffer.concat([rest, chunk]);
    if (!codec && rest.length < sniffLength) continue;
    codec ??= codecFor(encodingOf(rest, charset));
    const length = codec.wholeLength(rest);
    yield codec.decode(rest.subarray(0, length), false);
    rest = rest.subarray(length);
  }
  yield (codec ?? codecFor(encodingOf(rest, charset))).decode(rest, true);
}
