import { afterAll, beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { verify } from '../../server/backup/verify.ts';
import { shardStore } from '../../server/store/mongo/shard.ts';
import { openStore } from '../../server/store/open.ts';
import { document, revision } from '../server/store/rows.ts';
import { testStore } from '../server/store/suite.ts';
import { optionalPart } from '../support/optional-parts.ts';
import { freshLocation, storeKinds } from '../support/stores.ts';
import { addDocument, namesIn, problemOf } from '../support/world.ts';
import { check } from './checker.ts';
import { Cluster } from './cluster.ts';
import { Fleet } from './fleet.ts';
import { Workload } from './workload.ts';

const rounds = Number(process.env.FAULT_ROUNDS ?? 1);

it.each(storeKinds)('sharding is refused on a plain %s store, which is not created', async (kind) => {
  const location = await freshLocation(kind);
  await expect(shardStore(location)).rejects.toThrow(/needs the mongodb:\/\/ URI of a mongos/);
  await expect(openStore(location, { mustExist: true })).rejects.toThrow(/does not exist/);
});

describe.runIf(storeKinds.includes('mongo') && optionalPart('mongos'))('on two shards', () => {
  let cluster: Cluster;
  beforeAll(async () => {
    cluster = await Cluster.start();
  });
  afterAll(() => cluster?.stop());

  describe('a store that was sharded when it was empty', () => {
    let mover;
    testStore('mongo', async () => {
      await shardStore(cluster.uriOf('empty'));
      await cluster.spread('empty');
      if (rounds > 1) mover = cluster.keepMovingChunks('empty');
      return cluster.uriOf('empty');
    });
    afterAll(() => mover?.stop());
  });

  it('documents that were sharded by their names are refused, and a rename that fails names the cause', async () => {
    const [uri, table] = [cluster.uriOf('other'), 'other.documents'];
    const store = await openStore(uri);
    onTestFinished(() => store.close());
    const row = document({ name: 'z' });
    await store.documents.insert(row);
    await cluster.command({ shardCollection: table, key: { schema: 1, name: 1 } });
    const cause = /documents is sharded by a key that Recension cannot work with/;
    await expect(shardStore(uri)).rejects.toThrow(cause);

    // The moved chunk leaves a copy of the row on the shard to which the rename takes it back.
    const { primary } = await cluster.shardsOf('other');
    const setCleanUp = (mode) => primary.command({ configureFailPoint: 'suspendRangeDeletion', mode });
    await setCleanUp('alwaysOn');
    onTestFinished(() => setCleanUp('off'));
    await cluster.command({ split: table, middle: { schema: row.schema, name: 'm' } });
    await cluster.move((await cluster.chunksOf('other')).at(-1));
    await expect(store.documents.replace({ ...row, name: 'a', edition: 2 }, 1)).rejects.toThrow(cause);
  });

  describe('two servers', () => {
    const database = 'filled';
    let fleet: Fleet, workload: Workload, api, uri, ready, revisions;
    beforeAll(async () => {
      fleet = new Fleet((uri = cluster.uriOf(database)));
      await Promise.all([fleet.start(), fleet.start()]);
      api = await fleet.signIn();
      [ready, revisions] = [(await api.follow('readiness')).url, (await api.follow('revisions')).url];
      workload = await new Workload(api, 'shards').start(rounds > 1 ? 8 : 2);
    });
    afterAll(() => {
      void workload?.stop();
      return fleet?.close();
    });

    it('go on while their store is sharded, which can be repeated', async () => {
      await workload.progress(10);
      expect(await shardStore(uri)).toContain('revisions is now sharded by {"line":"hashed"}');
      expect(await shardStore(uri)).toEqual(Array(5).fill(expect.stringContaining('was already sharded')));
      await workload.progress(10);
    });

    it('lose nothing while chunks move and a shard is killed', { timeout: rounds * 300_000 }, async () => {
      await cluster.spread(database);
      const { primary, other } = await cluster.shardsOf(database);
      const mover = cluster.keepMovingChunks(database);
      onTestFinished(() => mover.stop());
      async function progress() {
        const goal = mover.moved + 1;
        await workload.progress(20);
        await vi.waitUntil(() => mover.moved >= goal, 120_000);
      }

      for (let round = 0; round < rounds; round++) {
        await progress();
        const shard = round % 2 ? primary : other;
        await shard.kill();
        await expectUnavailable().finally(() => shard.start());
      }
      await progress();
      await Promise.all([workload.stop(), mover.stop()]);

      expect(await check(api, workload.ledger)).toEqual([]);
      expect(await verify(uri)).toEqual([]);
      if (rounds > 1) {
        const [acknowledged, unknown] = ['acknowledged', 'unknown'].map((one) => workload.ledger.count(one));
        console.log({ kills: rounds, moves: mover.moved, acknowledged, unknown });
      }
    });

    /** Were it left to the mongos, these calls would outlast their timeout. */
    async function expectUnavailable() {
      const soon = { retries: 0, timeout: 12_000 };
      const calls = [ready, revisions].map((url) => problemOf(api.open(url).get(soon)));
      for (const problem of await Promise.all(calls)) {
        expect([problem.status, problem.headers.get('retry-after')]).toEqual([503, '1']);
      }
    }

    it('answer 503 while a shard is paused, and recover by themselves', async () => {
      const { other } = await cluster.shardsOf(database);
      other.pause();
      await expectUnavailable().finally(other.resume);
      expect((await api.open(ready).get()).data.status).toBe('ready');
    });

    it('rename and purge documents whose chunks have moved', async () => {
      const schema = await api.follow('schemas').submit({ name: 'moved', content: {} });
      const [kept, purged] = await Promise.all(['a', 'b'].map((name) => addDocument(schema, name, {})));
      await purged.follow('lines').find('editor_1').submit({ content: 1 });
      const chunks = await cluster.chunksOf(database);
      for (const chunk of chunks.filter(({ table }) => table.endsWith('.revisions')))
        await cluster.move(chunk);

      await api.open(kept.url).put({ name: 'z' });
      await purged.submit({}, { form: 'purge' });
      expect(await namesIn(schema.follow('documents'))).toEqual(['z']);
      const store = await openStore(uri);
      onTestFinished(() => store.close());
      expect(await store.revisions.count({ document: purged.data.id })).toBe(0);
    });

    it('have the shards read only the heads of a long line, and send no content with them', async () => {
      const store = await openStore(uri);
      onTestFinished(() => store.close());
      const id = 'long line';
      const rows = Array.from({ length: 45 }, (_, index) => revision({ line: id, number: index + 1 }));
      await Promise.all(rows.map((row) => store.revisions.insert(row, '{}')));

      const shards = await cluster.profile(database, async () =>
        expect((await store.head(id))?.number).toBe(45),
      );
      const steps = shards.flat().filter(({ command }) => JSON.stringify(command).includes(id));
      expect(steps).toContainEqual(expect.objectContaining({ nreturned: 1 }));
      for (const step of steps) {
        expect(step).toMatchObject({
          docsExamined: 1,
          nreturned: 1,
          command: { projection: { content: 0 } },
        });
      }
    });
  });
});
