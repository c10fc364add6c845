import { decimalOf } from '../../json/equal.ts';
import type { JsonNumber } from '../../json/value.ts';

/** A number's size as digits × 10^power, where digits has no zero at either end. */
function scaled(number: JsonNumber): { digits: string; power: bigint } {
  const { digits, exponent } = decimalOf(number);
  return { digits, power: exponent - BigInt(digits.length) };
}

export function isInteger(number: JsonNumber): boolean {
  return !/[.eE]/.test(number.text) || scaled(number).power >= 0n;
}

/** Numbers such as prices, whose millionths a double holds exactly. They are much faster than big integers. */
const isShort = /^-?\d{1,8}(?:\.\d{1,6})?$/;
const millionths = ({ text }: JsonNumber) => Math.round(Number(text) * 1e6);

export function isMultiple(number: JsonNumber, divisor: JsonNumber): boolean {
  if (isShort.test(number.text) && isShort.test(divisor.text))
    return millionths(number) % millionths(divisor) === 0;
  const [x, y] = [scaled(number), scaled(divisor)];
  if (x.digits === '') return true;
  const shift = x.power - y.power;
  if (shift < 0n) return false;
  // Powers of ten only supply twos and fives, of which the divisor has fewer than four a digit.
  const enough = BigInt(4 * y.digits.length);
  return (BigInt(x.digits) * 10n ** (shift < enough ? shift : enough)) % BigInt(y.digits) === 0n;
}

/** One spelling for all numbers of the same value. */
export function normalise(number: JsonNumber): string {
  const { sign, digits, exponent } = decimalOf(number);
  return `${sign < 0 ? '-' : ''}0.${digits}e${String(exponent)}`;
}
