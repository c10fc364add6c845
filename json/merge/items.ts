import { keepOnly, mergeSequences } from '../arrays/sequences.ts';
import type { Json } from '../value.ts';
import type { Place } from './place.ts';
import { arraysOf } from './rows.ts';
import type { MergeContext, Rule } from './rule.ts';
import type { Versions } from './side-set.ts';
import type { Row, Table } from './table.ts';

/** Which items of an array's versions are the same item, and the order of those that the merged array has. */
export interface Layout {
  table: Table;
  order: Row[];
  /** The rows that are conflicts because the merged array would otherwise have an item twice. */
  duplicates?: Set<Row>;
}

/**
 * Merges each item of a layout by `rule`, and records the deletions and any new order as changes. Pointers follow
 * the layout, so they stay the same whatever the resolutions then do to the array.
 */
export function assembleItems(
  { table, order, duplicates }: Layout,
  versions: Versions<Json>,
  place: Place,
  rule: Rule,
  context: MergeContext,
): Json | undefined {
  const { ledger, everyone } = context;
  const arrays = arraysOf(versions);
  const move = moveIn({ table, order }, context);
  const choice = move && ledger.resolutionAt(place);
  if (move) {
    const { base, by } = move;
    const whole = ledger.change(place, versions, {
      op: 'move',
      by,
      base: versions[base],
      value: versions[by[0] ?? 0],
    });
    if (choice && ('value' in choice || 'remove' in choice)) return whole;
  }

  const merged = new Array<Json | undefined>(table.size);
  const isMerged = new Uint8Array(table.size);
  order.forEach((row, index) => {
    const each = table.itemsOf(row, arrays);
    isMerged[row] = 1;
    merged[row] = duplicates?.has(row)
      ? ledger.conflict(place.item(index), each, each[everyone.ancestry.common])
      : rule.merge(each, place.item(index));
  });

  let hasRestored = false;
  const tokens = new Set<string>();
  for (const base of everyone.bases()) {
    for (const [index, row] of table.rowsIn(base).entries()) {
      if (isMerged[row]) continue;
      isMerged[row] = 1;
      const token = tokens.has(`-${index}`) ? `-${index}.${base}` : `-${index}`;
      tokens.add(token);
      merged[row] = rule.merge(table.itemsOf(row, arrays), place.item(index, token));
      hasRestored ||= merged[row] !== undefined;
    }
  }

  const chosenOrder = move && choice && table.rowsIn('side' in choice ? choice.side : move.base);
  const rows =
    hasRestored || choice
      ? table.withDropped(chosenOrder ? mergeSequences([chosenOrder, order]) : order)
      : order;
  return keepOnly(rows, (row) => merged[row] !== undefined).map((row) => merged[row] ?? null);
}

/** The base whose order the layout does not keep, if any, and the sides that departed from it. */
function moveIn({ table, order }: Layout, { everyone, arbiter }: MergeContext) {
  const bases = [...(arbiter === undefined ? [] : everyone.basesOf(arbiter)), ...everyone.bases()];
  const base = bases.find((each) => !table.hasOrderOf(order, each));
  if (base === undefined) return undefined;
  const by = everyone.sides.filter((side) => !table.hasOrderOf(table.rowsIn(side), base));
  return { base, by: by.length > 0 ? by : [...everyone.sides] };
}
