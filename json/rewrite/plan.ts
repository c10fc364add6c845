import { Aligner } from '../arrays/aligner.ts';
import { mergeSequences } from '../arrays/sequences.ts';
import { equal } from '../equal.ts';
import { identical } from '../identical.ts';
import type { Json, JsonObject } from '../value.ts';

/** One member or item of the collection to write. */
export interface PlannedEntry {
  /** The index of the entry in the old text that this one is an edit of, or -1 if it is new. */
  origin: number;
  /** Absent for an array's item. */
  key?: string;
  value: Json;
}

/** Which order of keys is written where the old text and the new value differ in it. */
export type KeyOrder = 'text' | 'value';

/** Whether the text of `before` can stand for `after` as it is. */
export const needsNoEdit = (before: Json, after: Json, keyOrder: KeyOrder): boolean =>
  keyOrder === 'text' ? equal(before, after) : identical(before, after);

/** Plans an object. If old keys keep the order of the text, a new key goes beside its neighbour in `after`. */
export function planMembers(
  oldKeys: readonly string[],
  after: JsonObject,
  keyOrder: KeyOrder,
): PlannedEntry[] {
  const kept = keyOrder === 'text' ? oldKeys.filter((key) => after.has(key)) : [];
  const origins = new Map(oldKeys.map((key, index) => [key, index]));
  return mergeSequences([kept, after.keys()]).map((key) => ({
    origin: origins.get(key) ?? -1,
    key,
    value: after.get(key) ?? null,
  }));
}

/** Plans an array, so that as much as possible of each old item's text is used again. */
export function planItems(before: Json[], after: Json[]): PlannedEntry[] {
  // Equal ends are set aside first. Among repeated items, one edit could otherwise pass for a removal and an addition.
  const shorter = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < shorter && equal(before[head], after[head])) head++;
  while (head + tail < shorter && equal(before.at(-1 - tail), after.at(-1 - tail))) tail++;
  const middle = (items: Json[]) => items.slice(head, items.length - tail);

  const alignment = new Aligner({}).align(middle(before), middle(after), '');
  // To a diff, an item with another id is another item. Here it is still the best text to start from.
  for (const { removed, added } of alignment.gaps())
    removed.forEach(({ index }, at) => alignment.pair(index, added[at]?.index ?? -1));

  return after.map((value, index) => {
    if (index < head) return { origin: index, value };
    if (index >= after.length - tail) return { origin: index + before.length - after.length, value };
    const origin = alignment.origins[index - head] ?? -1;
    return { origin: origin < 0 ? origin : origin + head, value };
  });
}

/**
 * Keeps the comments above removed entries, since such a comment may head a whole section. `leads` is the text
 * before each old entry. The comments move into the lead of the next entry that stays, or else into `rest`.
 */
export function keepComments(
  leads: readonly string[],
  kept: readonly { origin: number }[],
): { leads: string[]; rest: string } {
  const origins = new Set(kept.map(({ origin }) => origin));
  let rest = '';
  const joined = leads.map((lead, index) => {
    if (origins.has(index)) {
      [lead, rest] = [rest + lead, ''];
    } else if (/^[ \t]*[\r\n]/.test(lead)) {
      rest += lead.trimEnd();
    }
    return lead;
  });
  return { leads: joined, rest };
}
