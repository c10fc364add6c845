import type { Db, Document } from 'mongodb';
import { Batches } from '../batches.ts';
import { lineNumbers } from '../tables.ts';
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

/** Answers concurrent look-ups in all tables with one query, since a round trip costs more than the work in it. */
export class LookUps {
  readonly #batches = new Batches((lookUps: LookUp[]) => this.#send(lookUps));

  constructor(
    private readonly db: Db,
    private readonly watchdog: Watchdog,
  ) {}

  row(table: string, id: string): Promise<Document | undefined> {
    return this.#batches.add({ source: table, key: id });
  }

  head(line: string): Promise<Document | undefined> {
    return this.#batches.add({ source: heads, key: line });
  }

  async #send(lookUps: LookUp[]): Promise<(Document | undefined)[]> {
    const keys = new Map<string, Set<string>>();
    for (const { source, key } of lookUps) keys.set(source, (keys.get(source) ?? new Set<string>()).add(key));

    // Heads go first, because only the outermost pipeline takes a hint.
    const [first, ...others] = [...keys]
      .sort(([a], [b]) => Number(b === heads) - Number(a === heads))
      .map(([source, wanted]) => (source === heads ? headsOf([...wanted]) : rowsOf(source, [...wanted])));
    if (!first) return [];
    const pipeline = [...first.pipeline, ...others.map(($unionWith) => ({ $unionWith }))];
    const hint = keys.has(heads) ? hintOf('revisions', lineNumbers) : undefined;
    const cursor = this.db
      .collection(first.coll)
      .aggregate<{ _id: string; source: string; row: Document }>(pipeline, { hint, ...oneReply });
    const found = await this.watchdog.watch(cursor.toArray()).catch(rethrow);

    const rows = new Map(found.map(({ source, _id, row }) => [`${source} ${_id}`, row]));
    return lookUps.map(({ source, key }) => rows.get(`${source} ${key}`));
  }
}

const rowsOf = (table: string, ids: string[]) => ({
  coll: table,
  pipeline: [
    { $match: { _id: { $in: ids } } },
    { $project: { content: 0 } },
    { $project: { source: table, row: '$$ROOT' } },
  ],
});

/** MongoDB runs the first three stages as a DISTINCT_SCAN: one step into the index for each line. */
const headsOf = (lines: string[]) => ({
  coll: 'revisions',
  pipeline: [
    { $match: { line: { $in: lines } } },
    { $sort: { line: -1, number: -1 } },
    { $group: { _id: '$line', row: { $first: '$$ROOT' } } },
    { $set: { source: heads, 'row.content': '$$REMOVE' } },
  ],
});
