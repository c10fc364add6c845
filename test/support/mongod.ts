import { mkdtemp, rm, statfs } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { findPart, missingPartError } from './optional-parts.ts';

export interface Mongod {
  /** Ends in a slash, so that a database's name can follow. */
  uri: string;
  pid: number;
  stop(): Promise<void>;
}

// Any version from 6 on will do, so a supplied binary need not match the one that would be downloaded.
process.env.MONGOMS_SYSTEM_BINARY_VERSION_CHECK ??= 'false';

/** Where no mongod is installed, takes the one that `npm run get:mongod` left, if any. Tests never download. */
export async function adoptDownloadedMongod(): Promise<void> {
  if (findPart('mongod')) return;
  const { DryMongoBinary } = await import('mongodb-memory-server');
  // The search throws on a system for which MongoDB has no build.
  const downloaded = await DryMongoBinary.locateBinary(DryMongoBinary.getEnsuredOptions()).catch(
    () => undefined,
  );
  if (downloaded) process.env.MONGOMS_SYSTEM_BINARY = downloaded;
}

/** The binary that `startMongod` runs. */
export async function mongodPath(): Promise<string> {
  await adoptDownloadedMongod();
  const path = findPart('mongod');
  if (!path) throw missingPartError('mongod');
  return path;
}

/** A new store is some eighty files, each synced. In memory, that takes half the time. */
export async function roomyFolder(): Promise<string> {
  const memory = await statfs('/dev/shm').catch(() => undefined);
  return memory && memory.bavail * memory.bsize > 4 * 1024 ** 3 ? '/dev/shm' : tmpdir();
}

/** Starts a real mongod on loopback, with its files in a new folder under `parent`. */
export async function startMongod({ parent = tmpdir(), args = [] as string[] } = {}): Promise<Mongod> {
  const { MongoMemoryServer } = await import('mongodb-memory-server');
  const dbPath = await mkdtemp(join(parent, 'recension-mongod-'));
  const removeFiles = () => rm(dbPath, { recursive: true, force: true });
  try {
    const server = await MongoMemoryServer.create({
      binary: { systemBinary: await mongodPath() },
      instance: {
        dbPath,
        storageEngine: 'wiredTiger',
        launchTimeout: 60_000,
        args: [
          '--wiredTigerCacheSizeGB',
          '0.5',
          '--setParameter',
          'diagnosticDataCollectionEnabled=false',
          ...args,
        ],
      },
    });
    const child = server.instanceInfo!.instance.mongodProcess!;
    return {
      uri: server.getUri(),
      pid: child.pid!,
      async stop() {
        // A clean shutdown would first write out every database that is about to be deleted.
        const exited = new Promise((resolve) => child.once('exit', resolve));
        if (child.kill('SIGKILL')) await exited;
        await server.stop({ doCleanup: false });
        await removeFiles();
      },
    };
  } catch (error) {
    await removeFiles();
    throw error;
  }
}
