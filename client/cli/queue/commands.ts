import { type Command, Option } from 'commander';
import { defineCommand, type LazyAction, repeated } from '../define.ts';

const withQueueFilters = (command: Command) =>
  command
    .option('--schema <name>', 'only in this schema')
    .option('-r, --role <role>', 'only the lines of this role');

export function addQueueCommands(program: Command, lazy: LazyAction): void {
  withQueueFilters(
    defineCommand(
      program,
      'work',
      'list the lines that wait for you',
      'work',
      'work --schema schema_a --count',
    ),
  )
    .option('--count', 'print only how many there are')
    .action(lazy(async () => (await import('./overview.ts')).work));
  withQueueFilters(
    defineCommand(
      program,
      'next [file]',
      'claim the next line that waits for you, and pull it',
      'next task.json',
      'next task.json --skip',
      'next --release',
    ),
  )
    .option('--skip', 'first hand back the line that you hold, which is then not offered to you for a day')
    .addOption(new Option('--release', 'only hand back the line that you hold').conflicts('skip'))
    .option('--force', 'overwrite a file that holds unsaved work')
    .action(lazy(async () => (await import('./next.ts')).next));
  defineCommand(
    program,
    'accept <schema>',
    'finalise every ready document whose merge has no conflict and is valid',
    'accept schema_a --dry-run',
    `accept schema_a --where '/x gt 10' -m "Both agree"`,
  )
    .option('--where <condition>', 'only documents whose content meets this; all must hold', repeated)
    .option('--document <name>', 'only this document; it can be repeated', repeated)
    .option('--name-contains <text>', 'only documents with this in their name')
    .option('-m, --message <text>', 'the message of each final')
    .option('--dry-run', 'only count, and save nothing')
    .action(lazy(async () => (await import('./accept.ts')).accept));
  defineCommand(
    program,
    'progress <schema>',
    'show how far each person has come',
    'progress schema_a',
  ).action(lazy(async () => (await import('./overview.ts')).progress));
}
