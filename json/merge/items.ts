import { mergeSequences } from '../arrays/sequences.ts';
import type { Json } from '../value.ts';
import type { Place } from './place.ts';
import { arraysOf, hasOrderOf, isSparse, itemsOf, type Row, withDropped } from './rows.ts';
import type { MergeContext, Rule } from './rule.ts';
import type { Versions } from './side-set.ts';

/** Which items of an array's versions are the same item, and the order of those that the merged array has. */
export interface Layout {
  table: Row[][];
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

  const mergeRow = (row: Row, index: number) => {
    const each = itemsOf(row, arrays);
    if (!duplicates?.has(row)) return rule.merge(each, place.item(index));
    return ledger.conflict(place.item(index), each, each[everyone.ancestry.common]);
  };
  if (isSparse(table, arrays)) {
    const edited: (Json | undefined)[] = [...(arrays[0] ?? [])];
    for (const row of order) {
      const [index = 0] = row;
      edited[index] = mergeRow(row, index);
    }
    return edited.filter((item) => item !== undefined);
  }

  const items = order.map(mergeRow);
  const restored = new Map<Row, Json>();
  const inOrder = new Set(order);
  const tokens = new Set<string>();
  for (const base of everyone.bases()) {
    table[base]?.forEach((row, index) => {
      if (inOrder.has(row)) return;
      inOrder.add(row);
      const token = tokens.has(`-${index}`) ? `-${index}.${base}` : `-${index}`;
      tokens.add(token);
      const item = rule.merge(itemsOf(row, arrays), place.item(index, token));
      if (item !== undefined) restored.set(row, item);
    });
  }
  if (restored.size === 0 && !choice) return items.filter((item) => item !== undefined);

  const merged = new Map([...order.map((row, index) => [row, items[index]] as const), ...restored]);
  const chosenOrder = move && choice && table['side' in choice ? choice.side : move.base];
  const rows = withDropped(chosenOrder ? mergeSequences([chosenOrder, order]) : order, table);
  return rows.map((row) => merged.get(row)).filter((item) => item !== undefined);
}

/** The base whose order the layout does not keep, if any, and the sides that departed from it. */
function moveIn({ table, order }: Layout, { everyone, arbiter }: MergeContext) {
  const bases = [...(arbiter === undefined ? [] : everyone.basesOf(arbiter)), ...everyone.bases()];
  const base = bases.find((each) => !hasOrderOf(order, each));
  if (base === undefined) return undefined;
  const by = everyone.sides.filter((side) => !hasOrderOf(table[side] ?? [], base));
  return { base, by: by.length > 0 ? by : [...everyone.sides] };
}
