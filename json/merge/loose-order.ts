import { mergeSequences } from '../arrays/sequences.ts';
import { stringify } from '../stringify.ts';
import type { Json } from '../value.ts';
import { mergeOrder } from './order.ts';
import { hasOrderOf, type Row } from './rows.ts';
import type { SideSet } from './side-set.ts';
import { keepSorted } from './sorted.ts';

/**
 * Merges an order that carries no meaning, and so cannot conflict: that of an object's keys, or of a set. `lists`
 * holds each version's keys or members. Where moves contradict each other, one side that moved something leads.
 * `ties` orders what several sides added at one place of a list that is not sorted.
 */
export function mergeLooseOrder(
  table: Row[][],
  lists: readonly Json[][],
  sideSet: SideSet,
  isKept: (row: Row) => boolean,
  ties: 'by side' | 'by text',
): Row[] {
  const sequences = sideSet.sides.map((side) => table[side] ?? []);
  const [first = []] = sequences;
  if (sequences.every((rows) => rows.length === first.length && rows.every((row, at) => row === first[at])))
    return first.filter(isKept);

  const followLeader = () => {
    const ranked = sideSet.sides.map((side) => ({
      rows: table[side] ?? [],
      rank: `${Number(hasOrderOf(table[side] ?? [], sideSet.ancestry.common))}${stringify(lists[side] ?? [])}`,
    }));
    ranked.sort((a, b) => (a.rank < b.rank ? -1 : Number(a.rank > b.rank)));
    return mergeSequences(ranked.map(({ rows }) => rows)).filter(isKept);
  };
  const text = (row: Row, side: number) =>
    ties === 'by side' ? String.fromCharCode(side) : stringify(lists[side]?.[row[side] ?? -1] ?? null);
  const order = mergeOrder(table, sideSet, isKept, text) ?? followLeader();
  return keepSorted(order, table, lists, sideSet);
}
