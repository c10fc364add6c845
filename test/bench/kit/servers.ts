import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { mkdir, mkdtemp } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Client } from '../../../client/core/index.ts';
import { mongodPath } from '../../support/mongod.ts';
import { compiledCommand, launchProgram, startServer, urlOf } from '../../support/process.ts';
import { miss } from './figures.ts';
import { send } from './requests.ts';

export const password = 'made-up password';
const mostMegabytes = 300;

const storeKinds = ['sqlite', 'mongodb'];

/** The stores that a `--store` flag asks for: one, or else both. */
export function storesOf(flag?: string): string[] {
  if (flag === undefined) return storeKinds;
  if (storeKinds.includes(flag)) return [flag];
  throw new Error(`A store is ${storeKinds.join(' or ')}, not “${flag}”.`);
}

export async function inTemporaryFolder<Result>(work: (folder: string) => Promise<Result>): Promise<Result> {
  const folder = await mkdtemp(join(tmpdir(), 'recension-bench-'));
  process.once('exit', () => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
  return work(folder);
}

/** Gives the location of a store whose files are in `folder`, and stay there. */
export async function withStore<Result>(
  kind: string,
  folder: string,
  work: (location: string) => Promise<Result>,
): Promise<Result> {
  await mkdir(folder, { recursive: true });
  if (kind === 'sqlite') return work(join(folder, 'bench.sqlite'));
  const flags = ['--bind_ip=127.0.0.1', '--port=0', '--nounixsocket', '--wiredTigerCacheSizeGB=2'];
  const mongod = launchProgram(await mongodPath(), ['--dbpath', folder, ...flags]);
  try {
    const [, port] = await mongod.printed(/"Waiting for connections".*?"port":(\d+)/);
    // A stall of a busy mongod is to be measured, not taken for its loss.
    const patience = ['connectTimeoutMS', 'serverSelectionTimeoutMS', 'wtimeoutMS'].map(
      (name) => `${name}=600000`,
    );
    return await work(`mongodb://127.0.0.1:${port}/bench?${patience.join('&')}`);
  } finally {
    await mongod.kill('SIGTERM');
  }
}

export async function signIn(url: string, name: string) {
  const { token } = (await new Client(url).follow('sign-in').submit({ name, password })).data;
  const api = new Client(url, { token, timeout: 0, retries: 0, cacheSize: 0 });
  return Object.assign(api, { headers: { Authorization: `Bearer ${token}` } });
}

export type User = Awaited<ReturnType<typeof signIn>>;

export interface Server {
  url: string;
  pid: number;
  /** Milliseconds from starting the process until it said that it was ready. */
  readyAfter: number;
  admin: User;
  /** Adds a user who holds a role on a schema or a document. */
  addUser(name: string, place, role: string): Promise<User>;
  /** Resident memory in MB, now and at its highest so far. Only Linux tells. */
  memory(): { now: number; peak: number };
}

/** Runs the compiled command with default settings, in a process of its own. */
export async function withServer<Result>(
  location: string,
  work: (server: Server) => Promise<Result>,
): Promise<Result> {
  const env = { RECENSION_ADMIN_PASSWORD: password };
  await compiledCommand();
  const start = performance.now();
  const { url, child, kill } = await startServer(['--store', location], { env });
  const megabytes = (field: string) => {
    const kibibytes = new RegExp(`${field}:\\s+(\\d+)`).exec(
      readFileSync(`/proc/${child.pid}/status`, 'utf8'),
    );
    return Math.round((Number(kibibytes?.[1]) * 1024) / 1e6);
  };
  try {
    await send(new URL('ready', url).href, {});
    const readyAfter = performance.now() - start;
    const admin = await signIn(url, 'admin');
    return await work({
      url,
      pid: child.pid!,
      readyAfter,
      admin,
      async addUser(name, place, role) {
        await admin.follow('users').submit({ name, password });
        await place.follow('assignments').submit({ user: name, role });
        return signIn(url, name);
      },
      memory: () => ({ now: megabytes('VmRSS'), peak: megabytes('VmHWM') }),
    });
  } finally {
    const { stderr } = await kill('SIGTERM');
    process.stderr.write(stderr.replace(/^{"level":"info".*\n/gm, ''));
  }
}

export const withEmptyServer = <Result>(kind: string, work: (server: Server) => Promise<Result>) =>
  inTemporaryFolder((folder) => withStore(kind, folder, (location) => withServer(location, work)));

/** Runs the yardstick, which answers every read with `content`. */
export async function withBareKoa<Result>(
  content: string,
  work: (server: Pick<Server, 'url' | 'pid'>) => Promise<Result>,
): Promise<Result> {
  const program = fileURLToPath(new URL('../speed/bare-koa.js', import.meta.url));
  const koa = launchProgram(process.execPath, [program, content]);
  return work({ url: await urlOf(koa), pid: koa.child.pid! }).finally(koa.kill);
}

/** The processor time that all of a process's threads have used so far. Only Linux tells. */
export const processorMicroseconds = (pid: number): number =>
  readdirSync(`/proc/${pid}/task`)
    .map((thread) => parseInt(readFileSync(`/proc/${pid}/task/${thread}/schedstat`, 'utf8')))
    .reduce((sum, nanoseconds) => sum + nanoseconds / 1000, 0);

export function checkMemory(server: Server): void {
  const { peak } = server.memory();
  if (peak >= mostMegabytes) miss(`The server took ${peak} MB, and should stay under ${mostMegabytes}.`);
}
