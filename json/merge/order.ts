import { append, keepOnly, longestIncreasingSubsequence, mergeSequences } from '../arrays/sequences.ts';
import type { SideSet } from './side-set.ts';
import { haveSameRows, type Row, type Table } from './table.ts';

/** The position of a row that only some sides have: after a row that all sides have, or at the start. */
type Anchor = Row | 'start';

/**
 * Merges the sides' moves and insertions into one order of the surviving rows. Returns undefined if they
 * conflict.
 *
 * The rows that all sides have are ordered first, and each other row is then inserted after its anchor. Runs
 * that several sides inserted at one anchor are sorted by `text`, so the result does not depend on the order of
 * the sides.
 */
export function mergeOrder(
  table: Table,
  sideSet: SideSet,
  survives: (row: Row) => boolean,
  text: (row: Row, side: number) => string,
): Row[] | undefined {
  const shared = table.versions.map((rows) => keepOnly(rows, (row) => table.isInAll(row, sideSet.sides)));
  const sharedOrder = orderShared(shared, table, sideSet);
  if (!sharedOrder) return undefined;

  const ranks = ranksIn(sharedOrder, table);
  const anchors = table.versions.map((rows) => anchorsOf(rows, ranks));
  const runs = new Map<Anchor, Map<number, Row[]>>();
  for (const side of sideSet.sides) {
    for (const [row, anchor] of anchors[side] ?? []) {
      const sidesWithRow = sideSet.only(sideSet.sides.filter((each) => table.has(row, each)));
      const { agreed, value } = sidesWithRow.compare(anchors.map((each) => each.get(row)));
      if (!agreed && survives(row)) return undefined;
      if (!agreed || value !== anchor) continue;
      const bySide = runs.get(anchor) ?? new Map<number, Row[]>();
      append(bySide, side, row);
      runs.set(anchor, bySide);
    }
  }

  const order = new Array<Row>(table.size);
  let count = 0;
  for (let rank = -1; rank < sharedOrder.length; rank++) {
    const anchor = sharedOrder[rank] ?? 'start';
    if (anchor !== 'start' && survives(anchor)) order[count++] = anchor;
    const bySide = runs.get(anchor);
    const run = bySide ? joinRuns(bySide, table, sideSet, survives, text) : [];
    if (!run) return undefined;
    for (const row of run) if (survives(row)) order[count++] = row;
  }
  order.length = count;
  return order;
}

/** A row's place in some rows, or -1 if it is not among them. */
type Ranks = (row: Row) => number;

function ranksIn(rows: Row[], table: Table): Ranks {
  const ranks = new Int32Array(table.size).fill(-1);
  rows.forEach((row, rank) => (ranks[row] = rank));
  return (row) => ranks[row] ?? -1;
}

/** Whether row `a` goes before row `b`, according to the sides that have both. Undefined if those sides conflict. */
function precedes(a: Row, b: Row, table: Table, sideSet: SideSet): boolean | undefined {
  const votes = table.indexesOf(a).map((index, version) => {
    const other = table.indexIn(b, version);
    return index === undefined || other === undefined ? undefined : index < other;
  });
  const { agreed, value } = sideSet
    .only(sideSet.sides.filter((side) => votes[side] !== undefined))
    .compare(votes);
  return agreed ? value : undefined;
}

/** Whether an order agrees with `precedes` on every two rows that are adjacent in one of the sequences. */
function respectsOrder(ranks: Ranks, sequences: Row[][], table: Table, sideSet: SideSet): boolean {
  const isKept = (a: Row | undefined, b: Row) =>
    a === undefined || precedes(a, b, table, sideSet) === ranks(a) < ranks(b);
  return sequences.every((rows) => rows.every((row, at) => isKept(rows[at - 1], row)));
}

/** Merges the order of the rows that all sides have. Returns undefined if the sides' moves conflict. */
function orderShared(shared: Row[][], table: Table, sideSet: SideSet): Row[] | undefined {
  const { winners, agreed, value = [] } = sideSet.compare(shared, haveSameRows);
  if (agreed) return value;
  if (
    winners
      .pairs()
      .some(([a, b]) => movedApart(shared[a] ?? [], shared[b] ?? [], table, sideSet.baseOf(a, b)))
  )
    return undefined;

  const voters = sideSet.forChildren(shared, haveSameRows, () => true);
  const sequences = winners.sides.map((side) => shared[side] ?? []);
  // `precedes` may not be a total order, so presort in a way that does not depend on the order of the sides.
  const indexSum = (row: Row) =>
    winners.sides.reduce((sum, side) => sum + (table.indexIn(row, side) ?? 0), 0);
  const lastIndex = (row: Row) => table.indexesOf(row).findLast(Number.isInteger) ?? 0;
  const order = value
    .toSorted((a, b) => indexSum(a) - indexSum(b) || lastIndex(a) - lastIndex(b))
    .sort((a, b) => (precedes(a, b, table, voters) ? -1 : 1));
  return respectsOrder(ranksIn(order, table), [order, ...sequences], table, voters) ? order : undefined;
}

/** Whether two sides both moved the same row, to different positions. */
function movedApart(first: Row[], second: Row[], table: Table, base: number): boolean {
  const movedIn = (rows: Row[]) => {
    const stayed = longestIncreasingSubsequence(rows.map((row) => table.indexIn(row, base) ?? -1));
    return new Set(rows.filter((row, at) => !stayed[at] && table.has(row, base)));
  };
  const [byFirst, bySecond] = [movedIn(first), movedIn(second)];
  const unmoved = ranksIn(
    keepOnly(first, (row) => !byFirst.has(row) && !bySecond.has(row)),
    table,
  );
  const [inFirst, inSecond] = [anchorsOf(first, unmoved), anchorsOf(second, unmoved)];
  return [...byFirst].some((row) => bySecond.has(row) && inFirst.get(row) !== inSecond.get(row));
}

/**
 * Maps each row that is not in `ranks` to its anchor: the nearest preceding row that is in `ranks` and has not
 * moved.
 */
function anchorsOf(rows: Row[], ranks: Ranks): Map<Row, Anchor> {
  const stayed = longestIncreasingSubsequence(rows.map(ranks));
  const anchors = new Map<Row, Anchor>();
  let anchor: Anchor = 'start';
  rows.forEach((row, at) => {
    if (stayed[at]) anchor = row;
    else if (ranks(row) < 0) anchors.set(row, anchor);
  });
  return anchors;
}

/**
 * Merges the runs of rows that different sides have at one anchor. Returns undefined if their orders conflict.
 * Deleted rows are included at first, because they tell an insertion before them from an insertion after them.
 */
function joinRuns(
  bySide: Map<number, Row[]>,
  table: Table,
  sideSet: SideSet,
  survives: (row: Row) => boolean,
  text: (row: Row, side: number) => string,
): Row[] | undefined {
  if (bySide.size === 1) return [...bySide.values()][0];
  const runs = Array.from(bySide, ([side, rows]) => ({
    rows,
    text: rows.map((row) => text(row, side)).join(),
  }))
    .sort((a, b) => (a.text < b.text ? -1 : Number(a.text > b.text)))
    .map(({ rows }) => rows);
  const surviving = runs.map((rows) => rows.filter(survives));
  for (const candidates of [runs, surviving]) {
    for (const leader of candidates) {
      const order = mergeSequences([leader, ...candidates]);
      // A run is short, and `ranksIn` takes time for every row of the table.
      const ranks = new Map(order.map((row, rank) => [row, rank]));
      if (respectsOrder((row) => ranks.get(row) ?? -1, surviving, table, sideSet)) return order;
    }
  }
  return undefined;
}
