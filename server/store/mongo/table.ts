import { BSON, type Collection, type Db, type Document } from 'mongodb';
import { Batcher } from '../batcher.ts';
import { chooseIndex, conditionsOf, orderOf } from '../plan.ts';
import type { Row } from '../rows.ts';
import type { Query, Table, Where } from '../store.ts';
import type { TableDefinition } from '../tables.ts';
import type { Loader } from './batch-loader.ts';
import { duplicatesIn, isDuplicate, rethrow } from './errors.ts';
import type { OperationTimeouts } from './operation-timeouts.ts';
import type { Reader } from './reader.ts';
import { filterOf, merge, scansOf } from './scans.ts';
import { fieldOf, hintOf } from './schema.ts';
import { type ShardKey, shardKeys, wrongShardKeyError } from './shard-keys.ts';
import { encode, type StoredRow } from './stored-rows.ts';

/** MongoDB's limit on a document's size, less some room for the row to grow by updates. */
const maxDocumentBytes = 16 * 1024 * 1024 - 64 * 1024;

/** The objects that all tables of one store share. */
export interface StoreContext {
  db: Db;
  reader: Reader;
  loader: Loader;
  timeouts: OperationTimeouts;
  isSharded: boolean;
}

/**
 * A table as a MongoDB collection. Content is stored in the same document as its row, so that one insert
 * commits both. Reads of rows exclude the content by projection.
 */
export class MongoTable<R extends Row> implements Table<R> {
  readonly collection: Collection<StoredRow>;
  readonly #shardKey?: ShardKey;

  /** Content is batched separately from rows, so that a small read never waits for megabytes. */
  readonly #contents = new Batcher(async (ids: string[]) => {
    const contents = await this.context.reader.contents(this.name, [...new Set(ids)]);
    return ids.map((id) => contents.get(id));
  });

  /** Identical concurrent queries share one round trip (request coalescing). */
  readonly #finds = new Batcher(async (queries: Query<R>[]) => {
    const rows = queries[0] ? await this.#find(queries[0]) : [];
    return queries.map(() => [...rows]);
  });

  /** Concurrent inserts share one `insertMany` (group commit). */
  readonly #inserts = new Batcher(async (documents: StoredRow[]) => {
    const inserting = this.#guard(this.collection.insertMany(documents, { ordered: false }));
    const duplicates = await inserting.then(() => undefined, duplicatesIn);
    return documents.map((_, position) => (duplicates?.has(position) ? 'duplicate' : 'written'));
  });

  constructor(
    private readonly context: StoreContext,
    private readonly name: string,
    private readonly declaration: TableDefinition,
    private readonly beforeUpdate?: () => Promise<void>,
  ) {
    this.collection = context.db.collection(name);
    if (context.isSharded) this.#shardKey = shardKeys[name as keyof typeof shardKeys];
  }

  get(id: string): Promise<R | undefined> {
    return this.context.loader.row(this.name, id) as Promise<R | undefined>;
  }

  find(query: Query<R>): Promise<R[]> {
    return this.#finds.add(query, JSON.stringify(query));
  }

  count(where: Where<R>): Promise<number> {
    return this.context.reader.count(this.name, ...this.#matching(where));
  }

  content(id: string): Promise<string | undefined> {
    return this.#contents.add(id);
  }

  async insert(row: R, content?: string): Promise<'written' | 'duplicate'> {
    const stored = encode(this.name, row);
    if (content !== undefined) stored.content = content;
    // Reject an oversized row now, or it would fail every other insert in its batch.
    if (BSON.calculateObjectSize(stored) > maxDocumentBytes)
      throw new RangeError('MongoDB holds at most 16 MB a row.');
    return this.#inserts.add(stored);
  }

  /** Optimistic locking: the update matches only while the stored row is still at `edition`. */
  async replace(row: R, edition: number): Promise<'written' | 'duplicate' | 'stale'> {
    await this.beforeUpdate?.();
    const stored = encode(this.name, row);
    const { _id, ...fields } = stored;
    // With the shard key in its filter, the update reaches one shard, and follows a chunk that moves.
    const key = fieldOf(this.#shardKey?.field ?? 'id');
    const updateOne = { filter: { _id, [key]: stored[key] as unknown, edition }, update: { $set: fields } };
    try {
      // Use `bulkWrite`, because `updateOne` reports only the duplicate when the write concern fails too.
      const { matchedCount } = await this.#guard(this.collection.bulkWrite([{ updateOne }]));
      return matchedCount > 0 ? 'written' : 'stale';
    } catch (error) {
      if (!isDuplicate(error)) rethrow(error);
      // An update keeps its id, so it can clash on it only by moving to a shard that has a copy of the row.
      if (/^[^{]* index: _id_ /.test((error as Error).message)) throw wrongShardKeyError(this.name);
      return 'duplicate';
    }
  }

  async put(rows: readonly R[]): Promise<void> {
    if (rows.length === 0) return;
    const updates = rows.map((row) => {
      const stored = encode(this.name, row);
      const isOutdated = { $gt: ['$edition', stored.edition] };
      const $replaceWith = {
        $cond: [isOutdated, '$$ROOT', { $mergeObjects: ['$$ROOT', { $literal: stored }] }],
      };
      // Filter by the id alone, because only then does MongoDB retry an upsert that loses a race.
      return { updateOne: { filter: { _id: row.id }, update: [{ $replaceWith }], upsert: true } };
    });
    await this.#guard(this.collection.bulkWrite(updates)).catch(rethrow);
  }

  /** Adds to each stored row the fields that it lacks. */
  async addFields(rows: readonly Row[]): Promise<void> {
    const updates = rows.map((row) => {
      const $replaceWith = { $mergeObjects: [{ $literal: encode(this.name, row) }, '$$ROOT'] };
      return { updateOne: { filter: { _id: row.id }, update: [{ $replaceWith }] } };
    });
    await this.#guard(this.collection.bulkWrite(updates, { ordered: false })).catch(rethrow);
  }

  async remove(where: Where<R>): Promise<void> {
    // On shards, a deletion can miss the rows of a chunk that moves meanwhile.
    do await this.#guard(this.collection.deleteMany(...this.#matching(where))).catch(rethrow);
    while (this.#shardKey && (await this.count(where)) > 0);
  }

  async #find({ where, order, descending = false, after = [], limit }: Query<R>): Promise<R[]> {
    const conditions = conditionsOf(where);
    // To MongoDB, a limit of 0 is no limit.
    if (limit === 0 || [...conditions.values()].some((values) => values.length === 0)) return [];
    const page = { order: orderOf(order), descending, after };
    const index = chooseIndex(this.declaration, conditions, page.order);
    const { filters, sort } = scansOf(conditions, index, page);
    const options = { sort, limit: Math.min(limit, 2 ** 31 - 1), hint: hintOf(this.name, index) };
    const scans = await Promise.all(
      filters.map((filter) => this.context.reader.find(this.name, filter, options)),
    );
    return (scans.length > 1 ? merge(scans, page).slice(0, limit) : (scans[0] ?? [])) as R[];
  }

  #guard<Result>(operation: Promise<Result>): Promise<Result> {
    return this.context.timeouts.guard(operation);
  }

  #matching(where: Where<R>): [Document, { hint: string }] {
    const conditions = conditionsOf(where);
    return [filterOf(conditions), { hint: hintOf(this.name, chooseIndex(this.declaration, conditions)) }];
  }
}
