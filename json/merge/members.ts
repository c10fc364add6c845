import type { Json, JsonObject } from '../value.ts';
import { mergeLooseOrder } from './loose-order.ts';
import type { Place } from './place.ts';
import { itemsOf, type Row, rowsByKey, withDropped } from './rows.ts';
import type { Rule } from './rule.ts';
import type { SideSet, Versions } from './side-set.ts';

/** Merges objects member by member, and merges the order of their keys too. */
export function mergeMembers(
  versions: Versions<Json>,
  sideSet: SideSet,
  place: Place,
  rule: Rule,
): JsonObject {
  const objects = versions.map((version) => (version instanceof Map ? version : undefined));
  const keys = objects.map((object) => [...(object?.keys() ?? [])]);
  const membersAt = (key: string) => objects.map((object) => object?.get(key));
  const keyOf = (row: Row) => itemsOf(row, keys).find((key) => key !== undefined) ?? '';
  const sides = sideSet.only(sideSet.sides.filter((side) => objects[side]));
  const isKept = (row: Row) =>
    sides.sides.every((side) => row[side] !== undefined) ||
    rule.keeps(membersAt(keyOf(row)), place.member(keyOf(row)));
  const table = rowsByKey(keys);

  const merged: JsonObject = new Map();
  for (const row of withDropped(mergeLooseOrder(table, keys, sides, isKept, 'by side'), table)) {
    const key = keyOf(row);
    const member = rule.merge(membersAt(key), place.member(key));
    if (member !== undefined) merged.set(key, member);
  }
  return merged;
}
