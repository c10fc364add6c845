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
import { arraysOf, itemsOf, type Reading, type Row, rowsOf } from './rows.ts';
import type { Rule } from './rule.ts';
import type { SideSet, Versions } from './side-set.ts';
import { keepSorted } from './sorted.ts';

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
  const isKept = (row: Row) =>
    sideSet.sides.every((side) => row[side] !== undefined) || rule.keeps(itemsOf(row, arrays), itemPlace);
  const text = (row: Row, side: number) => stringify(itemsOf(row, arrays)[side] ?? null);

  const layOut = (reading?: Reading): Layout | undefined => {
    const table = rowsOf(versions, sideSet, place, aligner, reading);
    if (isInPlace(table)) return { table, order: table[0] ?? [] };
    const order = mergeOrder(table, sideSet, isKept, text);
    return order && { table, order: keepSorted(order, table, arrays, sideSet, { identity, isStrict: true }) };
  };

  /** The values that a row may end up with: one if the sides agree, or else each that conflicts. */
  const outcomesOf = (row: Row) => {
    const items = itemsOf(row, arrays);
    const { winners, agreed, value } = sideSet.compare(items, equal);
    return agreed ? [value] : [...winners.sides.map((side) => items[side]), items[sideSet.ancestry.common]];
  };
  const haveSameOutcome = (a: Row, b: Row = []) => {
    if (a.every((index, version) => index === b[version])) return true;
    const [first, second] = [outcomesOf(a), outcomesOf(b)];
    return first.length === second.length && first.every((value, at) => equal(value, second[at]));
  };

  const layout = layOut();
  if (!layout) return undefined;
  const { table, order } = layout;
  for (const reading of identity ? [] : otherReadings(table, arrays, sideSet, aligner.interner)) {
    const other = layOut(reading)?.order;
    if (other?.length !== order.length || !order.every((row, at) => haveSameOutcome(row, other[at])))
      return undefined;
  }

  const isEdited = (row: Row) => itemsOf(row, arrays).some((item, _, items) => !equal(item, items[0]));
  const written = new Map(order.filter(isEdited).map((row) => [row, outcomesOf(row)]));
  return {
    table,
    order,
    duplicates: duplicatesIn(written, arrays, isInPlace(table), identity, aligner.interner),
  };
}

/** Whether no version inserted, deleted or moved an item. */
function isInPlace([first = [], ...others]: Row[][]): boolean {
  return others.every((rows) => rows.length === first.length && rows.every((row, at) => row === first[at]));
}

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
