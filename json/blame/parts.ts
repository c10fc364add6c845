// The parts of a blamed revision whose author is not yet known, as a tree in the shape of the revision being examined.
// Each part has the pointer that it has in the blamed revision, which differs if an array item has moved since. A part
// is split only when a revision differs inside it, so a large value with few edits needs few parts.
import { childOf, childPointer } from '../pointer.ts';
import type { Json } from '../value.ts';

export type Key = string | number;

/** The pointers of a part that is not split. It has several if a merge took the same value more than once. */
type Whole = string[];

/** Items of one array, as numbers: a part for each would take as much memory as the array's whole tree. */
interface Items {
  array: Whole;
  /** For each item in the examined revision, its index in the blamed one, or -1 if it is not among these. */
  indexes: Int32Array;
}

export interface Split {
  children: Map<Key, Parts>;
  items?: Items;
}

export type Parts = Whole | Split;

export const childAt = (value: Json | undefined, key: Key): Json | undefined =>
  typeof key === 'number' && Array.isArray(value) ? value[key] : childOf(value, String(key));

export const partUnder = (whole: Whole, key: Key): Whole =>
  whole.map((pointer) => childPointer(pointer, key));

export function splitOf(parts: Parts, value: Json | undefined): Split {
  if (!Array.isArray(parts)) return parts;
  if (Array.isArray(value))
    return {
      children: new Map(),
      items: { array: parts, indexes: new Int32Array(value.length).map((_, at) => at) },
    };
  const keys = value instanceof Map ? [...value.keys()] : [];
  return { children: new Map(keys.map((key) => [key, partUnder(parts, key)])) };
}

/** Adds parts of the member or item of `value` at `key`. */
export function addChild({ children }: Split, key: Key, parts: Parts, value: Json | undefined): void {
  children.set(key, unionOf(children.get(key), parts, childAt(value, key)));
}

/** The union of two trees of parts, which both have the shape of `value`. */
export function unionOf(a: Parts | undefined, b: Parts, value: Json | undefined): Parts {
  if (!a) return b;
  if (Array.isArray(a) && Array.isArray(b)) return [...a, ...b];
  const [first, { children, items }] = [splitOf(a, value), splitOf(b, value)];
  const union: Split = { children: new Map(first.children), items: first.items ?? items };
  for (const [key, child] of children) addChild(union, key, child, value);
  if (first.items && items) {
    items.indexes.forEach((index, at) => {
      if (index >= 0) addChild(union, at, partUnder(items.array, index), value);
    });
  }
  return union;
}
