import { decimalOf } from '../equal.ts';
import { JsonNumber, type Json } from '../value.ts';

/** Gives each value a serial number that exactly the equal values share, so comparing them costs nothing. */
export class Serials {
  private readonly byValue = new Map<Json, number>();
  private readonly byDescription = new Map<string | number, number>();
  private count = 0;

  of(value: Json): number {
    if (value instanceof JsonNumber) return this.intern(this.byDescription, describeNumber(value));
    if (value === null || typeof value !== 'object') return this.intern(this.byValue, value);
    let serial = this.byValue.get(value);
    if (serial === undefined) {
      const description = Array.isArray(value)
        ? `[${value.map((item) => this.of(item)).join()}`
        : `{${Array.from(value, ([key, member]) => `${this.of(key)}:${this.of(member)}`)
            .sort()
            .join()}`;
      this.byValue.set(value, (serial = this.intern(this.byDescription, description)));
    }
    return serial;
  }

  private intern<Key>(table: Map<Key, number>, key: Key): number {
    let serial = table.get(key);
    if (serial === undefined) table.set(key, (serial = this.count++));
    return serial;
  }
}

/** A double tells apart all numbers of up to 15 digits, if they are not near the ends of its range. */
function describeNumber(number: JsonNumber): string | number {
  if (number.text.length <= 15 && !/e/i.test(number.text)) return Number(number.text);
  const { sign, digits, exponent } = decimalOf(number);
  const fitsDouble = digits.length <= 15 && exponent > -300n && exponent < 300n;
  return fitsDouble ? Number(number.text) : `${sign}.${digits}e${exponent}`;
}
