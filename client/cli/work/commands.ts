import type { Command } from 'commander';
import { defineCommand, type LazyAction, repeated } from '../define.ts';

const withRole = (command: Command) => command.option('-r, --role <role>', 'the line; by default your own');

const withSaveFlags = (command: Command) =>
  command.option('-m, --message <text>', 'say what changed').option('--final', 'save it as final');

const withResolveFlags = (command: Command) =>
  command
    .option('--take <pointer=side>', 'settle a conflict with one side, or with "base"', repeated)
    .option('--set <pointer=json>', 'settle a conflict with a new value', repeated);

export function addWorkCommands(program: Command, lazy: LazyAction): void {
  const copies = () => import('./pull-push.ts');
  const history = () => import('./history.ts');

  defineCommand(
    program,
    'list [schema] [document]',
    "list the schemas, a schema's documents, or a document's lines",
    'list',
    'list schema_a --status final',
    `list tickets --where '/category eq "billing"' --sort=-/priority`,
    'list schema_a foo',
  )
    .alias('ls')
    .option('--status <status>', 'only the documents with this status')
    .option('--where <condition>', 'only the documents whose content meets this; repeatable', repeated)
    .option('--sort <order>', 'name, natural, time or a pointer, with - before it for descending')
    .option('-r, --role <role>', "look at this role's lines, in place of the documents' content")
    .action(lazy(async () => (await history()).list));
  withRole(
    defineCommand(
      program,
      'pull <schema> <document> [file]',
      'write a revision to a JSON or YAML file',
      'pull schema_a foo',
      'pull schema_a foo old.yaml --revision rev_1',
    ),
  )
    .option('--revision <name>', 'by default the newest')
    .option('--force', 'overwrite a file that holds unsaved work')
    .action(lazy(async () => (await copies()).pull));
  withResolveFlags(
    withSaveFlags(
      defineCommand(
        program,
        'push <file>',
        'save a pulled file as the next revision',
        'push foo.json -m "Count again"',
        'push foo.json --merge --take /x=unsaved',
      ),
    ).option('--merge', 'combine it with what the line has and the file lacks, and update the file'),
  ).action(lazy(async () => (await copies()).push));
  withSaveFlags(
    withRole(
      defineCommand(
        program,
        'edit <schema> <document>',
        'edit in $VISUAL or $EDITOR, and save',
        'edit schema_a foo -m "Count again"',
      ),
    ),
  )
    .option('--yaml', 'edit it as YAML')
    .action(lazy(async () => (await import('./edit.ts')).edit));
  defineCommand(
    program,
    'log <schema> <document>',
    "list a document's revisions, newest first",
    'log schema_a foo --role editor_1',
  )
    .option('-r, --role <role>', 'only this line')
    .action(lazy(async () => (await history()).log));
  withRole(
    defineCommand(
      program,
      'diff <schema|file> [document]',
      'show what a revision, or a pulled file, changed',
      'diff foo.json',
      'diff schema_a foo --role editor_1 --against editor_2',
    ),
  )
    .option('--revision <name>', 'by default the newest')
    .option(
      '--against <revision>',
      "a revision's name or id, or a role for its newest; by default the parent",
    )
    .action(lazy(async () => (await import('./diff.ts')).diff));
  withResolveFlags(
    withSaveFlags(
      withRole(
        defineCommand(
          program,
          'merge <schema> <document>',
          'merge other lines into yours',
          'merge schema_a foo --dry-run',
          'merge schema_a foo --take /x=editor_1 --set /y=7 --final',
        ),
      ),
    ),
  )
    .option(
      '--from <revision>',
      "a role or a revision's id; by default the decider merges all others",
      repeated,
    )
    .option('--reject <pointer>', 'leave out a change that merged without a conflict', repeated)
    .option('--dry-run', 'show the result and its changes without saving it')
    .action(lazy(async () => (await import('./merge.ts')).merge));
  withRole(
    defineCommand(
      program,
      'reopen <schema> <document>',
      'let a final line take saves again',
      'reopen schema_a foo --role editor_1 -m "Check x"',
    ),
  )
    .option('-m, --message <text>', 'say why')
    .action(lazy(async () => (await history()).reopen));
  defineCommand(
    program,
    'watch [schema] [document]',
    'print events as they happen',
    'watch',
    'watch schema_a --json',
  )
    .option('--after <id>', 'start after this event, and not from now')
    .action(lazy(async () => (await history()).watch));
}
