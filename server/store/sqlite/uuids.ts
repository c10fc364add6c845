// A column of UUIDs holds blobs of 16 bytes. They pass to and from SQLite as hex, which is quicker than a Buffer.

const nil = '00000000-0000-0000-0000-000000000000';
const hexDigits = Array.from('0123456789abcdef');
const uuidPattern = /^[\da-f]{8}-[\da-f]{4}-[\da-f]{4}-[\da-f]{4}-[\da-f]{12}$/;

export const uuidHexLength = 32;

/** The nil UUID does not count, because `toHex` needs room below the lowest UUID. */
export const isUuid = (value: unknown): value is string =>
  typeof value === 'string' && uuidPattern.test(value) && value !== nil;

/** The SQL that turns a result of `toHex` into the blob. */
export const unhexSql = (hex: string): string => `unhex(${hex}, '-')`;

/**
 * Encodes any text so that the blobs sort as the texts do, which cursors rely on. Text that is no UUID becomes the
 * nearest UUID below it, followed by the text itself.
 */
export function toHex(text: string): string {
  return text === '' || isUuid(text) ? text : uuidBelow(text) + Buffer.from(text).toString('hex');
}

/** The greatest UUID that does not sort after `text`, or else the nil UUID. */
function uuidBelow(text: string): string {
  let start = '';
  for (const character of nil) {
    const fits = (digit: string) => start + digit + nil.slice(start.length + 1) <= text;
    start += character === '-' ? '-' : (hexDigits.findLast(fits) ?? '0');
  }
  return start;
}

const dash = 0x2d;
const lowerCaseBit = 0x20;

/** Reads the UUID whose hex digits begin at `start`. It is unrolled because a loop takes twice as long. */
export function uuidAt(hex: string, start: number): string {
  const at = (offset: number) => hex.charCodeAt(start + offset) | lowerCaseBit;
  // prettier-ignore
  return String.fromCharCode(
    at(0), at(1), at(2), at(3), at(4), at(5), at(6), at(7), dash,
    at(8), at(9), at(10), at(11), dash,
    at(12), at(13), at(14), at(15), dash,
    at(16), at(17), at(18), at(19), dash,
    at(20), at(21), at(22), at(23), at(24), at(25), at(26), at(27), at(28), at(29), at(30), at(31),
  );
}
