import type { Command } from 'commander';
import { defineCommand, examples, type LazyAction } from '../define.ts';

export function addReleaseCommands(program: Command, lazy: LazyAction): void {
  const module = () => import('./releases.ts');
  const release = defineCommand(
    program,
    'release',
    'make, list, compare and go back to releases of what a schema has published',
    'release add settings 2026.1',
  );
  release
    .command('add <schema> <name>', { isDefault: true })
    .description('make a release of all that is published now')
    .addHelpText('after', examples('release add settings 2026.1 -m "New prices"'))
    .option('-m, --message <text>', 'say what it brings')
    .option('--no-current', 'leave the current release in use')
    .action(lazy(async () => (await module()).add));
  defineCommand(
    release,
    'list <schema>',
    "list a schema's releases, newest first",
    'release list settings',
  ).action(lazy(async () => (await module()).list));
  defineCommand(
    release,
    'diff <schema> [name]',
    'show what a release changed, or without a name what a new one would change',
    'release diff settings',
    'release diff settings 2026.2 --against 2025.9',
  )
    .option('--against <name>', 'by default the release before it, or for a new one the current release')
    .action(lazy(async () => (await module()).diff));
  defineCommand(
    release,
    'use <schema> <name>',
    'make a release the current one, which is how to go back',
    'release use settings 2026.1',
  ).action(lazy(async () => (await module()).use));
}
