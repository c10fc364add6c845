import type { Json, JsonObject } from '../value.ts';
import { mergeLooseOrder } from './loose-order.ts';
import type { Place } from './place.ts';
import { rowsByKey } from './rows.ts';
import type { Rule } from './rule.ts';
import type { SideSet, Versions } from './side-set.ts';
import type { Row } from './table.ts';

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
  const table = rowsByKey(keys);
  const keyOf = (row: Row) => table.itemsOf(row, keys).find((key) => key !== undefined) ?? '';
  const sides = sideSet.only(sideSet.sides.filter((side) => objects[side]));
  const isKept = (row: Row) =>
    table.isInAll(row, sides.sides) || rule.keeps(membersAt(keyOf(row)), place.member(keyOf(row)));

  const merged: JsonObject = new Map();
  for (const row of table.withDropped(mergeLooseOrder(table, keys, sides, isKept, 'by side'))) {
    const key = keyOf(row);
    const member = rule.merge(membersAt(key), place.member(key));
    if (member !== undefined) merged.set(key, member);
  }
  return merged;
}
