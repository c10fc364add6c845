import type { Command } from 'commander';
import { defineCommand, type LazyAction } from '../define.ts';

export function addMergeFileCommand(program: Command, lazy: LazyAction): void {
  defineCommand(
    program,
    'merge-file <base> <ours> <theirs>',
    'merge three JSON or YAML files into the second, with no server, as a git merge driver does',
    'merge-file base.json ours.json theirs.json',
    'merge-file -p --schema schema.json base.yaml ours.yaml theirs.yaml',
    'merge-file %O %A %B --name %P --marker-size %L',
  )
    .option('-p, --stdout', 'print the result, and leave the files as they are')
    .option('--schema <file>', 'a JSON Schema that tells which arrays are tuples or sets')
    .option('--name <path>', "the file's real name, whose extension tells JSON from YAML")
    .option('--marker-size <count>', 'the length of conflict markers', '7')
    .action(lazy(async () => (await import('./merge-file.ts')).mergeFile));
}
