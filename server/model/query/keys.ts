// Keys are text whose code point order is the order of JSON values. The index stores them, so changing them takes a rebuild.
import { decimalOf } from '../../../json/equal.ts';
import { type Json, JsonNumber } from '../../../json/value.ts';

/** A key's first character. */
export const typeTags = {
  absent: '0',
  null: '1',
  false: '2',
  true: '3',
  number: '4',
  string: '5',
  array: '6',
  object: '7',
  end: '8',
} as const;

/** A key goes into a cursor, and so into a URI. It is cut after this many code points. */
const maxKeyLength = 256;

/** Compares by code point, as both stores do and `<` does not. */
export const compareText = (a: string, b: string): number =>
  a === b ? 0 : Buffer.compare(Buffer.from(a), Buffer.from(b));

/** Reverses the order of strings of digits. */
const complement = (digits: string) => digits.replace(/\d/g, (digit) => String(9 - Number(digit)));

/** A longer integer is a larger one, so its length comes first, and before that the length's own length. */
function integerKey(integer: bigint): string {
  const digits = String(integer < 0n ? -integer : integer);
  const magnitude = `${String(digits.length).length}${digits.length}${digits}`;
  return integer < 0n ? `0${complement(magnitude)}` : `1${magnitude}`;
}

function numberKey(number: JsonNumber): string {
  const { sign, digits, exponent } = decimalOf(number);
  if (sign === 0) return '1';
  const magnitude = integerKey(exponent) + digits;
  // The colon sorts after every digit, which puts -0.12 before -0.1.
  return sign > 0 ? `2${magnitude}` : `0${complement(magnitude)}:`;
}

/** Equal values have equal keys. So have all arrays, and all objects. */
export function fullKeyOf(value: Json | undefined): string {
  if (value === undefined) return typeTags.absent;
  if (value === null) return typeTags.null;
  if (typeof value === 'boolean') return value ? typeTags.true : typeTags.false;
  if (typeof value === 'string') return typeTags.string + value.toWellFormed();
  if (value instanceof JsonNumber) return typeTags.number + numberKey(value);
  return Array.isArray(value) ? typeTags.array : typeTags.object;
}

export function keyOf(value: Json | undefined): string {
  const key = fullKeyOf(value);
  if (key.length <= maxKeyLength) return key;
  return Array.from(key.slice(0, 2 * maxKeyLength))
    .slice(0, maxKeyLength)
    .join('');
}

/** Whether no other value has this key. A replacement character can stand for a lone surrogate. */
export const isExact = (key: string): boolean =>
  key.length < maxKeyLength && key < typeTags.array && !key.includes('\uFFFD');

/** The key that puts documents without the value last. */
export const absentLast = (descending: boolean): string => (descending ? typeTags.absent : typeTags.end);
