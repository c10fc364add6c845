import type { Aligner } from '../arrays/aligner.ts';
import { type Identity, identityOf } from '../arrays/identity.ts';
import type { Interner } from '../arrays/interner.ts';
import { append } from '../arrays/sequences.ts';
import { equal } from '../equal.ts';
import { stringify } from '../stringify.ts';
import type { Json } from '../value.ts';
import type { Layout } from './items.ts';
import { mergeOrder } from './order.ts';
import type { Place } from './place.ts';
import { otherReadings } from './readings.ts';
import { arraysOf, rowsOf } from './rows.ts';
import type { Rule } from './rule.ts';
import type { SideSet, Versions } from './side-set.ts';
import { keepSorted } from './sorted.ts';
import { haveSameRows, type Row, type Table } from './table.ts';

/**
 * Lays out an array whose items can be inserted, deleted and moved. Undefined if the array is a conflict as a whole:
 * its orders contradict each other, or the edits can be read in another way that gives another result.
 */
export function layOutList(
  versions: Versions<Json>,
  sideSet: SideSet,
  place: Place,
  rule: Rule,
  aligner: Aligner,
): Layout | undefined {
  const arrays = arraysOf(versions);
  const identity = aligner.identify(arrays, place.pointer);
  const itemPlace = place.item(0);

  const layOut = (table: Table): Layout | undefined => {
    if (isInPlace(table)) return { table, order: table.rowsIn(0) };
    const isKept = (row: Row) =>
      table.isInAll(row, sideSet.sides) || rule.keeps(table.itemsOf(row, arrays), itemPlace);
    const text = (row: Row, side: number) => stringify(table.itemsOf(row, arrays)[side] ?? null);
    const order = mergeOrder(table, sideSet, isKept, text);
    return order && { table, order: keepSorted(order, table, arrays, sideSet, { identity, isStrict: true }) };
  };

  /** The values that a row may end up with: one if the sides agree, or else each that conflicts. */
  const outcomesOf = (row: Row, table: Table) => {
    const items = table.itemsOf(row, arrays);
    const { winners, agreed, value } = sideSet.compare(items, equal);
    return agreed ? [value] : [...winners.sides.map((side) => items[side]), items[sideSet.ancestry.common]];
  };
  const haveSameOutcome = (a: Layout, b: Layout) =>
    a.order.length === b.order.length &&
    a.order.every((row, index) => {
      const other = b.order[index] ?? row;
      if (arrays.every((_, version) => a.table.indexIn(row, version) === b.table.indexIn(other, version)))
        return true;
      const [first, second] = [outcomesOf(row, a.table), outcomesOf(other, b.table)];
      return first.length === second.length && first.every((value, at) => equal(value, second[at]));
    });

  const layout = layOut(rowsOf(versions, sideSet, place, aligner));
  if (!layout) return undefined;
  const { table, order } = layout;
  for (const reading of identity ? [] : otherReadings(table, arrays, sideSet, aligner.interner)) {
    const otherTable = rowsOf(versions, sideSet, place, aligner, reading);
    if (otherTable.versions.every((rows, version) => haveSameRows(rows, table.rowsIn(version)))) continue;
    const other = layOut(otherTable);
    if (!other || !haveSameOutcome(layout, other)) return undefined;
  }

  const isEdited = (row: Row) => table.itemsOf(row, arrays).some((item, _, items) => !equal(item, items[0]));
  const written = new Map(order.filter(isEdited).map((row) => [row, outcomesOf(row, table)]));
  return {
    table,
    order,
    duplicates: duplicatesIn(written, arrays, isInPlace(table), identity, aligner.interner),
  };
}

/** Whether no version inserted, deleted or moved an item. */
const isInPlace = ({ versions }: Table) => versions.every((rows) => haveSameRows(rows, versions[0]));

/**
 * The rows that would hold the same item as another, which no version has twice. An array that repeats any item and is only
 * edited in place, such as a label for each word, may repeat them all.
 */
function duplicatesIn(
  written: Map<Row, (Json | undefined)[]>,
  arrays: Json[][],
  isEditedInPlace: boolean,
  identity: Identity | undefined,
  interner: Interner,
): Set<Row> {
  const idOf = (item: Json) => {
    const key = identityOf(item, identity, interner);
    return key === undefined ? interner.idOf(item) : ~key;
  };
  const rowsById = new Map<number, Row[]>();
  for (const [row, values] of written)
    for (const id of new Set(values.filter((value) => value !== undefined).map(idOf)))
      append(rowsById, id, row);
  const doubled = [...rowsById].filter(([, rows]) => rows.length > 1);
  if (doubled.length === 0) return new Set();
  const allowed = new Set(arrays.flatMap((items) => repeatsIn(items.map(idOf))));
  if (isEditedInPlace && !identity && allowed.size > 0) return new Set();
  return new Set(doubled.flatMap(([id, rows]) => (allowed.has(id) ? [] : rows)));
}

function repeatsIn(ids: number[]): number[] {
  const seen = new Set<number>();
  return ids.filter((id) => seen.has(id) || !seen.add(id));
}
