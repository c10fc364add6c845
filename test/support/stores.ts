import { randomUUID } from 'node:crypto';
import { join } from 'node:path';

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

/** mongod holds a file open for every index, and a whole run's databases would use up its allowance. */
export async function dropDatabases(): Promise<void> {
  if (databases.length === 0) return;
  const { MongoClient } = await import('mongodb');
  const client = new MongoClient(TEST_MONGO_URI!);
  await Promise.all(databases.splice(0).map((name) => client.db(name).dropDatabase()));
  await client.close();
}
