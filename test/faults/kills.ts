import { existsSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { MongoClient } from 'mongodb';
import { verify } from '../../server/backup/verify.ts';
import { openStore } from '../../server/store/open.ts';
import { check } from './checker.ts';
import { Fleet } from './fleet.ts';
import { type Job, jobsFor } from './jobs.ts';
import { Random } from './random.ts';
import { Workload } from './workload.ts';

export type Moment = 'load' | 'start-up' | 'import' | 'migration';

export interface KillOptions {
  store: string;
  seed: string;
  /** When each kill comes, after one that cuts the very first start short. A migration follows its import. */
  moments: Iterable<Moment>;
  clients?: number;
  onKill?: (count: number) => void;
}

/** Resolves as soon as the first start has begun to set the store up. */
async function firstSignOfLife(store: string): Promise<void> {
  const mongo = store.startsWith('mongodb://') ? new MongoClient(store) : undefined;
  const exists = async () =>
    mongo ? (await mongo.db().collections()).length > 1 : existsSync(`${store}-wal`);
  const deadline = Date.now() + 60_000;
  while (!(await exists()) && Date.now() < deadline) await setTimeout(2);
  await mongo?.close();
}

/** Kills a server again and again under load, and then checks the history and the store. */
export async function runKills({ store, seed, moments, clients, onKill }: KillOptions) {
  const [random, fleet] = [new Random(seed), new Fleet(store)];
  const kills = { load: 0, 'start-up': 0, import: 0, migration: 0 };
  const leftHalfDone = { import: 0, migration: 0 };
  let workload: Workload | undefined;
  let server = await fleet.launch();

  async function kill(moment: Moment) {
    await fleet.kill(server);
    kills[moment]++;
    onKill?.(Object.values(kills).reduce((sum, count) => sum + count));
  }
  let startTime = 0;
  async function start() {
    const before = Date.now();
    server = await fleet.start();
    startTime = Date.now() - before;
  }

  try {
    await firstSignOfLife(store);
    await kill('start-up');
    await start();
    const api = await fleet.signIn();
    workload = await new Workload(api, seed).start(clients);
    let jobs: Record<'import' | 'migration', Job> | undefined;
    let isUp = true;

    for (const moment of moments) {
      if (moment === 'start-up') {
        if (isUp) throw new Error('A kill during start-up must follow one under load.');
        server = await fleet.launch();
        // The first half goes on loading code, and touches nothing.
        const pause = setTimeout(startTime / 2 + random.below(Math.ceil(startTime / 2)), 'start-up' as const);
        await kill(
          await Promise.race([
            pause,
            server.printed(/listening/).then(
              () => 'load' as const,
              () => pause,
            ),
          ]),
        );
        continue;
      }
      if (!isUp) await start();
      isUp = moment !== 'load';
      if (moment === 'load') {
        await workload.progress(5 + random.below(20));
        await setTimeout(random.below(10));
        await kill(moment);
        continue;
      }
      if (moment === 'import') jobs = await jobsFor(api, workload.ledger);
      const job = jobs![moment];
      const watcher = await openStore(store);
      let isRunning = true;
      const running = job
        .start()
        .catch((error) => workload!.ledger.excuse(error))
        .finally(() => (isRunning = false));
      while (isRunning && !(await job.hasBegun(watcher))) await setTimeout(2);
      await kill(isRunning ? moment : 'load');
      await Promise.all([running, watcher.close()]);
      await start();
      if (await job.finish()) leftHalfDone[moment]++;
    }

    if (!isUp) await start();
    await workload.stop();
    const { ledger } = workload;
    const faults = [...(await check(api, ledger)), ...(await verify(store))];
    const [acknowledged, refused, unknown] = (['acknowledged', 'refused', 'unknown'] as const).map(
      (outcome) => ledger.count(outcome),
    );
    return { kills, leftHalfDone, writes: { acknowledged, refused, unknown }, faults };
  } finally {
    void workload?.stop();
    await fleet.close();
  }
}
