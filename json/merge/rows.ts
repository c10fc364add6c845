import { align } from '../arrays/align.ts';
import type { Aligner } from '../arrays/aligner.ts';
import { labelOf } from '../arrays/identity.ts';
import type { Json } from '../value.ts';
import type { Panel, Versions } from './panel.ts';

/** One array item followed through the versions: its index in each that has it. */
export type Row = (number | undefined)[];

/** Follows the items of an array through its versions, and gives each version as a list of rows. */
export function rowsOf(versions: Versions<Json>, panel: Panel, pointer: string, aligner: Aligner): Row[][] {
  const { serials } = aligner;
  const arrays = versions.map((value) => (Array.isArray(value) ? value : []));
  const identity = aligner.identify(arrays, pointer);
  const table = arrays.map((items, version) =>
    items.map((_, index) => {
      const row: Row = arrays.map(() => undefined);
      row[version] = index;
      return row;
    }),
  );

  /** Makes two rows one, unless some version holds them as two items. */
  const join = (row: Row | undefined, other: Row | undefined) => {
    if (!row || !other || row.some((index, version) => index !== undefined && other[version] !== undefined))
      return;
    table.forEach((rows, version) => {
      const index = other[version];
      if (index !== undefined) rows[index] = row;
      row[version] ??= index;
    });
  };

  const bases = new Set(panel.pairs().map(([a, b]) => panel.baseOf(a, b)));
  for (const [from, to] of lineage(panel, bases, arrays.length)) {
    const { origins } = align(arrays[from] ?? [], arrays[to] ?? [], identity, serials);
    origins.forEach((origin, index) => join(table[from]?.[origin], table[to]?.[index]));
  }

  // Sides added the same item if it has the same identity, or else the same content at the same place.
  const added = new Map<string, Row>();
  for (const side of panel.sides) {
    const others = panel.sides.filter((other) => other !== side);
    const repeats = new Map<string, number>();
    let anchor = '';
    table[side]?.forEach((row, index) => {
      const isOld = [...bases].some((base) => row[base] !== undefined);
      if (isOld && others.every((other) => row[other] !== undefined))
        anchor = String(row[panel.sides[0] ?? side]);
      if (isOld) return;
      const item = arrays[side]?.[index] ?? null;
      const likeness = String(labelOf(item, identity?.key, serials) ?? `${serials.of(item)} after ${anchor}`);
      const count = (repeats.get(likeness) ?? 0) + 1;
      repeats.set(likeness, count);
      const twin = added.get(`${likeness} #${count}`);
      if (twin) join(twin, row);
      else added.set(`${likeness} #${count}`, row);
    });
  }
  return table;
}

/** The pairs of versions to align: each side with its bases, and the other versions with the oldest base. */
function lineage(panel: Panel, bases: Set<number>, count: number): [number, number][] {
  const oldest = Math.min(...bases);
  return Array.from({ length: count }, (_, version) => {
    const others = panel.sides.includes(version) ? panel.sides.filter((side) => side !== version) : [];
    const own = new Set(others.map((side) => panel.baseOf(version, side)));
    // A later base shows what a side did in two steps, which one leap from the common base could misread.
    own.delete(panel.ancestry.common);
    if (own.size === 0 && version !== oldest) own.add(oldest);
    return [...own].sort((a, b) => a - b).map((base): [number, number] => [base, version]);
  }).flat();
}
