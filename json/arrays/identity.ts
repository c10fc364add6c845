import { matches } from '../pattern.ts';
import { JsonNumber, type Json } from '../value.ts';
import type { Serials } from './serials.ts';

export interface ArrayOptions {
  /** The property that identifies the items of each array. A `*` in a pointer stands for any key or index. */
  arrayKeys?: readonly { pointer: string; key: string }[];
}

/** The property that tells the items of an array apart. */
export interface Identity {
  key: string;
  /** Another id always means another item, whereas a name may have been edited. */
  isId: boolean;
}

const ID = /^([_$@]?id|uuid|guid|uid)$/i;
const NAMES = [/^(key|code|slug|sku|isbn)$/i, /^name$/i, /([a-z]Id|[a-z]ID|[_-]id)$/];

/** Finds the identity of the items in versions of the array at a pointer: the one named, or else a likely one. */
export function identify(
  versions: readonly Json[][],
  pointer: string,
  { arrayKeys = [] }: ArrayOptions,
  serials: Serials,
): Identity | undefined {
  const named = arrayKeys.find((rule) => matches(rule.pointer, pointer));
  if (named) return { key: named.key, isId: true };

  const samples = versions.map((items) => items.find((item) => item instanceof Map));
  const keys = [...new Set(samples.flatMap((sample) => [...(sample?.keys() ?? [])]))].sort();
  const isDistinct = (key: string) => (items: Json[]) => {
    const labels = items.map((item) => labelOf(item, key, serials)).filter((label) => label !== undefined);
    return new Set(labels).size === labels.length && labels.length * 2 >= items.length;
  };
  const key = [ID, ...NAMES]
    .flatMap((pattern) => keys.filter((each) => pattern.test(each)).slice(0, 3))
    .find((each) => versions.every(isDistinct(each)));
  return key === undefined ? undefined : { key, isId: ID.test(key) };
}

/** The serial of an item's identifying value, if it has one. */
export function labelOf(
  item: Json | undefined,
  key: string | undefined,
  serials: Serials,
): number | undefined {
  const value = item instanceof Map && key !== undefined ? item.get(key) : undefined;
  return (typeof value === 'string' && value !== '') || value instanceof JsonNumber
    ? serials.of(value)
    : undefined;
}
