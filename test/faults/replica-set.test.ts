import { setTimeout } from 'node:timers/promises';
import { afterAll, beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { verify } from '../../server/backup/verify.ts';
import { openStore } from '../../server/store/open.ts';
import { storeKinds } from '../support/stores.ts';
import { check } from './checker.ts';
import { Fleet } from './fleet.ts';
import { startReplicaSet } from './replica-set.ts';
import { Workload } from './workload.ts';

const rounds = Number(process.env.FAULT_ROUNDS ?? 1);

/** More writes than can be in flight, so each wait ends only under a new primary. */
const writes = 25;

describe.runIf(storeKinds.includes('mongo'))('two servers on a replica set of three', () => {
  let set: Awaited<ReturnType<typeof startReplicaSet>>;
  let fleet: Fleet, workload: Workload;
  beforeAll(async () => {
    set = await startReplicaSet();
    // The read preference, which no member can meet, must be overridden.
    fleet = new Fleet(`${set.uri}&readPreference=secondary&readPreferenceTags=site:none`);
    await Promise.all([fleet.start(), fleet.start()]);
    workload = await new Workload(await fleet.signIn(), 'replica set').start();
  });
  afterAll(async () => {
    void workload?.stop();
    await fleet?.close();
    await set?.stop();
  });

  it('fail no request when a secondary restarts, not even a slow one', async () => {
    const primary = await set.primary();
    const secondary = set.members.find((member) => member !== primary)!;
    const store = await openStore(`${set.uri}&appName=slow`);
    onTestFinished(() => store.close());
    const data = { failCommands: ['aggregate'], appName: 'slow', blockConnection: true, blockTimeMS: 4000 };
    await primary.command({ configureFailPoint: 'failCommand', mode: { times: 1 }, data });

    const slow = store.users.count({});
    const restarting = secondary.kill().then(() => secondary.start());
    await Promise.all([slow, restarting, workload.progress(writes)]);
    expect(workload.ledger).toMatchObject({ surprises: [], excused: 0 });
  });

  it('read what was written before an election, although the new primary has yet to learn that it is committed', async () => {
    const primary = await set.primary();
    const successor = set.members.find((member) => member !== primary)!;
    const [writer, reader] = await Promise.all([openStore(set.uri), openStore(set.uri)]);
    // This holds back what the member shows to reads with the concern `majority`.
    const lag = (mode) => successor.command({ configureFailPoint: 'disableSnapshotting', mode });
    onTestFinished(async () => void (await Promise.all([lag('off'), writer.close(), reader.close()])));
    const patiently = (call) => vi.waitFor(call, { timeout: 60_000, interval: 100 });

    await lag('alwaysOn');
    const mark = { id: 'before the election', edition: 1 };
    await writer.marks.put([mark]);
    await patiently(() => successor.command({ replSetStepUp: 1 }));
    await patiently(async () => expect(await set.primary()).toBe(successor));
    const reading = patiently(() => reader.marks.get(mark.id));
    await Promise.race([reading, setTimeout(1500)]);
    await lag('off');
    expect(await reading).toEqual(mark);
    await patiently(() => writer.marks.remove({ id: mark.id }));
  });

  it(
    'lose nothing when the primary is killed, and when it is paused',
    { timeout: rounds * 600_000 },
    async () => {
      for (let round = 0; round < rounds; round++) {
        await workload.progress(writes);
        const killed = await set.primary();
        await killed.kill();
        await workload.progress(writes);
        await killed.start();

        const paused = await set.primary();
        paused.pause();
        await workload.progress(writes);
        // It wakes believing that it is still the primary.
        paused.resume();
      }
      await workload.progress(writes);
      await workload.stop();

      expect(await check(workload.api, workload.ledger)).toEqual([]);
      expect(await verify(set.uri)).toEqual([]);
    },
  );
});
