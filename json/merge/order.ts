import { append, inOrder, weave } from '../arrays/sequences.ts';
import type { Panel } from './panel.ts';
import type { Row } from './rows.ts';

/** Where a row that not every side has goes: after a row that they all have, or at the start. */
type Anchor = Row | 'start';

/**
 * Combines the sides' moves and insertions into one order of the rows that survive, or nothing if they disagree.
 * Runs that several sides inserted at one place are ordered by their `text`, so that no side is favoured.
 */
export function mergeOrder(
  table: Row[][],
  panel: Panel,
  survives: (row: Row) => boolean,
  text: (row: Row, side: number) => string,
): Row[] | undefined {
  const isShared = (row: Row) => panel.sides.every((side) => row[side] !== undefined);
  const shared = table.map((rows) => rows.filter(isShared));
  const spine = orderShared(shared, panel);
  if (!spine) return undefined;

  const ranks = new Map(spine.map((row, rank) => [row, rank]));
  const anchors = table.map((rows) => anchorsOf(rows, ranks));
  const runs = new Map<Anchor, Map<number, Row[]>>();
  for (const side of panel.sides) {
    for (const [row, anchor] of anchors[side] ?? []) {
      const holders = panel.only(panel.sides.filter((each) => row[each] !== undefined));
      const { agreed, value } = holders.judge(anchors.map((each) => each.get(row)));
      if (!agreed && survives(row)) return undefined;
      if (!agreed || value !== anchor) continue;
      const bySide = runs.get(anchor) ?? new Map<number, Row[]>();
      append(bySide, side, row);
      runs.set(anchor, bySide);
    }
  }

  const order: Row[] = [];
  for (const anchor of ['start' as const, ...spine]) {
    if (anchor !== 'start') order.push(anchor);
    const bySide = runs.get(anchor);
    const run = bySide ? joinRuns(bySide, panel, survives, text) : [];
    if (!run) return undefined;
    for (const row of run) order.push(row);
  }
  return order.filter(survives);
}

/** Whether `a` goes before `b`, by the sides that have both. Nothing if they disagree. */
function precedes(a: Row, b: Row, panel: Panel): boolean | undefined {
  const opinions = a.map((index, version) => {
    const other = b[version];
    return index === undefined || other === undefined ? undefined : index < other;
  });
  const { agreed, value } = panel
    .only(panel.sides.filter((side) => opinions[side] !== undefined))
    .judge(opinions);
  return agreed ? value : undefined;
}

/** Whether an order keeps what was decided about each pair of neighbours in the sides' own orders. */
function honours(order: Row[], sequences: Row[][], panel: Panel): boolean {
  const ranks = new Map(order.map((row, rank) => [row, rank]));
  const isKept = (a: Row | undefined, b: Row) =>
    !a || precedes(a, b, panel) === (ranks.get(a) ?? 0) < (ranks.get(b) ?? 0);
  return sequences.every((rows) => rows.every((row, at) => isKept(rows[at - 1], row)));
}

function orderShared(shared: Row[][], panel: Panel): Row[] | undefined {
  const sameOrder = (a: Row[] = [], b: Row[] = []) =>
    a.length === b.length && a.every((row, at) => row === b[at]);
  const { standing, agreed, value = [] } = panel.judge(shared, sameOrder);
  if (agreed) return value;
  if (standing.pairs().some(([a, b]) => movedApart(shared, a, b, panel.baseOf(a, b)))) return undefined;

  const heard = panel.heardWithin(shared, sameOrder, () => true);
  const sequences = standing.sides.map((side) => shared[side] ?? []);
  // The sort starts from an order that does not depend on which side is first.
  const neutral = (row: Row) => standing.sides.reduce((sum, side) => sum + (row[side] ?? 0), 0);
  const order = value
    .toSorted(
      (a, b) =>
        neutral(a) - neutral(b) || (a.findLast(Number.isInteger) ?? 0) - (b.findLast(Number.isInteger) ?? 0),
    )
    .sort((a, b) => (precedes(a, b, heard) ? -1 : 1));
  return honours(order, [order, ...sequences], heard) ? order : undefined;
}

/** Whether two sides moved one row to different places. */
function movedApart(shared: Row[][], a: number, b: number, base: number): boolean {
  const [first = [], second = []] = [shared[a], shared[b]];
  const movedIn = (rows: Row[]) => {
    const stayed = inOrder(rows.map((row) => row[base] ?? -1));
    return new Set(rows.filter((row, at) => !stayed[at] && row[base] !== undefined));
  };
  const [byFirst, bySecond] = [movedIn(first), movedIn(second)];
  const still = new Map(
    first.filter((row) => !byFirst.has(row) && !bySecond.has(row)).map((row, rank) => [row, rank]),
  );
  const [inFirst, inSecond] = [anchorsOf(first, still), anchorsOf(second, still)];
  return [...byFirst].some((row) => bySecond.has(row) && inFirst.get(row) !== inSecond.get(row));
}

/** For each row without a rank, the nearest ranked row before it that has not moved away. */
function anchorsOf(rows: Row[], ranks: Map<Row, number>): Map<Row, Anchor> {
  const stayed = inOrder(rows.map((row) => ranks.get(row) ?? -1));
  const anchors = new Map<Row, Anchor>();
  let anchor: Anchor = 'start';
  rows.forEach((row, at) => {
    if (stayed[at]) anchor = row;
    else if (!ranks.has(row)) anchors.set(row, anchor);
  });
  return anchors;
}

/** Deleted rows are woven in too, since they show what was inserted before them and what after. */
function joinRuns(
  bySide: Map<number, Row[]>,
  panel: Panel,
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
      const order = weave([leader, ...candidates]);
      if (honours(order, surviving, panel)) return order;
    }
  }
  return undefined;
}
