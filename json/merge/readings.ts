import { align } from '../arrays/align.ts';
import type { Interner } from '../arrays/interner.ts';
import { longestIncreasingSubsequence } from '../arrays/sequences.ts';
import { equal } from '../equal.ts';
import { isContainer, type Json } from '../value.ts';
import type { Reading } from './rows.ts';
import type { SideSet } from './side-set.ts';
import type { Row, Table } from './table.ts';

/**
 * The readings of the sides' edits that are about as likely as the one in `table`. A merge is given only the
 * results of edits, so it trusts its own result only if all of these lead to it too.
 */
export function otherReadings(
  table: Table,
  arrays: Json[][],
  sideSet: SideSet,
  interner: Interner,
): Reading[] {
  const usual: Reading = (before, after) => align(before, after, undefined, interner).origins;
  const inPlay = [...sideSet.sides, ...sideSet.pairBases()];
  const readings: Reading[] = [];

  // Which of several like items was deleted or inserted? Reading from the end finds the other extreme.
  const isShared = (row: Row) => table.isInAll(row, inPlay);
  if (inPlay.some((version) => hasLookalike(table.rowsIn(version), arrays[version] ?? [], isShared))) {
    readings.push((before, after) =>
      usual(before.toReversed(), after.toReversed())
        .reverse()
        .map((origin) => (origin < 0 ? origin : before.length - 1 - origin)),
    );
  }

  // Did `[5,7]` become `[7,9]` by losing 5 and gaining 9, or by two edits in place?
  const lists = sideSet.sides.map((side) => arrays[side] ?? []);
  const haveOneLength = lists.every((items) => items.length === lists[0]?.length);
  const arePlain = !lists.some((items) => items.some(isContainer));
  const hasShifted = (row: Row) => new Set(inPlay.map((version) => table.indexIn(row, version))).size > 1;
  const mayBeInPlace =
    // An earlier merge that drew items from several editors did not edit any one editor's list in place.
    (haveOneLength || sideSet.pairBases().length === 1) &&
    // A record with a text in it is not equal to another by chance, as a pair of numbers may be.
    (arePlain || (haveOneLength && !lists.some(hasText))) &&
    inPlay.some((version) => table.rowsIn(version).some(hasShifted));
  if (!mayBeInPlace) return readings;
  const hasRepeats = (items: Json[]) => new Set(items.map((item) => interner.idOf(item))).size < items.length;
  const looksPositional = haveOneLength && arePlain && (lists.some(hasRepeats) || !lists.some(hasText));
  const readInPlace: Reading = (before, after) => {
    const origins = usual(before, after);
    if (before.length !== after.length) return origins;
    const editsInPlace = after.filter((item, at) => !equal(item, before[at])).length;
    return looksPositional || editsInPlace <= costOf(origins, before, after) ? [...after.keys()] : origins;
  };
  return [...readings, readInPlace];
}

/**
 * Whether a run of items that not all versions have could lie elsewhere: it has a container, which another may
 * resemble, or it can slide along because it ends as the items before it do, or starts as those after it do.
 */
function hasLookalike(rows: Row[], items: Json[], isShared: (row: Row) => boolean): boolean {
  let start = 0;
  return rows.some((row, at) => {
    if (isShared(row)) {
      start = at + 1;
      return false;
    }
    return isContainer(items[at]) || equal(items[at], items[start - 1]) || equal(items[start], items[at + 1]);
  });
}

/** How many deletions, insertions, moves and edits a reading takes, for two arrays of one length. */
function costOf(origins: number[], before: Json[], after: Json[]): number {
  const stayed = longestIncreasingSubsequence(origins);
  const costs = origins.map((origin, at) =>
    origin < 0 ? 2 : Number(!stayed[at] || !equal(after[at], before[origin])),
  );
  return costs.reduce((sum, cost) => sum + cost, 0);
}

const hasText = (value: Json): boolean =>
  typeof value === 'string' || (isContainer(value) && [...value.values()].some(hasText));
