import { append, longestIncreasingSubsequence, mergeSequences } from '../arrays/sequences.ts';
import type { Row } from './rows.ts';
import type { SideSet } from './side-set.ts';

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
  table: Row[][],
  sideSet: SideSet,
  survives: (row: Row) => boolean,
  text: (row: Row, side: number) => string,
): Row[] | undefined {
  const isShared = (row: Row) => sideSet.sides.every((side) => row[side] !== undefined);
  const shared = table.map((rows) => rows.filter(isShared));
  const sharedOrder = orderShared(shared, sideSet);
  if (!sharedOrder) return undefined;

  const ranks = ranksIn(sharedOrder, sideSet.sides[0] ?? 0);
  const anchors = table.map((rows) => anchorsOf(rows, ranks));
  const runs = new Map<Anchor, Map<number, Row[]>>();
  for (const side of sideSet.sides) {
    for (const [row, anchor] of anchors[side] ?? []) {
      const sidesWithRow = sideSet.only(sideSet.sides.filter((each) => row[each] !== undefined));
      const { agreed, value } = sidesWithRow.compare(anchors.map((each) => each.get(row)));
      if (!agreed && survives(row)) return undefined;
      if (!agreed || value !== anchor) continue;
      const bySide = runs.get(anchor) ?? new Map<number, Row[]>();
      append(bySide, side, row);
      runs.set(anchor, bySide);
    }
  }

  const order: Row[] = [];
  for (let rank = -1; rank < sharedOrder.length; rank++) {
    const anchor = sharedOrder[rank] ?? 'start';
    if (anchor !== 'start') order.push(anchor);
    const bySide = runs.get(anchor);
    const run = bySide ? joinRuns(bySide, sideSet, survives, text) : [];
    if (!run) return undefined;
    for (const row of run) order.push(row);
  }
  return order.filter(survives);
}

/** A row's place in some rows, or -1 if it is not among them. */
type Ranks = (row: Row) => number;

/** All the rows must be in `version`. Their indexes there are the keys, since a `Map` would take several times the memory. */
function ranksIn(rows: Row[], version: number): Ranks {
  const ranks = new Array<number>(rows.reduce((length, row) => Math.max(length, (row[version] ?? 0) + 1), 0));
  rows.forEach((row, rank) => (ranks[row[version] ?? 0] = rank));
  return (row) => ranks[row[version] ?? ranks.length] ?? -1;
}

/** Whether row `a` goes before row `b`, according to the sides that have both. Undefined if those sides conflict. */
function precedes(a: Row, b: Row, sideSet: SideSet): boolean | undefined {
  const votes = a.map((index, version) => {
    const other = b[version];
    return index === undefined || other === undefined ? undefined : index < other;
  });
  const { agreed, value } = sideSet
    .only(sideSet.sides.filter((side) => votes[side] !== undefined))
    .compare(votes);
  return agreed ? value : undefined;
}

/** Whether `order` agrees with `precedes` on every two rows that are adjacent in one of the sequences. */
function respectsOrder(order: Row[], sequences: Row[][], sideSet: SideSet): boolean {
  const ranks = new Map(order.map((row, rank) => [row, rank]));
  const isKept = (a: Row | undefined, b: Row) =>
    !a || precedes(a, b, sideSet) === (ranks.get(a) ?? 0) < (ranks.get(b) ?? 0);
  return sequences.every((rows) => rows.every((row, at) => isKept(rows[at - 1], row)));
}

/** Merges the order of the rows that all sides have. Returns undefined if the sides' moves conflict. */
function orderShared(shared: Row[][], sideSet: SideSet): Row[] | undefined {
  const sameOrder = (a: Row[] = [], b: Row[] = []) =>
    a.length === b.length && a.every((row, at) => row === b[at]);
  const { winners, agreed, value = [] } = sideSet.compare(shared, sameOrder);
  if (agreed) return value;
  if (winners.pairs().some(([a, b]) => movedApart(shared, a, b, sideSet.baseOf(a, b)))) return undefined;

  const voters = sideSet.forChildren(shared, sameOrder, () => true);
  const sequences = winners.sides.map((side) => shared[side] ?? []);
  // `precedes` may not be a total order, so presort in a way that does not depend on the order of the sides.
  const indexSum = (row: Row) => winners.sides.reduce((sum, side) => sum + (row[side] ?? 0), 0);
  const order = value
    .toSorted(
      (a, b) =>
        indexSum(a) - indexSum(b) ||
        (a.findLast(Number.isInteger) ?? 0) - (b.findLast(Number.isInteger) ?? 0),
    )
    .sort((a, b) => (precedes(a, b, voters) ? -1 : 1));
  return respectsOrder(order, [order, ...sequences], voters) ? order : undefined;
}

/** Whether sides `a` and `b` both moved the same row, to different positions. */
function movedApart(shared: Row[][], a: number, b: number, base: number): boolean {
  const [first = [], second = []] = [shared[a], shared[b]];
  const movedIn = (rows: Row[]) => {
    const stayed = longestIncreasingSubsequence(rows.map((row) => row[base] ?? -1));
    return new Set(rows.filter((row, at) => !stayed[at] && row[base] !== undefined));
  };
  const [byFirst, bySecond] = [movedIn(first), movedIn(second)];
  const unmoved = ranksIn(
    first.filter((row) => !byFirst.has(row) && !bySecond.has(row)),
    a,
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
      if (respectsOrder(order, surviving, sideSet)) return order;
    }
  }
  return undefined;
}
