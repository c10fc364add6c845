import type { Command } from 'commander';
import { storeFlag } from './flags.ts';

interface Flags {
  store: string;
}

/** Prints what the work says, or in one line why it failed. */
async function attempt(failure: string, work: () => Promise<string>): Promise<void> {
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
      attempt('No backup was made.', async () => {
        const { backUp } = await import('../server/backup/backup.ts');
        return `wrote ${archive}, as of position ${await backUp(store, archive)} in the log`;
      }),
  );

  add('restore <archive>', 'load a backup into an empty store of either kind').action(
    (archive: string, { store }: Flags) =>
      attempt('Nothing was restored.', async () => {
        const { restore } = await import('../server/backup/restore.ts');
        return `restored ${archive}, up to position ${await restore(archive, store)} in the log`;
      }),
  );

  add('verify', 'check the store, and rebuild statuses and the search index').action(({ store }: Flags) =>
    attempt('The store did not pass.', async () => {
      const { verify } = await import('../server/backup/verify.ts');
      const faults = await verify(store);
      if (faults.length === 0) return 'the store is sound; statuses and the search index were rebuilt';
      console.log(faults.join('\n'));
      throw new Error('Nothing was rebuilt. Restore it from a backup.');
    }),
  );
}
