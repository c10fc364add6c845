import type { Db, Document } from 'mongodb';
import { Batcher } from '../batcher.ts';
import { lineNumbers, pending } from '../tables.ts';
import { rethrow } from './errors.ts';
import type { OperationTimeouts } from './operation-timeouts.ts';
import { hintOf } from './schema.ts';

/** Cursor options that fetch a whole result in one round trip. The default first batch is only 101 rows. */
export const singleBatch = { batchSize: 100_000 };

/** The `source` of a request for a line's head. Every other `source` is a table's name. */
const heads = 'heads';

interface KeyRequest {
  source: string;
  key: string;
}

/** One collection's part of a `$unionWith` query. Its pipeline yields `TaggedRow`s. */
interface Subquery {
  coll: string;
  pipeline: Document[];
}

interface TaggedRow {
  _id: string;
  source: string;
  row: Document;
}

/** The reads that nearly every request makes. Rows come without their content. */
export interface Loader {
  row(table: string, id: string): Promise<Document | undefined>;
  head(line: string): Promise<Document | undefined>;
  pending(table: string, limit: number): Promise<Document[]>;
}

/**
 * Batches concurrent reads by key, across all tables, into one query (the DataLoader pattern). A round trip
 * costs more than such a read does.
 */
export class BatchLoader implements Loader {
  readonly #byKey = new Batcher((requests: KeyRequest[]) => this.#send(requests));

  readonly #pending = new Batcher(async (requests: { table: string; limit: number }[]) => {
    const subqueries = requests.map(({ table, limit }, at) => pendingIn(table, limit, String(at)));
    const found = await this.#union(subqueries, hintOf(requests[0]?.table ?? '', pending));
    return requests.map((_, at) => found.filter(({ source }) => source === String(at)).map(({ row }) => row));
  });

  constructor(
    private readonly db: Db,
    private readonly timeouts: OperationTimeouts,
  ) {}

  row(table: string, id: string): Promise<Document | undefined> {
    return this.#byKey.add({ source: table, key: id });
  }

  head(line: string): Promise<Document | undefined> {
    return this.#byKey.add({ source: heads, key: line });
  }

  pending(table: string, limit: number): Promise<Document[]> {
    return this.#pending.add({ table, limit });
  }

  async #send(requests: KeyRequest[]): Promise<(Document | undefined)[]> {
    const keys = new Map<string, Set<string>>();
    for (const { source, key } of requests)
      keys.set(source, (keys.get(source) ?? new Set<string>()).add(key));

    const subqueries = [...keys]
      .sort(([a], [b]) => Number(b === heads) - Number(a === heads))
      .map(([source, sourceKeys]) =>
        source === heads ? headsOf([...sourceKeys]) : rowsOf(source, [...sourceKeys]),
      );
    const found = await this.#union(
      subqueries,
      keys.has(heads) ? hintOf('revisions', lineNumbers) : undefined,
    );
    const rows = new Map(found.map(({ source, _id, row }) => [`${source} ${_id}`, row]));
    return requests.map(({ source, key }) => rows.get(`${source} ${key}`));
  }

  /** Runs subqueries as one aggregation. MongoDB applies the index hint to the first subquery only. */
  async #union([first, ...others]: Subquery[], hint: string | undefined): Promise<TaggedRow[]> {
    if (!first) return [];
    const pipeline = [...first.pipeline, ...others.map(($unionWith) => ({ $unionWith }))];
    const cursor = this.db.collection(first.coll).aggregate<TaggedRow>(pipeline, { hint, ...singleBatch });
    return this.timeouts.guard(cursor.toArray()).catch(rethrow);
  }
}

const withoutContent = (source: string) => [
  { $project: { content: 0 } },
  { $project: { source: { $literal: source }, row: '$$ROOT' } },
];

const rowsOf = (table: string, ids: string[]): Subquery => ({
  coll: table,
  pipeline: [{ $match: { _id: { $in: ids } } }, ...withoutContent(table)],
});

const pendingIn = (table: string, limit: number, source: string): Subquery => ({
  coll: table,
  pipeline: [
    { $match: { pending: { $gte: '' } } },
    { $sort: { pending: 1 } },
    { $limit: limit },
    ...withoutContent(source),
  ],
});

/**
 * Selects each line's newest revision. MongoDB runs the first three stages as a DISTINCT_SCAN, which is one
 * index seek per line.
 */
const headsOf = (lines: string[]): Subquery => ({
  coll: 'revisions',
  pipeline: [
    { $match: { line: { $in: lines } } },
    { $sort: { line: -1, number: -1 } },
    { $group: { _id: '$line', row: { $first: '$$ROOT' } } },
    { $set: { source: heads, 'row.content': '$$REMOVE' } },
  ],
});
