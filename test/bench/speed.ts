// Reads, pages and saves as an ordinary editor over 16 connections, beside bare Koa.
// It gives rates, and the server's processor time for each request, which other work on the machine disturbs less.
//   --store sqlite|mongodb  --documents 1000  --seconds 4
//   --race, --race-only     adds the peers in $SHARED_DIR/peers; --peers spring,eve,kinto picks them
//   --serve sqlite|mongodb  only loads a server and waits, for profiling. NODE_OPTIONS reaches the server.
import { once } from 'node:events';
import { parseArgs } from 'node:util';
import { miss, rounded } from './kit/figures.ts';
import { madeUpContent } from './kit/project.ts';
import { processorMicroseconds, storesOf, withBareKoa, withEmptyServer } from './kit/servers.ts';
import { connections, type Figures, jobs } from './speed/jobs.ts';
import { race } from './speed/race.ts';
import { loadTarget, raceFileOf, type Target } from './speed/target.ts';

const { values: flags } = parseArgs({
  options: {
    store: { type: 'string' },
    documents: { type: 'string', default: '1000' },
    seconds: { type: 'string', default: '4' },
    race: { type: 'boolean' },
    'race-only': { type: 'boolean' },
    peers: { type: 'string', default: 'spring,eve,kinto' },
    serve: { type: 'string' },
  },
});
const [documents, seconds] = [Number(flags.documents), Number(flags.seconds)];
const content = JSON.stringify(madeUpContent(0));
const races = flags.race ?? flags['race-only'];
const sharedFolder = process.env.SHARED_DIR;
if (races && !sharedFolder) throw new Error('The race needs SHARED_DIR.');
if (!(documents >= 2 * connections)) throw new Error(`The saves need ${2 * connections} documents or more.`);

type Results = Record<string, Figures & { microseconds: number }>;

async function measure(target: Target): Promise<Results> {
  const results: Results = {};
  for (const [name, job] of Object.entries(jobs)) {
    await job(target, Math.ceil(seconds / 2));
    const before = processorMicroseconds(target.pid);
    const figures = await job(target, seconds);
    const microseconds = (processorMicroseconds(target.pid) - before) / figures.answered;
    results[name] = { microseconds, ...figures };
  }
  return results;
}

const measureBareKoa = () =>
  withBareKoa(content, ({ url, pid }) => {
    const saves = Array(2 * connections).fill(`${url}/item`);
    return measure({ pid, reads: [`${url}/item`], pages: [`${url}/page`], saves, headers: {} });
  });

function report(system: string, results: Results, bare: Results): void {
  const rows = {};
  for (const [job, { rate, p99, microseconds, failed }] of Object.entries(results)) {
    rows[job] = {
      'a second': rounded(rate),
      'p99, ms': rounded(p99),
      '× bare Koa': rounded(rate / bare[job]!.rate),
      'processor, µs': rounded(microseconds),
      '× bare Koa’s time': rounded(microseconds / bare[job]!.microseconds),
    };
    if (failed > 0) miss(`${failed} requests failed in “${job}” on ${system}.`);
  }
  console.log(system);
  console.table(rows);
}

async function measureAlone(): Promise<void> {
  console.log(
    `${documents} documents of ${content.length} bytes, ${connections} connections, ${seconds} s a job`,
  );
  const bare = await measureBareKoa();
  report('bare Koa', bare, bare);
  for (const store of storesOf(flags.store)) {
    await withEmptyServer(store, async (server) => {
      report(store, await measure(await loadTarget(server, documents)), bare);
    });
  }
}

/** It ends the server cleanly, which is when Node writes a profile. */
const serve = (store: string) =>
  withEmptyServer(store, async (server) => {
    console.log(raceFileOf(await loadTarget(server, documents)));
    console.error(`The server has the pid ${server.pid}. To stop: Ctrl-C, or kill ${process.pid}`);
    const signals = ['SIGINT', 'SIGTERM'];
    await Promise.race(signals.map((signal) => once(process.removeAllListeners(signal), signal)));
  });

if (flags.serve) await serve(storesOf(flags.serve)[0]!);
else {
  if (!flags['race-only']) await measureAlone();
  if (races) await race(sharedFolder!, storesOf(flags.store), flags.peers.split(','));
}
