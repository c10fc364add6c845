import { isContainer, type Json } from '../value.ts';
import type { Alignment, IndexedItem } from './alignment.ts';
import type { Interner } from './interner.ts';

/**
 * Two containers whose sizes differ by more than this factor count as dissimilar without being read. Otherwise,
 * comparing one large value with many small ones would be quadratic.
 */
const MAX_SIZE_RATIO = 20;

const sizeOf = (value: Json) => (value instanceof Map ? value.size : Array.isArray(value) ? value.length : 0);

/** How alike two values are, from 0 to 1: the Dice coefficient of their members or items. */
export function similarity(a: Json, b: Json, interner: Interner): number {
  if (interner.idOf(a) === interner.idOf(b)) return 1;
  if (sizeOf(a) > MAX_SIZE_RATIO * sizeOf(b) || sizeOf(b) > MAX_SIZE_RATIO * sizeOf(a)) return 0;
  let shared = 0;
  if (a instanceof Map && b instanceof Map) {
    for (const [key, member] of a) {
      const other = b.get(key);
      if (other !== undefined) shared += similarity(member, other, interner);
    }
    return (2 * shared) / (a.size + b.size);
  }
  if (!Array.isArray(a) || !Array.isArray(b)) return 0;
  const inB = new Set(b.map((item) => interner.idOf(item)));
  for (const item of a) if (inB.delete(interner.idOf(item))) shared++;
  return (2 * shared) / (a.length + b.length);
}

/** A removed item and an added item that share a property value which no other item has. */
interface SimilarPair {
  removed: IndexedItem;
  added: IndexedItem;
  /** Whether a shared value is a string. Strings match by chance less often than numbers do. */
  sharesText: boolean;
}

/** For each added item, finds the removed item with which it shares the most unique property values. */
export function similarPairs(alignment: Alignment, interner: Interner): SimilarPair[] {
  const { removed, added } = alignment.unpaired();
  if (![removed, added].every((entries) => entries.some(({ value }) => isContainer(value)))) return [];
  const wanted = new Set(
    added.flatMap(({ value }) =>
      isContainer(value) ? Array.from(value.values(), (member) => interner.idOf(member)) : [],
    ),
  );
  const [before, after] = [
    indexUniqueValues(alignment.before, wanted, interner),
    indexUniqueValues(alignment.after, wanted, interner),
  ];
  const removedAt = new Map(removed.map((entry) => [entry.index, entry]));
  return added.flatMap((entry) => {
    const votes = new Map<IndexedItem, { count: number; sharesText: boolean }>();
    for (const [key, member] of isContainer(entry.value) ? entry.value.entries() : []) {
      const valueId = interner.idOf(member);
      const candidate = removedAt.get(before.get(key)?.get(valueId) ?? NOT_UNIQUE);
      if (!candidate || after.get(key)?.get(valueId) === NOT_UNIQUE) continue;
      const { count = 0, sharesText = false } = votes.get(candidate) ?? {};
      votes.set(candidate, { count: count + 1, sharesText: sharesText || typeof member === 'string' });
    }
    const distance = ({ index }: IndexedItem) => Math.abs(index - entry.index);
    const [best] = [...votes].sort(([a, x], [b, y]) => y.count - x.count || distance(a) - distance(b));
    return best ? [{ removed: best[0], added: entry, sharesText: best[1].sharesText }] : [];
  });
}

const NOT_UNIQUE = -1;

/**
 * An inverted index of the `wanted` values: property, then value id, to the index of the only item with that value,
 * or `NOT_UNIQUE`.
 */
function indexUniqueValues(
  items: Json[],
  wanted: Set<number>,
  interner: Interner,
): Map<string | number, Map<number, number>> {
  const properties = new Map<string | number, Map<number, number>>();
  items.forEach((item, index) => {
    for (const [key, member] of isContainer(item) ? item.entries() : []) {
      const valueId = interner.findId(member);
      if (valueId === undefined || !wanted.has(valueId)) continue;
      const indexes = properties.get(key) ?? new Map<number, number>();
      properties.set(key, indexes.set(valueId, indexes.has(valueId) ? NOT_UNIQUE : index));
    }
  });
  return properties;
}
