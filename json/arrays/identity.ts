import { matches } from '../pattern.ts';
import { type Json, JsonNumber } from '../value.ts';
import type { Interner } from './interner.ts';

export interface ArrayOptions {
  /** The property or properties that identify the items of each array. A `*` in a pointer stands for any key or index. */
  arrayKeys?: readonly { pointer: string; key: string | readonly string[] }[];
}

/** The properties that identify the items of an array, like a primary key. */
export interface Identity {
  keys: readonly string[];
  /** True if a different value always means a different item. False for a name, which may have been edited. */
  isId: boolean;
}

const ID = /^([_$@]?id|uuid|guid|uid)$/i;
const NAMES = [/^(key|code|slug|sku|isbn)$/i, /^name$/i, /([a-z]Id|[a-z]ID|[_-]id)$/];

/**
 * Chooses the property that identifies the items of the array at `pointer`. A rule in `arrayKeys` wins.
 * Otherwise it is a property with a key-like name that, in every version, at least half the items have and no
 * two share.
 */
export function identify(
  versions: readonly Json[][],
  pointer: string,
  { arrayKeys = [] }: ArrayOptions,
  interner: Interner,
): Identity | undefined {
  const named = arrayKeys.find((rule) => matches(rule.pointer, pointer));
  if (named) return { keys: [named.key].flat(), isId: true };

  const samples = versions.map((items) => items.find((item) => item instanceof Map));
  const keys = [...new Set(samples.flatMap((sample) => [...(sample?.keys() ?? [])]))].sort();
  const isDistinct = (key: string) => (items: Json[]) => {
    const ids = items
      .map((item) => identityOf(item, { keys: [key] }, interner))
      .filter((id) => id !== undefined);
    return new Set(ids).size === ids.length && ids.length * 2 >= items.length;
  };
  const key = [ID, ...NAMES]
    .flatMap((pattern) => keys.filter((each) => pattern.test(each)).slice(0, 3))
    .find((each) => versions.every(isDistinct(each)));
  return key === undefined ? undefined : { keys: [key], isId: ID.test(key) };
}

/**
 * The interned id of an item's identifying values, or undefined if the item has none. A single key must hold a
 * number or some text. Of several keys, any may be absent, but not all.
 */
export function identityOf(
  item: Json | undefined,
  identity: Pick<Identity, 'keys'> | undefined,
  interner: Interner,
): number | undefined {
  if (!identity || !(item instanceof Map)) return undefined;
  const values = identity.keys.map((key) => item.get(key) ?? null);
  if (values.length > 1) return values.some((value) => value !== null) ? interner.idOf(values) : undefined;
  const [value] = values;
  return (typeof value === 'string' && value !== '') || value instanceof JsonNumber
    ? interner.idOf(value)
    : undefined;
}
