import { describe, expect, it, onTestFinished } from 'vitest';
import { verify } from '../../server/backup/verify.ts';
import { storeKinds } from '../support/stores.ts';
import { check } from './checker.ts';
import { Fleet } from './fleet.ts';
import { startReplicaSet } from './replica-set.ts';
import { Workload } from './workload.ts';

const rounds = Number(process.env.FAULT_ROUNDS ?? 1);

describe.runIf(storeKinds.includes('mongo'))('two servers on a replica set of three', () => {
  it(
    'lose nothing when the primary is killed, and when it is paused',
    { timeout: rounds * 600_000 },
    async () => {
      const set = await startReplicaSet();
      const fleet = new Fleet(set.uri);
      onTestFinished(() => fleet.close().then(set.stop));
      await Promise.all([fleet.start(), fleet.start()]);
      const api = await fleet.signIn();
      const workload = await new Workload(api, 'replica set').start();
      onTestFinished(() => workload.stop());

      // More writes than can be in flight, so each wait ends only under a new primary.
      const writes = 25;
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

      expect(await check(api, workload.ledger)).toEqual([]);
      expect(await verify(set.uri)).toEqual([]);
    },
  );
});
