import { randomUUID } from 'node:crypto';
import { join } from 'node:path';

export type StoreKind = 'sqlite' | 'mongo';

const { TEST_STORES, TEST_STORE_FOLDER, TEST_MONGO_URI } = process.env;

/** The kinds of store that this run can test, for `describe.each`. */
export const storeKinds: StoreKind[] = [
  ...(!TEST_STORES || TEST_STORES.includes('sqlite') ? (['sqlite'] as const) : []),
  ...(TEST_MONGO_URI ? (['mongo'] as const) : []),
];

/** A file or a database that nothing has used yet. It is removed when the run ends. */
export async function freshLocation(kind: StoreKind): Promise<string> {
  const parent = kind === 'sqlite' ? TEST_STORE_FOLDER : TEST_MONGO_URI;
  if (!parent) throw new Error(`This run has no ${kind} store. See storeKinds.`);
  return kind === 'sqlite' ? join(parent, `${randomUUID()}.sqlite`) : `${parent}test-${randomUUID()}`;
}
