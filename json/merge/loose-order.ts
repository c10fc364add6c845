import { mergeSequences } from '../arrays/sequences.ts';
import { stringify } from '../stringify.ts';
import type { Json } from '../value.ts';
import { mergeOrder } from './order.ts';
import type { SideSet } from './side-set.ts';
import { keepSorted } from './sorted.ts';
import { haveSameRows, type Row, type Table } from './table.ts';

/**
 * Merges an order that carries no meaning, and so cannot conflict: that of an object's keys, or of a set. `lists`
 * holds each version's keys or members. Where moves contradict each other, one side that moved something leads.
 * `ties` orders what several sides added at one place of a list that is not sorted.
 */
export function mergeLooseOrder(
  table: Table,
  lists: readonly Json[][],
  sideSet: SideSet,
  isKept: (row: Row) => boolean,
  ties: 'by side' | 'by text',
): Row[] {
  const sequences = sideSet.sides.map((side) => table.rowsIn(side));
  const [first = []] = sequences;
  if (sequences.every((rows) => haveSameRows(rows, first))) return first.filter(isKept);

  const followLeader = () => {
    const ranked = sideSet.sides.map((side) => ({
      rows: table.rowsIn(side),
      rank: `${Number(table.hasOrderOf(table.rowsIn(side), sideSet.ancestry.common))}${stringify(lists[side] ?? [])}`,
    }));
    ranked.sort((a, b) => (a.rank < b.rank ? -1 : Number(a.rank > b.rank)));
    return mergeSequences(ranked.map(({ rows }) => rows)).filter(isKept);
  };
  const text = (row: Row, side: number) =>
    ties === 'by side'
      ? String.fromCharCode(side)
      : stringify(lists[side]?.[table.indexIn(row, side) ?? -1] ?? null);
  const order = mergeOrder(table, sideSet, isKept, text) ?? followLeader();
  return keepSorted(order, table, lists, sideSet);
}
