import { BSON, type Collection, type Db, type Document, type FindOptions } from 'mongodb';
import { Batcher } from '../batcher.ts';
import { chooseIndex, conditionsOf, orderOf } from '../plan.ts';
import type { Row } from '../rows.ts';
import type { Query, Table, Where } from '../store.ts';
import type { Declaration } from '../tables.ts';
import { duplicatesIn, isDuplicate, rethrow } from './failure.ts';
import { oneReply, type LookUps } from './look-ups.ts';
import { filterOf, merge, scansOf } from './scans.ts';
import { hintOf } from './schema.ts';
import type { Watchdog } from './watchdog.ts';

type Stored = Document & { _id: string };

/** MongoDB's limit, less some room for the row to grow by updates. */
const largestDocument = 16 * 1024 * 1024 - 64 * 1024;

/** What all the tables of one store work through. */
export interface Access {
  db: Db;
  lookUps: LookUps;
  watchdog: Watchdog;
}

/** Content sits in its row's document, so that one insert commits both. Reads of rows leave it on the server. */
export class MongoTable<R extends Row> implements Table<R> {
  readonly collection: Collection<Stored>;

  /** Apart from other look-ups, which should not wait for megabytes. */
  readonly #contents = new Batcher(async (ids: string[]) => {
    const found = await this.select(filterOf(conditionsOf({ id: ids })), { projection: { content: 1 } });
    const contents = new Map(found.map(({ _id, content }) => [_id, content as string | undefined]));
    return ids.map((id) => contents.get(id));
  });

  /** Each lane holds identical queries. */
  readonly #finds = new Batcher(async (queries: Query<R>[]) => {
    const rows = queries[0] ? await this.#find(queries[0]) : [];
    return queries.map(() => [...rows]);
  });

  readonly #inserts = new Batcher(async (documents: Stored[]) => {
    const inserting = this.#watch(this.collection.insertMany(documents, { ordered: false }));
    const duplicates = await inserting.then(() => undefined, duplicatesIn);
    return documents.map((_, position) => (duplicates?.has(position) ? 'duplicate' : 'written'));
  });

  constructor(
    private readonly access: Access,
    private readonly name: string,
    private readonly declaration: Declaration,
    private readonly beforeUpdate?: () => Promise<void>,
  ) {
    this.collection = access.db.collection(name);
  }

  async get(id: string): Promise<R | undefined> {
    const stored = await this.access.lookUps.row(this.name, id);
    return stored && this.decode(stored);
  }

  find(query: Query<R>): Promise<R[]> {
    return this.#finds.add(query, JSON.stringify(query));
  }

  count(where: Where<R>): Promise<number> {
    return this.#watch(this.collection.countDocuments(...this.#matching(where))).catch(rethrow);
  }

  content(id: string): Promise<string | undefined> {
    return this.#contents.add(id);
  }

  async insert(row: R, content?: string): Promise<'written' | 'duplicate'> {
    const stored = this.encode(row);
    if (content !== undefined) stored.content = content;
    // Refused here, or it would fail the others in its batch.
    if (BSON.calculateObjectSize(stored) > largestDocument)
      throw new RangeError('MongoDB holds at most 16 MB a row.');
    return this.#inserts.add(stored);
  }

  async replace(row: R, edition: number): Promise<'written' | 'duplicate' | 'stale'> {
    await this.beforeUpdate?.();
    const { _id, ...fields } = this.encode(row);
    const updateOne = { filter: { _id, edition }, update: { $set: fields } };
    try {
      // As a bulk write, because `updateOne` hides a failed write concern behind a duplicate.
      const { matchedCount } = await this.#watch(this.collection.bulkWrite([{ updateOne }]));
      return matchedCount > 0 ? 'written' : 'stale';
    } catch (error) {
      return isDuplicate(error) ? 'duplicate' : rethrow(error);
    }
  }

  async put(rows: readonly R[]): Promise<void> {
    if (rows.length === 0) return;
    const updates = rows.map((row) => {
      const stored = this.encode(row);
      const isOutdated = { $gt: ['$edition', stored.edition] };
      const $replaceWith = {
        $cond: [isOutdated, '$$ROOT', { $mergeObjects: ['$$ROOT', { $literal: stored }] }],
      };
      // With the id as its whole filter, an upsert that loses a race is retried by the server.
      return { updateOne: { filter: { _id: row.id }, update: [{ $replaceWith }], upsert: true } };
    });
    await this.#watch(this.collection.bulkWrite(updates)).catch(rethrow);
  }

  async remove(where: Where<R>): Promise<void> {
    await this.#watch(this.collection.deleteMany(...this.#matching(where))).catch(rethrow);
  }

  select(filter: Document, options: FindOptions): Promise<Stored[]> {
    const cursor = this.collection.find(filter, { projection: { content: 0 }, ...oneReply, ...options });
    return this.#watch(cursor.toArray()).catch(rethrow);
  }

  encode({ id, ...fields }: R): Stored {
    const stored: Stored = { _id: id, ...fields };
    // BSON cannot hold every key.
    for (const field of this.declaration.maps ?? []) stored[field] = JSON.stringify(stored[field]);
    return stored;
  }

  decode({ _id, ...fields }: Document): R {
    fields.id = _id as unknown;
    for (const field of this.declaration.maps ?? [])
      fields[field] = JSON.parse(fields[field] as string) as unknown;
    return fields as R;
  }

  async #find({ where, order, descending = false, after = [], limit }: Query<R>): Promise<R[]> {
    const conditions = conditionsOf(where);
    // To MongoDB, a limit of 0 is no limit.
    if (limit === 0 || [...conditions.values()].some((values) => values.length === 0)) return [];
    const page = { order: orderOf(order), descending, after };
    const index = chooseIndex(this.declaration, conditions, page.order);
    const { filters, sort } = scansOf(conditions, index, page);
    const options = { sort, limit: Math.min(limit, 2 ** 31 - 1), hint: hintOf(this.name, index) };
    const scans = await Promise.all(filters.map((filter) => this.select(filter, options)));
    const found = scans.length > 1 ? merge(scans, page).slice(0, limit) : scans.flat();
    return found.map((stored) => this.decode(stored));
  }

  #watch<Result>(operation: Promise<Result>): Promise<Result> {
    return this.access.watchdog.watch(operation);
  }

  #matching(where: Where<R>): [Document, { hint: string }] {
    const conditions = conditionsOf(where);
    return [filterOf(conditions), { hint: hintOf(this.name, chooseIndex(this.declaration, conditions)) }];
  }
}
