import { align } from '../arrays/align.ts';
import type { Aligner } from '../arrays/aligner.ts';
import { identityOf } from '../arrays/identity.ts';
import type { Json } from '../value.ts';
import type { Place } from './place.ts';
import type { SideSet, Versions } from './side-set.ts';
import { type Row, Table } from './table.ts';

/** One way to read an edit of an array: for each item of `after`, its index in `before`, or -1 if it is new. */
export type Reading = (before: Json[], after: Json[]) => number[];

/** Each version as an array. One that is no array has no items. */
export const arraysOf = (versions: Versions<Json>): Json[][] =>
  versions.map((value) => (Array.isArray(value) ? value : []));

/** The table of lists whose elements are their own keys. No list may have a key twice. */
export function rowsByKey(lists: (string | number)[][]): Table {
  const table = new Table(lists);
  const rows = new Map<string | number, Row>();
  lists.forEach((keys, version) =>
    keys.forEach((key, index) => {
      const row = rows.get(key);
      if (row === undefined) rows.set(key, table.rowAt(version, index));
      else table.join(row, version, index);
    }),
  );
  return table;
}

/** The table in which the items at one index are the same item. */
export const positionalRows = (versions: Versions<Json>): Table =>
  rowsByKey(arraysOf(versions).map((items) => [...items.keys()]));

/** Aligns all versions of an array. */
export function rowsOf(
  versions: Versions<Json>,
  sideSet: SideSet,
  place: Place,
  aligner: Aligner,
  reading?: Reading,
): Table {
  const { interner } = aligner;
  const arrays = arraysOf(versions);
  const identity = aligner.identify(arrays, place.pointer);
  const read: Reading = reading ?? ((before, after) => align(before, after, identity, interner).origins);
  const bases = new Set(sideSet.pairBases());
  const table = new Table(arrays);
  for (const [from, to] of pairsToAlign(sideSet, bases, arrays.length)) {
    read(arrays[from] ?? [], arrays[to] ?? []).forEach((origin, index) => {
      if (origin >= 0) table.join(table.rowAt(from, origin), to, index);
    });
  }

  // Unify the items that several sides added: those with the same identity, or else equal content after the same
  // anchor.
  const [oldVersions, itemPlace] = [[...bases], place.item(0)];
  const added = new Map<string, Row>();
  for (const side of sideSet.sides) {
    const others = sideSet.sides.filter((other) => other !== side);
    const repeats = new Map<string, number>();
    let anchor = -1;
    arrays[side]?.forEach((item, index) => {
      const row = table.rowAt(side, index);
      const isOld = oldVersions.some((base) => table.has(row, base));
      if (isOld && table.isInAll(row, others)) anchor = table.indexIn(row, sideSet.sides[0] ?? side) ?? -1;
      if (isOld) return;
      const signature = String(
        identityOf(item, identity, interner) ?? `${interner.idOf(itemPlace.normalise(item))} after ${anchor}`,
      );
      const count = (repeats.get(signature) ?? 0) + 1;
      repeats.set(signature, count);
      const duplicate = added.get(`${signature} #${count}`);
      if (duplicate !== undefined) table.join(duplicate, side, index);
      else added.set(`${signature} #${count}`, row);
    });
  }
  // An item that was paired with no other has a row to itself.
  arrays.forEach((items, version) => items.forEach((_, index) => table.rowAt(version, index)));
  return table;
}

/** The pairs of versions to align: each side with its merge bases, and every other version with the oldest base. */
function pairsToAlign(sideSet: SideSet, bases: Set<number>, count: number): [number, number][] {
  const oldest = Math.min(...bases);
  return Array.from({ length: count }, (_, version) => {
    const others = sideSet.sides.includes(version) ? sideSet.sides.filter((side) => side !== version) : [];
    const own = new Set(others.map((side) => sideSet.baseOf(version, side)));
    // Prefer a newer base. Aligning in two small steps is more reliable than in one large step from the common
    // base.
    own.delete(sideSet.ancestry.common);
    if (own.size === 0 && version !== oldest) own.add(oldest);
    return [...own].sort((a, b) => a - b).map((base): [number, number] => [base, version]);
  }).flat();
}
