import type { Document } from 'mongodb';
import { Batcher } from '../batcher.ts';
import type { Row } from '../rows.ts';
import { lineNumbers, pending } from '../tables.ts';
import type { Reader } from './reader.ts';
import { hintOf } from './schema.ts';
import { decode, withoutContent } from './stored-rows.ts';

/** The `source` of a request for a line's head. Every other `source` is a table's name. */
const heads = 'heads';

interface KeyRequest {
  source: string;
  key: string;
}

/** One collection's part of a `$unionWith` query. */
interface Subquery {
  coll: string;
  pipeline: Document[];
}

/** The reads that nearly every request makes. Rows come without their content. */
export interface Loader {
  row(table: string, id: string): Promise<Row | undefined>;
  head(line: string): Promise<Row | undefined>;
  pending(table: string, limit: number): Promise<Row[]>;
}

/**
 * Batches concurrent reads by key, across all tables, into one query (the DataLoader pattern). A round trip
 * costs more than such a read does.
 */
export class BatchLoader implements Loader {
  readonly #byKey = new Batcher((requests: KeyRequest[]) => this.#send(requests));

  readonly #pending = new Batcher(async (requests: { table: string; limit: number }[]) => {
    const subqueries = requests.map(({ table, limit }, at) => pendingIn(table, limit, at));
    const found = await this.#union(subqueries, hintOf(requests[0]?.table ?? '', pending));
    return requests.map(({ table }, at) =>
      found.filter(({ request }) => request === at).map(({ row }) => decode(table, row as Document)),
    );
  });

  constructor(private readonly reader: Reader) {}

  row(table: string, id: string): Promise<Row | undefined> {
    return this.#byKey.add({ source: table, key: id });
  }

  head(line: string): Promise<Row | undefined> {
    return this.#byKey.add({ source: heads, key: line });
  }

  pending(table: string, limit: number): Promise<Row[]> {
    return this.#pending.add({ table, limit });
  }

  /**
   * Results are told apart by their keys, since marking each with its source would cost MongoDB half as much again. A key that
   * is asked of several sources, as a document's id can be, therefore takes a further query for each.
   */
  async #send(requests: KeyRequest[]): Promise<(Row | undefined)[]> {
    const queries: Map<string, string>[] = [];
    const places = requests.map(({ source, key }) => {
      let place = 0;
      while ((queries[place]?.get(key) ?? source) !== source) place++;
      (queries[place] ??= new Map()).set(key, source);
      return place;
    });
    const results = await Promise.all(queries.map((sources) => this.#load(sources)));
    return requests.map(({ key }, at) => results[places[at] ?? 0]?.get(key));
  }

  /** Reads each key from its source, and returns the rows by key. */
  async #load(sources: ReadonlyMap<string, string>): Promise<Map<string, Row>> {
    const keysBySource = new Map<string, string[]>();
    for (const [key, source] of sources) {
      const keys = keysBySource.get(source);
      if (keys) keys.push(key);
      else keysBySource.set(source, [key]);
    }
    const lines = keysBySource.get(heads);
    keysBySource.delete(heads);
    const subqueries = Array.from(keysBySource, ([table, ids]) => rowsOf(table, ids));
    const found = await (lines
      ? this.#union([headsOf(lines), ...subqueries], hintOf('revisions', lineNumbers))
      : this.#union(subqueries));

    const rows = new Map<string, Row>();
    for (const result of found) {
      const key = result.id as string;
      const source = sources.get(key) ?? '';
      rows.set(key, source === heads ? decode('revisions', result.head as Document) : decode(source, result));
    }
    return rows;
  }

  /** Runs subqueries as one aggregation. MongoDB applies the index hint to the first subquery only. */
  async #union([first, ...others]: Subquery[], hint?: string): Promise<Document[]> {
    if (!first) return [];
    const pipeline = [...first.pipeline, ...others.map(($unionWith) => ({ $unionWith }))];
    return this.reader.aggregate(first.coll, pipeline, hint);
  }
}

function dropContent(table: string): Document[] {
  const $project = withoutContent(table);
  return $project ? [{ $project }] : [];
}

const rowsOf = (table: string, ids: string[]): Subquery => ({
  coll: table,
  pipeline: [{ $match: { _id: { $in: ids } } }, ...dropContent(table)],
});

const pendingIn = (table: string, limit: number, request: number): Subquery => ({
  coll: table,
  pipeline: [
    { $match: { pending: { $gte: '' } } },
    { $sort: { pending: 1 } },
    { $limit: limit },
    ...dropContent(table),
    { $project: { _id: 0, request: { $literal: request }, row: '$$ROOT' } },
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
    { $group: { _id: '$line', head: { $first: '$$ROOT' } } },
    { $project: { 'head.content': 0 } },
  ],
});
