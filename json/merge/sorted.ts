import type { Identity } from '../arrays/identity.ts';
import { equal } from '../equal.ts';
import type { Json } from '../value.ts';
import type { SideSet } from './side-set.ts';
import { findSortOrder, type Label, type SortOrder } from './sort-orders.ts';
import type { Row, Table } from './table.ts';

/** Fewer items than this are too often left in order by chance, after a move that was not meant to sort them. */
const MIN_SORTED_ITEMS = 4;

interface Options {
  identity?: Identity;
  /** Whether the order may carry meaning, so that it takes more evidence to sort by it. */
  isStrict?: boolean;
}

/**
 * Keeps sorted what the sides kept sorted. If a side sorted the whole list, the others' new items are sorted in.
 * Otherwise only what several sides put between the same two neighbours is sorted, so a list that is nearly sorted
 * keeps its exceptions.
 */
export function keepSorted(
  order: Row[],
  table: Table,
  lists: readonly Json[][],
  sideSet: SideSet,
  { identity, isStrict = false }: Options = {},
): Row[] {
  const { sides, ancestry } = sideSet;
  const isNew = (row: Row) => !table.isInAll(row, sides);
  const added = order.find(isNew);
  if (added === undefined) return order;
  const sample = sideSet.compare(table.itemsOf(added, lists), equal).value;
  const orderOf = (some: readonly number[]) =>
    findSortOrder(
      some.map((side) => lists[side] ?? []),
      sample,
      identity?.keys,
    );
  const labelsIn = (row: Row, { labelOf }: SortOrder) => table.itemsOf(row, lists).map(labelOf);
  const mergedLabel = (row: Row, by: SortOrder) => {
    const holders = sideSet.only(sides.filter((side) => table.has(row, side)));
    const { agreed, value } = holders.compare(labelsIn(row, by), equal);
    return agreed ? value : undefined;
  };
  const sort = (rows: Row[], by: SortOrder) => {
    const entries = rows.map((row) => ({ row, label: mergedLabel(row, by) }));
    if (!entries.every((entry): entry is { row: Row; label: Label } => entry.label !== undefined))
      return rows;
    return entries.sort((a, b) => by.compare(a.label, b.label)).map(({ row }) => row);
  };

  const movers = sides.filter((side) => !table.hasOrderOf(table.rowsIn(side), ancestry.common));
  const imposed = movers.length > 0 ? orderOf(movers) : undefined;
  const hasSorted = (side: number, by: SortOrder) => {
    const items = lists[side] ?? [];
    return items.length >= (isStrict ? MIN_SORTED_ITEMS : 2) && isSorted(items.map(by.labelOf), by);
  };
  if (imposed && movers.every((side) => hasSorted(side, imposed))) return sort(order, imposed);

  const by = orderOf(sides);
  if (!by) return order;
  const isFixed = (row: Row) => {
    const labels = labelsIn(row, by);
    return !isNew(row) && sides.every((side) => equal(labels[side], labels[sides[0] ?? side]));
  };
  // Sorting a run must not undo an order that one side chose for its own items.
  const sortRun = (run: Row[]) => {
    const ownLabels = (side: number) =>
      run
        .filter((row) => table.has(row, side) && equal(labelsIn(row, by)[side], mergedLabel(row, by)))
        .map((row) => labelsIn(row, by)[side]);
    return run.length > 1 && run.some(isNew) && sides.every((side) => isSorted(ownLabels(side), by))
      ? sort(run, by)
      : run;
  };

  const sorted = [...order];
  const sortBetween = (start: number, end: number) =>
    sortRun(order.slice(start, end)).forEach((row, at) => (sorted[start + at] = row));
  let start = 0;
  order.forEach((row, at) => {
    if (!isFixed(row)) return;
    sortBetween(start, at);
    start = at + 1;
  });
  sortBetween(start, order.length);
  return sorted;
}

function isSorted(labels: (Label | undefined)[], { compare }: SortOrder): boolean {
  return labels.every((label, at) => label !== undefined && compare(labels[at - 1] ?? label, label) <= 0);
}
