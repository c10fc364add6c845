import type { Command } from 'commander';
import { storeFlag } from './flags.ts';

interface Flags {
  store: string;
}

/**
 * Runs a command and prints its result. On an error it prints one line, starting with `failure`, and sets exit
 * code 1.
 */
async function runAndReport(failure: string, work: () => Promise<string>): Promise<void> {
  try {
    console.log(await work());
  } catch (error) {
    console.error(`${failure} ${error instanceof Error ? error.message : String(error)}`);
    process.exitCode = 1;
  }
}

export function addBackupCommands(program: Command): void {
  const add = (usage: string, description: string) =>
    program.command(usage).description(description).addOption(storeFlag());

  add('backup <archive>', 'write the store to one file, while saves go on').action(
    (archive: string, { store }: Flags) =>
      runAndReport('No backup was made.', async () => {
        const { backUp } = await import('../server/backup/backup.ts');
        return `wrote ${archive}, as of position ${await backUp(store, archive)} in the log`;
      }),
  );

  add('restore <archive>', 'load a backup into an empty store of either kind').action(
    (archive: string, { store }: Flags) =>
      runAndReport('Nothing was restored.', async () => {
        const { restore } = await import('../server/backup/restore.ts');
        return `restored ${archive}, up to position ${await restore(archive, store)} in the log`;
      }),
  );

  add('verify', 'check the store, and rebuild all that is derived, such as the search index').action(
    ({ store }: Flags) =>
      runAndReport('The store did not pass.', async () => {
        const { verify } = await import('../server/backup/verify.ts');
        const problems = await verify(store);
        if (problems.length === 0) return 'the store is sound; statuses and the search index were rebuilt';
        console.log(problems.join('\n'));
        throw new Error('Nothing was rebuilt. Restore it from a backup.');
      }),
  );

  add('shard', "spread the large tables over a MongoDB cluster's shards").action(({ store }: Flags) =>
    runAndReport('Sharding did not finish.', async () => {
      const { shardStore } = await import('../server/store/mongo/shard.ts');
      return (await shardStore(store)).join('\n');
    }),
  );
}
