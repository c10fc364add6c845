import { setImmediate } from 'node:timers/promises';
import { expect, it, onTestFinished } from 'vitest';
import { openStore } from '../../../server/store/open.ts';
import { Database } from '../../../server/store/sqlite/driver.ts';
import { freshLocation } from '../../support/stores.ts';
import { role } from './rows.ts';

it('shares a row among the reads of one tick, and holds neither the row nor the file afterwards', async () => {
  const path = await freshLocation('sqlite');
  const store = await openStore(path);
  onTestFinished(() => store.close());
  const row = role();
  await store.roles.insert(row);
  expect(await store.roles.get(row.id)).toBe(await store.roles.get(row.id));

  await setImmediate();
  const other = new Database(path, { timeout: 0 }).exec('DELETE FROM roles');
  expect(other.pragma('wal_checkpoint(TRUNCATE)')).toMatchObject([{ busy: 0 }]);
  other.close();
  expect(await store.roles.get(row.id)).toBeUndefined();
});
