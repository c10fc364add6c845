import { align } from '../arrays/align.ts';
import type { Aligner } from '../arrays/aligner.ts';
import { identityOf } from '../arrays/identity.ts';
import { mergeSequences } from '../arrays/sequences.ts';
import { identical } from '../identical.ts';
import type { Json } from '../value.ts';
import type { Place } from './place.ts';
import type { SideSet, Versions } from './side-set.ts';

/** A row of the alignment table: one array item's index in each version, or undefined where the version lacks it. */
export type Row = (number | undefined)[];

/** One way to read an edit of an array: for each item of `after`, its index in `before`, or -1 if it is new. */
export type Reading = (before: Json[], after: Json[]) => number[];

/** Each version as an array. One that is no array has no items. */
export const arraysOf = (versions: Versions<Json>): Json[][] =>
  versions.map((value) => (Array.isArray(value) ? value : []));

/** A row's item as each version has it. */
export const itemsOf = <T>(row: Row, arrays: readonly T[][]): Versions<T> =>
  arrays.map((items, version) => {
    const index = row[version];
    return index === undefined ? undefined : items[index];
  });

/** Whether those of the rows that a version has are in that version's order. */
export function hasOrderOf(rows: Row[], version: number): boolean {
  let last = -1;
  return rows.every((row) => {
    const index = row[version];
    return index === undefined || last < (last = index);
  });
}

/** An order with the table's other rows put back, each beside its neighbours in a base if one has it. */
export const withDropped = (order: Row[], table: Row[][]): Row[] =>
  mergeSequences([order, ...table.toReversed()]);

/** The table of lists whose elements are their own keys. No list may have a key twice. */
export function rowsByKey(lists: (string | number)[][]): Row[][] {
  const rows = new Map<string | number, Row>();
  return lists.map((keys, version) =>
    keys.map((key, index) => {
      const row = rows.get(key) ?? lists.map(() => undefined);
      rows.set(key, row);
      row[version] = index;
      return row;
    }),
  );
}

/** The table in which the items at one index are the same item. */
export const positionalRows = (versions: Versions<Json>): Row[][] =>
  rowsByKey(arraysOf(versions).map((items) => [...items.keys()]));

/** The table of arrays that were only edited in place, without the items that all of them have alike. */
function editedRows(arrays: Json[][]): Row[][] {
  const rows: Row[] = [];
  arrays[0]?.forEach((item, index) => {
    if (!arrays.every((items) => identical(items[index], item))) rows.push(arrays.map(() => index));
  });
  return arrays.map(() => rows);
}

/** Whether a table lacks the unchanged items of arrays that were only edited in place. */
export const isSparse = ([rows = []]: Row[][], [items = []]: Json[][]): boolean => rows.length < items.length;

/**
 * Aligns all versions of an array. Returns each version as a list of rows, in which the same item has the same
 * `Row` object. If the usual reading finds only edits in place, the table is sparse: see `isSparse`.
 */
export function rowsOf(
  versions: Versions<Json>,
  sideSet: SideSet,
  place: Place,
  aligner: Aligner,
  reading?: Reading,
): Row[][] {
  const { interner } = aligner;
  const arrays = arraysOf(versions);
  const identity = aligner.identify(arrays, place.pointer);
  const read: Reading = reading ?? ((before, after) => align(before, after, identity, interner).origins);
  const bases = new Set(sideSet.pairBases());
  const alignments = pairsToAlign(sideSet, bases, arrays.length).map(([from, to]) => ({
    from,
    to,
    origins: read(arrays[from] ?? [], arrays[to] ?? []),
  }));
  const isInPlace =
    arrays.every((items) => items.length === arrays[0]?.length) &&
    alignments.every(({ origins }) => origins.every((origin, index) => origin === index));
  if (isInPlace && !reading) return editedRows(arrays);

  // Rows are made on demand, since most items join a row that exists, and an array may have a million of them.
  const known = arrays.map((items) => items.map((): Row | undefined => undefined));
  const rowAt = (version: number, index: number): Row =>
    ((known[version] ?? [])[index] ??= arrays.map((_, each) => (each === version ? index : undefined)));

  /** Unifies an item with a row, unless some version has an item in both. */
  const join = (row: Row, version: number, index: number) => {
    const other = known[version]?.[index];
    const enter = (each: number, at: number) => {
      row[each] = at;
      (known[each] ?? [])[at] = row;
    };
    if (!other) {
      if (row[version] === undefined) enter(version, index);
    } else if (!row.some((at, each) => at !== undefined && other[each] !== undefined)) {
      other.forEach((at, each) => at !== undefined && enter(each, at));
    }
  };

  for (const { from, to, origins } of alignments) {
    origins.forEach((origin, index) => {
      if (origin >= 0) join(rowAt(from, origin), to, index);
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
      const row = rowAt(side, index);
      const isOld = oldVersions.some((base) => row[base] !== undefined);
      if (isOld && others.every((other) => row[other] !== undefined))
        anchor = row[sideSet.sides[0] ?? side] ?? -1;
      if (isOld) return;
      const signature = String(
        identityOf(item, identity, interner) ?? `${interner.idOf(itemPlace.normalise(item))} after ${anchor}`,
      );
      const count = (repeats.get(signature) ?? 0) + 1;
      repeats.set(signature, count);
      const duplicate = added.get(`${signature} #${count}`);
      if (duplicate) join(duplicate, side, index);
      else added.set(`${signature} #${count}`, row);
    });
  }
  return arrays.map((items, version) => items.map((_, index) => rowAt(version, index)));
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
