import { mkdtemp, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { vi } from 'vitest';
import { roomyFolder } from '../support/mongod.ts';
import { MongoProcess } from './mongo-process.ts';

const name = 'recension';

const patience = { timeout: 120_000, interval: 100 };

async function hasJoined(member: MongoProcess): Promise<boolean> {
  const { isWritablePrimary, secondary } = await member.command({ hello: 1 });
  return isWritablePrimary || secondary;
}

/** Three real members on loopback, which notice a lost primary sooner than by default. */
export async function startReplicaSet() {
  const folder = await mkdtemp(join(await roomyFolder(), 'recension-set-'));
  const members: MongoProcess[] = [];
  async function stop() {
    await Promise.all(members.map((member) => member.kill()));
    await rm(folder, { recursive: true, force: true });
  }
  async function primary(): Promise<MongoProcess> {
    for (const deadline = Date.now() + 120_000; Date.now() < deadline; await setTimeout(100)) {
      for (const member of members) if ((await member.command({ hello: 1 })).isWritablePrimary) return member;
    }
    throw new Error('The replica set has no primary.');
  }

  try {
    while (members.length < 3) members.push(await MongoProcess.member(folder, name));
    await Promise.all(members.map((member) => member.start()));
    const hosts = members.map(({ host }) => host);
    const settings = {
      electionTimeoutMillis: 3000,
      heartbeatIntervalMillis: 500,
      catchUpTimeoutMillis: 2000,
    };
    const replSetInitiate = { _id: name, members: hosts.map((host, _id) => ({ _id, host })), settings };
    await members[0]!.command({ replSetInitiate });
    await primary();
    // A member that is still copying the data confirms no write, so the set could not yet spare another.
    await Promise.all(members.map((member) => vi.waitUntil(() => hasJoined(member), patience)));
    return { uri: `mongodb://${hosts.join()}/faults?replicaSet=${name}`, members, primary, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}
