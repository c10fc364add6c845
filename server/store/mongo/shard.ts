import { isDeepStrictEqual } from 'node:util';
import type { Db, Document } from 'mongodb';
import { printUpgradeNotice } from '../format.ts';
import { isMongoUri, openStore } from '../open.ts';
import { StoreError } from '../store.ts';
import { connect, isSharded } from './connect.ts';
import { rethrow } from './errors.ts';
import { fieldOf, setUpOptions } from './schema.ts';
import { type ShardKey, shardKeys, wrongShardKeyError } from './shard-keys.ts';

const notAClusterError = () =>
  new StoreError(
    'unusable',
    'Sharding needs the mongodb:// URI of a mongos, the router of a sharded cluster.',
  );

const keyPatternOf = ({ field, kind }: ShardKey): Document => ({
  [fieldOf(field)]: kind === 'hashed' ? 'hashed' : 1,
});

const wantedKeys = new Map(Object.entries(shardKeys).map(([table, key]) => [table, keyPatternOf(key)]));

/**
 * Shards a store's large tables, whether it is empty or filled, and returns a line about each. It can be repeated,
 * and servers can go on meanwhile.
 */
export async function shardStore(location: string): Promise<string[]> {
  if (!isMongoUri(location)) throw notAClusterError();
  const db = await connect(location);
  try {
    if (!(await isSharded(db))) throw notAClusterError();
    const done = await shardedTables(db);
    await (await openStore(location, { beforeUpgrade: printUpgradeNotice })).close();
    const lines = [];
    for (const [table, key] of wantedKeys) {
      if (!done.has(table)) await shardTable(db, table, key);
      lines.push(`${table} ${done.has(table) ? 'was already' : 'is now'} sharded by ${JSON.stringify(key)}`);
    }
    return lines;
  } catch (error) {
    return rethrow(error);
  } finally {
    await db.client.close();
  }
}

/** The tables that are sharded already. Throws if one has a key other than ours. */
async function shardedTables(db: Db): Promise<Set<string>> {
  const prefix = `${db.databaseName}.`;
  const collections = await db.client
    .db('config')
    .collection<{ _id: string; key: Document }>('collections')
    // MongoDB 8 also lists an unsharded collection that has been moved, as `unsplittable`.
    .find({ _id: { $gt: prefix, $lt: `${prefix}\uffff` }, unsplittable: { $ne: true } })
    .toArray();
  const keys = new Map(collections.map(({ _id, key }) => [_id.slice(prefix.length), key]));
  for (const [table, key] of keys) {
    if (!isDeepStrictEqual(key, wantedKeys.get(table))) throw wrongShardKeyError(table);
  }
  return new Set(keys.keys());
}

async function shardTable(db: Db, table: string, key: Document): Promise<void> {
  // MongoDB makes the key's index by itself only for an empty collection. Every collection has the one on `_id`.
  if (key._id !== 1) await db.collection(table, setUpOptions).createIndex(key);
  await db.admin().command({ shardCollection: `${db.databaseName}.${table}`, key });
}
