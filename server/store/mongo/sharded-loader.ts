import { Batcher } from '../batcher.ts';
import type { Row } from '../rows.ts';
import { lineNumbers, pending } from '../tables.ts';
import type { Loader } from './batch-loader.ts';
import type { Reader } from './reader.ts';
import { hintOf } from './schema.ts';

/**
 * Reads by key through a mongos, with plain queries. Given `BatchLoader`'s aggregation, the shards would send
 * every revision of each line, with its content, and leave the rest to the mongos.
 */
export class ShardedLoader implements Loader {
  /** One queue for each table. */
  readonly #rows = new Batcher(async (requests: { table: string; id: string }[]) => {
    const ids = requests.map(({ id }) => id);
    const found = await this.reader.find(requests[0]?.table ?? '', { _id: { $in: [...new Set(ids)] } });
    const rows = new Map(found.map((row) => [row.id, row]));
    return ids.map((id) => rows.get(id));
  });

  /** One queue for each line. Its query reaches one shard, which reads one row. */
  readonly #heads = new Batcher(async (lines: string[]) => {
    const newest = { sort: { number: -1 }, limit: 1, hint: hintOf('revisions', lineNumbers) } as const;
    const [head] = await this.reader.find('revisions', { line: { $eq: lines[0] } }, newest);
    return lines.map(() => head);
  });

  constructor(private readonly reader: Reader) {}

  row(table: string, id: string): Promise<Row | undefined> {
    return this.#rows.add({ table, id }, table);
  }

  head(line: string): Promise<Row | undefined> {
    return this.#heads.add(line, line);
  }

  pending(table: string, limit: number): Promise<Row[]> {
    const oldest = { sort: { pending: 1 }, limit, hint: hintOf(table, pending) } as const;
    return this.reader.find(table, { pending: { $gte: '' } }, oldest);
  }
}
