import type { Db, Document } from 'mongodb';
import type { Row } from '../rows.ts';
import { ElectionFence } from './election-fence.ts';
import { isInterrupted, rethrow } from './errors.ts';
import type { OperationTimeouts } from './operation-timeouts.ts';
import { parseBson } from './parse-bson.ts';
import { decode, withoutContent } from './stored-rows.ts';

/** Enough to fetch a whole result in one round trip. The default first batch is only 101 rows. */
const batchSize = 100_000;

interface FindOptions {
  projection?: Document;
  sort?: Document;
  limit?: number;
  hint?: string;
}

interface FirstReply {
  /** The cursor that has the rest of the result, or 0. */
  id: number | bigint;
  firstBatch: Document[];
}

/**
 * Every read of the store's tables goes through here. Queries are sent as plain commands, because the driver's cursors
 * take each row apart once more, which makes a page of a list cost a third more.
 */
export class Reader {
  /** A plain command does not inherit the database's read concern. */
  readonly #readConcern: Document | undefined;
  readonly #fence: ElectionFence;

  constructor(
    private readonly db: Db,
    private readonly timeouts: OperationTimeouts,
  ) {
    this.#readConcern = db.readConcern?.toJSON();
    this.#fence = new ElectionFence(db, timeouts);
  }

  /** Rows come without their content. */
  async find(table: string, filter: Document, options?: FindOptions): Promise<Row[]> {
    const projection = withoutContent(table) ?? {};
    const command = {
      find: table,
      filter,
      projection,
      batchSize,
      readConcern: this.#readConcern,
      ...options,
    };
    const found = await this.#read(() => this.#fetch(table, command));
    return found.map((parsed) => decode(table, parsed));
  }

  /** The results can come from several tables, so the caller decodes them. */
  aggregate(table: string, pipeline: Document[], hint?: string): Promise<Document[]> {
    const command = { aggregate: table, pipeline, cursor: { batchSize }, readConcern: this.#readConcern };
    return this.#read(() => this.#fetch(table, hint ? { ...command, hint } : command));
  }

  async count(table: string, filter: Document, { hint }: { hint: string }): Promise<number> {
    const [total] = await this.aggregate(
      table,
      [{ $match: filter }, { $group: { _id: 1, n: { $sum: 1 } } }],
      hint,
    );
    return (total?.n ?? 0) as number;
  }

  /** The rows' contents by id. Two can be too much for one reply, so they are read through a cursor from the start. */
  async contents(table: string, ids: string[]): Promise<Map<string, string | undefined>> {
    const query = { find: table, filter: { _id: { $in: ids } }, projection: { content: 1 }, batchSize };
    const found = await this.#read(() => this.#fetchInParts({ ...query, readConcern: this.#readConcern }));
    return new Map(found.map(({ id, content }) => [id, content]));
  }

  #read(fetch: () => Promise<Document[]>): Promise<Document[]> {
    // The driver would try a read of its own a second time too, but does not know that a plain command is one.
    const retry = (error: unknown) =>
      isInterrupted(error) && this.db.client.options.retryReads ? fetch() : rethrow(error);
    return this.#fence.read(() => this.timeouts.guard(fetch().catch(retry))).catch(rethrow);
  }

  async #fetch(table: string, command: Document): Promise<Document[]> {
    const { cursor } = await this.db.command(command, { raw: true });
    const { id, firstBatch } = parseBson(cursor as Buffer) as FirstReply;
    if (id === 0) return firstBatch;
    // A reply holds only 16 MB. The rest must be asked of the same server in the same session, which takes a driver's cursor.
    await this.db.command({ killCursors: table, cursors: [BigInt(id)] });
    return this.#fetchInParts(command);
  }

  async #fetchInParts(command: Document): Promise<Document[]> {
    const found = await this.db.runCursorCommand(command, { raw: true }).toArray();
    return (found as Buffer[]).map(parseBson);
  }
}
