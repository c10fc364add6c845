import { decimalOf } from '../../json/equal.ts';
import type { JsonNumber } from '../../json/value.ts';

/** A number's absolute value as digits × 10^power, where digits has no zero at either end. */
function scaled(number: JsonNumber): { digits: string; power: bigint } {
  const { digits, exponent } = decimalOf(number);
  return { digits, power: exponent - BigInt(digits.length) };
}

export function isInteger(number: JsonNumber): boolean {
  return !/[.eE]/.test(number.text) || scaled(number).power >= 0n;
}

/**
 * Matches numbers, such as prices, that a double holds exactly when counted in millionths. They can skip the
 * much slower BigInt arithmetic.
 */
const shortDecimal = /^-?\d{1,8}(?:\.\d{1,6})?$/;
const millionths = ({ text }: JsonNumber) => Math.round(Number(text) * 1e6);

export function isMultiple(number: JsonNumber, divisor: JsonNumber): boolean {
  if (shortDecimal.test(number.text) && shortDecimal.test(divisor.text))
    return millionths(number) % millionths(divisor) === 0;
  const [x, y] = [scaled(number), scaled(divisor)];
  if (x.digits === '') return true;
  const shift = x.power - y.power;
  if (shift < 0n) return false;
  // Cap the shift, so that 1e999999999 stays cheap. Multiplying by ten adds only the factors 2 and 5, and the
  // divisor has fewer than four of either per digit, so a larger shift cannot change the result.
  const maxUsefulShift = BigInt(4 * y.digits.length);
  return (
    (BigInt(x.digits) * 10n ** (shift < maxUsefulShift ? shift : maxUsefulShift)) % BigInt(y.digits) === 0n
  );
}

/** A canonical text for a number: `1`, `1.0` and `10e-1` all give the same one. */
export function normalise(number: JsonNumber): string {
  const { sign, digits, exponent } = decimalOf(number);
  return `${sign < 0 ? '-' : ''}0.${digits}e${String(exponent)}`;
}
