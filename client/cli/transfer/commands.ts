import { type Command, Option } from 'commander';
import { defineCommand, type LazyAction, repeated } from '../define.ts';
import { addReleaseCommands } from '../release/commands.ts';

const choice = (flags: string, description: string, ...choices: string[]) =>
  new Option(flags, description).choices(choices);

const withSheetFlags = (command: Command) =>
  command
    .optionsGroup('Spreadsheets:')
    .option('--spreadsheets', 'take the CSV, TSV and xlsx files in a folder too')
    .addOption(choice('--decimal <mark>', 'settles 1,234', 'point', 'comma'))
    .addOption(choice('--date-order <order>', 'settles 03/04/2026', 'dmy', 'mdy'))
    .option('--time-zone <zone>', 'the zone of times that have none, such as Europe/Paris')
    .option('--sheet <name>', 'by default the first with a known header')
    .option('--header-row <number>', 'by default the row that looks most like one')
    .addOption(
      choice('--delimiter <name>', 'by default the one that fits', 'comma', 'semicolon', 'tab', 'pipe'),
    )
    .option('--encoding <name>', 'by default UTF-8, UTF-16 or Windows-1252');

/** What is published takes no saves, so `writing` names the flags that cannot go with it. */
const withPublishedFlags = (command: Command, ...writing: string[]) =>
  command
    .addOption(
      new Option('--published', 'read what is published, and not the finals').conflicts([
        'role',
        'release',
        ...writing,
      ]),
    )
    .addOption(
      new Option('--release <name>', 'read a release; "current" is the one in use').conflicts([
        'role',
        ...writing,
      ]),
    );

export function addTransferCommands(program: Command, lazy: LazyAction): void {
  const importing = defineCommand(
    program,
    'import <schema> <paths...>',
    'make documents of files and folders; - is standard input',
    'import schema_a ./documents --dry-run',
    'import schema_a rows.jsonl --name /id --content /body',
    'import schema_a array.json --records --name /id',
    'import schema_a plants.xlsx --name Code --date-order dmy',
    'import schema_a predictions.jsonl --role editor_2 --final',
  )
    .option('--name <pointer>', "where each one's name is; by default the file's name, or /name in a record")
    .option('--content <pointer>', "where each one's content is; by default the whole")
    .option('--records', 'a JSON or YAML file is an array of records, and not one document')
    .option('--generate-names', 'make up a name for each record that has none, the same on every run')
    .option('-r, --role <role>', "save each changed record in this role's line of its document")
    .option('--final', 'with --role, save them as final')
    .option('-m, --message <text>', 'with --role, say what changed')
    .option('--dry-run', 'check everything and change nothing');
  withSheetFlags(importing).action(lazy(async () => (await import('./import.ts')).importFiles));
  const exporting = defineCommand(
    program,
    'export <schema> [target]',
    "write a schema's finals to a folder, a .jsonl, .csv, .tsv or .xlsx file, or standard output",
    'export schema_a ./finals',
    'export schema_a drafts.jsonl --role editor_1',
    'export schema_a live.xlsx --release current',
  )
    .option('--where <condition>', 'only the documents whose content meets this; repeatable', repeated)
    .option('--detail', "add each record's revision, by which a later import sees that its line has changed")
    .option('-r, --role <role>', "this role's newest revisions, and not the finals")
    .option('--force', 'overwrite files in the folder that were edited since the last export');
  withPublishedFlags(exporting).action(lazy(async () => (await import('./export.ts')).exportSchema));
  const syncing = defineCommand(
    program,
    'sync <schema> <folder>',
    "sync a folder of JSON and YAML files with a schema's documents",
    'sync schema_a ./config --dry-run',
    'sync schema_a ./config --role editor_1 -m "From the repository"',
    'sync schema_a ./live --published --delete',
  )
    .option(
      '-r, --role <role>',
      "follow this role's newest revisions, and not the finals, and save in its lines",
    )
    .option('-m, --message <text>', 'say what changed in the files')
    .option('--final', 'save changed files as final')
    .option('--reopen', 'reopen a final line to save a changed file in it')
    .option(
      '--delete',
      'withdraw the documents of deleted files, and delete the files of withdrawn documents',
    )
    .addOption(
      new Option('--prefer <side>', 'settle every conflict with one side').choices(['file', 'server']),
    )
    .option('--dry-run', 'list what would be done, and change nothing');
  withPublishedFlags(syncing, 'message', 'final', 'reopen').action(
    lazy(async () => (await import('../sync/sync.ts')).sync),
  );
  addReleaseCommands(program, lazy);
}
