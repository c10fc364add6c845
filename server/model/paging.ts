import { t } from '../../language/phrase.ts';
import type { Row } from '../store/rows.ts';
import type { Column, Query, Scalar, Table, Where } from '../store/store.ts';
import { ApiError } from './errors.ts';
import { fold } from './search/fold.ts';

/**
 * A position for keyset paging: just past the item with this sort key, or at one end of the list when there is no
 * key.
 */
export interface Cursor {
  backwards: boolean;
  key?: readonly Scalar[];
}

export interface PageRequest {
  limit: number;
  /** `name` is by code point. `natural` is by name too, without case or accents, and with numbers by value. */
  sort: 'name' | 'natural' | 'time';
  descending: boolean;
  cursor?: Cursor;
  /** Whether the items will be shown with their content, in which case a page of large ones is cut short. */
  withContent?: boolean;
  /** Keeps the items whose name contains this, whatever the case or accents. */
  nameContains?: string;
  /** Lists what has been withdrawn instead. */
  withdrawn?: boolean;
}

export interface Page<Item> {
  items: Item[];
  next?: Cursor;
  previous?: Cursor;
}

/**
 * An ordered query for one part of a list. It is an object because TypeScript would not infer a bare function's row
 * type.
 */
export interface Scan<R> {
  read: (query: Omit<Query<R>, 'where'>) => Promise<readonly R[]>;
}

interface ListDefinition<R, Item> {
  /** The sort columns. The last one must be unique in the list. */
  order: NoInfer<readonly Column<R>[]>;
  /** The list is the union of these scans, each of which an index serves in order. */
  scans: readonly Scan<R>[];
  /**
   * Turns a row into an item, or returns undefined to skip it. Rights are checked here, so scans may return too
   * many rows.
   */
  open: (row: R) => Item | undefined | Promise<Item | undefined>;
  /** How many characters of content the item has. */
  size?: (item: Item) => number | Promise<number>;
}

const maxCharactersPerPage = 16_000_000;
const maxBatchRows = 1000;
const numericColumns = new Set(['number', 'created']);

const orders = { name: ['name', 'id'], natural: ['sortKey', 'id'], time: ['id'] } as const;

export const orderBy = <Sort extends PageRequest['sort']>(sort: Sort) => orders[sort];

export const scanOf = <R extends Row>(table: Table<R>, where: Where<R>): Scan<R> => ({
  read: (query) => table.find({ ...query, where }),
});

const keyOf = <R>(row: R, order: readonly Column<R>[]) => order.map((column) => row[column] as Scalar);

function compareKeys(a: readonly Scalar[], b: readonly Scalar[]): number {
  const index = a.findIndex((value, at) => value !== b[at]);
  if (index < 0) return 0;
  const [left, right] = [a[index], b[index]];
  // Both stores sort text by code point, which `<` does not.
  return typeof left === 'string' && typeof right === 'string'
    ? Buffer.compare(Buffer.from(left), Buffer.from(right))
    : Number(left) - Number(right);
}

/** For short lists that are already in memory. */
export const scanOfRows = <R>(rows: readonly R[]): Scan<R> => ({
  read({ order = [], descending, after, limit }) {
    const sign = descending ? -1 : 1;
    const rest = rows.filter((row) => !after || sign * compareKeys(keyOf(row, order), after) > 0);
    rest.sort((a, b) => sign * compareKeys(keyOf(a, order), keyOf(b, order)));
    return Promise.resolve(rest.slice(0, limit));
  },
});

async function readBatch<R>(scans: readonly Scan<R>[], query: Query<R> & { order: readonly Column<R>[] }) {
  const batches = await Promise.all(scans.map((scan) => scan.read(query)));
  if (batches.length === 1) return batches.flat();
  const distinct = new Map(batches.flat().map((row) => [JSON.stringify(keyOf(row, query.order)), row]));
  return scanOfRows([...distinct.values()]).read(query);
}

function checkCursor(key: readonly Scalar[], order: readonly string[]): void {
  const fits = (column: string, at: number) =>
    typeof key[at] === (numericColumns.has(column) ? 'number' : 'string');
  if (key.length !== order.length || !order.every(fits)) {
    throw new ApiError(
      'malformed',
      t`This cursor belongs to another list or order. Start again from the first page.`,
    );
  }
}

/**
 * Reads one page by keyset paging. An item whose sort key does not change appears exactly once, whatever is written
 * meanwhile.
 */
export async function paginate<R extends object, Item>(
  request: PageRequest,
  { order, scans, open, size }: ListDefinition<R, Item>,
): Promise<Page<Item>> {
  const { backwards, key: start } = request.cursor ?? { backwards: false };
  if (start) checkCursor(start, order);
  const descending = request.descending !== backwards;
  const substring = request.nameContains === undefined ? undefined : fold(request.nameContains);
  const matchesName = (row: R) =>
    substring === undefined || !('name' in row) || fold(String(row.name)).includes(substring);

  const found: { item: Item; key: Scalar[] }[] = [];
  let [after, limit, charactersLeft, hasMore] = [start, request.limit + 1, maxCharactersPerPage, false];
  while (!hasMore) {
    const rows = await readBatch(scans, { order, descending, after, limit });
    const opened = await Promise.all(
      rows.filter(matchesName).map(async (row) => ({ row, item: await open(row) })),
    );
    for (const { row, item } of opened) {
      if (item === undefined) continue;
      if (size && request.withContent) charactersLeft -= await size(item);
      hasMore = found.length === request.limit || (charactersLeft < 0 && found.length > 0);
      if (hasMore) break;
      found.push({ item, key: keyOf(row, order) });
    }
    const last = rows.at(-1);
    if (!last || rows.length < limit) break;
    [after, limit] = [keyOf(last, order), Math.max(limit, Math.min(limit * 2, maxBatchRows))];
    // SQLite reads are synchronous, so yield to the event loop: a long scan for rare items must not block other
    // requests.
    if (!hasMore) await new Promise(setImmediate);
  }

  const onward = hasMore ? { backwards, key: found.at(-1)?.key } : undefined;
  const back = start && { backwards: !backwards, key: found[0]?.key };
  const items = found.map(({ item }) => item);
  return backwards
    ? { items: items.reverse(), next: back, previous: onward }
    : { items, next: onward, previous: back };
}

/** The batch limits of long jobs: large enough to gain from group commit, small enough not to block other requests. */
export const batchSize = { items: 25, characters: 50_000 };

/** Every row that matches, a batch at a time. */
export async function* batchesOf<R extends Row>(
  table: Table<R>,
  where: Where<R>,
  limit = 500,
): AsyncGenerator<R[], void, undefined> {
  for (let after: string[] | undefined; ;) {
    const rows = await table.find({ where, after, limit });
    const last = rows.at(-1);
    if (last) yield rows;
    if (!last || rows.length < limit) return;
    after = [last.id];
    await new Promise(setImmediate);
  }
}

/** Every row that matches, for sets that are known to be small. */
export async function allOf<R extends Row>(table: Table<R>, where: Where<R>): Promise<R[]> {
  const all: R[] = [];
  for await (const rows of batchesOf(table, where)) all.push(...rows);
  return all;
}
