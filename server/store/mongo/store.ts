import { waitOutHold } from '../marks.ts';
import type { Rows } from '../rows.ts';
import type { Store } from '../store.ts';
import { eachTable } from '../tables.ts';
import { connect } from './connect.ts';
import { duplicatesIn, rethrow } from './failure.ts';
import { LookUps } from './look-ups.ts';
import { setUp } from './schema.ts';
import { mongoSearch } from './search.ts';
import { MongoTable } from './table.ts';
import { Watchdog } from './watchdog.ts';

type MongoTables = { [Name in keyof Rows]: MongoTable<Rows[Name]> };

export async function openMongo(uri: string, mustExist: boolean): Promise<Store> {
  const db = await connect(uri);
  await setUp(db, mustExist).catch(async (error: unknown) => {
    await db.client.close();
    rethrow(error);
  });
  const watchdog = new Watchdog(db);
  const lookUps = new LookUps(db, watchdog);
  const access = { db, lookUps, watchdog };
  const tables = eachTable(
    (name, declaration) =>
      new MongoTable(access, name, declaration, (): Promise<void> => waitOutHold(tables.marks)),
  ) as MongoTables;

  return {
    ...tables,
    search: mongoSearch(access),
    async head(line) {
      const stored = await lookUps.head(line);
      return stored && tables.revisions.decode(stored);
    },
    async pending(name, limit) {
      const found = limit === 0 ? [] : await lookUps.pending(name, limit);
      return found.map((stored) => tables[name].decode(stored));
    },
    async settle(name, rows) {
      if (rows.length === 0) return;
      // Most rows are at their first edition, so this is mostly one update.
      const updates = [...new Set(rows.map((row) => row.edition))].map((edition) => {
        const ids = rows.filter((row) => row.edition === edition).map((row) => row.id);
        const filter = { _id: { $in: ids }, edition };
        return { updateMany: { filter, update: { $set: { pending: null, changes: [] } } } };
      });
      await watchdog.watch(tables[name].collection.bulkWrite(updates)).catch(rethrow);
    },
    async append(entries) {
      if (entries.length === 0) return true;
      const inserting = tables.log.collection.insertMany(entries.map((entry) => tables.log.encode(entry)));
      return (await watchdog.watch(inserting).then(() => undefined, duplicatesIn)) === undefined;
    },
    // MongoDB's own check locks each collection. It tests a block's checksum whenever it reads one.
    damage: () => Promise.resolve([]),
    async ping() {
      await watchdog.watch(db.command({ ping: 1 })).catch(rethrow);
    },
    close: () => db.client.close(),
  };
}
