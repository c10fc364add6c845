import { hash } from 'node:crypto';
import { Aligner, type ArrayOptions } from '../../../json/arrays/aligner.ts';
import { decimalOf, equal } from '../../../json/equal.ts';
import { ANY } from '../../../json/pattern.ts';
import { childPointer } from '../../../json/pointer.ts';
import { isContainer, type Json, JsonNumber } from '../../../json/value.ts';

type Maybe = Json | undefined;

/** How often two editors gave one pair of values to a field. Array items share a field, as in `/spans/*`. */
export interface Rating {
  field: string;
  agrees: boolean;
  /** A short key for each value. Absent unless both could be categories. */
  categories?: readonly [string, string];
  count: number;
}

/**
 * A digest of a scalar value, so that a category takes little memory however long its text is. Containers have
 * none.
 */
function categoryOf(value: Maybe): string | undefined {
  if (isContainer(value)) return undefined;
  if (typeof value === 'string') return hash('sha256', `"${value}`, 'base64');
  if (!(value instanceof JsonNumber)) return String(value);
  return hash('sha256', Object.values(decimalOf(value)).join(), 'base64');
}

const hasMembers = (value: Maybe) => value instanceof Map && value.size > 0;
const hasRecords = (value: Maybe) => Array.isArray(value) && value.some((item) => item instanceof Map);

/** Compares two editors' contents field by field. An array without objects counts as one field. */
export function ratingsOf(first: Json, second: Json, options: ArrayOptions): Rating[] {
  const aligner = new Aligner(options);
  const ratings = new Map<string, Rating>();

  function rate(a: Maybe, b: Maybe, field: string): void {
    const [x, y, agrees] = [categoryOf(a), categoryOf(b), equal(a, b)];
    const categories = x === undefined || y === undefined ? undefined : ([x, y] as const);
    const key = JSON.stringify([field, agrees, categories]);
    ratings.set(key, { field, agrees, categories, count: (ratings.get(key)?.count ?? 0) + 1 });
  }

  /**
   * Pairs the items of two arrays. Position is preferred to content, since matching by content would inflate the
   * agreement.
   */
  function pairItems(a: Json[], b: Json[], pointer: string): [Maybe, Maybe][] {
    if (a.length === b.length && !aligner.identify([a, b], pointer))
      return a.map((item, at) => [item, b[at]]);
    const alignment = aligner.align(a, b, pointer);
    return [
      ...b.map((item, at): [Maybe, Maybe] => [a[alignment.origins[at] ?? -1], item]),
      ...alignment.unpaired().removed.map(({ value }): [Maybe, Maybe] => [value, undefined]),
    ];
  }

  function visit(a: Maybe, b: Maybe, field: string): void {
    const [objectA, objectB] = [a, b].map((value) => (value === undefined ? new Map<string, Json>() : value));
    const [arrayA, arrayB] = [a, b].map((value) => (value === undefined ? [] : value));
    if (objectA instanceof Map && objectB instanceof Map && [a, b].some(hasMembers)) {
      for (const key of new Set([...objectA.keys(), ...objectB.keys()]))
        visit(objectA.get(key), objectB.get(key), childPointer(field, key));
    } else if (Array.isArray(arrayA) && Array.isArray(arrayB) && [a, b].some(hasRecords)) {
      for (const [x, y] of pairItems(arrayA, arrayB, field)) visit(x, y, childPointer(field, ANY));
    } else rate(a, b, field);
  }

  visit(first, second, '');
  return [...ratings.values()];
}
