import type { Command } from 'commander';
import { defineCommand, type LazyAction } from '../define.ts';

export function addTransferCommands(program: Command, lazy: LazyAction): void {
  defineCommand(
    program,
    'import <schema> <paths...>',
    'make documents of files and folders; - is standard input',
    'import schema_a ./documents --dry-run',
    'import schema_a rows.jsonl --name /id --content /body',
    'import schema_a array.json --records --name /id',
  )
    .option('--name <pointer>', "where each one's name is; by default the file's name, or /name in a record")
    .option('--content <pointer>', "where each one's content is; by default the whole")
    .option('--records', 'a JSON or YAML file is an array of records, and not one document')
    .option('--dry-run', 'check everything and create nothing')
    .action(lazy(async () => (await import('./import.ts')).importFiles));
  defineCommand(
    program,
    'export <schema> [target]',
    "write a schema's finals to a folder, a .jsonl file or standard output",
    'export schema_a ./finals',
    'export schema_a drafts.jsonl --role editor_1',
  )
    .option('-r, --role <role>', "this role's newest revisions, and not the finals")
    .action(lazy(async () => (await import('./export.ts')).exportSchema));
}
