import { mkdtemp, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { Long, MongoClient } from 'mongodb';
import { roomyFolder } from '../support/mongod.ts';
import { MongoProcess, parameters } from './mongo-process.ts';

/** A chunk can return to a shard only once the rows that it left there are deleted, by default after 15 minutes. */
const shardArgs = ['--shardsvr', ...parameters({ orphanCleanupDelaySecs: 1 })];

/** A real sharded cluster on loopback: a mongos, a config server and shards, each a replica set of one. */
export class Cluster {
  readonly shards = new Map<string, MongoProcess>();
  readonly #processes: MongoProcess[] = [];
  #host = '';
  #client?: MongoClient;

  private constructor(private readonly folder: string) {}

  static async start(shards = 2): Promise<Cluster> {
    const cluster = new Cluster(await mkdtemp(join(await roomyFolder(), 'recension-cluster-')));
    try {
      await cluster.#start(Array.from({ length: shards }, (_, index) => `shard${index}`));
      return cluster;
    } catch (error) {
      await cluster.stop();
      throw error;
    }
  }

  uriOf = (database: string) => `mongodb://${this.#host}/${database}`;

  async stop(): Promise<void> {
    await this.#client?.close();
    await Promise.all(this.#processes.map((process) => process.kill()));
    await rm(this.folder, { recursive: true, force: true });
  }

  command = (command: object) => this.#client!.db('admin').command(command);

  /** The shard that holds the database's unsharded tables, and another. */
  async shardsOf(database: string): Promise<{ primary: MongoProcess; other: MongoProcess }> {
    const { primary } = await this.#config('databases').findOne({ _id: database });
    const [, other] = [...this.shards].find(([name]) => name !== primary)!;
    return { primary: this.shards.get(primary)!, other };
  }

  /** Every chunk of the database's sharded tables. */
  async chunksOf(database: string) {
    const tables = await this.#config('collections')
      .find({ _id: new RegExp(`^${database}\\.`) })
      .toArray();
    const chunksIn = async ({ _id, uuid, key }) =>
      (await this.#config('chunks').find({ uuid }).sort({ min: 1 }).toArray()).map((chunk) => ({
        ...chunk,
        table: _id,
        key,
      }));
    return (await Promise.all(tables.map(chunksIn))).flat();
  }

  /** Moves a chunk to the next shard. A move gives way to a busy table, so it is tried until `timeout` has passed. */
  async move({ table, min, max, shard }, timeout = 60_000): Promise<void> {
    const names = [...this.shards.keys()];
    const to = names[(names.indexOf(shard) + 1) % names.length];
    for (const deadline = Date.now() + timeout; ; await setTimeout(100)) {
      try {
        return void (await this.command({ moveChunk: table, bounds: [min, max], to }));
      } catch (error) {
        if (Date.now() >= deadline) throw error;
      }
    }
  }

  /** Puts each table that is one chunk on two shards. The balancer would wait for hundreds of megabytes. */
  async spread(database: string): Promise<void> {
    const chunks = await this.chunksOf(database);
    const isAlone = (chunk) => chunks.every((other) => other === chunk || other.table !== chunk.table);
    for (const chunk of chunks.filter(isAlone)) {
      const [[field, kind]] = Object.entries(chunk.key);
      // The one ranged key is a position in the log.
      const middle = { [field]: kind === 'hashed' ? Long.ZERO : '2'.padStart(16, '0') };
      await this.command({ split: chunk.table, middle });
      await this.move({ ...chunk, min: middle });
    }
  }

  /** Moves one chunk after another. A move may fail, as when its shard is down; `moved` counts the others. */
  keepMovingChunks(database: string) {
    let isStopping = false;
    const mover = { moved: 0, stop: () => ((isStopping = true), moving) };
    const moving = (async () => {
      for (let turn = 0; !isStopping; turn++) {
        const all = await this.chunksOf(database);
        const isOfRevisions = ({ table }) => table.endsWith('.revisions');
        // The last chunk of revisions stays where `spread` put it, so that the store always needs two shards.
        const chunks = all.filter((chunk) => chunk !== all.findLast(isOfRevisions));
        const revisions = chunks.filter(isOfRevisions);
        // Every other move is of revisions, which matter most.
        const among = turn % 2 ? chunks : revisions;
        await this.move(among[(turn >> 1) % among.length], 0).then(
          () => mover.moved++,
          () => setTimeout(200),
        );
      }
    })();
    return mover;
  }

  /** What each shard's profiler records of the database during a call, in the order of `shards`. */
  async profile(database: string, call: () => Promise<unknown>) {
    const onEach = (work) =>
      Promise.all(
        [...this.shards.values()].map((shard) => shard.withClient((client) => work(client.db(database)))),
      );
    await onEach((db) => db.command({ profile: 2 }));
    await call();
    return onEach(async (db) => {
      await db.command({ profile: 0 });
      const steps = await db
        .collection('system.profile')
        .find({ 'command.profile': { $exists: false } })
        .toArray();
      await db.collection('system.profile').drop();
      return steps;
    });
  }

  #config = (name: string) => this.#client!.db('config').collection(name);

  async #start(names: string[]): Promise<void> {
    const startRouter = async () => {
      const config = await this.#startSet('config', ['--configsvr']);
      const router = await MongoProcess.router(`config/${config.host}`);
      this.#processes.push(router);
      await router.start();
      return router.host;
    };
    const [host, ...shards] = await Promise.all([
      startRouter(),
      ...names.map((name) => this.#startSet(name, shardArgs)),
    ]);
    this.#host = host;
    // Chunks' bounds must stay 64-bit integers.
    this.#client = new MongoClient(this.uriOf(''), { promoteLongs: false });
    for (const [index, name] of names.entries()) {
      this.shards.set(name, shards[index]);
      await this.command({ addShard: `${name}/${shards[index].host}`, name });
    }
    await this.command({ balancerStop: 1 });
  }

  async #startSet(name: string, args: string[]): Promise<MongoProcess> {
    const member = await MongoProcess.member(this.folder, name, args);
    this.#processes.push(member);
    await member.start();
    await member.command({ replSetInitiate: { _id: name, members: [{ _id: 0, host: member.host }] } });
    while (!(await member.command({ hello: 1 })).isWritablePrimary) await setTimeout(100);
    return member;
  }
}
