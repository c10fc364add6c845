import { isContainer, type Json } from '../value.ts';
import type { Alignment, Entry } from './alignment.ts';
import type { Serials } from './serials.ts';

/** A value this many times another's size is unlike it. Reading it for each small one would be quadratic. */
const LOPSIDED = 20;

const sizeOf = (value: Json) => (value instanceof Map ? value.size : Array.isArray(value) ? value.length : 0);

/** The share of two values that is the same, from 0 to 1. */
export function likeness(a: Json, b: Json, serials: Serials): number {
  if (serials.of(a) === serials.of(b)) return 1;
  if (sizeOf(a) > LOPSIDED * sizeOf(b) || sizeOf(b) > LOPSIDED * sizeOf(a)) return 0;
  let shared = 0;
  if (a instanceof Map && b instanceof Map) {
    for (const [key, member] of a) {
      const other = b.get(key);
      if (other !== undefined) shared += likeness(member, other, serials);
    }
    return (2 * shared) / (a.size + b.size);
  }
  if (!Array.isArray(a) || !Array.isArray(b)) return 0;
  const inB = new Set(b.map((item) => serials.of(item)));
  for (const item of a) if (inB.delete(serials.of(item))) shared++;
  return (2 * shared) / (a.length + b.length);
}

/** An item that went and one that came, which share values that no other item has. */
interface Lookalike {
  gone: Entry;
  come: Entry;
  /** Whether one of those values is text, which is less often the same by chance than a number. */
  sharesText: boolean;
}

/** For each unpaired new item, the unpaired old one with which it shares the most telling values. */
export function lookalikes(alignment: Alignment, serials: Serials): Lookalike[] {
  const { gone, come } = alignment.unpaired();
  if (![gone, come].every((entries) => entries.some(({ value }) => isContainer(value)))) return [];
  const [before, after] = [soleHolders(alignment.before, serials), soleHolders(alignment.after, serials)];
  const goneAt = new Map(gone.map((entry) => [entry.index, entry]));
  return come.flatMap((entry) => {
    const votes = new Map<Entry, { count: number; sharesText: boolean }>();
    for (const [key, member] of isContainer(entry.value) ? entry.value.entries() : []) {
      const serial = serials.of(member);
      const holder = goneAt.get(before.get(key)?.get(serial) ?? SEVERAL);
      if (!holder || after.get(key)?.get(serial) === SEVERAL) continue;
      const { count = 0, sharesText = false } = votes.get(holder) ?? {};
      votes.set(holder, { count: count + 1, sharesText: sharesText || typeof member === 'string' });
    }
    const distance = ({ index }: Entry) => Math.abs(index - entry.index);
    const [best] = [...votes].sort(([a, x], [b, y]) => y.count - x.count || distance(a) - distance(b));
    return best ? [{ gone: best[0], come: entry, sharesText: best[1].sharesText }] : [];
  });
}

const SEVERAL = -1;

/** By property and then by value, the index of the one item that has it. */
function soleHolders(items: Json[], serials: Serials): Map<string | number, Map<number, number>> {
  const properties = new Map<string | number, Map<number, number>>();
  items.forEach((item, index) => {
    for (const [key, member] of isContainer(item) ? item.entries() : []) {
      const holders = properties.get(key) ?? new Map<number, number>();
      const serial = serials.of(member);
      properties.set(key, holders.set(serial, holders.has(serial) ? SEVERAL : index));
    }
  });
  return properties;
}
