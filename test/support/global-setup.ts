import { mkdtemp, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { adoptDownloadedMongod, type Mongod, roomyFolder, startMongod } from './mongod.ts';
import { optionalPart, printMissingParts } from './optional-parts.ts';

/** Prepares what `stores.ts` hands out, and tells the test files through their environment. */
export default async function setUp() {
  const kinds = (process.env.TEST_STORES || 'sqlite,mongo').split(',');
  const unknown = kinds.find((kind) => kind !== 'sqlite' && kind !== 'mongo');
  if (unknown !== undefined) throw new Error(`TEST_STORES takes sqlite and mongo, not "${unknown}".`);

  const parent = await roomyFolder();
  const folder = await mkdtemp(join(parent, 'recension-test-'));
  const removeFolder = () => rm(folder, { recursive: true, force: true });
  process.env.TEST_STORE_FOLDER = folder;

  let mongod: Mongod | undefined;
  try {
    if (kinds.includes('mongo')) mongod = await startMongodIfInstalled(parent);
  } catch (error) {
    await removeFolder();
    throw error;
  }
  process.env.TEST_MONGO_URI = mongod?.uri ?? '';

  return async () => {
    await mongod?.stop();
    printMissingParts();
    await removeFolder();
  };
}

async function startMongodIfInstalled(parent: string): Promise<Mongod | undefined> {
  await adoptDownloadedMongod();
  if (!optionalPart('mongod')) return undefined;
  return startMongod({ parent }).catch((cause) => {
    throw new Error('The installed mongod did not start. TEST_STORES=sqlite leaves MongoDB out.', { cause });
  });
}
