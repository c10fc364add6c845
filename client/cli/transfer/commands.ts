import { type Command, Option } from 'commander';
import { defineCommand, type LazyAction } from '../define.ts';

export function addTransferCommands(program: Command, lazy: LazyAction): void {
  defineCommand(
    program,
    'import <schema> <paths...>',
    'make documents of files and folders; - is standard input',
    'import schema_a ./documents --dry-run',
    'import schema_a rows.jsonl --name /id --content /body',
    'import schema_a array.json --records --name /id',
    'import schema_a predictions.jsonl --role editor_2 --final',
  )
    .option('--name <pointer>', "where each one's name is; by default the file's name, or /name in a record")
    .option('--content <pointer>', "where each one's content is; by default the whole")
    .option('--records', 'a JSON or YAML file is an array of records, and not one document')
    .option('--generate-names', 'make up a name for each record that has none, the same on every run')
    .option('-r, --role <role>', "save each changed record in this role's line of its document")
    .option('--final', 'with --role, save them as final')
    .option('-m, --message <text>', 'with --role, say what changed')
    .option('--dry-run', 'check everything and change nothing')
    .action(lazy(async () => (await import('./import.ts')).importFiles));
  defineCommand(
    program,
    'export <schema> [target]',
    "write a schema's finals to a folder, a .jsonl or .csv file, or standard output",
    'export schema_a ./finals',
    'export schema_a drafts.jsonl --role editor_1',
  )
    .option('-r, --role <role>', "this role's newest revisions, and not the finals")
    .option('--force', 'overwrite files in the folder that were edited since the last export')
    .action(lazy(async () => (await import('./export.ts')).exportSchema));
  defineCommand(
    program,
    'sync <schema> <folder>',
    'bring a folder of JSON and YAML files and a schema level',
    'sync schema_a ./config --dry-run',
    'sync schema_a ./config --role editor_1 -m "From the repository"',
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
    .option('--dry-run', 'list what would be done, and change nothing')
    .action(lazy(async () => (await import('../sync/sync.ts')).sync));
}
