import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { newId } from '../../../server/model/ids.ts';
import { openStore } from '../../../server/store/open.ts';
import { Database } from '../../../server/store/sqlite/driver.ts';
import { packings } from '../../../server/store/sqlite/packing.ts';
import { freshLocation } from '../../support/stores.ts';
import { revision } from './rows.ts';

const [nil, max] = ['00000000-0000-0000-0000-000000000000', 'ffffffff-ffff-ffff-ffff-ffffffffffff'];
const uuids = [nil, `${nil.slice(0, -1)}1`, '01a2a83f-1182-774d-b938-26eadac63f9f', max];
const ends = ['', '\0', ' ', '-', '0', '9', ':published', 'A', 'a', 'f', 'g', '~', '\uff5e', '😀'];

/** UUIDs, and the texts that are nearest to them. */
const key = fc.oneof(
  fc.uuid(),
  fc.constantFrom(...uuids, uuids[2].toUpperCase()),
  fc
    .tuple(fc.constantFrom(...uuids), fc.oneof(fc.nat(36), fc.constant(36)), fc.constantFrom(...ends))
    .map(([uuid, length, end]) => uuid.slice(0, length) + end),
);
const byCodePoint = (a, b) => Buffer.compare(Buffer.from(a), Buffer.from(b));

describe("SQLite's packed rows", () => {
  let path, store;
  beforeAll(async () => {
    path = await freshLocation('sqlite');
    store = await openStore(path);
  });
  afterAll(() => store.close());

  it('sort, page and are found by any text in a column of UUIDs', async () => {
    const ids = [...new Set(fc.sample(key, { numRuns: 600, seed: 1 }))].sort(byCodePoint);
    await Promise.all(ids.map((id) => store.revisions.insert(revision({ id, document: 'sorted' }))));
    const find = async (query) =>
      (await store.revisions.find({ where: { document: 'sorted' }, ...query })).map(({ id }) => id);
    expect(await find({ limit: 1000 })).toEqual(ids);
    expect(await find({ where: { id: ids }, limit: 1000 })).toEqual(ids);
    for (const cursor of fc.sample(key, { numRuns: 300, seed: 2 })) {
      const after = ids.filter((id) => byCodePoint(id, cursor) > 0);
      expect(await find({ after: [cursor], limit: 2 })).toEqual(after.slice(0, 2));
      expect((await store.revisions.get(cursor))?.id).toBe(ids.find((id) => id === cursor));
    }
  });

  it.each(Object.keys(packings).filter((name) => name !== 'search'))(
    'come back from %s as they went in, with defaults and without',
    async (name) => {
      const defaults = packings[name](() => '');
      const another = (value) =>
        typeof value === 'boolean' ? !value : value === 0 ? 7 : Array.isArray(value) ? [newId()] : newId();
      const changed = Object.entries(defaults).map(([field, value]) => [field, another(value)]);
      for (const row of [
        { ...defaults, id: newId() },
        { ...Object.fromEntries(changed), undeclared: true },
      ]) {
        expect(await store[name].insert(row)).toBe('written');
        expect(await store[name].get(row.id)).toStrictEqual(row);
      }
    },
  );

  it('are filtered by a default that is not stored', async () => {
    const entries = ['saved', 'finalised'].map((action) => ({ ...packings.log(newId), id: newId(), action }));
    await store.append(entries);
    const id = entries.map((entry) => entry.id);
    for (const entry of entries)
      expect(await store.log.find({ where: { id, action: entry.action }, limit: 9 })).toEqual([entry]);
  });

  it('store neither UUIDs nor defaults in their JSON, also once they have been pending', async () => {
    const changes = [{ id: newId(), action: 'saved', actor: null, time: 1 }];
    const row = { ...packings.revisions(newId), message: 'short' };
    await store.revisions.insert({ ...row, pending: changes[0].id, changes });
    await store.clearPending('revisions', [row]);
    expect(await store.revisions.get(row.id)).toStrictEqual(row);
    const database = new Database(path);
    const json = database.prepare("SELECT json FROM revisions WHERE id = unhex(?, '-')").pluck().get(row.id);
    database.close();
    expect(json).toBe('{"message":"short"}');
  });
});
