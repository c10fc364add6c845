import { Batches } from '../batches.ts';
import type { RevisionRow, Rows } from '../rows.ts';
import type { Store } from '../store.ts';
import { eachTable, lineNumbers, pending } from '../tables.ts';
import { connect } from './connect.ts';
import { duplicatesIn, rethrow } from './failure.ts';
import { hintOf, setUp } from './schema.ts';
import { mongoSearch } from './search.ts';
import { MongoTable, oneReply, type Stored } from './table.ts';

type MongoTables = { [Name in keyof Rows]: MongoTable<Rows[Name]> };

export async function openMongo(uri: string): Promise<Store> {
  const db = await connect(uri);
  await setUp(db).catch(async (error: unknown) => {
    await db.client.close();
    rethrow(error);
  });
  const tables = eachTable<MongoTables>((name, declaration) => new MongoTable(db, name, declaration));
  const heads = new Batches((lines: string[]) => headsOf(tables.revisions, lines));

  return {
    ...tables,
    search: mongoSearch(db),
    head: (line) => heads.add(line),
    async pending(name, limit) {
      const table = tables[name];
      const options = { sort: { pending: 1 }, hint: hintOf(name, pending), limit } as const;
      const found = limit === 0 ? [] : await table.select({ pending: { $gte: '' } }, options);
      return found.map((stored) => table.decode(stored));
    },
    async settle(name, rows) {
      if (rows.length === 0) return;
      // Most rows are at their first edition, so this is mostly one update.
      const updates = [...new Set(rows.map((row) => row.edition))].map((edition) => {
        const ids = rows.filter((row) => row.edition === edition).map((row) => row.id);
        const filter = { _id: { $in: ids }, edition };
        return { updateMany: { filter, update: { $set: { pending: null, changes: [] } } } };
      });
      await tables[name].collection.bulkWrite(updates).catch(rethrow);
    },
    async append(entries) {
      if (entries.length === 0) return true;
      const inserting = tables.log.collection.insertMany(entries.map((entry) => tables.log.encode(entry)));
      return (await inserting.then(() => undefined, duplicatesIn)) === undefined;
    },
    async ping() {
      await db.command({ ping: 1 }).catch(rethrow);
    },
    close: () => db.client.close(),
  };
}

/** MongoDB runs exactly this shape of pipeline as a DISTINCT_SCAN: one step into the index for each line. */
async function headsOf(
  revisions: MongoTable<RevisionRow>,
  lines: string[],
): Promise<(RevisionRow | undefined)[]> {
  const pipeline = [
    { $match: { line: { $in: [...new Set(lines)] } } },
    { $sort: { line: -1, number: -1 } },
    { $group: { _id: '$line', head: { $first: '$$ROOT' } } },
    { $project: { 'head.content': 0 } },
  ];
  const found = await revisions.collection
    .aggregate<{ _id: string; head: Stored }>(pipeline, {
      hint: hintOf('revisions', lineNumbers),
      ...oneReply,
    })
    .toArray()
    .catch(rethrow);
  const heads = new Map(found.map(({ _id, head }) => [_id, revisions.decode(head)]));
  return lines.map((line) => heads.get(line));
}
