// The most pages a second that the store's reads allow, beside Recension and Spring Data REST. It needs SHARED_DIR and wrk.
// The three take turns of two seconds, so that a machine whose speed drifts treats them alike.
//   --store sqlite|mongodb  --rounds 10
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
  options: { store: { type: 'string' }, rounds: { type: 'string', default: '10' } },
});
if (!process.env.SHARED_DIR) throw new Error('This benchmark needs SHARED_DIR.');
const peers = join(process.env.SHARED_DIR, 'peers');
const { documents, ...sample } = sampleOf(join(peers, 'race'));

type Pages = Pick<Target, 'pages' | 'headers'>;

/** Pages a second, with no URI asked for twice. */
async function rateOf({ pages, headers }: Pages, seconds: number): Promise<number> {
  const { stdout, stderr } = await launchProgram('wrk', [
    ...['-t1', `-c${connections}`, `-d${seconds}`, '--timeout=10s', '-s', join(peers, 'read.lua')],
    ...Object.entries(headers).map(([name, value]) => `-H${name}: ${value}`),
    ...[pages[0]!, '--', `${Date.now()}-`, ...pages.map((url) => url.slice(new URL(url).origin.length))],
  ]).ended;
  const rate = /Requests\/sec:\s+(\S+)/.exec(stdout)?.[1];
  if (!rate || /Non-2xx|Socket errors/.test(stdout)) throw new Error(`Requests failed:\n${stdout}${stderr}`);
  return Number(rate);
}

async function startReadsOnly(location: string, folder: string, { pages, headers }: Pages) {
  const replyFile = join(folder, 'page.json');
  await writeFile(replyFile, await begin(pages[1]!, headers));
  const storeModule = new URL('../dist/server/store/open.js', pathToFileURL(await compiledCommand()));
  const program = fileURLToPath(new URL('speed/reads-only.js', import.meta.url));
  return launchProgram(process.execPath, [program, storeModule.href, location, replyFile]);
}

async function compare(systems: Record<string, Pages>): Promise<void> {
  const rows = Object.entries(systems).map(([name, pages]) => ({ name, pages, rate: 0 }));
  for (const { pages } of rows) await rateOf(pages, 30);
  const rounds = range(Number(flags.rounds));
  for (const row of rounds.flatMap(() => rows)) row.rate += (await rateOf(row.pages, 2)) / rounds.length;
  console.table(
    rows.map(({ name, rate }) => ({
      name,
      'a second': rounded(rate),
      '× Spring': rounded(rate / rows[0]!.rate),
    })),
  );
}

const spring = launchProgram(join(peers, 'race'), ['--serve', 'spring']);
try {
  const [root] = await spring.printed(/http:\S+(?=\n)/);
  const springPages = { pages: [`${root}/items?size=25`], headers: { Accept: 'application/hal+json' } };
  for (const kind of storesOf(flags.store)) {
    await inTemporaryFolder((folder) =>
      withStore(kind, folder, (location) =>
        withServer(location, async (server) => {
          const target = await loadTarget(server, documents, sample);
          const readsOnly = await startReadsOnly(location, folder, target);
          await compare({
            'Spring Data REST': springPages,
            [`${kind}, the reads alone`]: { pages: [await urlOf(readsOnly)], headers: {} },
            [`${kind}, Recension`]: target,
          }).finally(readsOnly.kill);
        }),
      ),
    );
  }
} finally {
  spring.child.stdin!.end();
  await spring.ended;
}
