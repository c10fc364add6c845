// Makes a store of format 1, starts today's server on it, and checks what the upgrade has left.
//   --store sqlite|mongodb  --revisions 1000000
//   --seed FOLDER   only makes the stores of format 1, and keeps them there
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { openStore } from '../../server/store/open.ts';
import { run } from '../support/process.ts';
import { millisecondsOf, miss, rounded } from './kit/figures.ts';
import { checkMemory, inTemporaryFolder, storesOf, withServer, withStore } from './kit/servers.ts';
import { bytesIn } from './scale/seed.ts';
import { type Counts, saveActions, seedFormat1 } from './upgrade/seed.ts';

const { values: flags } = parseArgs({
  options: {
    store: { type: 'string' },
    revisions: { type: 'string', default: '1000000' },
    seed: { type: 'string' },
  },
});
const revisions = Number(flags.revisions);
if (!(revisions >= 400)) throw new Error('Give a number of revisions, 400 or more.');

const seconds = (milliseconds: number) => `${rounded(milliseconds / 1000)} s`;

async function countsIn(location: string): Promise<Counts> {
  const store = await openStore(location);
  try {
    return {
      documents: await store.documents.count({}),
      revisions: await store.revisions.count({}),
      progress: await store.progress.count({}),
      tasks: await store.tasks.count({}),
      loggedSaves: await store.log.count({ action: saveActions }),
    };
  } finally {
    await store.close();
  }
}

async function seed(kind: string, folder: string): Promise<Counts> {
  const start = performance.now();
  const counts = await withStore(kind, folder, (location) => seedFormat1(location, revisions));
  console.log(`${kind}: ${counts.revisions} revisions, seeded in ${seconds(performance.now() - start)}`);
  return counts;
}

async function measure(kind: string, folder: string): Promise<void> {
  const seeded = await seed(kind, folder);
  async function printSize(when: string) {
    const bytes = await bytesIn(folder);
    console.log(
      `  ${when}: ${rounded(bytes / 1e6)} MB, ${Math.round(bytes / seeded.revisions)} bytes a revision`,
    );
  }

  await printSize('before');
  await withStore(kind, folder, (location) =>
    withServer(location, async (server) => {
      console.log(`  ready after ${seconds(server.readyAfter)}, with a peak of ${server.memory().peak} MB`);
      checkMemory(server);
    }),
  );
  await printSize('after');

  await withStore(kind, folder, async (location) => {
    const counts = await countsIn(location);
    if (JSON.stringify(counts) === JSON.stringify(seeded))
      console.log(`  counts match: ${JSON.stringify(counts)}`);
    else miss(`The counts went from ${JSON.stringify(seeded)} to ${JSON.stringify(counts)}.`);

    const verifying = run(['verify', '--store', location]);
    const time = await millisecondsOf(() => verifying);
    const { code, stdout, stderr } = await verifying;
    if (code === 0) console.log(`  verify passed in ${seconds(time)}`);
    else miss(`verify failed:\n${stdout.slice(0, 2000)}${stderr.slice(0, 2000)}`);
  });
}

for (const kind of storesOf(flags.store)) {
  if (flags.seed) await seed(kind, join(flags.seed, kind));
  else await inTemporaryFolder((folder) => measure(kind, folder));
}
