import type { Db, Document } from 'mongodb';
import { Batcher } from '../batcher.ts';
import { lineNumbers, pending } from '../tables.ts';
import { rethrow } from './failure.ts';
import { hintOf } from './schema.ts';
import type { Watchdog } from './watchdog.ts';

/** Asks for a whole answer in one reply, where the default would stop at 101 rows. */
export const oneReply = { batchSize: 100_000 };

/** Stands where a table's name would, for look-ups whose key is a line. */
const heads = 'heads';

interface LookUp {
  source: string;
  key: string;
}

/** One collection's share of a query. Each row comes out as `{ _id, source, row }`. */
interface Part {
  coll: string;
  pipeline: Document[];
}

interface Found {
  _id: string;
  source: string;
  row: Document;
}

/** Answers concurrent look-ups in all tables with one query, since a round trip costs more than the work in it. */
export class LookUps {
  readonly #byKey = new Batcher((lookUps: LookUp[]) => this.#send(lookUps));

  readonly #pending = new Batcher(async (asked: { table: string; limit: number }[]) => {
    const parts = asked.map(({ table, limit }, at) => pendingIn(table, limit, String(at)));
    const found = await this.#union(parts, hintOf(asked[0]?.table ?? '', pending));
    return asked.map((_, at) => found.filter(({ source }) => source === String(at)).map(({ row }) => row));
  });

  constructor(
    private readonly db: Db,
    private readonly watchdog: Watchdog,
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

  async #send(lookUps: LookUp[]): Promise<(Document | undefined)[]> {
    const keys = new Map<string, Set<string>>();
    for (const { source, key } of lookUps) keys.set(source, (keys.get(source) ?? new Set<string>()).add(key));

    const parts = [...keys]
      .sort(([a], [b]) => Number(b === heads) - Number(a === heads))
      .map(([source, wanted]) => (source === heads ? headsOf([...wanted]) : rowsOf(source, [...wanted])));
    const found = await this.#union(parts, keys.has(heads) ? hintOf('revisions', lineNumbers) : undefined);
    const rows = new Map(found.map(({ source, _id, row }) => [`${source} ${_id}`, row]));
    return lookUps.map(({ source, key }) => rows.get(`${source} ${key}`));
  }

  /** Only the first part takes the hint. */
  async #union([first, ...others]: Part[], hint: string | undefined): Promise<Found[]> {
    if (!first) return [];
    const pipeline = [...first.pipeline, ...others.map(($unionWith) => ({ $unionWith }))];
    const cursor = this.db.collection(first.coll).aggregate<Found>(pipeline, { hint, ...oneReply });
    return this.watchdog.watch(cursor.toArray()).catch(rethrow);
  }
}

const withoutContent = (source: string) => [
  { $project: { content: 0 } },
  { $project: { source: { $literal: source }, row: '$$ROOT' } },
];

const rowsOf = (table: string, ids: string[]): Part => ({
  coll: table,
  pipeline: [{ $match: { _id: { $in: ids } } }, ...withoutContent(table)],
});

const pendingIn = (table: string, limit: number, source: string): Part => ({
  coll: table,
  pipeline: [
    { $match: { pending: { $gte: '' } } },
    { $sort: { pending: 1 } },
    { $limit: limit },
    ...withoutContent(source),
  ],
});

/** MongoDB runs the first three stages as a DISTINCT_SCAN: one step into the index for each line. */
const headsOf = (lines: string[]): Part => ({
  coll: 'revisions',
  pipeline: [
    { $match: { line: { $in: lines } } },
    { $sort: { line: -1, number: -1 } },
    { $group: { _id: '$line', row: { $first: '$$ROOT' } } },
    { $set: { source: heads, 'row.content': '$$REMOVE' } },
  ],
});
