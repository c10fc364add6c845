import { parse } from '../../../json/parse.ts';
import type { PageRequest, Scan } from '../paging.ts';
import type { Session } from '../session.ts';
import { type CellFilter, keyScan, narrowedScan, rangeScan, valueScan, withKeys } from './cell-scans.ts';
import { columnId, partKey, type Source, tooManyParts } from './cells.ts';
import type { Condition } from './conditions.ts';
import { keyOf } from './keys.ts';
import type { Entry } from './matching.ts';
import { allKeys, intersection, isSingleKey, only, type Range, rangesFor, stringKeys } from './ranges.ts';

/** The columns of a source that may serve this user. */
export interface UsableIndex extends Source {
  pointers: readonly string[];
}

async function hasCells({ store }: Session, column: string, range: Range): Promise<boolean> {
  const found = await rangeScan(store.cells, column, range).read({ order: ['key', 'id'], limit: 1 });
  return found.length > 0;
}

/** `has` can use a part's own column, unless some value's parts are not indexed: a string's, or a long array's. */
async function filterFor(session: Session, source: Source, condition: Condition): Promise<CellFilter> {
  const { pointer, operator, operand } = condition;
  const byValue = { column: columnId(source, pointer), ranges: rangesFor(condition) };
  if (operator !== 'has') return byValue;
  const part = parse(operand);
  const isIncomplete =
    (await hasCells(session, columnId(source, pointer, tooManyParts), allKeys)) ||
    (typeof part === 'string' && (await hasCells(session, byValue.column, stringKeys)));
  return isIncomplete ? byValue : { column: columnId(source, pointer, keyOf(part)), ranges: [only(partKey)] };
}

/** One filter for each column that the conditions name. */
async function filtersFor(session: Session, index: UsableIndex, where: readonly Condition[]) {
  const indexed = where.filter(({ pointer }) => index.pointers.includes(pointer));
  const byColumn = new Map<string, CellFilter>();
  for (const { column, ranges } of await Promise.all(indexed.map((one) => filterFor(session, index, one))))
    byColumn.set(column, { column, ranges: intersection(ranges, byColumn.get(column)?.ranges ?? [allKeys]) });
  return [...byColumn.values()];
}

/**
 * Chooses how the index serves a request: by the column to sort by, else by a column that must have one key, else only
 * by narrowing `everything`, which is the list without its conditions.
 */
export async function planScan(
  session: Session,
  index: UsableIndex,
  { where = [], sortBy, descending }: PageRequest,
  everything: Scan<Entry>,
): Promise<{ scans: Scan<Entry>[]; hasKeys?: boolean }> {
  const { cells } = session.store;
  const filters = await filtersFor(session, index, where);
  const narrowed = (
    scan: Scan<Entry>,
    served?: string,
    complete?: (entries: Entry[]) => Promise<Entry[]>,
  ) => [
    filters.every(({ column }) => column === served) ? scan : narrowedScan(cells, scan, filters, complete),
  ];

  if (sortBy !== undefined && index.pointers.includes(sortBy)) {
    const column = columnId(index, sortBy);
    const filter = filters.find((one) => one.column === column) ?? { column, ranges: [allKeys] };
    const complete = (entries: Entry[]) => withKeys(cells, column, entries, descending);
    return { scans: narrowed(valueScan(cells, filter, descending), column, complete), hasKeys: true };
  }
  for (const { column, ranges } of filters) {
    const [range, another] = ranges;
    if (range && !another && isSingleKey(range))
      return { scans: narrowed(keyScan(cells, column, range.from), column) };
  }
  return { scans: narrowed(everything) };
}
