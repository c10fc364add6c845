// The race's jobs, with Spring Data REST and our stores taking turns of two seconds, so that a machine whose speed drifts
// treats them alike. Beside each store runs a server that only asks it, and builds no reply.
// It needs SHARED_DIR and wrk.
//   --store sqlite|mongodb  --rounds 8
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { compiledCommand, launchProgram, urlOf } from '../support/process.ts';
import { rounded } from './kit/figures.ts';
import { begin, range } from './kit/requests.ts';
import { inTemporaryFolder, storesOf, withServer, withStore } from './kit/servers.ts';
import { connections } from './speed/jobs.ts';
import { sampleOf } from './speed/race.ts';
import { loadTarget, type Target } from './speed/target.ts';

const { values: flags } = parseArgs({
  options: { store: { type: 'string' }, rounds: { type: 'string', default: '8' } },
});
if (!process.env.SHARED_DIR) throw new Error('This benchmark needs SHARED_DIR.');
const script = join(process.env.SHARED_DIR, 'peers/race');
const { documents, ...sample } = sampleOf(script);

/** `key` wraps a saved body, as in the race. */
type System = Omit<Target, 'pid'> & { name: string; warmUp: number; key?: string };
type Job = 'reads' | 'pages' | 'saves';

const runJob = `
import json, runpy, sys
race = runpy.run_path(sys.argv[1])
job, seconds, urls, key, headers = json.load(sys.stdin)
target = race["Target"](urls, urls, urls, key, headers)
print(race["save"](target, seconds) if job == "saves" else race["read"](target, urls, seconds))`;

async function rateOf(system: System, job: Job, seconds: number): Promise<number> {
  const urls = job === 'saves' ? system.saves.splice(-connections) : system[job];
  const { child, ended } = launchProgram('python3', ['-c', runJob, script]);
  child.stdin!.end(JSON.stringify([job, seconds, urls, system.key ?? '', system.headers]));
  const { stdout, stderr } = await ended;
  if (!stdout.includes('failed 0')) throw new Error(`${job} failed on ${system.name}: ${stdout}${stderr}`);
  return parseInt(stdout);
}

/** The first system is the one that the others are held against. */
async function compare(systems: System[]): Promise<void> {
  const table = Object.fromEntries(systems.map(({ name }) => [name, {}]));
  const rounds = range(Number(flags.rounds));
  for (const job of ['reads', 'pages', 'saves'] as const) {
    const rows = systems.map((system) => ({ system, rate: 0 }));
    for (const { system } of rows) await rateOf(system, job, system.warmUp);
    for (const row of rounds.flatMap(() => rows))
      row.rate += (await rateOf(row.system, job, 2)) / rounds.length;
    for (const { system, rate } of rows)
      table[system.name]![job] = `${rounded(rate)}/s, ${rounded(rate / rows[0]!.rate)}×`;
  }
  console.table(table);
}

async function startStoreOnly(location: string, folder: string, { reads, pages, headers }: Target) {
  const recorded = { reads: reads[0]!, pages: pages[1]!, saves: `${reads[0]}?view=summary` };
  for (const [job, url] of Object.entries(recorded))
    await writeFile(join(folder, `${job}.json`), await begin(url, headers));
  const compiled = new URL('../dist/server', pathToFileURL(await compiledCommand()));
  const program = fileURLToPath(new URL('speed/store-only.js', import.meta.url));
  const server = launchProgram(process.execPath, [program, compiled.href, location, folder]);
  const root = await urlOf(server);
  const urls = (job: Job, count: number) => range(count).map((index) => `${root}/${job}/${index}`);
  // Recension's own saves take the last documents.
  const saves = urls('saves', reads.length / 2);
  return {
    reads: urls('reads', reads.length),
    pages: urls('pages', pages.length - 1),
    saves,
    kill: server.kill,
  };
}

/** Starts a server on each of the stores, and compares them with the systems that run already. */
async function start([name, ...others]: string[], running: System[]): Promise<void> {
  if (!name) return compare(running);
  await inTemporaryFolder((folder) =>
    withStore(name, folder, (location) =>
      withServer(location, async (server) => {
        const target = await loadTarget(server, documents, sample);
        const { kill, ...storeOnly } = await startStoreOnly(location, folder, target);
        await start(others, [
          ...running,
          { name, warmUp: 10, ...target },
          { name: `${name}, the store only`, warmUp: 5, headers: {}, ...storeOnly },
        ]).finally(kill);
      }),
    ),
  );
}

async function springAt(root: string): Promise<System> {
  const headers = { Accept: 'application/hal+json' };
  const { _embedded } = await (await fetch(`${root}/items?size=${documents}`, { headers })).json();
  const reads = _embedded.items.map(({ _links }) => _links.self.href);
  const pages = [`${root}/items?size=25`];
  return { name: 'spring', warmUp: 30, reads, pages, saves: [...reads], key: 'content', headers };
}

const spring = launchProgram(script, ['--serve', 'spring']);
try {
  const [root] = await spring.printed(/http:\S+(?=\n)/);
  await start(storesOf(flags.store), [await springAt(root)]);
} finally {
  spring.child.stdin!.end();
  await spring.ended;
}
