import { align } from '../arrays/align.ts';
import type { Aligner } from '../arrays/aligner.ts';
import { identityOf } from '../arrays/identity.ts';
import type { Json } from '../value.ts';
import type { SideSet, Versions } from './side-set.ts';

/** A row of the alignment table: one array item's index in each version, or undefined where the version lacks it. */
export type Row = (number | undefined)[];

/**
 * Aligns all versions of an array. Returns each version as a list of rows, in which the same item has the same
 * `Row` object.
 */
export function rowsOf(
  versions: Versions<Json>,
  sideSet: SideSet,
  pointer: string,
  aligner: Aligner,
): Row[][] {
  const { interner } = aligner;
  const arrays = versions.map((value) => (Array.isArray(value) ? value : []));
  const identity = aligner.identify(arrays, pointer);
  const table = arrays.map((items, version) =>
    items.map((_, index) => {
      const row: Row = arrays.map(() => undefined);
      row[version] = index;
      return row;
    }),
  );

  /** Unifies two rows as one item, unless some version contains both. */
  const join = (row: Row | undefined, other: Row | undefined) => {
    if (!row || !other || row.some((index, version) => index !== undefined && other[version] !== undefined))
      return;
    table.forEach((rows, version) => {
      const index = other[version];
      if (index !== undefined) rows[index] = row;
      row[version] ??= index;
    });
  };

  const bases = new Set(sideSet.pairs().map(([a, b]) => sideSet.baseOf(a, b)));
  for (const [from, to] of pairsToAlign(sideSet, bases, arrays.length)) {
    const { origins } = align(arrays[from] ?? [], arrays[to] ?? [], identity, interner);
    origins.forEach((origin, index) => join(table[from]?.[origin], table[to]?.[index]));
  }

  // Unify the items that several sides added: those with the same identity, or else equal content after the same
  // anchor.
  const added = new Map<string, Row>();
  for (const side of sideSet.sides) {
    const others = sideSet.sides.filter((other) => other !== side);
    const repeats = new Map<string, number>();
    let anchor = '';
    table[side]?.forEach((row, index) => {
      const isOld = [...bases].some((base) => row[base] !== undefined);
      if (isOld && others.every((other) => row[other] !== undefined))
        anchor = String(row[sideSet.sides[0] ?? side]);
      if (isOld) return;
      const item = arrays[side]?.[index] ?? null;
      const signature = String(
        identityOf(item, identity, interner) ?? `${interner.idOf(item)} after ${anchor}`,
      );
      const count = (repeats.get(signature) ?? 0) + 1;
      repeats.set(signature, count);
      const duplicate = added.get(`${signature} #${count}`);
      if (duplicate) join(duplicate, row);
      else added.set(`${signature} #${count}`, row);
    });
  }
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
