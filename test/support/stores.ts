import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { search, tables } from '../../server/store/tables.ts';

export type StoreKind = 'sqlite' | 'mongo';

const { TEST_STORES, TEST_STORE_FOLDER, TEST_MONGO_URI } = process.env;

/** The kinds of store that this run can test, for `describe.each`. */
export const storeKinds: StoreKind[] = [
  ...(!TEST_STORES || TEST_STORES.includes('sqlite') ? (['sqlite'] as const) : []),
  ...(TEST_MONGO_URI ? (['mongo'] as const) : []),
];

const databases: string[] = [];

/** A file or a database that nothing has used yet. It lasts at least until the test file ends. */
export async function freshLocation(kind: StoreKind): Promise<string> {
  const parent = kind === 'sqlite' ? TEST_STORE_FOLDER : TEST_MONGO_URI;
  if (!parent) throw new Error(`This run has no ${kind} store. See storeKinds.`);
  const name = `test-${randomUUID()}`;
  if (kind === 'sqlite') return join(parent, `${name}.sqlite`);
  databases.push(name);
  return parent + name;
}

/** Databases that are set up and hold no rows. Making one's eighty indexes takes longer than most tests do. */
const emptied: string[] = [];

async function withMongo(work) {
  const { MongoClient } = await import('mongodb');
  const client = new MongoClient(TEST_MONGO_URI!, { maxPoolSize: 1 });
  await work(client).finally(() => client.close());
}

/** An empty store, which another test may have had. Call `release` when nothing uses it any more. */
export async function borrowLocation(kind: StoreKind) {
  if (kind === 'sqlite' || !TEST_MONGO_URI) return { location: await freshLocation(kind), release() {} };
  const name = emptied.pop() ?? `test-${randomUUID()}`;
  const release = () =>
    withMongo(async (client) => {
      const emptying = Object.keys({ ...tables, search }).map((table) =>
        client.db(name).collection(table).deleteMany(),
      );
      await Promise.all(emptying);
      emptied.push(name);
    });
  return { location: TEST_MONGO_URI + name, release };
}

/** mongod holds a file open for every index, and a whole run's databases would use up its allowance. */
export async function dropDatabases(): Promise<void> {
  if (databases.length === 0) return;
  await withMongo((client) => Promise.all(databases.splice(0).map((name) => client.db(name).dropDatabase())));
}
