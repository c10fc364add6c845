import { existsSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { MongoClient } from 'mongodb';
import { verify } from '../../server/backup/verify.ts';
import { openStore } from '../../server/store/open.ts';
import type { Launched } from '../support/process.ts';
import { check } from './checker.ts';
import { Fleet, stuckTo } from './fleet.ts';
import { acceptJobFor, type Job, jobsFor } from './jobs.ts';
import { Random } from './random.ts';
import { Workload } from './workload.ts';

/** In an `outage` both processes are killed at once. At any other moment one is, and the other serves on. */
export type Moment = 'load' | 'outage' | 'start-up' | 'import' | 'migration' | 'accept';

export interface KillOptions {
  store: string;
  seed: string;
  /** When each kill comes, after one that cuts the very first start short. A migration follows its import. */
  moments: Iterable<Moment>;
  clients?: number;
  /** Whether the clients wait while a killed job is run to its end, which leaves far fewer writes to check. */
  isBrief?: boolean;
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

/** Kills two servers of one store in turn, again and again under load, and then checks the history and the store. */
export async function runKills({ store, seed, moments, clients, isBrief, onKill }: KillOptions) {
  const [random, fleet] = [new Random(seed), new Fleet(store)];
  const kills = { load: 0, outage: 0, 'start-up': 0, import: 0, migration: 0, accept: 0 };
  const leftHalfDone = { import: 0, migration: 0, accept: 0 };
  let workload: Workload | undefined;
  /** The next to be killed, and the other. */
  let server = await fleet.launch();
  let peer: Launched | undefined;

  async function kill(moment: Moment) {
    await Promise.all([fleet.kill(server), moment === 'outage' && fleet.kill(peer!)]);
    if (moment === 'outage') peer = undefined;
    kills[moment]++;
    onKill?.(Object.values(kills).reduce((sum, count) => sum + count));
  }
  let startTime = 0;
  /** Brings up whichever is down. The clients wait meanwhile, so that a slow machine does not get more to check. */
  async function start() {
    const before = Date.now();
    const starting = Promise.all([peer ?? fleet.start(), fleet.start()]);
    [server, peer] = await (workload?.pauseFor(starting) ?? starting);
    startTime = Date.now() - before;
  }

  try {
    await firstSignOfLife(store);
    await kill('start-up');
    await start();
    const api = await fleet.signIn();
    workload = await new Workload(api, seed).start(clients);
    await workload.addTeam();
    const { ledger } = workload;
    const jobs: Partial<Record<Moment, Job>> = {};
    let isUp = true;

    for (const moment of moments) {
      if (moment === 'start-up') {
        if (isUp) throw new Error('A kill during start-up must follow one under load.');
        server = await fleet.launch();
        // The first half goes on loading code, and touches nothing.
        const pause = setTimeout(startTime / 2 + random.below(Math.ceil(startTime / 2)), 'start-up' as const);
        const listening = server.printed(/listening/).then(
          () => 'load' as const,
          () => pause,
        );
        await kill(await workload.pauseFor(Promise.race([pause, listening])));
        continue;
      }
      if (!isUp) await start();
      isUp = moment !== 'load' && moment !== 'outage';
      if (moment === 'load' || moment === 'outage') {
        await workload.progress(5 + random.below(20));
        await setTimeout(random.below(10));
        await kill(moment);
        // The survivor takes the retries, and whatever the dead process had not yet logged.
        if (peer) await workload.progress(5);
        continue;
      }
      if (moment === 'import') Object.assign(jobs, await jobsFor(api, ledger));
      if (moment === 'accept') jobs.accept = await workload.pauseFor(acceptJobFor(api, ledger));
      const job = jobs[moment]!;
      const watcher = await openStore(store);
      let isRunning = true;
      const running = job
        .start({ retries: 0, headers: stuckTo(server) })
        .catch((error) => ledger.excuse(error))
        .finally(() => (isRunning = false));
      while (isRunning && !(await job.hasBegun(watcher))) await setTimeout(2);
      await kill(isRunning ? moment : 'load');
      await Promise.all([running, watcher.close()]);
      await start();
      if (await (isBrief ? workload.pauseFor(job.finish()) : job.finish())) leftHalfDone[moment]++;
    }

    if (!isUp) await start();
    await workload.until(() => ledger.hasAllKinds);
    await workload.stop();
    const faults = [...(await check(api, ledger)), ...(await verify(store))];
    const [acknowledged, refused, unknown] = (['acknowledged', 'refused', 'unknown'] as const).map(
      (outcome) => ledger.count(outcome),
    );
    const { holds, sightings, releases } = ledger;
    const checked = { claims: holds.length, finals: sightings.length, releases: releases.length };
    return { kills, leftHalfDone, writes: { acknowledged, refused, unknown }, checked, faults };
  } finally {
    void workload?.stop();
    await fleet.close();
  }
}
