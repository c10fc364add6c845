import { type Json, JsonNumber } from './value.ts';

/** Whether two values mean the same. Key order and the spelling of a number are no difference. */
export function equal(a: Json | undefined, b: Json | undefined): boolean {
  if (a === b) return true;
  if (typeof a !== 'object' || a === null) return false;
  if (a instanceof JsonNumber) return b instanceof JsonNumber && compareNumbers(a, b) === 0;
  if (Array.isArray(a)) {
    return Array.isArray(b) && a.length === b.length && a.every((item, index) => equal(item, b[index]));
  }
  if (!(b instanceof Map) || a.size !== b.size) return false;
  for (const [key, member] of a) if (!equal(member, b.get(key))) return false;
  return true;
}

/** Compares two numbers exactly, however many digits they have. Returns -1, 0 or 1. */
export function compareNumbers(a: JsonNumber, b: JsonNumber): number {
  if (a.text === b.text) return 0;
  // Rounding keeps order, so only numbers that round to the same double need their digits read.
  const rounded = order(Number(a.text), Number(b.text));
  if (rounded !== 0) return rounded;
  const [x, y] = [decimalOf(a), decimalOf(b)];
  if (x.sign !== y.sign) return order(x.sign, y.sign);
  const [low, high] = x.sign < 0 ? [y, x] : [x, y];
  return order(low.exponent, high.exponent) || order(low.digits, high.digits);
}

/** A number as sign × 0.digits × 10^exponent. Equal numbers have equal parts. */
export function decimalOf({ text }: JsonNumber): { sign: number; digits: string; exponent: bigint } {
  const [mantissa = '', power = '0'] = text.split(/e/i);
  const [whole = '', fraction = ''] = mantissa.replace('-', '').split('.');
  const digits = whole + fraction;
  const start = digits.search(/[1-9]/);
  if (start < 0) return { sign: 0, digits: '', exponent: 0n };
  let end = digits.length;
  while (digits[end - 1] === '0') end--;
  return {
    sign: text.startsWith('-') ? -1 : 1,
    digits: digits.slice(start, end),
    exponent: BigInt(power) + BigInt(whole.length - start),
  };
}

const order = <T>(a: T, b: T): number => (a < b ? -1 : a > b ? 1 : 0);
