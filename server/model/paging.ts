import { t } from '../../language/phrase.ts';
import type { Row } from '../store/rows.ts';
import type { Column, Query, Scalar, Table, Where } from '../store/store.ts';
import { ApiError } from './errors.ts';
import type { ContentQuery } from './query/conditions.ts';
import { compareText } from './query/keys.ts';
import { fold } from './search/fold.ts';

/**
 * A position for keyset paging: just past the item with this sort key, or at one end of the list when there is no
 * key.
 */
export interface Cursor {
  backwards: boolean;
  key?: readonly Scalar[];
}

export interface PageRequest extends ContentQuery {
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
  /** Ends a long scan early, once nobody waits for its page. */
  signal?: AbortSignal;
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

/** How a list turns its rows into items. Rights are checked here, so scans may return too many rows. */
export interface Opening<R, Item> {
  /** Returns undefined to skip the row. */
  open: (row: R) => Item | undefined | Promise<Item | undefined>;
  /** How many characters of content the item has. */
  size?: (item: Item) => number | Promise<number>;
}

/** The same for a list whose rows have much in common, and so are cheaper to open together. */
interface BatchOpening<R, Item> extends Pick<Opening<R, Item>, 'size'> {
  openAll: (rows: readonly R[]) => Promise<(Item | undefined)[]>;
}

interface Source<R> {
  /** The sort columns. The last one must be unique in the list. */
  order: NoInfer<readonly Column<R>[]>;
  /** The list is the union of these scans, each of which an index serves in order. */
  scans: readonly Scan<R>[];
}

type ListDefinition<R, Item> = Source<R> & (Opening<R, Item> | BatchOpening<R, Item>);

const openAll = <R, Item>(list: ListDefinition<R, Item>, rows: readonly R[]) =>
  'openAll' in list ? list.openAll(rows) : Promise.all(rows.map((row) => Promise.resolve(list.open(row))));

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
  return typeof left === 'string' && typeof right === 'string'
    ? compareText(left, right)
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

export const unionOf = <R>(scans: readonly Scan<R>[]): Scan<R> => ({
  async read(query) {
    const batches = await Promise.all(scans.map((scan) => scan.read(query)));
    if (batches.length === 1) return batches[0] ?? [];
    const distinct = new Map(
      batches.flat().map((row) => [JSON.stringify(keyOf(row, query.order ?? [])), row]),
    );
    return scanOfRows([...distinct.values()]).read(query);
  },
});

/** Reads a scan to its end, in steps that double up to `maxLimit`. */
export async function* readInSteps<R>(
  scan: Scan<R>,
  { after, limit, ...rest }: Omit<Query<R>, 'where'>,
  maxLimit: number,
): AsyncGenerator<readonly R[]> {
  for (;;) {
    const rows = await scan.read({ after, limit, ...rest });
    yield rows;
    const last = rows.at(-1);
    if (!last || rows.length < limit) return;
    [after, limit] = [keyOf(last, rest.order ?? []), Math.max(limit, Math.min(limit * 2, maxLimit))];
    // SQLite reads are synchronous, so yield to the event loop: a long scan for rare items must not block other
    // requests.
    await new Promise(setImmediate);
  }
}

export function matchesName(nameContains: string | undefined): (row: object) => boolean {
  const substring = nameContains === undefined ? undefined : fold(nameContains);
  return (row) => substring === undefined || !('name' in row) || fold(String(row.name)).includes(substring);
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
  list: ListDefinition<R, Item>,
): Promise<Page<Item>> {
  const { order, scans, size } = list;
  const { backwards, key: start } = request.cursor ?? { backwards: false };
  if (start) checkCursor(start, order);
  const descending = request.descending !== backwards;
  const query = { order, descending, after: start, limit: request.limit + 1 };

  const found: { item: Item; row: R }[] = [];
  let [charactersLeft, hasMore] = [maxCharactersPerPage, false];
  for await (const rows of readInSteps(unionOf(scans), query, maxBatchRows)) {
    const matching = rows.filter(matchesName(request.nameContains));
    const opened = await openAll(list, matching);
    for (const [index, row] of matching.entries()) {
      const item = opened[index];
      if (item === undefined) continue;
      const characters = size && request.withContent ? size(item) : 0;
      charactersLeft -= typeof characters === 'number' ? characters : await characters;
      hasMore = found.length === request.limit || (charactersLeft < 0 && found.length > 0);
      if (hasMore) break;
      found.push({ item, row });
    }
    if (hasMore) break;
  }

  const [firstKey, lastKey] = [found[0], found.at(-1)].map((one) => one && keyOf(one.row, order));
  const onward = hasMore ? { backwards, key: lastKey } : undefined;
  const back = start && { backwards: !backwards, key: firstKey };
  const items = found.map(({ item }) => item);
  return backwards
    ? { items: items.reverse(), next: back, previous: onward }
    : { items, next: onward, previous: back };
}

/** The batch limits of long jobs: large enough to gain from group commit, small enough not to block other requests. */
export const batchSize = { items: 25, characters: 50_000 };

/** Splits items into batches that each have about `batchSize.characters` of content, or one larger item. */
export function* batchesBySize<Item>(
  items: readonly Item[],
  sizeOf: (item: Item) => number,
): Generator<Item[]> {
  let [batch, characters]: [Item[], number] = [[], 0];
  for (const item of items) {
    batch.push(item);
    characters += sizeOf(item);
    if (characters < batchSize.characters) continue;
    yield batch;
    [batch, characters] = [[], 0];
  }
  if (batch.length > 0) yield batch;
}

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
