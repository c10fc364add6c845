import { mkdtemp } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { MongoClient } from 'mongodb';
import { mongodPath } from '../support/mongod.ts';
import { freePort } from '../support/ports.ts';
import { type Launched, launchProgram } from '../support/process.ts';

export const parameters = (values: object) =>
  Object.entries(values).flatMap(([name, value]) => ['--setParameter', `${name}=${value}`]);

/** A real mongod or mongos on loopback, which a test can kill, pause and start again. */
export class MongoProcess {
  readonly host: string;
  #process?: Launched;

  private constructor(
    private readonly program: string,
    private readonly port: number,
    private readonly args: string[],
  ) {
    this.host = `127.0.0.1:${port}`;
  }

  /** A member of the replica set `set`, with its files in a new folder under `parent`. */
  static async member(parent: string, set: string, args: string[] = []): Promise<MongoProcess> {
    const files = ['--dbpath', await mkdtemp(join(parent, 'member-'))];
    const sizes = ['--oplogSize', '200', '--wiredTigerCacheSizeGB', '0.25'];
    return new MongoProcess(await mongodPath(), await freePort(), [
      '--replSet',
      set,
      ...files,
      ...sizes,
      ...args,
    ]);
  }

  static async router(configServers: string): Promise<MongoProcess> {
    const program = join(dirname(await mongodPath()), 'mongos');
    return new MongoProcess(program, await freePort(), ['--configdb', configServers]);
  }

  /** On the files that it had, if it ran before. */
  async start(): Promise<void> {
    const where = ['--bind_ip', '127.0.0.1', '--port', String(this.port), '--nounixsocket'];
    const settings = parameters({ enableTestCommands: 1, diagnosticDataCollectionEnabled: false });
    this.#process = launchProgram(this.program, [...where, ...settings, '--quiet', ...this.args]);
    await this.#process.printed(/Waiting for connections/);
  }

  async withClient<Result>(work: (client: MongoClient) => Promise<Result>): Promise<Result> {
    const client = new MongoClient(`mongodb://${this.host}/?directConnection=true`);
    return work(client).finally(() => client.close());
  }

  command = (command: object) => this.withClient((client) => client.db('admin').command(command));
  pause = () => this.#process!.child.kill('SIGSTOP');
  resume = () => this.#process!.child.kill('SIGCONT');
  kill = (signal?: NodeJS.Signals) => this.#process?.kill(signal);
}
