// Reads one published document at a time, in a smaller schema and a larger, beside bare Koa. It needs Linux.
//   [FOLDER]   keeps the stores for the next run
//   --store sqlite|mongodb  --sizes 1000,100000 (documents)  --rounds 5
//
// No cache of the server's has seen a measured request: every round starts the servers afresh, warms them up on another schema, and then asks
// for each document at most once. The figure is the server's processor time, which other programs disturb least.
import { createReadStream, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { finished } from 'node:stream/promises';
import { parseArgs } from 'node:util';
import { Client } from '../../client/core/index.ts';
import { median, miss, rounded } from './kit/figures.ts';
import { madeUpContent } from './kit/project.ts';
import { inParallel, range, send, unseen } from './kit/requests.ts';
import {
  inTemporaryFolder,
  processorMicroseconds,
  type Server,
  signIn,
  storesOf,
  withBareKoa,
  withServer,
  withStore,
} from './kit/servers.ts';
import { readerName, seed, type Seeded } from './published/seed.ts';

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    store: { type: 'string', default: 'sqlite' },
    sizes: { type: 'string', default: '1000,100000' },
    rounds: { type: 'string', default: '5' },
  },
});
const [smaller = 0, larger = 0] = flags.sizes.split(',').map(Number);
if (!(smaller >= 40 && larger > smaller)) throw new Error('Give two rising sizes, of 40 documents or more.');

const mostSlowdown = { bySize: 1.2, againstKoa: 2 };
const warmUpRequests = 1500;

const jobs = (['a reader', 'the public'] as const).flatMap((caller) =>
  (['document', 'bare content'] as const).map((part) => ({ caller, part })),
);
type Job = (typeof jobs)[number];
const readsPerJob = Math.floor(smaller / jobs.length);

/** One server's way to do one job. */
interface Contender {
  pid: number;
  headers: Record<string, string>;
  practice: string[];
  /** No other job of this process has any of these documents. */
  measured: string[];
}

async function contendersOf(server: Server, seeded: Seeded, round: number): Promise<Contender[]> {
  const callers = {
    'a reader': await signIn(server.url, readerName),
    'the public': Object.assign(new Client(server.url), { headers: {} }),
  };
  async function urlsOf({ caller, part }: Job, schema: keyof Seeded, ids: string[]) {
    // The last document shows what the URIs look like, and is not measured.
    const sample = seeded[schema].at(-1)!;
    const document = await callers[caller].follow('schemas').find(schema).follow('published').find(sample);
    const url = document.link(part === 'document' ? 'self' : 'content')!.href;
    if (!url.includes(sample)) throw new Error(`${url} does not hold its document's id.`);
    return ids.map((id) => url.replace(sample, id));
  }
  // A stride that is prime jumps about the store, and comes back only after all the others.
  const count = seeded.measured.length - 1;
  const ids = range(smaller - 1).map((at) => seeded.measured[((round * smaller + at) * 7919) % count]!);
  if (new Set(ids).size < ids.length) throw new Error('These sizes would repeat a document.');
  return Promise.all(
    jobs.map(async (job, at) => ({
      pid: server.pid,
      headers: callers[job.caller].headers,
      practice: await urlsOf(job, 'practice', seeded.practice),
      measured: await urlsOf(job, 'measured', ids.slice(at * readsPerJob, (at + 1) * readsPerJob)),
    })),
  );
}

/** Microseconds of the server's processor time for each request, over 16 connections. */
async function costOf({ pid, headers }: Contender, urls: string[]): Promise<number> {
  const before = processorMicroseconds(pid);
  await inParallel(urls.length, (at) => send(urls[at]!, headers));
  return (processorMicroseconds(pid) - before) / urls.length;
}

/** `sides` are bare Koa, the smaller and the larger. Gives their costs under each job's title. */
async function runRound(sides: Contender[][]): Promise<[string, number[]][]> {
  for (const contender of sides.flat()) {
    const { practice } = contender;
    // A server in use gets both new and repeated URIs, and V8 optimises for what it has seen.
    const urls = range(warmUpRequests).map((at) => practice[at % practice.length]!);
    await costOf(
      contender,
      urls.map((url, at) => (at % 3 === 0 ? url : unseen(url))),
    );
  }
  const costs: [string, number[]][] = [];
  for (const [at, { caller, part }] of jobs.entries()) {
    const row: number[] = [];
    for (const side of sides) row.push(await costOf(side[at]!, side[at]!.measured));
    costs.push([`${part}, for ${caller}`, row]);
  }
  return costs;
}

function report(rounds: Map<string, number[]>[]): void {
  const rows = {};
  for (const title of rounds[0]!.keys()) {
    const medianOf = (figure: (costs: number[]) => number) =>
      rounded(median(rounds.map((round) => figure(round.get(title)!))));
    const bySize = medianOf(([, small, large]) => large! / small!);
    const againstKoa = medianOf(([koa, , large]) => large! / koa!);
    rows[title] = {
      'Koa, µs': medianOf(([koa]) => koa!),
      'smaller, µs': medianOf(([, small]) => small!),
      'larger, µs': medianOf(([, , large]) => large!),
      '× smaller': bySize,
      '× Koa': againstKoa,
    };
    if (bySize > mostSlowdown.bySize) miss(`“${title}” costs ${bySize}× as much in the larger schema.`);
    if (againstKoa > mostSlowdown.againstKoa) miss(`“${title}” costs ${againstKoa}× what bare Koa does.`);
  }
  console.table(rows);
}

/** Puts a store's files into the system's cache, or the smaller would be read from memory and the larger from disk. */
async function preload(folder: string): Promise<void> {
  for (const file of readdirSync(folder, { withFileTypes: true }).filter((one) => one.isFile()))
    await finished(createReadStream(join(folder, file.name), { highWaterMark: 4_000_000 }).resume());
}

async function measure(kind: string, parent: string): Promise<void> {
  const stores: { folder: string; seeded: Seeded }[] = [];
  for (const documents of [smaller, larger]) {
    const folder = join(parent, `published-${kind}-${documents}`);
    stores.push({ folder, seeded: await seed(kind, folder, documents) });
  }
  const serving = <Result>(at: number, round: number, work: (side: Contender[]) => Promise<Result>) =>
    withStore(kind, stores[at]!.folder, (location) =>
      withServer(location, async (server) => work(await contendersOf(server, stores[at]!.seeded, round))),
    );

  await withBareKoa(JSON.stringify(madeUpContent(0)), async ({ url, pid }) => {
    const urls = range(readsPerJob).map((at) => `${url}/${at}`);
    const koa = jobs.map(() => ({ pid, headers: {}, practice: urls, measured: urls }));
    const rounds: Map<string, number[]>[] = [];
    for (const round of range(Number(flags.rounds))) {
      for (const { folder } of stores) await preload(folder);
      const costs = await serving(0, round, (small) =>
        serving(1, round, (large) => runRound([koa, small, large])),
      );
      rounds.push(new Map(costs));
    }
    console.log(`${kind}: ${smaller} and ${larger} published documents, medians of ${rounds.length} rounds`);
    report(rounds);
  });
}

for (const kind of storesOf(flags.store)) {
  const [parent] = positionals;
  await (parent ? measure(kind, parent) : inTemporaryFolder((folder) => measure(kind, folder)));
}
