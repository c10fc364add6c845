import { mkdtemp, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { type Mongod, roomyFolder, startMongod } from './mongod.ts';

/** Prepares what `stores.ts` hands out, and tells the test files through their environment. */
export default async function setUp() {
  const wanted = (process.env.TEST_STORES || 'sqlite,mongo').split(',');
  const unknown = wanted.find((kind) => kind !== 'sqlite' && kind !== 'mongo');
  if (unknown !== undefined) throw new Error(`TEST_STORES takes sqlite and mongo, not "${unknown}".`);

  const parent = await roomyFolder();
  const mongod = wanted.includes('mongo') ? await startMongod({ parent }).catch(doWithout) : undefined;
  const folder = await mkdtemp(join(parent, 'recension-test-'));
  process.env.TEST_STORE_FOLDER = folder;
  process.env.TEST_MONGO_URI = mongod?.uri ?? '';

  return async () => {
    await mongod?.stop();
    await rm(folder, { recursive: true, force: true });
  };
}

function doWithout(cause: Error): Mongod | undefined {
  const problem = `No mongod could be started: ${cause.message.split('\n')[0]}`;
  const remedy = 'Install MongoDB 6 or later and set MONGOMS_SYSTEM_BINARY to the path of its mongod.';
  if (process.env.CI) throw new Error(`${problem}\n${remedy}`, { cause });
  console.warn(`The MongoDB tests are skipped. ${problem}\n${remedy} TEST_STORES=sqlite leaves them out.`);
  return undefined;
}
