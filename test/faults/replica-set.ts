import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { type AddressInfo, createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { MongoClient } from 'mongodb';
import { mongodPath, roomyFolder } from '../support/mongod.ts';
import { type Launched, launchProgram } from '../support/process.ts';

const name = 'recension';

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

class Member {
  process?: Launched;

  constructor(
    readonly port: number,
    private readonly folder: string,
  ) {}

  /** On the files that it had, if it ran before. */
  async start(): Promise<void> {
    const where = [
      '--bind_ip',
      '127.0.0.1',
      '--port',
      String(this.port),
      '--nounixsocket',
      '--dbpath',
      this.folder,
    ];
    const args = [
      ...where,
      '--replSet',
      name,
      '--oplogSize',
      '100',
      '--wiredTigerCacheSizeGB',
      '0.25',
      '--quiet',
    ];
    this.process = launchProgram(await mongodPath(), args);
    await this.process.printed(/Waiting for connections/);
  }

  async command(command: object) {
    const client = new MongoClient(`mongodb://127.0.0.1:${this.port}/?directConnection=true`);
    return client
      .db('admin')
      .command(command)
      .finally(() => client.close());
  }

  pause = () => this.process!.child.kill('SIGSTOP');
  resume = () => this.process!.child.kill('SIGCONT');
  kill = () => this.process?.kill();
}

/** Three real members on loopback, which notice a lost primary sooner than by default. */
export async function startReplicaSet() {
  const folder = await mkdtemp(join(await roomyFolder(), 'recension-set-'));
  const members: Member[] = [];
  async function stop() {
    await Promise.all(members.map((member) => member.kill()));
    await rm(folder, { recursive: true, force: true });
  }
  async function primary(): Promise<Member> {
    for (const deadline = Date.now() + 120_000; Date.now() < deadline; await setTimeout(100)) {
      for (const member of members) if ((await member.command({ hello: 1 })).isWritablePrimary) return member;
    }
    throw new Error('The replica set has no primary.');
  }

  try {
    while (members.length < 3)
      members.push(new Member(await freePort(), await mkdtemp(join(folder, 'member-'))));
    await Promise.all(members.map((member) => member.start()));
    const hosts = members.map(({ port }) => `127.0.0.1:${port}`);
    const settings = {
      electionTimeoutMillis: 3000,
      heartbeatIntervalMillis: 500,
      catchUpTimeoutMillis: 2000,
    };
    const replSetInitiate = { _id: name, members: hosts.map((host, _id) => ({ _id, host })), settings };
    await members[0]!.command({ replSetInitiate });
    await primary();
    return { uri: `mongodb://${hosts.join()}/faults?replicaSet=${name}`, primary, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}
