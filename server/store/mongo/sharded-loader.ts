import type { Db, Document, FindOptions } from 'mongodb';
import { Batcher } from '../batcher.ts';
import { lineNumbers, pending } from '../tables.ts';
import { type Loader, singleBatch } from './batch-loader.ts';
import { rethrow } from './errors.ts';
import type { OperationTimeouts } from './operation-timeouts.ts';
import { hintOf } from './schema.ts';

/**
 * Reads by key through a mongos, with plain queries. Given `BatchLoader`'s aggregation, the shards would send
 * every revision of each line, with its content, and leave the rest to the mongos.
 */
export class ShardedLoader implements Loader {
  /** One queue for each table. */
  readonly #rows = new Batcher(async (requests: { table: string; id: string }[]) => {
    const ids = requests.map(({ id }) => id);
    const found = await this.#find(requests[0]?.table ?? '', { _id: { $in: [...new Set(ids)] } });
    const rows = new Map(found.map((row) => [row._id as string, row]));
    return ids.map((id) => rows.get(id));
  });

  /** One queue for each line. Its query reaches one shard, which reads one row. */
  readonly #heads = new Batcher(async (lines: string[]) => {
    const newest = { sort: { number: -1 }, limit: 1, hint: hintOf('revisions', lineNumbers) } as const;
    const [head] = await this.#find('revisions', { line: { $eq: lines[0] } }, newest);
    return lines.map(() => head);
  });

  constructor(
    private readonly db: Db,
    private readonly timeouts: OperationTimeouts,
  ) {}

  row(table: string, id: string): Promise<Document | undefined> {
    return this.#rows.add({ table, id }, table);
  }

  head(line: string): Promise<Document | undefined> {
    return this.#heads.add(line, line);
  }

  pending(table: string, limit: number): Promise<Document[]> {
    const oldest = { sort: { pending: 1 }, limit, hint: hintOf(table, pending) } as const;
    return this.#find(table, { pending: { $gte: '' } }, oldest);
  }

  #find(table: string, filter: Document, options?: FindOptions): Promise<Document[]> {
    const cursor = this.db
      .collection(table)
      .find(filter, { projection: { content: 0 }, ...singleBatch, ...options });
    return this.timeouts.guard(cursor.toArray()).catch(rethrow);
  }
}
