// Compares a smaller store with a larger. Each has ten revisions a document, and half of them are in one line.
//   seed FOLDER      fills the stores, and keeps them
//   measure FOLDER   --only REGEXP picks jobs by name; --seconds 0.8 is the time for each
//   both take        --store sqlite|mongodb  --sizes 10000,100000 (documents)
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { madeUpContent } from './kit/project.ts';
import { type Server, storesOf, withServer, withStore } from './kit/servers.ts';
import { smallContent } from './scale/jobs.ts';
import { measure } from './scale/measure.ts';
import { readSeeded, seed } from './scale/seed.ts';

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    store: { type: 'string' },
    sizes: { type: 'string', default: '10000,100000' },
    only: { type: 'string', default: '' },
    seconds: { type: 'string', default: '0.8' },
  },
});
const [step, parent] = positionals;
const [smaller = 0, larger = 0] = flags.sizes.split(',').map(Number);
if (!parent || (step !== 'seed' && step !== 'measure'))
  throw new Error('Say “seed FOLDER” or “measure FOLDER”.');
if (!(smaller >= 40 && larger > smaller)) throw new Error('Give two rising sizes, of 40 documents or more.');

/** The third is only there to show the disk that fuller documents take. */
const storesIn = (kind: string) =>
  [
    { documents: smaller, content: smallContent, suffix: '' },
    { documents: larger, content: smallContent, suffix: '' },
    { documents: Math.max(40, Math.round(smaller / 5)), content: madeUpContent, suffix: '-2kb' },
  ].map((one) => ({ ...one, folder: join(parent, `${kind}-${one.documents}${one.suffix}`) }));

async function measureStores(kind: string): Promise<void> {
  console.log(kind);
  const stores = await Promise.all(
    storesIn(kind).map(async (one) => ({ ...one, ...(await readSeeded(one.folder)) })),
  );
  const serving = (at: number, work: (side: (typeof stores)[number] & { server: Server }) => Promise<void>) =>
    withStore(kind, stores[at]!.folder, (location) =>
      withServer(location, (server) => work({ ...stores[at]!, server })),
    );
  await serving(0, (small) =>
    serving(1, (large) => measure([small, large], new RegExp(flags.only), Number(flags.seconds) * 1000)),
  );
  for (const { revisions, bytesOnDisk, content } of stores) {
    const [size, each] = [JSON.stringify(content(0)).length, Math.round(bytesOnDisk / revisions)];
    console.log(
      `${revisions} revisions of ${size} bytes: ${each} bytes of disk each, log and indexes included`,
    );
  }
}

for (const kind of storesOf(flags.store)) {
  if (step === 'measure') await measureStores(kind);
  else
    for (const { folder, documents, content } of storesIn(kind)) await seed(kind, folder, documents, content);
}
