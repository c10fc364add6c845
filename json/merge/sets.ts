import type { Aligner } from '../arrays/aligner.ts';
import { isContainer, type Json } from '../value.ts';
import type { Layout } from './items.ts';
import { mergeLooseOrder } from './loose-order.ts';
import type { Place } from './place.ts';
import { arraysOf, rowsByKey } from './rows.ts';
import type { Rule } from './rule.ts';
import type { SideSet, Versions } from './side-set.ts';
import type { Row } from './table.ts';

/**
 * Lays out a set, whose members are only ever added or removed. Undefined if the array is no set: the schema does
 * not say so, or a version has a container or a repeat in it.
 */
export function layOutSet(
  versions: Versions<Json>,
  sideSet: SideSet,
  place: Place,
  rule: Rule,
  { interner }: Aligner,
): Layout | undefined {
  const arrays = arraysOf(versions);
  if (!place.hasUniqueItems || place.isPositional || arrays.some((items) => items.some(isContainer)))
    return undefined;
  const ids = arrays.map((items) => items.map((item) => interner.idOf(item)));
  if (ids.some((each) => new Set(each).size < each.length)) return undefined;
  const table = rowsByKey(ids);
  const sides = sideSet.only(sideSet.sides.filter((side) => Array.isArray(versions[side])));
  const isKept = (row: Row) => rule.keeps(table.itemsOf(row, arrays), place.item(0));
  return { table, order: mergeLooseOrder(table, arrays, sides, isKept, 'by text') };
}
