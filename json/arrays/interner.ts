import { decimalOf } from '../equal.ts';
import { isContainer, type Json, JsonNumber } from '../value.ts';

/**
 * Gives each JSON value an integer id, the same for two values exactly when they are equal (hash consing). Deep
 * equality then becomes a comparison of integers, and values can be keys of a `Map`.
 */
export class Interner {
  private readonly byValue = new Map<Json, number>();
  private readonly byKey = new Map<string | number, number>();
  private count = 0;

  idOf(value: Json): number {
    if (value instanceof JsonNumber) return this.intern(this.byKey, numberKey(value));
    if (value === null || typeof value !== 'object') return this.intern(this.byValue, value);
    let valueId = this.byValue.get(value);
    if (valueId === undefined) {
      const description = Array.isArray(value)
        ? `[${value.map((item) => this.idOf(item)).join()}`
        : `{${Array.from(value, ([key, member]) => `${this.idOf(key)}:${this.idOf(member)}`)
            .sort()
            .join()}`;
      this.byValue.set(value, (valueId = this.intern(this.byKey, description)));
    }
    return valueId;
  }

  /** Like `idOf`, but a plain value that has no id yet gets none. This spares memory in a search of many values. */
  findId(value: Json): number | undefined {
    if (value instanceof JsonNumber) return this.byKey.get(numberKey(value));
    return isContainer(value) ? this.idOf(value) : this.byValue.get(value);
  }

  private intern<Key>(table: Map<Key, number>, key: Key): number {
    let valueId = table.get(key);
    if (valueId === undefined) table.set(key, (valueId = this.count++));
    return valueId;
  }
}

/**
 * A key that is the same for equal numbers. A double is used where it is exact enough: up to 15 digits, away
 * from the ends of its range. Other numbers get a normalised decimal string.
 */
function numberKey(number: JsonNumber): string | number {
  if (number.text.length <= 15 && !/e/i.test(number.text)) return Number(number.text);
  const { sign, digits, exponent } = decimalOf(number);
  const fitsDouble = digits.length <= 15 && exponent > -300n && exponent < 300n;
  return fitsDouble ? Number(number.text) : `${sign}.${digits}e${exponent}`;
}
