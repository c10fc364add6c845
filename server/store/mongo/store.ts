import type { Db } from 'mongodb';
import { waitForHoldRelease } from '../marks.ts';
import type { LoggedTable, RevisionRow, Rows } from '../rows.ts';
import type { Store, Upgrade } from '../store.ts';
import { mapTables } from '../tables.ts';
import { upgradeRows } from '../upgrade.ts';
import { BatchLoader } from './batch-loader.ts';
import { connect, isSharded } from './connect.ts';
import { duplicatesIn, rethrow } from './errors.ts';
import { OperationTimeouts } from './operation-timeouts.ts';
import { Reader } from './reader.ts';
import { clearUpgradeFlag, raiseFormat, setUp, upgradeIndexes } from './schema.ts';
import { mongoSearch } from './search.ts';
import { ShardMonitor } from './shard-monitor.ts';
import { ShardedLoader } from './sharded-loader.ts';
import { encode } from './stored-rows.ts';
import { MongoTable } from './table.ts';

type MongoTables = { [Name in keyof Rows]: MongoTable<Rows[Name]> };

export async function openMongo(uri: string, mustExist: boolean): Promise<Store> {
  const db = await connect(uri);
  try {
    const { needsUpgrade } = await setUp(db, mustExist);
    return storeOn(db, needsUpgrade, (await isSharded(db)) ? await ShardMonitor.connect(uri) : undefined);
  } catch (error) {
    await db.client.close();
    rethrow(error);
  }
}

function storeOn(db: Db, needsUpgrade: boolean, shards?: ShardMonitor): Store {
  const timeouts = new OperationTimeouts(db, shards);
  const reader = new Reader(db, timeouts);
  const loader = shards ? new ShardedLoader(reader) : new BatchLoader(reader);
  const context = { db, reader, loader, timeouts, isSharded: shards !== undefined };
  const tables = mapTables(
    (name, declaration) =>
      new MongoTable(context, name, declaration, (): Promise<void> => waitForHoldRelease(tables.marks)),
  ) as MongoTables;

  const upgrade: Upgrade = {
    isNeeded: needsUpgrade,
    async start() {
      await raiseFormat(db).catch(rethrow);
      // Rows come first, because a unique index would take all rows that lack its field for duplicates.
      await upgradeRows(tables, (name, rows) => tables[name].addFields(rows));
      if (needsUpgrade) await upgradeIndexes(db).catch(rethrow);
    },
    finish: () => clearUpgradeFlag(db).catch(rethrow),
  };

  return {
    ...tables,
    isRemote: true,
    upgrade,
    search: mongoSearch(context),
    head: (line) => loader.head(line) as Promise<RevisionRow | undefined>,
    async pending<Name extends LoggedTable>(name: Name, limit: number) {
      return limit === 0 ? [] : ((await loader.pending(name, limit)) as Rows[Name][]);
    },
    async clearPending(name, rows) {
      if (rows.length === 0) return;
      // One update per distinct edition. Most rows are at their first, so there is usually just one.
      const updates = [...new Set(rows.map((row) => row.edition))].map((edition) => {
        const ids = rows.filter((row) => row.edition === edition).map((row) => row.id);
        const filter = { _id: { $in: ids }, edition };
        return { updateMany: { filter, update: { $set: { pending: null, changes: [] } } } };
      });
      await timeouts.guard(tables[name].collection.bulkWrite(updates)).catch(rethrow);
    },
    async append(entries) {
      if (entries.length === 0) return true;
      const inserting = tables.log.collection.insertMany(entries.map((entry) => encode('log', entry)));
      return (await timeouts.guard(inserting).then(() => undefined, duplicatesIn)) === undefined;
    },
    // MongoDB's `validate` would lock each collection. MongoDB already verifies a block's checksum on every
    // read.
    checkIntegrity: () => Promise.resolve([]),
    async ping() {
      await timeouts.guard<unknown>(shards ? shards.probe() : db.command({ ping: 1 })).catch(rethrow);
    },
    async close() {
      await Promise.all([db.client.close(), shards?.close()]);
    },
  };
}
