import { BSON, MongoClient } from 'mongodb';
import { describe, expect, it, onTestFinished } from 'vitest';
import { parseBson } from '../../../server/store/mongo/parse-bson.ts';
import { openStore } from '../../../server/store/open.ts';
import { freshLocation, storeKinds } from '../../support/stores.ts';
import { revision } from './rows.ts';

const parsed = (document) => parseBson(Buffer.from(BSON.serialize(document)));

describe('parsing BSON', () => {
  it('gives back every kind of value that a row holds', () => {
    const fields = {
      texts: ['', 'plain', 'nul \0 inside', '\ufeffé€😀', 'long '.repeat(20_000)],
      numbers: [0, -0, -1, 2 ** 31 - 1, -(2 ** 31), 2 ** 31, 1_800_000_000_000, 0.1, 1e300],
      others: [true, false, null, [], {}, [[{ deep: [1] }]]],
      many: Array.from({ length: 1100 }, (_, at) => at),
      größe: 1,
    };
    expect(parsed({ _id: 'a', ...fields })).toStrictEqual({ id: 'a', ...fields });
  });

  it('tells apart names that begin alike, in any order', () => {
    const rows = [{ role: 1, roles: 2 }, { roles: 3, role: 4 }, { rol: 5 }, { role: 6, '': 7 }, { role: 8 }];
    for (const row of [...rows, ...rows]) expect(Object.entries(parsed(row))).toEqual(Object.entries(row));
  });

  it('keeps every digit of a 64-bit integer', () => {
    expect(parsed({ small: 5n, large: 2n ** 62n + 1n })).toEqual({ small: 5, large: 2n ** 62n + 1n });
  });

  it('reads a type that only another program writes, and all that is around it', () => {
    const seen = new Date(0);
    expect(parsed({ rows: [{ _id: 'a', seen, head: { _id: 'b' }, list: [seen, 1] }, { _id: 'c' }] })).toEqual(
      {
        rows: [{ id: 'a', seen, head: { id: 'b' }, list: [seen, 1] }, { id: 'c' }],
      },
    );
    expect(parsed({ list: [1, seen] })).toEqual({ list: [1, seen] });
  });
});

describe.runIf(storeKinds.includes('mongo'))('reading from MongoDB', () => {
  async function opened() {
    const location = await freshLocation('mongo');
    const [store, client] = [await openStore(location), new MongoClient(location)];
    onTestFinished(() => Promise.all([store.close(), client.close()]).then(() => undefined));
    return { store, db: client.db() };
  }

  it('returns rows that are too much for one reply, and leaves no cursor open', async () => {
    const { store, db } = await opened();
    const rows = [1, 2, 3].map((number) => revision({ number, message: String(number).repeat(6_000_000) }));
    for (const row of rows) await store.revisions.insert(row);

    expect(await store.revisions.find({ limit: 5 })).toEqual(rows);
    expect(await Promise.all(rows.map(({ id }) => store.revisions.get(id)))).toEqual(rows);
    const idle = [
      { $currentOp: { idleCursors: true } },
      { $match: { type: 'idleCursor', ns: `${db.databaseName}.revisions` } },
    ];
    expect(await db.client.db('admin').aggregate(idle).toArray()).toEqual([]);
  });

  it('asks for the concern “majority” in every kind of read', async () => {
    const { store, db } = await opened();
    const { revisions } = store;
    await db.command({ profile: 2 });
    await Promise.all([
      revisions.get('a'),
      revisions.find({ limit: 1 }),
      revisions.count({}),
      revisions.content('a'),
    ]);
    await db.command({ profile: 0 });
    const reads = await db
      .collection('system.profile')
      .find({ ns: `${db.databaseName}.revisions` })
      .toArray();
    expect(reads.map(({ command }) => command.readConcern?.level)).toEqual(Array(4).fill('majority'));
  });
});
