import { t } from '../language/phrase.ts';
import { JsonError } from './error.ts';
import { firstWhere, positionsIn } from './position.ts';

/** What the bytes themselves show outranks the declared charset, and with neither they are UTF-8 (RFC 8259 §8.1). */
export function encodingOf(bytes: Uint8Array, charset?: string): string {
  const encoding = evidentEncoding(bytes) ?? (charset?.trim() || 'utf-8');
  if (/^utf-?32/i.test(encoding) || !isKnown(encoding)) {
    throw new JsonError('encoding', t`The encoding ${encoding} is not supported. Save the file as UTF-8.`);
  }
  return encoding;
}

/** Turns a file's bytes into text, never with a silent U+FFFD. */
export function decode(bytes: Uint8Array, charset?: string): string {
  const encoding = encodingOf(bytes, charset);
  const text = attempt(bytes, encoding, 'whole');
  if (text !== undefined) return text;

  const prefix = (length: number) => attempt(bytes.subarray(0, length), encoding, 'prefix');
  const valid = firstWhere(bytes.length, (index) => prefix(index + 1) === undefined);
  const before = prefix(valid) ?? '';
  const name = encoding.toUpperCase();
  const reason =
    valid === bytes.length
      ? t`The text ends in the middle of a ${name} character. It may have been cut off.`
      : t`The bytes here are not valid ${name}. Save the file as UTF-8, or declare its charset.`;
  throw new JsonError('encoding', reason, positionsIn(before)(before.length));
}

/** Reads a byte-order mark, or else the zero bytes of a first ASCII character (YAML 1.2 §5.2). */
function evidentEncoding([a, b, c, d]: Uint8Array): string | undefined {
  if (a === 0xef && b === 0xbb && c === 0xbf) return 'utf-8';
  const littleEndian = (a === 0xff && b === 0xfe) || (a !== 0 && b === 0);
  if ((littleEndian && c === 0 && d === 0) || (a === 0 && b === 0 && d)) return 'UTF-32';
  if (littleEndian) return 'utf-16le';
  return (a === 0xfe && b === 0xff) || (a === 0 && b) ? 'utf-16be' : undefined;
}

function isKnown(encoding: string): boolean {
  return attempt(new Uint8Array(), encoding, 'whole') !== undefined;
}

function attempt(bytes: Uint8Array, encoding: string, extent: 'whole' | 'prefix'): string | undefined {
  try {
    const decoder = new TextDecoder(encoding, { fatal: true });
    if (extent === 'whole' && decoder.encoding === 'utf-8') return decoder.decode(bytes);
    // Unless it streams, Node 20 reads windows-1252 as Latin-1, and so loses € and curly quotes.
    const text = decoder.decode(bytes, { stream: true });
    return extent === 'whole' ? text + decoder.decode() : text;
  } catch {
    return undefined;
  }
}
