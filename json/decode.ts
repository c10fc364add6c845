import { t } from '../language/phrase.ts';
import { binarySearch } from './binary-search.ts';
import { JsonError } from './error.ts';
import { positionsIn } from './position.ts';

/** Nearly all input is UTF-8, and making a decoder takes longer than decoding a small text. */
const utf8Decoder = new TextDecoder('utf-8', { fatal: true });

/**
 * The encoding to decode with: the one that the first bytes reveal, else the declared charset, else UTF-8 (RFC
 * 8259 §8.1).
 */
export function encodingOf(bytes: Uint8Array, charset?: string): string {
  const encoding = detectEncoding(bytes) ?? (charset?.trim() || 'utf-8');
  if (/^utf-?32/i.test(encoding) || !isKnown(encoding)) {
    throw new JsonError('encoding', t`The encoding ${encoding} is not supported. Save the file as UTF-8.`);
  }
  return encoding;
}

/** Decodes bytes to text. Invalid bytes throw an error with their line and column, and never become U+FFFD. */
export function decode(bytes: Uint8Array, charset?: string): string {
  const encoding = encodingOf(bytes, charset);
  const text = tryDecode(bytes, encoding, 'whole');
  if (text !== undefined) return text;

  const prefix = (length: number) => tryDecode(bytes.subarray(0, length), encoding, 'prefix');
  const valid = binarySearch(bytes.length, (index) => prefix(index + 1) === undefined);
  const before = prefix(valid) ?? '';
  const name = encoding.toUpperCase();
  const reason =
    valid === bytes.length
      ? t`The text ends in the middle of a ${name} character. It may have been cut off.`
      : t`The bytes here are not valid ${name}. Save the file as UTF-8, or declare its charset.`;
  throw new JsonError('encoding', reason, positionsIn(before)(before.length));
}

/**
 * Detects the encoding from a byte-order mark, or from the zero bytes around a first ASCII character (YAML 1.2
 * §5.2).
 */
function detectEncoding([a, b, c, d]: Uint8Array): string | undefined {
  if (a === 0xef && b === 0xbb && c === 0xbf) return 'utf-8';
  const littleEndian = (a === 0xff && b === 0xfe) || (a !== 0 && b === 0);
  if ((littleEndian && c === 0 && d === 0) || (a === 0 && b === 0 && d)) return 'UTF-32';
  if (littleEndian) return 'utf-16le';
  return (a === 0xfe && b === 0xff) || (a === 0 && b) ? 'utf-16be' : undefined;
}

function isKnown(encoding: string): boolean {
  return encoding === 'utf-8' || tryDecode(new Uint8Array(), encoding, 'whole') !== undefined;
}

function tryDecode(bytes: Uint8Array, encoding: string, extent: 'whole' | 'prefix'): string | undefined {
  try {
    if (extent === 'whole' && encoding === 'utf-8') return utf8Decoder.decode(bytes);
    const decoder = new TextDecoder(encoding, { fatal: true });
    if (extent === 'whole' && decoder.encoding === 'utf-8') return decoder.decode(bytes);
    // Unless it streams, Node 20 reads windows-1252 as Latin-1, and so loses € and curly quotes.
    const text = decoder.decode(bytes, { stream: true });
    return extent === 'whole' ? text + decoder.decode() : text;
  } catch {
    return undefined;
  }
}
